import { isDeferred, judgeAll, SPARE_FAILURES } from './defer.js';
import type { Outcome, Place, Relations, Step, Verdict } from './model.js';
import { after, isPending, join, newPending, settle } from './schedule.js';
import { runTasks } from './tasks.js';
import { refuseAs } from './wording.js';

/** What a call runs. */
export interface Plan {
  step: Step;
  /** It has rules that are judged on the finished output. */
  hasRelations: boolean;
}

export function newRelations(): Relations {
  return { frames: new Map(), queues: [[], []], running: [], isWalked: false, asking: 0, doubts: [] };
}

export function startRelations({ context: { run } }: Place): Relations {
  run.keepsOutput = true;
  return (run.relations ??= newRelations());
}

/** `outcome`, once the tasks that can run now have run. */
export function afterTasks(outcome: Outcome, { context: { run } }: Place): Outcome {
  if (!isPending(outcome)) return outcome;
  const pending = newPending();
  let result: Outcome = pending;
  outcome.listener = (verdict) => {
    result = verdict;
    settle(pending, verdict);
  };
  runTasks(run);
  return result;
}

/** A field fails if what it went by has turned out otherwise, as where two choices wait for each other. */
function failDoubts({ doubts }: Relations, verdict: Verdict): Verdict {
  const places = new Set(doubts.splice(0).flatMap(({ place, stillHolds }) => (stillHolds() ? [] : place)));
  return verdict ?? [...places].reduce<Verdict>((all, place) => join(all, refuseAs(place, 'invalid')), undefined);
}

/** Runs a plan on the input: the rules of each value first, and then the relations between values. */
export function runPlan({ step, hasRelations }: Plan, root: Place): Outcome {
  if (!hasRelations) return step.run(root);
  const relations = startRelations(root);
  const secondPhase = (verdict: Verdict): Outcome => {
    relations.isWalked = true;
    // With so many failures the walk may have stopped, and a relation would read what it never came to.
    if (verdict && verdict.length > SPARE_FAILURES) {
      const failed = verdict.filter(({ undecided }) => !undecided);
      const { mode, options } = root.context;
      if (failed.length >= SPARE_FAILURES + (options.first ? 1 : mode.limit) && failed.some((it) => !isDeferred(it)))
        verdict = failed;
    }
    const outcome = judgeAll(verdict, root.context);
    return outcome || relations.doubts.length ? after(outcome, (final) => failDoubts(relations, final)) : undefined;
  };
  return afterTasks(after(step.run(root), secondPhase), root);
}
