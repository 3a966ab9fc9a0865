import type { Place } from '../../engine/model.js';

/** What a generated function gives for a value that fails. */
export const NO = Symbol('invalid');

/** A generated function. It gives the output, or `NO`. */
export type Code = (value: unknown, place: Place, wasBlank?: boolean) => unknown;

// Made once, since a stack trace would cost more than the call. It may pass through a user's function, from `get`.
const undecided = /* @__PURE__ */ new Error('Generated code has left this input to the engine');

/** Leaves the whole call to the engine. */
export function giveUp(): never {
  throw undecided;
}
