import { isNumeric } from '../../rule/decimal.js';
import { definitions } from '../../rule/named/catalog.js';
import { need, type Check } from '../../rule/named/definition.js';
import { isWithin } from '../../rule/size.js';
import { isString } from '../../rule/type.js';
import type { BoundCheck } from '../../tree/bind.js';
import { call } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import type { Attributes } from './attributes.js';
import { translatePattern } from './java-pattern.js';
import type { Kind, Part } from './parts.js';
import { againstPresent, isPeriod } from './periods.js';

const JAVA_INT_MAX = 2 ** 31 - 1;

/** The kinds that have an empty value, such as `''` or `[]`, which is not `null` in Java. */
const MAY_BE_EMPTY: Kind[] = ['string', 'array', 'bytes', 'any'];

function number(attrs: Attributes, name: string, fallback?: number | string): string {
  const value = attrs[name] ?? fallback;
  const given = typeof value === 'bigint' ? `${value}` : value;
  need(isNumeric(given), `a number as "${name}"`);
  return `${given}`;
}

function count(attrs: Attributes, name: string, fallback?: number): number {
  const value = +number(attrs, name, fallback);
  need(Number.isInteger(value) && value >= 0, `a whole number as "${name}"`);
  return value;
}

function only(kind: Kind, ...kinds: Kind[]): void {
  if (kind !== 'any' && kind !== 'token' && !isPeriod(kind) && !kinds.includes(kind))
    throw new Error('does not apply to the type of the field');
}

/** Rules on a number's value. On text they read the number that it holds. */
function numeric(kind: Kind, ...calls: RuleCall[]): Part[] {
  only(kind, 'number', 'string');
  return kind === 'number' ? calls : [{ calls: [call('numeric'), ...calls], exact: true }];
}

/** `check` on the bytes that Base64 stands for: every four characters hold three. */
function byteCount(rule: RuleCall, check: Check, min: number, max: number): BoundCheck {
  const characters = (bytes: number): number => Math.ceil((bytes * 4) / 3);
  const pattern = `^[^=]{${characters(min)},${max < JAVA_INT_MAX ? characters(max) : ''}}=*$`;
  const count = (text: string): number => Math.floor((text.replace(/==?$/, '').length * 3) / 4);
  return {
    call: { ...rule, keywords: { pattern, minItems: min, maxItems: max } },
    params: check.params,
    test: (value, around) => (isString(value) ? isWithin(count(value), min, max) : check.test(value, around)),
    fault: (_value, around) => check.fault!([], around),
  };
}

function size(attrs: Attributes, kind: Kind): Part[] {
  only(kind, 'string', 'array', 'bytes', 'object');
  const min = count(attrs, 'min', 0);
  const max = count(attrs, 'max', JAVA_INT_MAX);
  need(min <= max, 'a "min" that is at most its "max"');
  const rule = max >= JAVA_INT_MAX ? call('min', min) : min ? call('between', min, max) : call('max', max);
  if (kind === 'array' || kind === 'object') return [rule];
  // Java counts UTF-16 units, so that an emoji is two characters, where the named rules count code points.
  const check = definitions[rule.name](
    rule.args,
    { type: 'object', unit: 'object', argsOf: () => undefined },
    rule.name,
  );
  if (kind === 'bytes') return [byteCount(rule, check, min, max)];
  const test: BoundCheck['test'] = (value, around) =>
    isString(value) ? isWithin(value.length, min, max) : check.test(value, around);
  // For `toJSONSchema`: lengths agree on text within the basic plane.
  const keywords =
    kind !== 'string'
      ? undefined
      : {
          minLength: min,
          ...(max < JAVA_INT_MAX && { maxLength: max, pattern: '^[\\u0000-\\uFFFF]*$' }),
        };
  return [{ ...check, call: { ...rule, keywords }, test, bounds: undefined }];
}

function pattern(attrs: Attributes, kind: Kind): Part[] {
  only(kind, 'string');
  const source = attrs.regexp ?? attrs.regex ?? attrs.pattern;
  need(isString(source), 'text as "regexp"');
  return [call('regex', `/${translatePattern(source, [attrs.flags ?? []].flat())}/u`)];
}

/** A format, which in Hibernate Validator passes `''`, and the `regexp` that may come with it. */
function format(attrs: Attributes, kind: Kind, ...calls: RuleCall[]): Part[] {
  only(kind, 'string');
  return [
    { calls: calls.map((it) => ({ ...it, allowsBlank: true })), exact: false },
    ...((attrs.regexp ?? '.*') === '.*' ? [] : pattern(attrs, kind)),
  ];
}

