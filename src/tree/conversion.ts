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
import { binding, call, hasCall, isType } from './calls.js';
import type { BoundCheck, DescriptorNode, FieldNode, FieldSpec, RuleCall } from './node.js';

/** The types of descriptors whose values are text. */
export const TEXT_TYPES: readonly string[] = ['string', 'email', 'url', 'hex', 'tel'];

/** The type that a descriptor holds its value to, if it holds it to any. */
export function heldType({ rule, constraints: { builtIn } }: DescriptorNode): string | undefined {
  return rule.type ?? (builtIn === typeValidators.string && !rule.transform ? 'string' : undefined);
}

function conversionTo(type: string | undefined, spec: FieldSpec): Modifier | undefined {
  if (type !== 'date' || !spec.coerces) return conversions[type!];
  const zone = binding(call(type), spec.name, () => zoneOf(spec));
  return (value) => toDate(value, zone);
}

/** Under a bare wildcard an object stays one. A file or a date has no keys for it to cover, so it is one item. */
function toRows(given: unknown): unknown {
  const value = entriesIn(given);
  return isContainer(value) && !isFile(value) && !isDate(value) && !readLibraryDate(value) ? value : [value];
}

/** What `coerce` does on a field with no named type. It has a `typeCheck` where the field is not text. */
export function descriptorConversion(spec: FieldSpec): { convert?: Modifier; typeCheck?: BoundCheck } {
  const { parts, children } = spec;
  const node = parts.find((it): it is DescriptorNode => it.kind === 'descriptor' && !!heldType(it));
  if (!node) return children?.takesArray ? { convert: toRows } : {};
  const type = heldType(node) === 'float' ? 'number' : heldType(node)!;
  if (TEXT_TYPES.includes(type)) return { convert: conversions.string };
  if (!['number', 'integer', 'boolean', 'date', 'array', 'object', 'enum'].includes(type)) return {};
  // The descriptor checks the type; this only names the failure when a conversion is refused.
  const typeCheck = { call: { name: type, args: [], message: node.constraints.message }, test: () => true };
  if (type !== 'enum') return { typeCheck, convert: conversionTo(type, spec) };
  const members: unknown[] = node.constraints.enum ?? [];
  const toMember: Modifier = (value) =>
    isString(value) && !members.includes(value) ? (members.find((it) => valuesOf([value]).has(it)) ?? value) : value;
  return { typeCheck, convert: toMember };
}

/** What a field's value is converted to. */
interface Target {
  type: string | undefined;
  /** `''` is a value, rather than counting as absent. */
  isText: boolean;
  /** In place of the conversion to `type`. */
  convert: Modifier | undefined;
}

/** Makes the value of a `default`, in the type of the field. */
function defaultOf(call: RuleCall, spec: FieldSpec, type: string | undefined): () => unknown {
  if (call.make) return call.make;
  try {
    return binding(call, spec.name, () => readDefault(call.args, type));
  } catch (error) {
    // Only a type that the field itself asks for makes a default a mistake. Any other refuses it when it is used.
    if (spec.calls.some(isType) || (type === 'file' && !spec.shared?.type) || !call.args.length) throw error;
    return () => `${call.args}`;
  }
}

/** A field's modifiers, in the order in which they run. */
export function bindModifiers(spec: FieldSpec, target: Target): Pick<FieldNode, 'modifiers' | 'tidying'> {
  const { type, isText } = target;
  const { calls } = spec;
  const coerce = coercion(target.convert ?? conversionTo(type, spec), hasCall(spec, 'nullable'), isText);
  const isAbsent = (value: unknown): boolean =>
    value === undefined || (value === '' && (!isText || !!spec.shared?.fillsBlank));
  const modifiers: Modifier[] = [];
  const fills: Modifier[] = [];
  for (const call of calls) {
    if (call.name === 'coerce') modifiers.push(coerce);
    else if (hasOwn(textModifiers, call.name)) modifiers.push(textModifiers[call.name]);
    else if (call.name === 'default') {
      const make = defaultOf(call, spec, type);
      if (!spec.optional) fills.push((value) => (isAbsent(value) ? make() : value));
    }
  }
  // Combinators and other schemas see to their own coercion.
  const hasOwnRules = calls.length || spec.children || spec.parts.some(({ kind }) => kind === 'descriptor');
  if (spec.coerces && hasOwnRules && !modifiers.includes(coerce)) modifiers.push(coerce);
  if (spec.givenModifier) modifiers.push(spec.givenModifier);
  if (!fills.length) return { modifiers, tidying: modifiers };

  // Whatever the order, a value that a modifier emptied gets the default, and the default is modified like any value.
  const [fill] = fills;
  const withDefault: Modifier = (value) => {
    const modified = modify(modifiers, value);
    return isAbsent(modified) ? modify(modifiers, fill(modified)) : modified;
  };
  const all = [modifiers.length ? withDefault : fill];
  return { modifiers: all, tidying: calls.some(({ dynamic }) => dynamic) ? modifiers : all };
}
