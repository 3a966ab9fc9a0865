// `validate` on the evaluator, for all that the descriptor walk does not serve.
import { NO_ANSWER } from '../engine/ask.js';
import type { Hooks, Plan } from '../engine/call.js';
import { evaluateSoon, type Evaluation } from '../engine/evaluate.js';
import { wordAll } from '../engine/wording.js';
import { matchesPath, parsePath, type Pattern } from '../rule/path.js';
import type { Key } from '../rule/property.js';
import type { Outcome, Root, Verdict } from '../validator/walk/model.js';
import { newPending, settle } from '../validator/walk/schedule.js';
import { abortError } from './deliver.js';

/** Walks only the fields that the option `keys` picks. Another is converted if a rule reads it, but not judged. */
function picking(keys: string[]): Hooks {
  // Form libraries pass a dotted name as one key.
  const patterns = keys.flatMap((name) => [parsePath(name), [name]]);
  const along = (path: Key[]): Pattern[] =>
    patterns.filter((it) => matchesPath(it.slice(0, path.length), path.slice(0, it.length)));
  return {
    only(scope) {
      const next = along(scope.parent!.pathTo(scope.key)).map((pattern) => pattern[scope.depth]);
      if (next.some((key) => key == null) || (scope.depth && !next.length)) return;
      return [...new Set(next as string[])].sort((a, b) => scope.indexOf(a) - scope.indexOf(b));
    },
    relay: ({ rule, place }, invoke) => (rule.changes || along(place.path).length ? invoke(place) : NO_ANSWER),
  };
}

/** Runs a plan, and gives its outcome as the descriptor walk would. */
export function validateWith(plan: Plan, root: Root, source = root.value): Outcome {
  const { options, run } = root.context;
  const toVerdict = ({ call, report, output }: Evaluation): Verdict => {
    if (output !== source) root.output = output;
    return report.count ? wordAll(call, report.failures).map(({ error }) => error) : undefined;
  };
  const verdict = evaluateSoon(
    plan,
    source,
    options.keys ? { ...options, hooks: picking(options.keys) } : options,
    toVerdict,
  );
  if (!(verdict instanceof Promise)) return verdict;
  const pending = newPending();
  verdict.then(
    (late) => settle(pending, late),
    (error) => run.crash!(options.signal?.aborted ? abortError(error) : error),
  );
  return pending;
}
