import { conversions, Refusal } from '../../rule/coerce.js';
import { isNumeric } from '../../rule/decimal.js';
import type { Modifier } from '../../rule/named/modifier.js';
import { typeTests } from '../../rule/named/type.js';
import { isContainer } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { fromFileInput } from '../../rule/upload.js';
import { call } from '../../tree/calls.js';
import { merge } from '../../tree/merge.js';
import type { Node } from '../../tree/node.js';
import { withParts, type SchemaNode } from './node.js';
import { checking, keywordCheck } from './nodes.js';
import { memberLists, readMembers, readRules, readTypes } from './read-values.js';

// What `coerce` makes of text where a schema has several types, or none.

/** Text that is no member itself, as the number or the boolean that is one. */
function toMember(members: unknown[]): Modifier {
  const listed = new Set(members);
  return (text) =>
    listed.has(text)
      ? text
      : ([conversions.number!(text), conversions.boolean!(text)].find((it) => listed.has(it)) ?? text);
}

/** Text as the first of `types` that it spells. */
function toType(types: string[]): Modifier {
  return (text) => {
    for (const type of types) {
      const converted = conversions[type]!(text);
      const isRefusedNumber = converted instanceof Refusal && isNumeric(conversions.numeric!(text));
      if (isRefusedNumber || typeTests[type](converted)) return converted;
    }
    return text;
  };
}

function conversionOf(node: SchemaNode): Modifier | undefined {
  const parts = withParts(node);
  const [members] = parts.flatMap(memberLists);
  if (members) return toMember(members);
  const typeLists = parts.map(readTypes).filter((types) => types !== undefined);
  const allows = (type: string): boolean =>
    typeLists.every((types) => types.includes(type) || (type === 'integer' && types.includes('number')));
  const numbers = ['number', 'integer'].filter(allows).slice(0, 1);
  if (!allows('string')) return toType([...numbers, ...['boolean', 'array'].filter(allows)]);
  // Text is fine as it is, and `007` may be a code. But a number that stayed text would get past its bounds.
  return numbers.length && parts.some((it) => readRules(it, 'number').length)
    ? toType([...numbers, 'number'])
    : undefined;
}

/** The node that converts a value for a schema that has no single type, if there is anything to convert it to. */
export function converting(node: SchemaNode): Node | undefined {
  const convert = conversionOf(node);
  if (!convert) return;
  const modifier: Modifier = (value) => (isString(value) ? convert(value) : value);
  // The strict reading has the verdict. This only names the failure where a conversion is refused.
  return checking([{ ...keywordCheck('number', {}, () => true, { isType: true }), modifier }]);
}

/** A branch of a union is the one to convert a value only if it lists the result. */
export function withMembers(node: SchemaNode, convert: Node): Node {
  return merge(convert, checking(withParts(node).flatMap(readMembers)));
}

/** A branch that lists `''` goes first, or one for a list would make `['']` of it. */
export function blankFirst(branches: SchemaNode[]): SchemaNode[] {
  const listsBlank = (node: SchemaNode): boolean => withParts(node).some((it) => memberLists(it).flat().includes(''));
  return [...branches.filter(listsBlank), ...branches.filter((it) => !listsBlank(it))];
}

/** The node that makes an unused file input absent. A form sends `''` for one, or a file with no name. */
export const withoutUnusedFile: Node = checking([
  {
    ...call('file'),
    modifier: (value) => (isContainer(value) ? fromFileInput(value) : value === '' ? undefined : value),
  },
]);
