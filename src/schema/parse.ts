import { end } from '../engine/ask.js';
import { refuseToWait, withLimits } from '../engine/limits.js';
import type { Outcome, Place, Step, Verdict } from '../engine/model.js';
import { rootPlace } from '../engine/place.js';
import { isPending } from '../engine/schedule.js';
import { toEnd, toFirstFailure, type SchemaMode } from '../engine/schema-mode.js';
import type { ValidateMessages } from '../messages/table.js';
import type { AsyncOptions } from '../validator/descriptor.js';
import { toIssue, ValidationError, type ParseResult } from './validation-error.js';

/** The options of one call of `parse` or `safeParse`. */
export interface ParseOptions {
  /** Messages for this call, such as the locale of a request. */
  messages?: ValidateMessages;
}

/** The options of one call of `parseAsync` or `safeParseAsync`. */
export interface AsyncParseOptions extends ParseOptions, AsyncOptions {}

export function parseRoot(mode: SchemaMode, input: unknown, options?: ParseOptions): Place {
  const messages = options?.messages;
  return rootPlace(mode, mode.discards ? toFirstFailure : messages ? { messages } : toEnd, input);
}

/** The failures of a synchronous call. */
export function runNow(plan: Step, place: Place): Verdict {
  place.context.run.gate = refuseToWait;
  return (place.context.mode as SchemaMode).conclude(plan.run(place) as Verdict, place);
}

export function toResult<Data>(verdict: Verdict, place: Place): ParseResult<Data> {
  return verdict ? { success: false, errors: verdict.map(toIssue) } : { success: true, data: place.output as Data };
}

/** The result at once if no rule has to be waited for, and otherwise a promise of it. */
export function runAsSoonAsPossible<Data>(
  plan: Step,
  place: Place,
  options?: AsyncOptions,
): ParseResult<Data> | Promise<ParseResult<Data>> {
  const { run, mode } = place.context;
  const finish = (verdict: Verdict): ParseResult<Data> => {
    const result = toResult<Data>((mode as SchemaMode).conclude(verdict, place), place);
    end(run);
    return result;
  };
  let outcome: Outcome;
  try {
    outcome = options
      ? withLimits(
          run,
          options,
          () => plan.run(place),
          (reason) => reason,
        )
      : plan.run(place);
  } catch (error) {
    end(run);
    throw error;
  }
  if (!isPending(outcome)) return finish(outcome);
  return new Promise((resolve, reject) => {
    outcome.listener = (verdict) => resolve(finish(verdict));
    run.crash = (error) => (end(run), reject(error));
  });
}

export function unwrap<Data>(result: ParseResult<Data>): Data {
  if (result.success) return result.data;
  throw new ValidationError(result.errors);
}
