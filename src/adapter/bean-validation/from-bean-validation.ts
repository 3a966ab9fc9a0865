import { RuleLowerer } from '../../syntax/lower.js';
import { call, hasCall } from '../../tree/calls.js';
import { makeField } from '../../tree/field.js';
import type { RuleCall } from '../../tree/node.js';
import { SchemaError } from '../../validator/schema-error.js';
import { escapeKey, parsePath } from '../../rule/path.js';
import { getOwn, hasOwn, setOwn } from '../../rule/property.js';
import { isObject, isString } from '../../rule/type.js';
import { composed, flagged } from '../../syntax/composed.js';
import type { Composed } from '../../infer/composed.js';
import type { CheckedDescriptor, Descriptor } from '../../infer/rule-types.js';
import { constraints, type Kind, type Part } from './constraints.js';
import type { BeanRules } from './infer.js';
import { readMessage } from './message.js';

/** One field of a Java class, as a back end publishes it. */
export interface BeanField {
  /** Its name, or a path such as `address.city`. */
  readonly field: string;
  /** Its Java type, such as `String` or `BigDecimal`. The value of a type that is not known may be anything. */
  readonly fieldType?: string | null;
  /** Its annotations: each one's name, such as `Size`, and attributes. */
  readonly constraints?: readonly { readonly type: string; readonly attrs?: object | null }[] | null;
}

function whole(bits: number): RuleCall {
  const limit = BigInt(2 ** (bits - 1));
  return call('between', -limit, limit - BigInt(1));
}

/** Java's types: their names, their kind, and the rules for what one can hold. */
const javaTypes: [RegExp, Kind, RuleCall[]][] = [
  [/^(?:String|CharSequence)$/i, 'string', [call('string')]],
  [/^(?:Integer|int)$/i, 'number', [call('integer'), whole(32)]],
  [/^Short$/i, 'number', [call('integer'), whole(16)]],
  [/^Byte$/i, 'number', [call('integer'), whole(8)]],
  [/^Long$/i, 'number', [call('numeric'), call('decimal', 0), whole(64)]],
  [/^BigInteger$/i, 'number', [call('numeric'), call('decimal', 0)]],
  [/^BigDecimal$/i, 'number', [call('numeric')]],
  [/^(?:Float|Double)$/i, 'number', [call('number')]],
  [/^Boolean$/i, 'boolean', [call('boolean')]],
  [/^(?:Array|List|Set|Collection)$/i, 'array', [call('array')]],
  [/^Map$/i, 'object', [call('object')]],
  [/^(?:Local)?Date$/i, 'day', [call('date')]],
  [/^(?:(?:Local|Offset|Zoned)?DateTime|Instant)$/i, 'time', [call('date')]],
];

/** `jakarta.validation.constraints.Size` is `Size`, and `List<String>` is `List`. */
const simpleName = (name: string): string => name.split('<')[0].split('.').pop()!;

function withMessage(part: Part, message: string | undefined): Part {
  if ('calls' in part) return { ...part, calls: part.calls.map((it) => ({ ...it, message })) };
  return 'call' in part ? { ...part, call: { ...part.call, message } } : { ...part, message };
}

function toRule(kind: Kind, parts: Part[]): Composed {
  const self: Composed = composed((draft, lowerer, alone) => {
    const { name } = draft;
    if (!alone) return draft.parts.push(lowerer.field(self, name));
    draft.foreign = true;
    // In Java `''` is text like any other. For another type, it is what a form sends for nothing.
    draft.exact = kind === 'string' || kind === 'any';
    for (const part of parts) {
      if ('name' in part) draft.calls.push(part);
      else if ('call' in part) draft.given.push({ ...part, leads: true });
      else draft.parts.push(makeField({ ...part, name, optional: true, foreign: true }));
    }
    // The paths below an absent object are not checked.
    draft.optional ||= !draft.given.some(({ presence }) => presence) && !hasCall(draft, 'required');
  });
  return self;
}

/** A field's rule. What is wrong with its constraints goes to `problems`. */
function readField({ field, fieldType, constraints: list }: BeanField, problems: [string, string][]): Composed {
  const typeName = `${fieldType}`.endsWith('[]') ? 'Array' : simpleName(`${fieldType}`);
  const [, kind = 'any', typeRules = []] = javaTypes.find(([names]) => names.test(typeName)) ?? [];
  const parts = (list ?? []).flatMap((constraint) => {
    try {
      const read = getOwn(constraints, simpleName(`${constraint?.type}`)) as (typeof constraints)[string] | undefined;
      if (!read) throw new Error('is unknown');
      const attrs = (constraint.attrs ?? {}) as Record<string, unknown>;
      const own = read(attrs, kind).map((part) => withMessage(part, readMessage(attrs)));
      new RuleLowerer({}).field(toRule(kind, own), field);
      return own;
    } catch (error) {
      problems.push([field, `Constraint "${constraint?.type}" of field "${field}" ${(error as Error).message}`]);
      return [];
    }
  });
  // The limits of the type come last, since a constraint's own bound says it better.
  return toRule(kind, [call('nullable'), ...parts, ...typeRules]);
}

/**
 * Rules for `new Schema`, from the Bean Validation constraints that a back end publishes. `overrides` replace a field's
 * rules. Throws a `SchemaError` that lists every constraint that it cannot follow.
 */
export function fromBeanValidation<
  const Fields extends readonly BeanField[],
  const Overrides extends Descriptor = Record<never, never>,
>(fields: Fields, overrides?: CheckedDescriptor<Overrides>): BeanRules<Fields, Overrides> {
  const isField = (it: unknown): boolean => isObject(it) && isString(it.field) && Array.isArray(it.constraints ?? []);
  if (!Array.isArray(fields) || !fields.every(isField)) {
    throw new SchemaError('fromBeanValidation takes a list of { field, fieldType, constraints }');
  }
  const rules: Descriptor = {};
  const problems: [string, string][] = [];
  for (const field of fields as readonly BeanField[]) {
    if (overrides && hasOwn(overrides, field.field)) setOwn(rules, field.field, overrides[field.field]);
    else {
      const rule = readField(field, problems);
      setOwn(rules, field.field, hasOwn(rules, field.field) ? [rules[field.field], rule].flat() : rule);
    }
  }
  if (problems.length) {
    const message = `${problems.map(([, problem]) => problem).join('. ')}. Give such a field its rules in overrides`;
    throw new SchemaError(message, problems[0][0]);
  }
  // Java does not look inside an object that is null.
  for (const name of Object.keys(rules)) {
    const keys = parsePath(name).map((key) => (key === null ? '*' : escapeKey(key)));
    while (keys.pop() !== undefined && keys.length) {
      if (!hasOwn(rules, keys.join('.'))) setOwn(rules, keys.join('.'), flagged({ optional: true }, 'nullable'));
    }
  }
  return { ...rules, ...overrides } as BeanRules<Fields, Overrides>;
}
