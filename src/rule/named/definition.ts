import { isNumeric } from '../decimal.js';
import type { Fault } from '../fault.js';
import { MOST_KEYS, parsePath, type Pattern } from '../path.js';
import { matches } from '../pattern.js';
import { findZone, type Zone } from '../time/zone.js';
import { isString } from '../type.js';

/** Another field that a rule reads. */
export interface Reference {
  /** As it was written. */
  readonly name: string;
  readonly pattern: Pattern;
  /** A comparison with it is made only where it is filled: `after:start?`. */
  readonly optional?: boolean;
}

/** The values of all the rows that a name leads to, for a reader that is in none of them. */
export class Column extends Array<unknown> {}

/** What a rule may know of the field that it is on. */
export interface Subject {
  /** The name of the value's type rule, if it has one. */
  type: string | undefined;
  /** The type by which its size is measured: `type`, or else what its other rules imply. */
  unit: string | undefined;
  /** Its value goes through `coerce`. */
  coerces?: boolean;
  /** The option of that name. */
  timeZone?: string;
  /** The path from the root that the name of another field means here. */
  resolve?(name: Pattern): Pattern;
  /** The arguments of another of its rules. */
  argsOf(rule: string): string[] | undefined;
}

/** What a rule may ask about the call that it runs in. */
export interface Surroundings {
  /** The value that the output holds for another field. */
  read(other: Reference): unknown;
  /** `derive(value)`. It is kept for the call, so that a million rows do not each go over one long value. */
  cached<Result>(derive: (value: unknown) => Result, value: unknown): Result;
  /** Whether two values hold the same data. One that is too deep ends the validation. */
  isSame(value: unknown, other: unknown): boolean;
  /** Text that two values share only if they hold the same data. */
  fingerprint(value: unknown): string | undefined;
  /** What should repeat this value: another field, or by default the sibling `<name>_confirmation`. */
  confirmation(other: Reference | undefined): { tidied: unknown; wasGivenAlike: boolean };
  /** Whether another row has the same `print`. `undefined` for a field that is under no wildcard. */
  isRepeated(print: (value: unknown) => unknown): boolean | undefined;
}

/** What a rule may ask to word a failure. */
export interface Wording extends Pick<Surroundings, 'read' | 'cached'> {
  label(other: Reference): string;
  /** A list of values of this field, or of `other`, in the user's words for them. */
  valueLabels(values: readonly unknown[], other?: Reference): string;
  /** A word from the message table. */
  word(key: string): string;
  /** Whether a table has a message of this name. */
  hasMessage(key: string): boolean;
}

/** A named rule, bound to its arguments: its test, and the facts that other readers of the rules go by. */
export interface Check {
  test(value: unknown, around: Surroundings): boolean;
  /** For the issue; and for the message, in this order, unless `fault` says otherwise. */
  params?: Record<string, unknown>;
  fault?(value: unknown, around: Wording): Fault;
  /** For named placeholders: what a reader is shown in place of some of `params`, or beside them. */
  words?(around: Wording): Record<string, unknown>;

  /** It judges absent values too, and silences the field's other rules when it fails. */
  presence?: boolean;
  /** It judges `''`, which other checks pass. */
  judgesBlank?: boolean;
  /** The type of a field that has this rule and no type rule. */
  implies?: string;
  /** What `coerce` does on its field, in place of the conversion to the field's type. */
  converts?: (value: unknown) => unknown;
  /** What `coerce` does to the text of its field. */
  tidies?: (text: string) => string;
  /** Its verdict turns on the unit of the value's size. */
  measures?: boolean;
  /** All that it asks of a text's length or of a number. */
  bounds?: [min: number, max: number];
  /** It passes exactly these values. */
  values?: readonly unknown[];
  /** It passes exactly the text that matches. */
  pattern?: RegExp;
  /** The fields that it reads. */
  reads?: Reference[];
  /** It reads what no name leads to: the field's confirmation, its other rows, or only its own items. */
  compares?: 'confirmation' | 'rows' | 'items';
  /** It looks inside a list or an object, so it has to wait for the rules of their keys. */
  readsContents?: boolean;
}

export type Definition = (args: string[], subject: Subject, name: string) => Check;

export type Family = Record<string, Definition>;

/** Refuses a rule's arguments. The caller says which rule, and of which field. */
export function need(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`takes ${what}`);
}

export function needNone(args: string[]): void {
  need(!args.length, 'no arguments');
}

export function needValues(args: string[]): void {
  need(args.length && !args.includes(''), 'one or more values');
}

export function needNumbers(args: string[], count: number): number[] {
  need(args.length === count && args.every(isNumeric), count > 1 ? 'two numbers' : 'a number');
  need(!(+args[0] > +args[1]), 'the smaller number first');
  return args.map(Number);
}

export function needCounts(args: string[], count: number): number[] {
  need(
    args.every((arg) => /^\d+$/.test(arg)),
    'whole numbers',
  );
  return needNumbers(args, count);
}

export function zoneOf({ timeZone = 'local' }: Pick<Subject, 'timeZone'>): Zone {
  const zone = findZone(timeZone);
  need(zone, 'an IANA name or "local" as the option timeZone');
  return zone;
}

export function reference(name: string, { resolve }: Pick<Subject, 'resolve'>): Reference {
  const pattern = parsePath(name);
  need(pattern.length <= MOST_KEYS, `a path of at most ${MOST_KEYS} keys`);
  return { name, pattern: resolve?.(pattern) ?? pattern };
}

/** Whether a field may hold a list or an object. */
export function mayHoldKeys({ unit }: Subject): boolean {
  return unit === undefined || unit === 'array' || unit === 'object';
}

export const NUMBER_TYPES: readonly unknown[] = ['number', 'integer', 'numeric'];

/** A check of text. On a field that is declared a number, it reads the number as it prints. */
export function textCheck(
  { type }: Subject,
  test: RegExp | ((text: string) => boolean),
  params?: Check['params'],
): Check {
  const isNumber = NUMBER_TYPES.includes(type);
  const pattern = test instanceof RegExp ? test : undefined;
  const passes = test instanceof RegExp ? (text: string): boolean => matches(test, text) : test;
  return {
    implies: 'string',
    params,
    pattern,
    test: (value) => (isString(value) ? passes(value) : isNumber && passes(`${value}`)),
  };
}

/** A rule on text that takes no arguments. Given a pattern, it needs no other code to compile and to export. */
export function textRule(test: RegExp | ((text: string) => boolean)): Definition {
  return (args, subject) => {
    needNone(args);
    return textCheck(subject, test);
  };
}

/** `definition`, for a field whose text `coerce` passes through `tidies`. */
export function tidied(definition: Definition, tidies: (text: string) => string): Definition {
  return (...args) => ({ tidies, ...definition(...args) });
}

/** The values that arguments stand for: `2` is both `'2'` and `2`, since each value is compared in its own type. */
export function valuesOf(args: string[]): Set<unknown> {
  const typed = args.map((arg) => (isNumeric(arg) ? +arg : arg === 'true' || (arg !== 'false' && arg)));
  return new Set([...args, ...typed]);
}

/** A value as `valuesOf` has it, which knows a bigint by its text. */
export const asListed = (value: unknown): unknown => (typeof value === 'bigint' ? `${value}` : value);
