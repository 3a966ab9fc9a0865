// The steps that call a user's function, other than a descriptor's.
import { copyData } from '../rule/copy.js';
import { isContainer, type Key } from '../rule/property.js';
import type { Origin, UserFunction } from '../tree/node.js';
import { problemsIn } from '../tree/problems.js';
import type { RuleContext } from '../validator/rule-context.js';
import type { StandardIssue, StandardResult, StandardSchema } from '../validator/standard-schema.js';
import { isAccident } from './accident.js';
import { ask, contextOf, NO_ANSWER } from './ask.js';
import type { Place } from './place.js';
import type { Running } from './planner.js';
import type { Reason } from './wording.js';

export type UserStep = UserFunction & Running;

/** Why a user's rule refused a value. */
export interface Complaint extends Pick<Reason, 'fault' | 'params' | 'own'> {
  readonly code: string;
}

/** A rule from `defineRule`, or one like it. As the built-in checks do, it sees only a value that is there. */
export function customStep(
  about: Pick<UserFunction, 'code' | 'source' | 'args' | 'message' | 'origin'>,
  test: (value: unknown, context: RuleContext) => unknown,
  complaintOf: (answer: unknown) => Complaint | undefined,
): UserStep {
  const invoke = (place: Place, value: unknown): unknown => test(value, contextOf(place));
  return {
    ...about,
    kind: 'custom',
    run(place) {
      const { value } = place;
      if (value === undefined || ((value === null || value === '') && !this.exact)) return;
      const answer = ask(this, place, Array.isArray(value) ? place.output : place.whole, invoke);
      const complaint = answer === NO_ANSWER ? undefined : complaintOf(answer);
      if (complaint) place.fail(complaint.code, { ...complaint, message: about.message });
    },
  };
}

export function refineStep(
  check: (data: never, context: RuleContext) => unknown,
  about: Pick<UserFunction, 'keys' | 'message' | 'origin' | 'after'>,
): UserStep {
  const { keys = [], message } = about;
  const invoke = (place: Place, value: unknown): unknown => check(value as never, contextOf(place));
  return {
    ...about,
    kind: 'refine',
    code: 'refine',
    source: check,
    run(place) {
      const answer = ask(this, place, place.output, invoke);
      if (answer === true || answer === NO_ANSWER) return;
      if (place.scope.call.options.throwsAccidents && answer instanceof Error && isAccident(answer)) throw answer;
      for (const problem of problemsIn(answer)) {
        // A returned message may quote the value, so it is no template.
        const reason: Reason = problem.message
          ? { errors: [problem.message] }
          : { fault: ['rules', 'invalid'], message };
        place.fail('refine', reason, [...keys, ...problem.keys]);
      }
    },
  };
}

export function transformStep(change: (value: never, context: RuleContext) => unknown, origin: Origin): UserStep {
  const invoke = (place: Place, value: unknown): unknown => change(copyData(value) as never, contextOf(place));
  return {
    kind: 'transform',
    code: 'transform',
    source: change,
    origin,
    changes: true,
    after: 'steps',
    run(place) {
      const { output } = place;
      const answer = ask(this, place, output, invoke);
      return answer === NO_ANSWER ? output : answer;
    },
  };
}

export type Reword = (issue: StandardIssue, path: Key[]) => unknown;

/** Another library's schema: its output becomes the value. In a patch, `trim` takes out what it has added. */
export function standardStep(
  schema: StandardSchema,
  trim: ((made: unknown, given: unknown) => unknown) | undefined,
  reword?: Reword,
): UserStep {
  const invoke = (_place: Place, value: unknown): unknown => schema['~standard'].validate(value);
  return {
    kind: 'standard',
    code: 'schema',
    source: schema,
    changes: true,
    run(place) {
      const value = place.whole;
      const result = ask(this, place, value, invoke) as StandardResult | typeof NO_ANSWER;
      if (result === NO_ANSWER) return place.output;
      if (!result.issues) return trim ? trim(result.value, value) : result.value;
      // Some libraries' lists of issues are not plain arrays, and a failure with none is still a failure.
      for (const issue of result.issues.length ? [...result.issues] : [{ message: 'Invalid input' }]) {
        const given = [...(issue.path ?? [])].map((it) => (isContainer(it) ? it.key : it));
        const keys = given.map((key) => (typeof key === 'number' ? key : String(key)));
        const own = reword?.(issue, [...place.path, ...keys]);
        place.fail('schema', { errors: [own ?? issue.message], yieldsErrors: own == null }, keys);
      }
      return place.output;
    },
  };
}
