import { Refusal } from '../rule/coerce.js';
import { getOwn, isContainer } from '../rule/property.js';
import type { Parser } from '../schema/cache.js';
import type { Schema } from '../schema/schema.js';
import { tryField } from '../schema/trial.js';
import type { ContainerNode, DescriptorNode, FieldNode, Node } from '../tree/node.js';
import { hasRequired } from '../tree/outline.js';
import { containerOf, containersAmong, partsOf } from '../tree/parts.js';
import { callsUser } from '../tree/traits.js';
import type { SchemaOptions } from '../validator/options.js';
import { descriptorConditions, fieldConditions } from './conditions.js';
import { objectBody, rowsBody, type FieldCode } from './containers.js';
import { FAIL, GIVE_UP, Program, Unsupported } from './program.js';

/** What generated code gives for input that fails. */
export const INVALID = Symbol('invalid');
/** What it gives for input that it leaves to the engine, such as an instance of a class. */
export const UNDECIDED = Symbol('undecided');

// Rules that share their parts are written out once for each use, and a descriptor may even hold itself.
const MOST_NODES = 20_000;
const MOST_LEVELS = 16;

/** Where a node stands in the tree. */
interface Scope {
  depth: number;
  unknown: SchemaOptions['unknown'];
}

/**
 * Writes the path that valid input takes through a tree. The code for a node works on a variable: it returns `NO` if
 * the value fails, and otherwise leaves the node's output in that variable. No function of the user's is ever in it,
 * so the engine can go over the same input again for the errors.
 */
class Generator {
  readonly program = new Program();
  /** The keys that are read without asking whether they are the object's own. */
  readonly assumed = new Set<string>();
  private count = 0;

  constructor(
    private readonly schema: Schema,
    private readonly maxDepth: number,
    private readonly builds: boolean,
  ) {}

  /** Nodes in turn. Only the last may have rules for keys, since its output is no longer the value. */
  private all(nodes: readonly Node[], v: string, scope: Scope): string {
    const code = nodes.map((node) => this.node(node, v, scope)).join('\n');
    if (containersAmong(partsOf(nodes.slice(0, -1))).length) throw new Unsupported();
    return code;
  }

  node(node: Node, v: string, scope: Scope): string {
    if (++this.count > MOST_NODES || callsUser(node)) throw new Unsupported();
    return node.kind === 'field'
      ? this.field(node, v, scope)
      : this.byEmptiness(node, this.filled(node, v, scope), v, scope);
  }

  private field(node: FieldNode, v: string, scope: Scope): string {
    const { program } = this;
    const { empty, parts, children } = node;
    if (node.keeps || node.custom.length || node.checks.some(({ compares }) => compares)) throw new Unsupported();
    const filled =
      this.require(fieldConditions(program, node, v)) + this.all(children ? [...parts, children] : parts, v, scope);
    const isSkipped = empty.absent === 'skip';
    const unmodified: Node = { ...node, modifiers: [], empty: isSkipped ? { ...empty, absent: 'check' } : empty };
    const code = [
      ...node.modifiers.map((modifier) => `${v} = ${program.call(modifier, v)};`),
      node.coerces ? `if (${v} instanceof ${program.reference(Refusal)}) ${FAIL}` : '',
      this.byEmptiness(unmodified, filled, v, scope),
    ].join('\n');
    if (!isSkipped) return code;
    return `if (${v} ${empty.null === 'skip' ? '== null' : '=== undefined'}) ${v} = undefined; else {\n${code}\n}`;
  }

  /** What a node makes of an absent value, `null` and `''` never varies, so the engine is asked once, here. */
  private byEmptiness(node: Node, filled: string, v: string, { unknown }: Scope): string {
    const cases = [undefined, null, ''].map((value) => {
      const { output, codes } = tryField(this.schema, [node], value, { unknown });
      const result = isContainer(output) ? GIVE_UP : `${v} = ${this.program.literal(output)};`;
      return `if (${v} === ${this.program.literal(value)}) ${codes.length ? FAIL : result}\nelse `;
    });
    return `${cases.join('')}{\n${filled}\n}`;
  }

  private require(conditions: string[]): string {
    return conditions.map((condition) => `if (!(${condition})) ${FAIL}\n`).join('');
  }

