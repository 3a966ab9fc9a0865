import * as types from '../../validator/types.js';
import { PADDING } from '../../rule/invisible.js';
import { textModifiers } from '../../rule/named/modifier.js';
import { typeTests } from '../../rule/named/type.js';
import { hasOwn, isContainer } from '../../rule/property.js';
import { isBoolean, isString } from '../../rule/type.js';
import { boundOf } from '../../tree/bind.js';
import { hasCall, isNamed, isType } from '../../tree/calls.js';
import { isCoerced } from '../../tree/conversion.js';
import { childrenOf, type Node, type RuleCall } from '../../tree/node.js';
import { stricter } from '../../validator/literal.js';
import type { Descriptor } from '../../validator/read-descriptor.js';
import { modifierOf } from './changes.js';
import { and, not, type Keywords } from './keywords.js';
import { overrideOf } from './overrides.js';
import type { Scope } from './scope.js';
import { FILE_RULES, writeFile } from './write-file.js';
import { SAFE, STRING, writeRegex, writeRule, writeSize } from './write-rules.js';

// The keywords for what a field or a descriptor itself asks of a value other than `null` and `''`.

/** Reports a rule that has no keywords, and gives what stands in for it. */
export type Unsupported = (rule: string) => Keywords;

/** Rules that only matter for an absent, `null` or empty value, or not to the verdict at all. */
const SILENT = ['nullable', 'sometimes', 'present', 'bail', 'default', 'coerce'];

/** The text that each modifier leaves as it is. Of any other text, keywords cannot tell what the checks will see. */
const unchangedBy: Record<string, string> = {
  trim: `^(?:[^${PADDING}](?:[\\s\\S]*[^${PADDING}])?)?$`,
  to_lower: '^\\P{Changes_When_Lowercased}*$',
  to_upper: '^\\P{Changes_When_Uppercased}*$',
};

function writeModifier(name: string, field: Node, { ruleFit, isWatched }: Scope): Keywords {
  const isIndifferent = (rule: string): boolean =>
    SILENT.includes(rule) ||
    hasOwn(textModifiers, rule) ||
    ['string', 'required', 'filled'].includes(rule) ||
    (rule === 'max' && name === 'trim');
  const matters = isWatched || field.steps.length || !field.calls.every((call) => isIndifferent(call.name));
  return ruleFit === 'narrow' && matters ? { pattern: unchangedBy[name] } : {};
}

/** Whether `coerce` makes a `Date` of a field's value. */
export function makesDate(field: Node): boolean {
  return isCoerced(field) && (field.calls.find(isType)?.name ?? boundOf(field).converter?.name) === 'date';
}

export function writeField(field: Node, scope: Scope, below: Keywords): Keywords {
  const { checks, presence, type: implied } = boundOf(field);
  const calls = field.calls.filter(isNamed);
  const { ruleFit: fit, isPlain } = scope;
  const type = calls.find(isType)?.name;
  const modifier = modifierOf(field);
  if (modifier && fit === 'wide') return scope.unsupported(modifier);
  // Other rules see the Date in place of the text.
  const judgesDate = calls.some(({ name }) => name !== 'date' && name !== 'required' && !SILENT.includes(name));
  if (makesDate(field) && judgesDate && scope.isExact) return scope.unsupported('date');
  // A document cannot tell a file from text, so to refuse the one is to refuse the other.
  const isFile = implied === 'file';
  if (isFile && (scope.isNegated || fit === 'wide')) return scope.unsupported('file');

  const unit = type ?? (checks.some(({ implies }) => implies === 'numeric') ? 'numeric' : implied);
  const subject = {
    fit,
    isPlain,
    type,
    unit,
    itemTypes: below.prefixItems ? undefined : below.items?.type,
  };
  const schemas = calls.map((call): Keywords => {
    if (call.own) return scope.unsupported(call.own.name);
    if (SILENT.includes(call.name) || (isFile && FILE_RULES.includes(call.name))) return {};
    // The format says which text is a date.
    if (call.name === 'date' && hasCall(field, 'date_format') && makesDate(field)) return {};
    if (isPlain && call.keywords) return call.keywords;
    if (hasOwn(textModifiers, call.name)) return writeModifier(call.name, field, scope);
    const facts = [...checks, ...presence].find((check) => check.call === call);
    // Such a rule sees what a transform has made of the items, and not the input.
    if (facts?.readsContents && scope.fit !== 'output' && childrenOf(field).some((it) => overrideOf(it, 'output')))
      return scope.unsupported(call.name);
    return writeRule(call, subject, facts) ?? scope.unsupported(call.name);
  });
  const writeGiven = ({ keywords, name }: RuleCall): Keywords =>
    !keywords || (fit === 'wide' && (keywords.format || keywords.pattern))
      ? scope.unsupported(name)
      : isPlain && keywords.format
        ? { format: keywords.format }
        : keywords;
  const given = field.calls.filter(({ check }) => check && !check.presence);
  return and(isFile ? writeFile(calls) : {}, ...schemas, ...given.map(writeGiven));
}

