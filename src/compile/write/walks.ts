import { levelOf } from '../../engine/steps.js';
import { getOwn, isOpaque, setOwn, shallowCopy } from '../../rule/property.js';
import { knownKeys } from '../../tree/known-keys.js';
import type { ContainerNode, Node } from '../../tree/node.js';
import { hasRequired } from '../../tree/outline.js';
import { mayCallUser } from '../../tree/traits.js';
import { giveUp } from '../run/signals.js';
import { transformKeys } from '../run/steps.js';
import { keysToVisit, store, withoutPrototype } from '../run/keys.js';
import { endWalk, placeAt } from '../run/places.js';
import { FAIL, lines, type Program } from './program.js';
import { mayHoldTask } from './tangles.js';
import { NeedsPlaces, type Scope, type Takes, type Writer } from './writer.js';

// The functions that walk one object or array `v`. Each builds its output in `out`.

/** Whether a node that passes always has an output. */
function isRequired(node: Node): boolean {
  if (node.kind === 'descriptor') return !!node.constraints.required && !!node.constraints.builtIn;
  if (node.kind !== 'field') return node.kind === 'schema' && !node.takesAnyValue;
  return node.empty.absent === 'check' && !node.parts.length && !node.keeps && hasRequired(node);
}

/** That a walk refuses `v`, which is not `null`. */
export function isUnfit(program: Program, { arrays, opaqueObjects }: Takes, v: string): string {
  return `typeof ${v} !== "object" || (Array.isArray(${v}) ? ${!arrays} : ${!opaqueObjects && program.call(isOpaque, v)})`;
}

class WalkWriter {
  private readonly level: string;
  private readonly strips: boolean;

  constructor(
    private readonly writer: Writer,
    private readonly node: ContainerNode,
    private readonly takes: Takes,
    private readonly scope: Scope,
  ) {
    this.level = writer.program.reference(levelOf(node));
    this.strips = scope.unknown !== 'keep';
  }

  /** Adds the function, and gives its name. */
  define(): string {
    const { fields, rest } = this.node;
    if (levelOf(this.node).transforms) return this.walk(() => this.transformed());
    if (rest) return fields.size ? this.walk(() => this.everyKey()) : this.walk(() => this.rows());
    return this.takes.arrays ? this.walk(() => this.namedKeys()) : this.walk((self) => this.plainObject(self));
  }

  private walk(body: (self: string) => string): string {
    const { program, keepsPlaces, maxDepth } = this.writer;
    const mayBeTooDeep = this.scope.depth >= maxDepth;
    return program.define('v, at', (self) =>
      lines(
        mayBeTooDeep &&
          `if (${keepsPlaces ? 'at.depth' : 'at'} >= ${program.literal(maxDepth)}) ${program.call(giveUp)};`,
        keepsPlaces && 'at.output = undefined;',
        body(self),
        this.unknownKeys(),
        keepsPlaces && `${program.call(endWalk, 'at', this.level, 'out')};`,
        'return out;',
      ),
    );
  }

  /** The scope of the value under `key`, which is an expression. `name` is that key, where it is always the same. */
  private below(key: string, name?: string, holder = 'v'): Scope {
    const { program, keepsPlaces } = this.writer;
    const { depth, levels, unknown, rows, path, isInRow, isRepeatable, isAside } = this.scope;
    const { fields, rest } = this.node;
    return {
      at: (value) => (keepsPlaces ? program.call(placeAt, 'at', this.level, holder, key, value) : 'at + 1'),
      key,
      depth: depth + 1,
      levels: levels + 1,
      unknown,
      rows: !rest ? rows : fields.size || rows === 'some' ? 'some' : 'all',
      path: path && !(rest && fields.size) ? [...path, name ?? null] : undefined,
      isInRow,
      announcers: [],
      isRepeatable,
      isAside,
    };
  }

  private refuseUnfit(): string {
    return `if (${isUnfit(this.writer.program, this.takes, 'v')}) ${FAIL}`;
  }

  private start(): string {
    const copy = this.writer.program.call(shallowCopy, 'v');
    return `${this.refuseUnfit()}\nconst out = ${!this.writer.builds ? 'v' : this.strips ? `Array.isArray(v) ? ${copy} : {}` : copy};`;
  }

  private store(key: string, item: string, given: string): string | false {
    return this.writer.builds && `${this.writer.program.call(store, 'out', key, item, given, `${this.strips}`)};`;
  }

  /** Reads one key, runs `code` on the variable `item`, and stores the result. */
  private visit(key: string, code: string, holder = 'v'): string {
    const read = this.writer.program.call(getOwn, holder, key);
    return lines(`{ const given = ${read};`, 'let item = given;', code, this.store(key, 'item', 'given'), '}');
  }

  private namedKeys(): string {
    const visits = [...this.node.fields].map(([name, nodes]) => {
      const key = this.writer.program.literal(name);
      return this.visit(key, this.writer.key(nodes, 'item', this.below(key, name)));
    });
    return lines(this.start(), ...visits);
  }

  /** Descriptors' transforms run before any key is checked, and the engine knows what a user's function then sees. */
  private transformed(): string {
    const { writer } = this;
    const { program } = writer;
    if (!writer.keepsPlaces) throw new NeedsPlaces();
    const visits = [...this.node.fields].map(([name, nodes], index) => {
      const scope = this.below(program.literal(name), name, 'holder');
      const code = mayCallUser(nodes)
        ? writer.bySteps(nodes, `steps[${index}]`, 'item', scope)
        : writer.key(nodes, 'item', scope);
      return this.visit(scope.key!, code, 'holder');
    });
    return lines(
      this.start(),
      `const [holder, steps] = ${program.call(transformKeys, this.level, 'at', 'v', 'out')};`,
      ...visits,
    );
  }

