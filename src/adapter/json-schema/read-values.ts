import { format } from '../../messages/format.js';
import type { Fault } from '../../rule/fault.js';
import { fingerprint } from '../../rule/fingerprint.js';
import { listing } from '../../rule/named/comparison.js';
import { typeTests } from '../../rule/named/type.js';
import { compilePattern } from '../../rule/pattern.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { isBoolean, isString } from '../../rule/type.js';
import { call } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import type { ValueKind } from '../kinds.js';
import { formatRules, readPattern, textFormatRules, type Format } from './formats.js';
import { TYPES } from './keywords.js';
import type { SchemaNode } from './node.js';
import { keywordCheck } from './nodes.js';

// The keywords that look at a value alone, as named rules or as checks made of the same primitives.

const callIf = (name: string, arg: number | undefined): RuleCall[] => (arg === undefined ? [] : [call(name, arg)]);

function readFormat(node: SchemaNode, kind: ValueKind): RuleCall[] {
  const name = node.read<string>('format', isString, 'text');
  if (name === undefined || node.ignores(`format:${name}`)) return [];
  const isText = kind === 'string' && readTypes(node)?.includes('string');
  const found = (isText && getOwn(textFormatRules, name)) || getOwn(formatRules, name);
  const [applies, ...rules] = (found as Format | undefined) ?? [];
  if (!applies) node.source.unsupported.add(`format:${name}`, node.pointer);
  return applies === kind ? rules : [];
}

export function readRegex(node: SchemaNode, keyword: string, source: string): RegExp {
  return (
    readPattern(source, (flags) => compilePattern(source, flags)) ??
    node.fail(keyword, `holds ${JSON.stringify(source)}, which is not a JavaScript regular expression`)
  );
}

function readBound(node: SchemaNode, keyword: string, exclusive: string, rule: string, strict: string): RuleCall[] {
  const bound = node.read<number>(keyword, Number.isFinite, 'a number');
  // Draft 4 and OpenAPI 3.0 write a flag beside the bound.
  const other = node.read<number | boolean>(exclusive, (it) => isBoolean(it) || Number.isFinite(it), 'a number');
  if (other === true && bound === undefined) node.fail(exclusive, `needs "${keyword}" beside it`);
  return [...callIf(other === true ? strict : rule, bound), ...(isBoolean(other) ? [] : callIf(strict, other))];
}

/** The rules that a schema has for one kind of value. */
export function readRules(node: SchemaNode, kind: ValueKind): RuleCall[] {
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

export function typesCheck(types: string[]): RuleCall {
  const test = (value: unknown): boolean => types.some((it) => (it === 'null' ? value === null : typeTests[it](value)));
  const [code = 'in', ...others] = types.filter((it) => it !== 'null');
  const fault = others.length || code === 'in' ? (): Fault => ['rules', 'in', types] : undefined;
  return keywordCheck(code, { type: types }, test, { fault, isType: true });
}

const DEEPEST_MEMBER = 256;

/** The values of `enum`, and that of `const`. */
export function memberLists(node: SchemaNode): unknown[][] {
  const listed = node.read<unknown[]>('enum', Array.isArray, 'a list');
  const lists = [...(listed ? [listed] : []), ...(node.has('const') ? [[node.get('const')]] : [])];
  const addsNull = node.source.options.nullableEnums && node.flag('nullable');
  return lists.map((values) => (addsNull && !values.includes(null) ? [...values, null] : values));
}

/** The checks for `enum` and `const`. The rule `in` will not do: it takes `'1'` for `1`, and knows no objects. */
export function readMembers(node: SchemaNode): RuleCall[] {
  return memberLists(node).map((values, index) => {
    const scalars = new Set(values);
    const prints = new Set(values.filter(isContainer).map((it) => fingerprint(it, DEEPEST_MEMBER)));
    if (prints.has(undefined)) node.fail(index || !node.has('enum') ? 'const' : 'enum', 'is nested too deeply');
    const test = (value: unknown): boolean =>
      isContainer(value) ? prints.size > 0 && prints.has(fingerprint(value, DEEPEST_MEMBER)) : scalars.has(value);
    const shown = values.map((it) => format(isContainer(it) || it === '' ? '%j' : '%s', [it]));
    return keywordCheck('in', { enum: values }, test, { ...listing('in', shown), params: { values } });
  });
}
