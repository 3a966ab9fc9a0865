import type { Place } from '../../engine/model.js';
import type { Answers } from './answers.js';

/** Generated code has not passed a value. */
export class Miss {
  constructor(
    /** It is sure that the value fails. Otherwise the engine has to decide. */
    readonly isInvalid: boolean,
    /** What the user's functions have said so far. */
    readonly answers?: Answers,
  ) {}
}

/** What a generated function gives for a value that fails. */
export const NO = /* @__PURE__ */ new Miss(true);
export const UNDECIDED = /* @__PURE__ */ new Miss(false);

/** A generated function. It gives the output, or `NO`. `at` is the value's place, or its depth in code that keeps none. */
export type Code<At = Place> = (value: unknown, at: At, wasBlank?: boolean) => unknown;

// Made once, since a stack trace would cost more than the call. It may pass through a user's function, from `get`.
const undecided = /* @__PURE__ */ new Error('Generated code has left this input to the engine');

/** Leaves the whole call to the engine. */
export function giveUp(): never {
  throw undecided;
}