  /** The keys of an object, or the indices of an array, some of which may have rules of their own. */
  private everyKey(restCode = this.writer.key(this.node.rest!, 'item', this.below('key'))): string {
    const { program } = this.writer;
    const { fields } = this.node;
    const cases = [...fields].map(
      ([name, nodes]) =>
        `case ${program.literal(name)}: {\n${this.writer.key(nodes, 'item', this.below('key'))}\n} break;`,
    );
    const code = cases.length ? lines('switch (key) {', ...cases, `default: {\n${restCode}\n} }`) : restCode;
    const keys = program.call(keysToVisit, 'v', program.reference([...fields.keys()]));
    return lines(this.start(), `for (const key of ${keys})`, this.visit('key', code));
  }

  /** Every item of an array. An object is rare here, and has a function of its own so that this one stays small. */
  private rows(): string {
    const { builds } = this.writer;
    const code = this.writer.key(this.node.rest!, 'item', this.below('key'));
    return lines(
      `if (!Array.isArray(v)) return ${this.walk(() => this.everyKey(code))}(v, at);`,
      !this.takes.arrays && FAIL,
      `const out = ${builds ? 'v.slice()' : 'v'};`,
      'for (let key = 0, count = v.length; key < count; key++) {',
      'let item = v[key];',
      code,
      builds && 'if (item !== undefined || v[key] !== undefined) out[key] = item;',
      '}',
    );
  }

  /**
   * The named keys of a plain object. What such an object has under a key is its own, provided that `Object.prototype`
   * lacks the key, which each call makes sure of.
   */
  private plainObject(self: string): string {
    const { program, assumedKeys, builds, keepsPlaces } = this.writer;
    const fields = [...this.node.fields];
    const names = fields.map(([name]) => program.literal(name));
    const plain = program.call(withoutPrototype, 'v', program.reference([...this.node.fields.keys()]));
    const finished = fields.flatMap(([name, nodes], index) =>
      this.writer.hasRelations && !mayHoldTask(nodes) ? [[name, `item_${index}`] as const] : [],
    );
    const siblings = { variables: new Map(finished), judgements: [] as string[] };
    const checks = fields.map(([name, nodes], index) => {
      const isInherited = name in Object.prototype;
      if (!isInherited) assumedKeys.add(name);
      const read = isInherited ? program.call(getOwn, 'v', names[index]) : `v[${names[index]}]`;
      const scope = { ...this.below(names[index], name, keepsPlaces ? 'holder' : 'v'), siblings };
      return lines(
        `const given_${index} = ${read};`,
        `let item_${index} = given_${index};`,
        this.writer.key(nodes, `item_${index}`, scope),
      );
    });
    return lines(
      // Any read shows V8 the object's shape, from which it knows the prototype, and that there is no `length`, for free.
      'v.constructor;',
      'if (Object.getPrototypeOf(v) !== Object.prototype || ("length" in v && Array.isArray(v))) {',
      this.refuseUnfit(),
      `return ${self}(${plain}, at);`,
      '}',
      keepsPlaces && 'const holder = at.value ?? v;',
      ...checks,
      ...siblings.judgements,
      builds ? this.plainOutput(names) : 'const out = v;',
    );
  }

  /** The keys that are always there go in one literal, as far as that keeps the order. */
  private plainOutput(names: string[]): string {
    const { program } = this.writer;
    const fields = [...this.node.fields];
    const mayBeLeftOut = ([name, nodes]: (typeof fields)[number]): boolean =>
      name === '__proto__' || !nodes.every(isRequired) || !nodes.length;
    const firstLate = this.strips ? fields.findIndex(mayBeLeftOut) : 0;
    const early = names.slice(0, firstLate < 0 ? undefined : firstLate).map((name, index) => `${name}: item_${index}`);
    const late = names.slice(early.length).map((name, offset) => {
      const index = early.length + offset;
      const item = `item_${index}`;
      const write =
        fields[index][0] === '__proto__' ? program.call(setOwn, 'out', name, item) : `out[${name}] = ${item}`;
      return lines(
        `if (${item} !== undefined) ${write};`,
        !this.strips && `else if (given_${index} !== undefined) delete out[${name}];`,
      );
    });
    return lines(`const out = { ${this.strips ? early.join(', ') : '...v'} };`, ...late);
  }

  private unknownKeys(): string | false {
    const { program } = this.writer;
    if (this.scope.unknown !== 'reject' || this.node.rest) return false;
    // A rule that stands beside others may meet their keys, which the engine knows of.
    const refusal = this.scope.isAside ? `${program.call(giveUp)};` : FAIL;
    const known = program.reference(knownKeys(this.node));
    return `if (!Array.isArray(v)) for (const key of Object.keys(v)) if (!${known}.has(key)) ${refusal}`;
  }
}

/** Adds the function that walks the keys of a container's value, and gives its name. */
export function defineWalk(writer: Writer, node: ContainerNode, takes: Takes, scope: Scope): string {
  return new WalkWriter(writer, node, takes, scope).define();
}
