import { format } from '../../messages/format.js';
import { ruleMessages, type RuleMessages } from '../../messages/rule-messages.js';
import { conversions, Refusal } from '../../rule/coerce.js';
import { isFile } from '../../rule/file.js';
import type { Condition } from '../../rule/named/condition.js';
import { modify } from '../../rule/named/modifier.js';
import { typeTests } from '../../rule/named/type.js';
import { parsePath, type Pattern } from '../../rule/path.js';
import { isContainer, type Container } from '../../rule/property.js';
import { isFunction, isString, isThenable } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { boundOf, nowhere } from '../../tree/bind.js';
import { hasCall } from '../../tree/calls.js';
import { mergeAll, withBranch } from '../../tree/merge.js';
import {
  choicesOf,
  memoized,
  newNode,
  stepsOf,
  type Kinds,
  type NativeType,
  type Node,
  type Step,
} from '../../tree/node.js';
import { settled } from '../../tree/parts.js';
import type { Values } from '../../validator/descriptor.js';
import { SchemaError } from '../../validator/schema-error.js';
import { isWriteOnly } from '../json-schema/write-only.js';
import { kindTests, type ChoiceKind } from '../kinds.js';
import type { AnyRules, Checked } from '../object-rules.js';
import { isOptional, outline, outlineOf, type Outline } from '../outline.js';
import { outputOf } from '../run-node.js';
import type { Formatted, ResponseOptions } from './response-types.js';
import { schemaFor } from './schemas.js';
import { fieldOf, nativeOf, simplify, transformed } from './stored-values.js';

const EMPTY: Record<string, unknown> = { string: '', number: 0, integer: 0, numeric: 0, boolean: false };
const ANYTHING = outline([]);

const aloneIn = memoized((step: Step) => newNode({ steps: [step] }));

/** One call of `formatResponse`. */
class Formatter {
  private readonly path: string[] = [];
  /** The object that holds each key of `path`, and its rules. */
  private readonly parents: [Container, Outline][] = [];

  constructor(
    private readonly schema: Schema,
    private readonly root: unknown,
    private readonly options: ResponseOptions,
  ) {}

  format(given: unknown, declared: Outline, holder?: unknown): unknown {
    if (this.path.length > this.schema._parse().maxDepth) this.refuse('max_depth');
    if (isThenable(given)) throw new TypeError(`Cannot format the response: await ${this.name}, which is a promise`);
    const keepsGaps = this.options.missing === 'keep' && this.path.length > 0;
    if (given == null && keepsGaps) return given;
    const rules = this.settle(declared, given, holder);
    if (!rules) return;
    const nullable = rules.parts.some((node) => hasCall(node, 'nullable'));
    if (given === null && nullable) return null;
    if (given == null && isOptional(rules)) return;
    // A builder's transform takes a value that has passed, and may be there to hide it.
    const reshaping = rules.parts.find((node) => stepsOf(node, 'transform').length);
    if (reshaping) {
      const { output } = outputOf(this.schema, reshaping, given ?? undefined) ?? this.refuse('invalid');
      return output === undefined ? undefined : this.format(output, ANYTHING);
    }

    if (keepsGaps && isString(given) && !given.trim() && (rules.type ?? 'string') !== 'string') return null;
    const native = nativeOf(rules);
    if (native) return this.formatNative(given, rules, native);

    let value = this.modify(given ?? undefined, rules, nullable);
    const type = rules.type ?? (rules.isList && !isContainer(value) ? 'array' : undefined);
    if (type && type !== 'string' && isString(value) && !value.trim()) value = undefined;
    // Only a default makes `null` here.
    if (value === null && nullable) return null;
    if (value == null) {
      if (type !== 'array' && (type !== 'object' || nullable)) return EMPTY[type!] ?? null;
      value = type === 'array' ? [] : {};
    }
    if (type) value = this.convert(value, type);
    if (type === 'date') return (value as Date).toISOString();
    if (typeof value === 'number' && !isFinite(value)) this.refuse('number');
    return isContainer(value) && !isFile(value) ? this.descend(value, rules) : value;
  }

