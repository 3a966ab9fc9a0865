import type { Soon } from '../../engine/evaluate.js';
import type { Issue } from '../../schema/validation-error.js';
import type { Answers, Circumstances } from './answers.js';
import type { GoBetween, Question } from './form-call.js';
import { namesAlong } from './snapshot.js';

// A remote check is costly, so it comes last. The rules are run with the user's functions held back, and run again with
// more of them for the fields that have not failed. No function is asked twice, since `Answers` keeps what it said.

/** Which of a field's functions may be asked: those known to answer at once; then any but those known not to; then all. */
type Stage = 'prompt' | 'unknown' | 'all';

export interface Staging {
  answers: Answers;
  under: Circumstances;
  /** Comes before an asynchronous function is asked. Gives `false` to call the check off. */
  pause?: () => Promise<boolean>;
}

/** Runs a check until it has an answer for every field. `undefined` if it was called off. */
export async function inStages<Result extends { errors?: Issue[] }>(
  run: (goBetween: GoBetween) => Soon<Result>,
  { answers, under, pause }: Staging,
): Promise<Result | undefined> {
  const stages = new Map<string, Stage>();
  const asked = new Set<string>();
  let held: Question[] = [];
  const goBetween: GoBetween = {
    holds(question, decides) {
      const stage = stages.get(question.path.join('.')) ?? 'prompt';
      const isAsync = answers.isAsync(question);
      // The field's other rules cannot be heard before one that decides, so only a pause is a reason to hold it.
      const isEarly = decides ? !!isAsync && !!pause : (isAsync ?? stage === 'prompt');
      if (stage === 'all' || !isEarly || answers.has(question, under)) return false;
      held.push(question);
      return true;
    },
    ask(question, inquiry, answer) {
      asked.add(question.path.join('.'));
      answers.ask(question, under, inquiry, answer);
    },
  };

  try {
    for (;;) {
      held = [];
      const outcome = run(goBetween);
      // To wait for no reason would let the model change between two stages.
      const result = outcome instanceof Promise ? await outcome : outcome;
      const failed = new Set(result.errors?.flatMap(({ path }) => namesAlong(path)));
      const due = held.filter(({ path }) => !failed.has(path.join('.')));
      if (!due.length) return result;
      const unknown = due.filter((question) => !answers.isAsync(question));
      if (!unknown.length && pause && !(await pause())) return;
      const next: Stage = unknown.length ? 'unknown' : 'all';
      for (const { path } of unknown.length ? unknown : due) stages.set(path.join('.'), next);
    }
  } finally {
    answers.giveUp(under.occasion, asked);
  }
}
