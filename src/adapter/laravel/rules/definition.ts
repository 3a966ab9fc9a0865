import { need, type Check, type Reference } from '../../../rule/named/definition.js';
import { isString } from '../../../rule/type.js';
import type { Call } from '../calls.js';
import type { Scene } from '../scene.js';

/** Another field that a rule names. */
export interface Other extends Reference {
  /** Its keys. A number is the depth of the row whose key stands in for a `*`. */
  readonly route: readonly (string | number)[];
  /** How many of its first keys are those of the rule's own field. */
  readonly shared: number;
}

/** What a rule may know of the field that it is on. */
export interface Subject {
  /** The arguments of the first of its rules that has one of these names. */
  argsOf(...names: string[]): string[] | undefined;
  other(name: string): Other;
  /** The keys of the rule's own field as they were written, with `null` for each `*`. */
  readonly pattern: readonly (string | null)[];
}

/** What messages call fields and values. */
export interface Names {
  /** `name` is for a field that is spelt otherwise than by its keys. */
  field(scene: Scene, name?: string): string;
  value(scene: Scene, value: unknown): string;
}

/** What a size is counted in. These are the keys of its messages. */
export type Unit = 'numeric' | 'array' | 'file' | 'string';

/** A rule, bound to its arguments. */
export interface Test {
  passes(scene: Scene): boolean;
  /** It also judges a value that is absent, blank or `null`, and ends the field's rules if it fails. */
  isImplicit?: boolean;
  /** Where it does not pass, the field is left out in place of failing. */
  excludes?: boolean;
  /** The name under which someone else has to answer it. */
  needs?: string;
  /** The part of it that has to be waited for. */
  waitsFor?(scene: Scene): boolean | Promise<boolean>;
  /** The fields that it reads. */
  reads?: Reference[];
  compares?: Check['compares'];
  /** The type that a form's control for the field has. */
  implies?: 'string' | 'integer' | 'numeric' | 'boolean' | 'date' | 'file';
  /** For the issue, and for the placeholders of the same names. */
  params?: Record<string, unknown>;
  /** What placeholders stand for, where that is not in `params`. */
  words?(scene: Scene, names: Names): Record<string, unknown>;
  /** Set for a rule on size. */
  unit?(scene: Scene): Unit;
}

export interface Rule extends Test {
  readonly call: Call;
  /** Only the server can tell whether it applies, or what it means. It always passes. */
  readonly isSkipped?: boolean;
}

export type Definition = (args: string[], subject: Subject) => Test;

export type Family = Record<string, Definition>;

/** Laravel passes over any arguments after those that a rule needs. */
export function needArguments(args: string[], count: number, what: string): void {
  need(args.length >= count, what);
}

/** A rule on the value alone, whose arguments are ignored. */
export const valueRule =
  (passes: (value: unknown) => boolean, implies?: Test['implies']): Definition =>
  () => ({ implies, passes: ({ value }) => passes(value) });

/** A rule that only text passes. */
export const textRule = (passes: (text: string) => boolean): Definition =>
  valueRule((value) => isString(value) && passes(value), 'string');

/** The facts of a rule whose arguments are values of its own field. */
export function listing(values: string[]): Pick<Test, 'params' | 'words'> {
  return { params: { values }, words: (scene, names) => ({ values: values.map((it) => names.value(scene, it)) }) };
}
