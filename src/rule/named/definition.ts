import { isNumeric } from '../decimal.js';
import type { Fault } from '../fault.js';
import { isString } from '../type.js';

/** Where a value stands. A rule hands it back to its `Field`, and does not look inside. */
export type At = never;

/** Another field that a rule reads. */
export interface Other {
  read(at: At): unknown;
  label(at: At): string;
}

/** What a rule may know of the field that it is on. */
export interface Field {
  /** The name of its type rule, if it has one. */
  type: string | undefined;
  /** The arguments of another of its rules. */
  argsOf(rule: string): string[] | undefined;
  other(name: string): Other;
  /** A word from the message table. */
  word(key: string, at: At): string;
  /** The value that should repeat this one, after this field's modifiers. */
  confirmation(name: string | undefined): (at: At) => unknown;
  /** The items of the field's array, after their own modifiers. */
  items(list: unknown[], at: At): unknown[];
  /** How often each `print` occurs among the values that the field's wildcards match; `undefined` if it has none. */
  countRows(at: At, print: (value: unknown) => unknown): Map<unknown, number> | undefined;
  /** See `fingerprint`. A value that is too deep ends the validation. */
  fingerprint(value: unknown, at: At): string | undefined;
}

/** A named rule, bound to its arguments. */
export interface Check {
  test(value: unknown, at: At): boolean;
  /** It judges absent values too, and silences the field's other rules when it fails. */
  presence?: boolean;
  /** The type of a field that has this rule and no type rule. */
  implies?: string;
  /** All that it asks of a text's length or of a number. */
  bounds?: [min: number, max: number];
  /** For the issue; and for the message, in this order, unless `fault` says otherwise. */
  params?: Record<string, unknown>;
  fault?(value: unknown, at: At): Fault;
}

export type Definition = (args: string[], field: Field, name: string) => Check;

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

/** A check of text. On a field that is declared a number, it reads the number as it prints. */
export function textCheck(field: Field, test: (text: string) => boolean, params?: Check['params']): Check {
  const numeric = field.type === 'number' || field.type === 'integer' || field.type === 'numeric';
  return { implies: 'string', params, test: (value) => (isString(value) ? test(value) : numeric && test(`${value}`)) };
}

/** A rule on text that takes no arguments. */
export function textRule(test: (text: string) => boolean): Definition {
  return (args, field) => (needNone(args), textCheck(field, test));
}

/** The values that arguments stand for: `2` is both `'2'` and `2`, since each value is compared in its own type. */
export function valuesOf(args: string[]): Set<unknown> {
  const typed = args.map((arg) => (isNumeric(arg) ? +arg : arg === 'true' || (arg !== 'false' && arg)));
  return new Set([...args, ...typed]);
}
