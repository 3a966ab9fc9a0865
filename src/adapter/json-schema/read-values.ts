import { call } from '../../tree/calls.js';
import type { BoundCheck, RuleCall, ValueKind } from '../../tree/node.js';
import { keywordCheck } from './nodes.js';
import { format } from '../../messages/format.js';
import { fingerprint } from '../../rule/fingerprint.js';
import { isFullDate } from '../../rule/format/date.js';
import { isIPv4, isIPv6 } from '../../rule/format/ip.js';
import { isMailAddress } from '../../rule/format/mail-address.js';
import { listing } from '../../rule/named/comparison.js';
import { typeTests } from '../../rule/named/type.js';
import { compilePattern } from '../../rule/pattern.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { isBoolean, isString } from '../../rule/type.js';
import { formats, TYPES } from './keywords.js';
import type { SchemaNode } from './node.js';
import { isUri } from './uri.js';

// The keywords that look at a value alone, as named rules or as checks made of the same primitives.

const callIf = (name: string, arg: number | undefined): RuleCall[] => (arg === undefined ? [] : [call(name, arg)]);

/** RFC 5321 asks more than the rule `email` does: ASCII, and a true IP address between brackets. */
function isMailbox(text: string): boolean {
  if (/[^ -~]/.test(text)) return false;
  if (!text.endsWith(']')) return isMailAddress(text);
  const at = text.lastIndexOf('@[');
  const address = text.slice(at + 2, -1);
  const isAddress = /^IPv6:/i.test(address) ? isIPv6(address.slice(5)) : isIPv4(address);
  return at > 0 && isAddress && isMailAddress(`${text.slice(0, at)}@example.com`);
}

const formatRules: Record<string, [ValueKind, ...(RuleCall | BoundCheck)[]]> = {
  'date-time': ['string', call('datetime')],
  date: ['string', keywordCheck('date', { format: 'date' }, (text) => isFullDate(text as string))],
  email: ['string', keywordCheck('email', formats.email, (text) => isMailbox(text as string))],
  'idn-email': ['string', call('email')],
  hostname: ['string', call('hostname')],
  ipv4: ['string', call('ipv4')],
  ipv6: ['string', call('ipv6')],
  uuid: ['string', call('uuid')],
  uri: ['string', keywordCheck('url', formats.uri, (text) => isUri(text as string))],
  url: ['string', call('url')],
  byte: ['string', call('base64')],
  int32: ['number', call('multiple_of', 1), call('between', -(2 ** 31), 2 ** 31 - 1)],
  int64: ['number', call('multiple_of', 1), call('between', -(2 ** 63), 2 ** 63)],
  // OpenAPI's hints to editors and code generators.
  float: ['number'],
  double: ['number'],
  password: ['string'],
  binary: ['string'],
};

function readFormat(node: SchemaNode, kind: ValueKind): (RuleCall | BoundCheck)[] {
  const name = node.read<string>('format', isString, 'text');
  if (name === undefined || node.ignored.includes(`format:${name}`)) return [];
  const [applies, ...rules] =
    (getOwn(formatRules, name) as (typeof formatRules)[string] | undefined) ??
    node.fail(
      'format',
      `is not supported with "${name}". Name "format:${name}" in the option "ignore" to go without it`,
    );
  return applies === kind ? rules : [];
}

export function readRegex(node: SchemaNode, keyword: string, source: string): RegExp {
  // Much that is written, such as `\_`, is valid only without the flag `u`. But `\A` or `\p` would then be a letter.
  const isPlain = !/\\(?:[^\W\d_bBdDsSwWfnrtvxu]|u\{)/.test(source.replace(/\\\\/g, ''));
  for (const flags of isPlain ? ['u', ''] : ['u']) {
    try {
      return compilePattern(source, flags);
    } catch {
      continue;
    }
  }
  return node.fail(keyword, `holds ${JSON.stringify(source)}, which is not a JavaScript regular expression`);
}

function readBound(node: SchemaNode, keyword: string, exclusive: string, rule: string, strict: string): RuleCall[] {
  const bound = node.read<number>(keyword, Number.isFinite, 'a number');
  // Draft 4 and OpenAPI 3.0 write a flag beside the bound.
  const other = node.read<number | boolean>(exclusive, (it) => isBoolean(it) || Number.isFinite(it), 'a number');
  if (other === true && bound === undefined) node.fail(exclusive, `needs "${keyword}" beside it`);
  return [...callIf(other === true ? strict : rule, bound), ...(isBoolean(other) ? [] : callIf(strict, other))];
}

/** The rules that a schema has for one kind of value. */
export function readRules(node: SchemaNode, kind: ValueKind): (RuleCall | BoundCheck)[] {
  const rules = readFormat(node, kind);
  if (kind === 'number') {
    const step = node.read<number>('multipleOf', (it) => Number.isFinite(it) && (it as number) > 0, 'above 0');
    return rules.concat(
      readBound(node, 'minimum', 'exclusiveMinimum', 'min', 'gt'),
      readBound(node, 'maximum', 'exclusiveMaximum', 'max', 'lt'),
      callIf('multiple_of', step),
    );
  }
  const unit = { string: 'Length', array: 'Items', object: 'Properties' }[kind];
  rules.push(...callIf('min', node.count(`min${unit}`)), ...callIf('max', node.count(`max${unit}`)));
  const pattern = node.read<string>('pattern', isString, 'text');
  if (kind === 'string' && pattern) rules.push(call('regex', readRegex(node, 'pattern', pattern)));
  if (kind === 'array' && node.flag('uniqueItems')) rules.push(call('distinct', 'strict'));
  return rules;
}

/** The types that a schema allows, if it names any. */
export function readTypes(node: SchemaNode): string[] | undefined {
  const isType = (it: unknown): boolean => it === 'integer' || TYPES.includes(it as string);
  const isTypes = (it: unknown): boolean => (Array.isArray(it) ? it.length > 0 && it.every(isType) : isType(it));
  const type = node.read<string | string[]>('type', isTypes, `one or more of ${TYPES.join(', ')}, integer`);
  return type === undefined ? type : [...new Set([type, node.flag('nullable') ? 'null' : []].flat())];
}

export function typesCheck(types: string[]): BoundCheck {
  const test = (value: unknown): boolean => types.some((it) => (it === 'null' ? value === null : typeTests[it](value)));
  const [code = 'in', ...others] = types.filter((it) => it !== 'null');
  return keywordCheck(code, { type: types }, test, others.length || code === 'in' ? ['rules', 'in', types] : undefined);
}

const DEEPEST_MEMBER = 256;

/** The checks for `enum` and `const`. The rule `in` will not do: it takes `'1'` for `1`, and knows no objects. */
export function readMembers(node: SchemaNode): BoundCheck[] {
  const lists = [node.read<unknown[]>('enum', Array.isArray, 'a list'), node.has('const') && [node.get('const')]];
  return lists.flatMap((values, index) => {
    if (!values) return [];
    const scalars = new Set(values);
    const prints = new Set(values.filter(isContainer).map((it) => fingerprint(it, DEEPEST_MEMBER)));
    if (prints.has(undefined)) node.fail(index ? 'const' : 'enum', 'is nested too deeply');
    const test = (value: unknown): boolean =>
      isContainer(value) ? prints.size > 0 && prints.has(fingerprint(value, DEEPEST_MEMBER)) : scalars.has(value);
    const shown = values.map((it) => format(isContainer(it) || it === '' ? '%j' : '%s', [it]));
    return { ...keywordCheck('in', { enum: values }, test), ...listing('in', shown), params: { values } };
  });
}