function url(attrs: Attributes, kind: Kind): Part[] {
  const { protocol, host } = attrs;
  const port = +number(attrs, 'port', -1);
  const calls = [protocol ? call('url', protocol) : call('url', 'http', 'https', 'ftp')];
  const hostPattern = host ? `${host}`.replace(/\W/g, '\\$&') : '(?:\\[[^\\]]*\\]|[^/?#:@]*)';
  const portPattern = port < 0 ? '(?::\\d+)?' : `:${port}`;
  if (host || port >= 0) calls.push(call('regex', `/^[^:]*://(?:[^/?#@]*@)?${hostPattern}${portPattern}(?![^/?#])/`));
  return format(attrs, kind, ...calls);
}

const decimalBound =
  (inclusive: string, exclusive: string): Constraint =>
  (attrs, kind) => {
    const flag = `${attrs.inclusive ?? true}`;
    need(flag === 'true' || flag === 'false', 'true or false as "inclusive"');
    return numeric(kind, call(flag === 'true' ? inclusive : exclusive, number(attrs, 'value')));
  };

/** A date with no time is in the present all day long. */
const temporal =
  (forTime: string, forDay: string, day: string): Constraint =>
  (_, kind) => {
    if (isPeriod(kind)) return [againstPresent(kind, forTime)];
    only(kind, 'day', 'instant');
    return [kind === 'day' ? call(forDay, day) : call(forTime, 'now')];
  };

const asserting =
  (rule: string): Constraint =>
  (_, kind) => {
    only(kind, 'boolean');
    return [{ calls: [call('nullable'), call('boolean'), call(rule)], exact: true }];
  };

/** `required`, with another idea of what is missing. */
function required(test: (value: unknown) => boolean): BoundCheck {
  return { call: call('required'), presence: true, test, fault: () => [undefined, 'required'] };
}

type Constraint = (attrs: Attributes, kind: Kind, rangeOnText?: 'length' | 'number') => Part[];

/** Each constraint, as named rules. It throws for attributes or a type that it cannot take. */
export const constraints: Record<string, Constraint> = {
  NotNull(_, kind) {
    // A space is a `Character`.
    if (kind === 'token') return [required((value) => value != null && value !== '')];
    return [MAY_BE_EMPTY.includes(kind) ? required((value) => value != null) : call('required')];
  },
  NotEmpty(_, kind) {
    only(kind, 'string', 'array', 'bytes', 'object');
    const isFilled = (value: unknown): boolean =>
      isString(value) ? value !== '' : Object.keys(value ?? {}).length > 0;
    if (kind === 'array' || kind === 'bytes') return [call('required')];
    return kind === 'object' ? [call('required'), call('min', 1)] : [required(isFilled)];
  },
  NotBlank(_, kind) {
    only(kind, 'string');
    return [call('required')];
  },
  Null: () => [{ call: call('prohibited'), test: () => false }],
  AssertTrue: asserting('accepted'),
  AssertFalse: asserting('declined'),
  Min: (attrs, kind) => numeric(kind, call('min', number(attrs, 'value'))),
  Max: (attrs, kind) => numeric(kind, call('max', number(attrs, 'value'))),
  DecimalMin: decimalBound('min', 'gt'),
  DecimalMax: decimalBound('max', 'lt'),
  Positive: (_, kind) => numeric(kind, call('gt', 0)),
  PositiveOrZero: (_, kind) => numeric(kind, call('min', 0)),
  Negative: (_, kind) => numeric(kind, call('lt', 0)),
  NegativeOrZero: (_, kind) => numeric(kind, call('max', 0)),
  Digits(attrs, kind) {
    // No number that we take reaches 1e309.
    const digits = count(attrs, 'integer');
    const limit = digits > 308 ? [] : [call('lt', `1${'0'.repeat(digits)}`), call('gt', `-1${'0'.repeat(digits)}`)];
    const calls = [call('numeric'), call('bail'), ...limit, call('decimal', 0, count(attrs, 'fraction'))];
    only(kind, 'number', 'string');
    return [{ calls, exact: true }];
  },
  Size: size,
  Length(attrs, kind) {
    only(kind, 'string');
    return size(attrs, kind);
  },
  Range(attrs, kind, rangeOnText) {
    if (kind === 'string' && !rangeOnText) {
      throw new Error(
        "may bound the number in the text, as in Hibernate, or its length. Set rangeOnText to 'number' or 'length'",
      );
    }
    return kind === 'string' && rangeOnText === 'length'
      ? size(attrs, kind)
      : numeric(kind, call('between', number(attrs, 'min', 0), number(attrs, 'max', '9223372036854775807')));
  },
  Pattern: pattern,
  RegEx: pattern,
  Email: (attrs, kind) => format(attrs, kind, call('email')),
  URL: url,
  Past: temporal('before', 'before', 'today'),
  PastOrPresent: temporal('before_or_equal', 'before', 'tomorrow'),
  Future: temporal('after', 'after_or_equal', 'tomorrow'),
  FutureOrPresent: temporal('after_or_equal', 'after_or_equal', 'today'),
};
