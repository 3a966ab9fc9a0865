import { conversions, toDate } from '../rule/coerce.js';
import { isDate } from '../rule/date.js';
import { isFile } from '../rule/file.js';
import { valuesOf, zoneOf } from '../rule/named/definition.js';
import { coercion, modify, readDefault, textModifiers, type Modifier } from '../rule/named/modifier.js';
import { hasOwn, isContainer } from '../rule/property.js';
import { readLibraryDate } from '../rule/time/picker.js';
import { isString } from '../rule/type.js';
import { entriesIn } from '../rule/upload.js';
import { typeValidators } from '../validator/types.js';
import { binding, call, hasCall, isNamed, isType } from './calls.js';
import { stepsOf, takesArray, type DescriptorRule, type Node, type RuleCall } from './node.js';

/** A `default`, bound. */
export type Fallback = RuleCall & { make(): unknown };

/** What is done to a value before it is checked. */
export interface Conversion {
  /** In the order in which they run. */
  readonly modifiers: readonly Modifier[];
  /** The default, for a value that is absent once the modifiers have run. */
  readonly fallback: Fallback | undefined;
  /** `''` is a value, rather than counting as absent. */
  readonly isText: boolean;
  /** What fails if `coerce` refuses a value, where no named rule gives the type. */
  readonly converter: RuleCall | undefined;
}

/** Whatever the order, a value that a modifier has emptied gets the default, which is modified like any value. */
export function convert<Where, Key>(
  { modifiers, fallback, isText }: Conversion,
  given: unknown,
  make: (fallback: Fallback, where: Where, key: Key) => unknown,
  where?: Where,
  key?: Key,
): unknown {
  const value = modify(modifiers, given);
  const isAbsent = value === undefined || (value === '' && !isText);
  return fallback && isAbsent ? modify(modifiers, make(fallback, where!, key!)) : value;
}

/** The types of descriptors whose values are text. */
export const TEXT_TYPES: readonly string[] = ['string', 'email', 'url', 'hex', 'tel'];

export const isCoerced = (node: Node): boolean => !!node.coerces || hasCall(node, 'coerce');

/** The type that a descriptor holds its value to, if it holds it to any. */
export function heldType({ rule, constraints: { builtIn } }: DescriptorRule): string | undefined {
  return rule.type ?? (builtIn === typeValidators.string && !rule.transform ? 'string' : undefined);
}

function conversionTo(type: string | undefined, node: Node): Modifier | undefined {
  if (type !== 'date') return conversions[type!];
  const zone = zoneOf(node);
  return (value) => toDate(value, zone);
}

/** Under a bare wildcard an object stays one. A file or a date has no keys for it to cover, so it is one item. */
function toRows(given: unknown): unknown {
  const value = entriesIn(given);
  return isContainer(value) && !isFile(value) && !isDate(value) && !readLibraryDate(value) ? value : [value];
}

/** What `coerce` does on a field with no named type. It has a `converter` where the field is not text. */
function untypedConversion(node: Node): { convert?: Modifier; converter?: RuleCall } {
  const descriptor = stepsOf(node, 'descriptor').find(heldType);
  if (!descriptor) return node.keys?.arePaths && takesArray(node.keys) ? { convert: toRows } : {};
  const type = heldType(descriptor) === 'float' ? 'number' : heldType(descriptor)!;
  if (TEXT_TYPES.includes(type)) return { convert: conversions.string };
  if (!['number', 'integer', 'boolean', 'date', 'array', 'object', 'enum'].includes(type)) return {};
  const converter = { ...call(type), message: descriptor.constraints.message };
  if (type !== 'enum') return { converter, convert: conversionTo(type, node) };
  const members: unknown[] = descriptor.constraints.enum ?? [];
  const toMember: Modifier = (value) =>
    isString(value) && !members.includes(value) ? (members.find((it) => valuesOf([value]).has(it)) ?? value) : value;
  return { converter, convert: toMember };
}

/** A `default`, in the type of the field. */
function bindDefault(call: RuleCall, node: Node, type?: string, field?: string): Fallback {
  try {
    return { ...call, make: call.make ?? binding(call, field ?? '', () => readDefault(call.args, type)) };
  } catch (error) {
    // Only a type that is written beside a default makes it a mistake. Any other refuses it when it is used.
    if (field !== undefined && (node.calls.some(isType) || type === 'file' || !call.args.length)) throw error;
    return { ...call, make: () => `${call.args}` };
  }
}

/** `own` takes the place of the conversion to `type`. Given the name of its `field`, it throws for a mistake. */
export function bindConversion(node: Node, type?: string, own?: Modifier, field?: string): Conversion {
  const { calls } = node;
  const coerces = isCoerced(node);
  const { convert = own, converter } = coerces && !type ? untypedConversion(node) : {};
  // An exact rule sees `''` for itself.
  const dropsBlank = (call: RuleCall): boolean =>
    !call.exact && (isType(call) ? call.name !== 'string' : call.name === 'in' && isNamed(call));
  const isExact = calls.some((it) => it.exact && (isType(it) || !calls.some(dropsBlank)));
  const isText =
    !converter && (isExact || ((type ?? 'string') === 'string' && !calls.some(dropsBlank) && !node.keys?.arePaths));

  const coerce = coerces && coercion(convert ?? conversionTo(type, node), hasCall(node, 'nullable'), isText);
  const modifiers = calls.filter(isNamed).flatMap(({ name }) => {
    if (name === 'coerce') return coerce as Modifier;
    return hasOwn(textModifiers, name) ? textModifiers[name] : [];
  });
  if (coerce && !modifiers.includes(coerce)) modifiers.push(coerce);
  const defaults = calls.flatMap((it) => (it.name === 'default' ? bindDefault(it, node, type, field)! : []));
  return {
    modifiers: [...modifiers, ...calls.flatMap(({ modifier }) => modifier ?? [])],
    fallback: defaults.find(({ skipsAbsent }) => !skipsAbsent),
    isText,
    converter,
  };
}
