import { end } from '../engine/ask.js';
import { conclude } from '../engine/conclude.js';
import { hasLimits, refuseToWait, withLimits } from '../engine/limits.js';
import type { Failure, Outcome, Place, Verdict } from '../engine/model.js';
import { runPlan, type Plan } from '../engine/phases.js';
import { rootPlace } from '../engine/place.js';
import { isPending } from '../engine/schedule.js';
import { toEnd, toFirstFailure, type SchemaMode } from '../engine/schema-mode.js';
import type { ValidateMessages } from '../messages/table.js';
import type { AsyncOptions, Meta } from '../validator/descriptor.js';
import type { StandardProps, StandardResult } from '../validator/standard-schema.js';
import type { Parser } from './cache.js';
import { toIssues, ValidationError, type ParseResult } from './validation-error.js';

/** The options of one call of `parse` or `safeParse`. */
export interface ParseOptions {
  /** Messages for this call, such as the locale of a request. */
  messages?: ValidateMessages;
  /** The zone in which this call reads dates, such as that of a request's user: an IANA name, or `'local'`. */
  timeZone?: string;
  /** For your own rules and refinements, which find it in their context. */
  meta?: Meta;
}

/** The options of one call of `parseAsync` or `safeParseAsync`. */
export interface AsyncParseOptions extends ParseOptions, AsyncOptions {}

/** Whether a call has an option that may make a valid input invalid, or the reverse. */
export const changesVerdict = (options: ParseOptions | undefined): boolean =>
  options?.meta !== undefined || options?.timeZone !== undefined;

export function parseRoot(mode: SchemaMode, input: unknown, options?: ParseOptions): Place {
  const { messages, meta } = options ?? toEnd;
  const own = meta === undefined ? messages && { messages } : { messages, meta };
  const root = rootPlace(mode, mode.call === 'isValid' ? toFirstFailure : (own ?? toEnd), input);
  if (meta !== undefined) root.context.run.meta = meta;
  return root;
}

/** The failures of a synchronous call. */
export function runNow(plan: Plan, place: Place): Failure[] | undefined {
  place.context.run.gate = refuseToWait;
  return conclude(runPlan(plan, place) as Verdict, place);
}

export function toResult<Data>(failures: Failure[] | undefined, place: Place): ParseResult<Data> {
  return failures ? { success: false, errors: toIssues(failures) } : { success: true, data: place.output as Data };
}

export function parseNow<Data>(
  { plan, fast, parse }: Parser,
  input: unknown,
  options?: ParseOptions,
): ParseResult<Data> {
  const data = fast?.(input) as Data | undefined;
  if (data) return { success: true, data };
  const place = parseRoot(parse, input, options);
  return toResult(runNow(plan, place), place);
}

export function parseAsSoonAsPossible<Data>(
  { plan, fast, parse }: Parser,
  input: unknown,
  options?: AsyncParseOptions,
): ParseResult<Data> | Promise<ParseResult<Data>> {
  // The steps check those options, and heed a signal that has already been aborted.
  const data = (options && hasLimits(options) ? undefined : fast?.(input)) as Data | undefined;
  return data ? { success: true, data } : runAsSoonAsPossible(plan, parseRoot(parse, input, options), options);
}

/** A result, or a promise of it where a rule has to be waited for. */
export type Soon<Result> = Result | Promise<Result>;

export function thenSoon<From, To>(result: Soon<From>, next: (result: From) => To): Soon<To> {
  return result instanceof Promise ? result.then(next) : next(result);
}

/** The result at once if no rule has to be waited for, and otherwise a promise of it. */
export function runAsSoonAsPossible<Data>(
  plan: Plan,
  place: Place,
  options?: AsyncOptions,
): ParseResult<Data> | Promise<ParseResult<Data>> {
  const { run } = place.context;
  const finish = (verdict: Verdict): ParseResult<Data> => {
    const result = toResult<Data>(conclude(verdict, place), place);
    end(run);
    return result;
  };
  let outcome: Outcome;
  try {
    outcome = options
      ? withLimits(
          run,
          options,
          () => runPlan(plan, place),
          (reason) => reason,
        )
      : runPlan(plan, place);
  } catch (error) {
    end(run);
    throw error;
  }
  if (!isPending(outcome)) return finish(outcome);
  return new Promise((resolve, reject) => {
    outcome.listener = (verdict) => resolve(finish(verdict));
    run.crash = (error) => {
      end(run);
      reject(error);
    };
  });
}

export function standardProps<Input, Data>(
  parse: (input: unknown) => Soon<ParseResult<Data>>,
): StandardProps<Input, Data> {
  const toStandard = (result: ParseResult<Data>): StandardResult<Data> =>
    result.success ? { value: result.data } : { issues: result.errors };
  return {
    version: 1,
    vendor: 'rulewright',
    validate: (input) => thenSoon(parse(input), toStandard),
  };
}

export function unwrap<Data>(result: ParseResult<Data>): Data {
  if (result.success) return result.data;
  throw new ValidationError(result.errors);
}