const TEL = '^(?:(?:\\+\\d{1,3}_?)?\\(\\d{1,4}\\)_?|\\+\\d_?)?\\d(?:_?\\d)*$'.replace(/_/g, '[\\s\\u2011-]');

function writeType({ type, builtIn }: Descriptor, { ruleFit: fit, isPlain }: Scope): Keywords | undefined {
  const { test } = builtIn!;
  if (!test) return {};
  if (test === types.isNumber || test === Number.isFinite) return { type: ['number'] };
  const stock = [types.typeValidators[type]?.test, types.singleLabelUrl.test, typeTests.object];
  if (!stock.some((it) => it === test || stricter.get(it) === test)) return;
  // From 1e21 on, descriptors call a whole number a float.
  if (type === 'integer') return { type: [type], ...(fit === 'narrow' && SAFE) };
  if (type === 'float')
    return fit === 'narrow' ? { type: ['number'], not: { type: ['integer'] } } : { type: ['number'] };
  if (type === 'hex') return { ...STRING, pattern: '^#?(?:[0-9A-Fa-f]{3}){1,2}$' };
  if (type === 'tel') return isPlain ? STRING : { ...STRING, pattern: TEL, maxLength: 32 };
  // As a date passes whatever `new Date` can read.
  if (type === 'date' && fit === 'output' && !isPlain) return {};
  return writeRule({ name: type, args: [] }, { fit, isPlain });
}

const isScalar = (value: unknown): boolean => isString(value) || isBoolean(value) || Number.isFinite(value);

export function writeDescriptor(descriptor: Descriptor, scope: Scope, unsupported: Unsupported): Keywords {
  const { ruleFit: fit, isPlain } = scope;
  const { builtIn, len, min, max, pattern } = descriptor;
  if (!builtIn) return unsupported(descriptor.code === 'custom' ? 'validator' : descriptor.code);
  const { checks } = builtIn;
  const type = writeType(descriptor, scope) ?? unsupported(descriptor.type);
  const schemas = [type];
  /** Descriptors test any value as it prints, and keywords only text. */
  const addText = (rule: string, schema: Keywords | undefined): void => {
    const fits = `${type.type}` === 'string' || fit === 'output';
    schemas.push(schema && (fits || fit === 'narrow') ? and(schema, fits ? {} : STRING) : unsupported(rule));
  };

  if (checks & types.EMPTY_LIST && descriptor.required) schemas.push({ minItems: 1 });
  const bound = (value: unknown, none: number): number => (types.isNumber(value) ? (value as number) : none);
  if (checks & types.SIZE && [len, min, max].some((it) => typeof it === 'number')) {
    const exact = typeof len === 'number' ? bound(len, Infinity) : undefined;
    const size = writeSize(exact ?? bound(min, -Infinity), exact ?? bound(max, Infinity));
    schemas.push(checks & types.TIME ? unsupported(exact ? 'len' : min === undefined ? 'max' : 'min') : size);
  }
  if (checks & types.PATTERN && pattern) addText('pattern', writeRegex(new RegExp(pattern), true, { fit, isPlain }));
  if (checks & types.WHITESPACE && descriptor.whitespace === true && !isPlain)
    addText('whitespace', not({ ...STRING, pattern: '^\\s+$' }));
  if (checks & types.ENUM) {
    // An object is a member only by identity, which no parsed JSON has.
    const members: unknown[] = Array.isArray(descriptor.enum) ? descriptor.enum : [];
    schemas.push(members.some(isContainer) ? unsupported('enum') : { enum: [...new Set(members.filter(isScalar))] });
  }
  return and(...schemas);
}
