import { asTyped, conversions, toDate } from '../rule/coerce.js';
import { isDate } from '../rule/date.js';
import { isFile } from '../rule/file.js';
import { isBlank, trimText } from '../rule/invisible.js';
import { valuesOf, zoneOf } from '../rule/named/definition.js';
import { coercion, readDefault, textModifiers, type Modifier } from '../rule/named/modifier.js';
import { hasOwn, isContainer } from '../rule/property.js';
import { readLibraryDate } from '../rule/time/picker.js';
import { isString } from '../rule/type.js';
import { entriesIn } from '../rule/upload.js';
import { typeValidators } from '../validator/types.js';
import { binding, call, hasCall, isNamed, isType } from './calls.js';
import { childrenOf, stepsOf, takesArray, type DescriptorRule, type Node, type RuleCall, type Step } from './node.js';

/** A `default`, bound. */
export type Fallback = RuleCall & { make(): unknown };

/** What is done to a value before it is checked. */
export interface Conversion {
  /** In the order in which they run. */
  readonly modifiers: readonly Modifier[];
  /** The default, for a value that is absent once the modifiers have run. */
  readonly fallback: Fallback | undefined;
  /** `''` is of its type. Otherwise it always counts as absent. */
  readonly isText: boolean;
  /** What fails if `coerce` refuses a value, where no named rule gives the type. */
  readonly converter: RuleCall | undefined;
}

/** The types of descriptors whose values are text. */
export const TEXT_TYPES: readonly string[] = ['string', 'email', 'url', 'hex', 'tel'];

export const isCoerced = (node: Node): boolean => !!node.coerces || hasCall(node, 'coerce');

/** The type that a descriptor holds its value to, if it holds it to any. */
export function heldType({ rule, constraints: { builtIn } }: DescriptorRule): string | undefined {
  return rule.type ?? (builtIn === typeValidators.string && !rule.transform ? 'string' : undefined);
}

export function conversionTo(type: string | undefined, node: Node): Modifier | undefined {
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
function untypedConversion(node: Node): Pick<Coercing, 'convert' | 'tidy'> & { converter?: RuleCall } {
  const descriptor = stepsOf(node, 'descriptor').find(heldType);
  if (!descriptor) return node.keys?.arePaths && takesArray(node.keys) ? { convert: toRows } : {};
  const type = heldType(descriptor) === 'float' ? 'number' : heldType(descriptor)!;
  if (TEXT_TYPES.includes(type))
    return { convert: conversions.string, tidy: type === 'tel' ? asTyped : type === 'string' ? undefined : trimText };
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

/** `prohibited` passes an unticked box, which must not then be stored as `false`. */
const withoutUnticked: Modifier = (value) => (value === false ? undefined : value);

/** What a field's checks add to `coerce`: a conversion in place of that to the type, and a change to its text. */
interface Coercing {
  convert?: Modifier;
  tidy?: (text: string) => string;
  /** Whether they pass the empty list. */
  takesNoItems(): boolean;
}

/** `convert`, for text that first loses what a keyboard has added to it. */
function tidying(convert: Modifier | undefined, tidy: Coercing['tidy']): Modifier | undefined {
  if (!tidy) return convert;
  return (given) => {
    const value = isString(given) ? tidy(given) : given;
    return convert ? convert(value) : value;
  };
}

/**
 * `convert`, for a list. A cleared range holds blanks, and a group of checkboxes with none ticked holds `false`. Each is
 * the empty list, unless a blank item has a meaning.
 */
function emptying(convert: Modifier, node: Node): Modifier {
  const wantsBlanks = childrenOf(node).some((item) => hasCall(item, 'nullable') || hasCall(item, 'default'));
  // No empty list has a fixed size, so there it is blank, and passes if the field is optional.
  const isRange = hasCall(node, 'size') || hasCall(node, 'length');
  const isCleared = (item: unknown): boolean => item === null || (isString(item) && isBlank(item));
  return (value) => {
    const isEmpty = Array.isArray(value)
      ? !wantsBlanks && value.length > 0 && value.every(isCleared)
      : value === false || isCleared(value);
    return isEmpty && isRange ? '' : convert(isEmpty ? [] : value);
  };
}

function takesAnyLength(step: Step): boolean {
  const { constraints } = step as Partial<DescriptorRule>;
  return !!constraints && !constraints.min && !constraints.len;
}

/** Given the name of its `field`, it throws for a mistake. */
export function bindConversion(node: Node, type: string | undefined, own: Coercing, field?: string): Conversion {
  const { calls } = node;
  const coerces = isCoerced(node);
  const untyped = coerces && !type ? untypedConversion(node) : {};
  const { convert = own.convert ?? conversionTo(type, node), tidy = own.tidy, converter } = untyped;
  const isList = (type ?? converter?.name) === 'array' || convert === toRows;
  // An exact rule sees `''` for itself.
  const dropsBlank = (call: RuleCall): boolean =>
    !call.exact &&
    (isType(call) ? call.name !== 'string' : call.name === 'in' && isNamed(call) && !call.args.includes(''));
  const isExact = calls.some((it) => it.exact && (isType(it) || !calls.some(dropsBlank)));
  const isText =
    !converter && (isExact || ((type ?? 'string') === 'string' && !calls.some(dropsBlank) && !node.keys?.arePaths));

  const isNullable = hasCall(node, 'nullable');
  // `tags=` in a post clears a list. Where that would fail, or another meaning is written for it, it is absent.
  const blankIsList = (): boolean =>
    !isNullable && !hasCall(node, 'default') && node.steps.every(takesAnyLength) && own.takesNoItems();
  const coerce =
    coerces &&
    coercion(
      isList ? emptying(convert!, node) : tidying(convert, tidy),
      isNullable,
      isText || (isList && blankIsList()),
    );
  const modifiers = calls.filter(isNamed).flatMap(({ name }) => {
    if (name === 'coerce') return coerce as Modifier;
    if (name === 'prohibited') return withoutUnticked;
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