  /** The code for a value that is not empty. */
  private filled(node: Node, v: string, scope: Scope): string {
    switch (node.kind) {
      case 'any':
        return '';
      case 'container':
        return this.container(node, v, scope);
      case 'schema':
        return this.filled(node.target(), v, { ...scope, unknown: node.options.unknown ?? scope.unknown });
      case 'descriptor':
        return this.descriptor(node, v, scope);
      case 'anyOf': {
        const tries = node.branches.map((branch) => `(out = ${this.branch(branch, scope)}(${v})) === NO`);
        return `{ let out; if (${tries.join(' && ')}) ${FAIL}\n${v} = out; }`;
      }
      case 'variant': {
        const tag = this.program.call(getOwn, v, this.program.literal(node.key));
        const cases = node.branches.map((branch, index) => {
          const chosen = `${this.program.reference(node.choices[index])}.has(tag)`;
          return `if (${chosen}) { if ((${v} = ${this.branch(branch, scope)}(${v})) === NO) ${FAIL} } else `;
        });
        return `{ const tag = ${tag};\n${cases.join('')}${FAIL} }`;
      }
      default:
        throw new Unsupported();
    }
  }

  private branch(node: Node, scope: Scope): string {
    return this.program.define(`${this.node(node, 'v', scope)}\nreturn v;`);
  }

  private descriptor(node: DescriptorNode, v: string, scope: Scope): string {
    const { constraints, rule } = node;
    if (rule.options) throw new Unsupported();
    // A pattern that is no RegExp fails its field with the engine's words for it.
    if (typeof constraints.pattern === 'string') new RegExp(constraints.pattern);
    const own = this.require(descriptorConditions(this.program, constraints, v));
    const keys = containerOf(node);
    return keys ? `${own}if (typeof ${v} !== "object") ${GIVE_UP}\n${this.walk(keys, v, scope)}` : own;
  }

  container(node: ContainerNode, v: string, scope: Scope): string {
    if (node.packing) throw new Unsupported();
    const refused = `typeof ${v} !== "object"${node.takesArray ? '' : ` || Array.isArray(${v})`}`;
    return `if (${refused}) ${FAIL}\n${this.walk(node, v, scope)}`;
  }

  private walk({ fields, rest }: ContainerNode, v: string, scope: Scope): string {
    if (scope.depth >= Math.min(this.maxDepth, MOST_LEVELS) || (rest && fields.size)) throw new Unsupported();
    const below = { ...scope, depth: scope.depth + 1 };
    const output = { builds: this.builds, unknown: scope.unknown };
    const toField = ([key, nodes]: [string, readonly Node[]]): FieldCode => ({
      key,
      code: (item) => this.all(nodes, item, below),
      optional: !nodes.some(isRequired),
    });
    const body = rest
      ? rowsBody(this.program, (item) => this.all(rest, item, below), output)
      : objectBody(this.program, [...fields].map(toField), output, this.assumed);
    return `if ((${v} = ${this.program.define(body)}(${v})) === NO) ${FAIL}`;
  }
}

/** Whether a node that passes always has an output. */
function isRequired(node: Node): boolean {
  if (node.kind === 'descriptor') return !!node.constraints.required;
  if (node.kind !== 'field') return node.kind === 'schema';
  return node.empty.absent === 'check' && !node.parts.length && hasRequired(node);
}

/** The generated path of a schema. It gives the output, `INVALID` or `UNDECIDED`. Throws if there can be none. */
export function generate(
  schema: Schema,
  { tree, plan, parse, options }: Parser,
  builds: boolean,
): (input: unknown) => unknown {
  if (plan.hasRelations) throw new Unsupported();
  const generator = new Generator(schema, parse.maxDepth, builds);
  const { program } = generator;
  const scope = { depth: 0, unknown: options.unknown };
  const body =
    tree.kind === 'container' && !parse.host._takesAnyValue
      ? `if (v === null) ${FAIL}\n${generator.container(tree, 'v', scope)}`
      : generator.node(tree, 'v', scope);
  const root = program.define(`${body}\nreturn v;`);
  const polluted = [...generator.assumed].map((key) => `${program.literal(key)} in Object.prototype`).join(' || ');
  const giveUp = program.reference(UNDECIDED);
  return program.build(
    `const NO = ${program.reference(INVALID)}; let undecided = false;`,
    `(input) => {
      if (${polluted || false}) return ${giveUp};
      const output = ${root}(input);
      if (!undecided) return output;
      undecided = false;
      return ${giveUp};
    }`,
  );
}