  /** A bigint is sent as text, a set as a list, and a map as an object. */
  private formatNative(given: unknown, rules: Outline, { name, check, convert, unpack }: NativeType): unknown {
    const filled = given ?? this.modify(undefined, rules, false);
    if (filled === null) return null;
    const value = convert(filled ?? { bigint: 0, set: [], map: {} }[name]);
    if (!check.test(value, nowhere)) this.refuse(name === 'bigint' ? 'integer' : rules.type!);
    if (!unpack) return `${value}`;
    const items = this.descend(unpack(value as never) as unknown as Container, rules) as Values[];
    if (name === 'set') return items;
    const object = Object.fromEntries(items.map((entry) => [entry.key, entry.value]));
    const losesKeys = Object.keys(object).length < items.length || items.some(({ key }) => isContainer(key));
    return losesKeys ? this.refuse('invalid') : object;
  }

  /** The outline with each choice replaced by the branch that the value takes, unless `when` leaves it no rule. */
  private settle(declared: Outline, value: unknown, holder: unknown): Outline | undefined {
    if (declared.all.length === declared.parts.length) return declared;
    let node = settled(mergeAll(declared.nodes));
    let isUnmet = false;
    for (let choice; (choice = choicesOf(node)[0]);) {
      const branch = this.choose(choice as Kinds[ChoiceKind], value, holder);
      isUnmet ||= choice.kind === 'when' && !branch;
      node = settled(withBranch(node, choice, branch));
    }
    const chosen = outline([node]);
    return isUnmet && !chosen.type && !chosen.containers.length ? undefined : chosen;
  }

  private choose(choice: Kinds[ChoiceKind], value: unknown, holder: unknown): Node | undefined {
    const passes = (branch: Node): boolean => !!outputOf(this.schema, branch, value);
    const branches = choice.branches();
    switch (choice.kind) {
      case 'if': {
        const { condition } = choice;
        // What a document asks of one kind of value holds for the value that a missing one is filled with.
        if (isString(condition))
          return branches[kindTests[condition](value) || (value == null && !branches[1]) ? 0 : 1];
        return branches[passes(condition) ? 0 : 1];
      }
      case 'byName':
        return mergeAll(choice.rulesFor(this.path[this.path.length - 1]));
      case 'oneOf':
        return branches.find(passes) ?? this.refuse('invalid');
      case 'when': {
        const { test } = choice;
        const meets = ({ other, find }: Condition): boolean => !!find(this.read(other.pattern));
        const get = (name: string): unknown => this.read(parsePath(name));
        const holds = typeof test === 'function' ? test(holder as Values, this.root as Values, get) : test.every(meets);
        if (isThenable(holds)) throw new TypeError('formatResponse cannot wait for the predicate of when');
        return branches[holds ? 0 : 1];
      }
      case 'variant': {
        if (value == null) return;
        const tag = fieldOf(value, choice.key);
        return branches[choice.tags.findIndex((values) => values.has(tag))] ?? this.refuse('invalid');
      }
      case 'anyOf':
        return branches.find(passes) ?? (value == null ? branches[0] : this.refuse('invalid'));
      default:
        return branches[0];
    }
  }

  /** Another field of the data, after its modifiers and in its type. */
  private read(pattern: Pattern): unknown {
    const { parents, path } = this;
    const root = Math.max(0, parents.map(([, it]) => it.parts.some(({ schemas }) => schemas.length)).lastIndexOf(true));
    const rows = path.filter((key, depth) => depth >= root && !parents[depth][1].keys.has(key));
    let [value, rules]: [unknown, Outline] = parents[root];
    for (const step of pattern) {
      const key = step ?? rows.shift() ?? '*';
      [value, rules] = [fieldOf(value, key), rules.child(key) ?? ANYTHING];
    }
    const modified = this.modify(value ?? undefined, rules, false);
    return modified == null ? modified : (conversions[rules.type!]?.(modified) ?? modified);
  }

