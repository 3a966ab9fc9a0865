import type { Node } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { SchemaError } from '../validator/schema-error.js';
import { Call, type CallOptions, type Host, type Plan } from './call.js';
import { Place } from './place.js';
import { Planner } from './planner.js';
import { Report } from './report.js';
import { Scope } from './scope.js';
import { snapshotOf } from './snapshot.js';
import { Waiter } from './waiter.js';

/** What one walk has found. It has passed if `report.count` is 0. */
export interface Evaluation {
  readonly call: Call;
  readonly report: Report;
  readonly output: unknown;
}

/** A result, or a promise of it where a rule has to be waited for. */
export type Soon<Result> = Result | Promise<Result>;

export function thenSoon<From, To>(result: Soon<From>, next: (result: From) => To): Soon<To> {
  return result instanceof Promise ? result.then(next) : next(result);
}

// Schemas share their planner, and so the runners of the rule strings that they have in common.
const forParse = /* @__PURE__ */ new Planner(false, 'strip');
export const forValidate = /* @__PURE__ */ new Planner(true, 'keep');

export function makePlan(host: Host, options: SchemaOptions, tree: Node, planner = forParse): Plan {
  const { validating } = planner;
  const root = planner.under(options.unknown ?? planner.unknown).plan(tree);
  const { maxErrors = validating ? Infinity : 1000, maxDepth = 256 } = options;
  return { host, options, root, validating, maxErrors, maxDepth };
}

/** Walks an input once, until `limit` rules have failed. By default that is one more than is shown. */
export function evaluate(
  plan: Plan,
  input: unknown,
  options: CallOptions,
  limit = plan.maxErrors + 1,
  waiter?: Waiter,
): Evaluation {
  const call = new Call(plan, options, waiter);
  const top = Scope.top(call, limit, input);
  top.answers = waiter?.answers ?? options.hooks?.answers;
  const { report } = top;
  let output: unknown;
  try {
    output = plan.root.run(input, top, '');
  } catch (error) {
    // With a `maxDepth` that is larger than the stack allows, the stack is the limit.
    const { deepest } = call;
    if (deepest && /call stack|recursion/.test(`${(error as Error | undefined)?.message}`))
      call.halted ??= new Place(deepest.parent!, deepest.key, deepest.input);
    if (!call.halted) throw error;
  }
  return call.halted ? tooDeep(call.halted) : { call, report, output };
}

function tooDeep(place: Place): Evaluation {
  const { call } = place.scope;
  const report = (place.scope.report = new Report(Infinity));
  place.failAs('max_depth', { max: call.plan.maxDepth });
  return { call, report, output: undefined };
}

/**
 * Walks an input, and again whenever the functions that it has come to have answered. It gives `finish` of the last
 * walk: at once, if nothing had to be waited for.
 */
export function evaluateSoon<Result>(
  plan: Plan,
  input: unknown,
  options: CallOptions,
  finish: (evaluation: Evaluation) => Result,
  limit?: number,
): Soon<Result> {
  const { signal } = options;
  const waiter = new Waiter(options);
  const walk = (value: unknown): Evaluation | undefined => {
    try {
      const evaluation = evaluate(plan, value, options, limit, waiter);
      if ((waiter.active && !evaluation.call.halted) || signal?.aborted) return;
      waiter.end();
      return evaluation;
    } catch (error) {
      waiter.end();
      throw error;
    }
  };
  const first = signal?.aborted ? undefined : walk(input);
  if (first) return finish(first);

  return new Promise((resolve, reject) => {
    const original = snapshotOf(input);
    const abort = (): void => waiter.onError(signal!.reason);
    waiter.onError = (error) => {
      waiter.end();
      signal?.removeEventListener('abort', abort);
      reject(error);
    };
    waiter.onIdle = () => {
      try {
        const isStuck = !waiter.hasNews;
        [waiter.isRepeat, waiter.hasNews] = [true, false];
        if (isStuck) throw new SchemaError('The asynchronous rules of two fields wait for each other');
        const last = walk(original());
        if (!last) return;
        signal?.removeEventListener('abort', abort);
        resolve(finish(last));
      } catch (error) {
        waiter.onError(error);
      }
    };
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort);
  });
}
