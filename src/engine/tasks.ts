import { isDeferred, judgeAll, makeRoom, readsOthers, whenReadable } from './defer.js';
import type { Outcome, Pending, Place, Relations, Run, Task, Verdict } from './model.js';
import { after, newPending, settle } from './schedule.js';

// A choice or a transform that reads another field cannot wait for the second phase, since it makes part of the output.
// It is postponed until the walk has been everywhere else, and whatever reads its field starts it early.

interface Postponing {
  /** It is not known to read anything, so it goes before those that are, which can then see its result. */
  early?: boolean;
  onlyTransforms?: boolean;
  isRetry?: boolean;
}

/** Runs `step` once the fields that it may read have their output. */
export function postpone(
  place: Place,
  step: () => Outcome,
  { early, onlyTransforms, isRetry }: Postponing = {},
): Outcome {
  const { run } = place.context;
  if (run.relations!.isWalked && !isRetry && !place.parent?.frame?.isOpen) return whenReadable(step);
  const pending = newPending();
  const task: Task = {
    place,
    start: undefined,
    before: place.output,
    onlyTransforms: !!onlyTransforms,
    isRetry: !!isRetry,
    cycle: undefined,
  };
  const lists: Set<Task>[] = [];
  for (let at = place; at.parent?.frame?.isOpen; at = at.parent) {
    const tasks = (at.parent.frame.tasks ??= new Map());
    const key = `${at.key}`;
    if (!tasks.has(key)) tasks.set(key, new Set());
    lists.push(tasks.get(key).add(task));
  }
  const finish = (verdict: Verdict): Verdict => {
    for (const list of lists) list.delete(task);
    return verdict;
  };
  task.start = () => {
    const { running } = run.relations!;
    task.start = undefined;
    running.push(task);
    let outcome: Outcome;
    try {
      outcome = whenReadable(step);
    } finally {
      running.pop();
    }
    settle(pending, after(outcome, finish));
  };
  makeRoom(run);
  run.relations!.queues[early ? 0 : 1].push(task);
  return pending;
}

/** Starts the postponed steps, unless a user's function that they may depend on has yet to answer. */
export function runTasks(run: Run): void {
  const { queues, running } = run.relations!;
  while (!run.over && !running.length && !run.relations!.asking) {
    const queue = queues.find((it) => it.length);
    if (!queue) return;
    for (const task of queue.splice(0)) task.start?.();
  }
}

/** Whether what the running task has read may be waiting for a user's function. In a cycle it has read what was given. */
export function mayHaveReadEarly({ context }: Place): boolean {
  const { asking, running } = context.run.relations!;
  return asking > 0 && !running[running.length - 1]?.cycle;
}

/** Notes that a reader has come back to `task`, which is waiting for it. */
export function closeCycle({ running }: Relations, task: Task): void {
  const from = running.indexOf(task);
  if (from < 0 || from === running.length - 1) return;
  const cycle = [...new Set(running.slice(from).flatMap((it) => it.cycle ?? it)), ...running.slice(from)];
  for (const member of cycle) member.cycle = cycle;
}

/** The final verdict of `outcome`, for a step that cannot go on without it. */
export function decided(outcome: Outcome, place: Place, how?: Postponing): Outcome {
  return after(outcome, (verdict) => {
    if (!verdict?.some(isDeferred)) return verdict;
    const judge = (): Outcome => judgeAll(verdict, place.context);
    return readsOthers(verdict) ? postpone(place, judge, how) : judge();
  });
}

/** `asked`, with the tasks held back until it has answered. */
export function holdingTasks(asked: Pending, run: Run): Pending {
  const pending = newPending();
  run.relations!.asking++;
  asked.listener = (verdict) => {
    // A later answer, as after a timeout, finds no one listening.
    asked.listener = undefined;
    run.relations!.asking--;
    settle(pending, verdict);
    runTasks(run);
  };
  return pending;
}