  /** Applies transforms, modifiers and defaults. Another library's schema is opaque, so it has to be run. */
  private modify(value: unknown, rules: Outline, nullable: boolean): unknown {
    const checked = (result: unknown): unknown => (result instanceof Refusal ? this.refuse(result.reason) : result);
    for (const node of rules.parts) {
      for (const { rule } of stepsOf(node, 'prepare')) value = transformed(rule, value);
      for (const step of nullable && value === undefined ? [] : stepsOf(node, 'standard'))
        value = (outputOf(this.schema, aloneIn(step), value) ?? this.refuse('invalid')).output;
    }
    value = checked(simplify(value, rules));
    // `coerce` would count it as missing, and hide the mistake that made it.
    if (Number.isNaN(value)) return value;
    for (const node of rules.parts) {
      const bound = boundOf(node);
      value = modify(bound.modifiers, value);
      if (bound.fallback && (value === undefined || (value === '' && !bound.isText)))
        value = modify(bound.modifiers, bound.fallback.make());
      value = checked(value);
    }
    return value;
  }

  private convert(value: unknown, type: string): unknown {
    const converted = conversions[type]?.(value) ?? value;
    if (converted instanceof Refusal) this.refuse(converted.reason);
    return typeTests[type](converted) ? converted : this.refuse(type);
  }

  private descend(value: Container, rules: Outline): unknown {
    const below = (key: string, holder = value): unknown => {
      this.path.push(key);
      this.parents.push([value, rules]);
      const formatted = this.format(fieldOf(holder, key), rules.child(key) ?? ANYTHING, value);
      this.path.pop();
      this.parents.pop();
      return formatted;
    };
    if (Array.isArray(value)) {
      // An item with no rule, beside items that have one, is dropped as a key is.
      const ruled = [...rules.keys].reduce((length, key) => Math.max(length, +key + 1 || 0), 0);
      const length = rules.open || !ruled || this.options.unknown === 'keep' ? Math.max(value.length, ruled) : ruled;
      const items = Array.from({ length }, (_, index) => below(`${index}`));
      while (items.length && items[items.length - 1] === undefined) items.pop();
      return items;
    }
    const keepsUnknown = this.options.unknown === 'keep';
    const takesAll = !keepsUnknown && (rules.open || !rules.containers.length);
    const keys = takesAll ? new Set([...rules.keys, ...Object.keys(value)]) : rules.keys;
    const isSecret = (key: string): boolean => isWriteOnly(rules.child(key) ?? ANYTHING);
    const entries = [...keys].filter((key) => rules.admits(key) && !isSecret(key)).map((key) => [key, below(key)]);
    // A record's `toJSON` may be what hides its secrets and its own workings.
    const shown: Container = !keepsUnknown ? {} : isFunction(value.toJSON) ? Object(value.toJSON()) : value;
    for (const key of Object.keys(shown))
      if (!keys.has(key) && shown[key] !== undefined && !isSecret(key)) entries.push([key, below(key, shown)]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  }

  private get name(): string {
    return this.path.join('.') || 'the data';
  }

  private refuse(reason: string): never {
    const message = format(ruleMessages[reason as keyof RuleMessages], [this.name]);
    throw new TypeError(`Cannot format the response: ${message}`);
  }
}

/** Shapes data for a response: only fields with rules, each present and of its type. Throws if one cannot be converted. */
export function formatResponse<
  const Rules extends AnyRules,
  const Options extends ResponseOptions = Record<never, never>,
>(rules: Checked<Rules>, data: unknown, options?: Options): Formatted<Rules, Options> {
  const { unknown = 'strip', missing = 'fill' } = options ?? {};
  if (unknown !== 'strip' && unknown !== 'keep') throw new SchemaError('unknown must be "strip" or "keep"');
  if (missing !== 'fill' && missing !== 'keep') throw new SchemaError('missing must be "fill" or "keep"');
  const schema = schemaFor(rules, 'json');
  const formatter = new Formatter(schema, data, { unknown, missing });
  return formatter.format(data, outlineOf(schema._parse().tree)) as Formatted<Rules, Options>;
}
