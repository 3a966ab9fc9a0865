// The keywords that try a value on other schemas.
import type { Runner } from '../../engine/call.js';
import { Place } from '../../engine/place.js';
import type { Chooser, Choosing, Planner, Running } from '../../engine/planner.js';
import type { Scope } from '../../engine/scope.js';
import { branchOf } from '../../engine/sequence.js';
import { attemptOnce, mayPass, nearer, outcomeOf, reportNearest, takeFirst } from '../../engine/union.js';
import { modify } from '../../rule/named/modifier.js';
import { isContainer, type Key } from '../../rule/property.js';
import { boundOf } from '../../tree/bind.js';
import { isCoerced } from '../../tree/conversion.js';
import { marked, mergeAll, withBranch } from '../../tree/merge.js';
import { memoized, newNode, once, type Choice, type Kinds, type Node, type Step } from '../../tree/node.js';
import { kindTests, type KeyRules, type ValueKind } from '../kinds.js';
import { stepping } from './nodes.js';

/** A choice of a document's. Its branches do not change what the rules beside it mean. */
export interface DocumentChoice extends Choosing {
  readonly isOfDocument: true;
}

type Choose = Choosing['choose'];

function choosing<Kind extends Choice>(
  choice: Omit<Kind, 'branches'>,
  branches: readonly Node[],
  choose: Choose,
): Node {
  const own: DocumentChoice = {
    ...(choice as Kind),
    isOfDocument: true,
    branches: () => branches,
    choose: (value, scope, key, chooser) =>
      value === undefined ? chooser.beside().run(value, scope, key) : choose(value, scope, key, chooser),
  };
  return stepping(own);
}

/**
 * Where nothing changes the value, a branch is run by itself, after the rules beside it. To merge them would multiply
 * the branches of each choice by those of every other.
 */
const runsApart = memoized(
  ({ node, planner }: Chooser) =>
    planner.unknown === 'keep' &&
    node.steps.every((step) => !(step as Step).changes && !(step as Step).after) &&
    !isCoerced(node),
);

const branchesOf = memoized(({ choice, planner }: Chooser) =>
  choice.branches().map((it) => once(() => planner.plan(marked(it, choice)))),
);

const branchAlone = (chooser: Chooser, index: number): Runner => branchesOf(chooser)[index]();

type Take = (value: unknown, scope: Scope, key: Key, chooser: Chooser, runnerOf: typeof outcomeOf) => unknown;

/** Runs a choice by `take`, which is given the runners of its branches. */
const taking =
  (take: Take, mayRunApart = true): Choose =>
  (value, scope, key, chooser) => {
    if (!mayRunApart || !runsApart(chooser)) return take(value, scope, key, chooser, outcomeOf);
    scope.call.hasRetried ||= !!chooser.node.keys;
    const { output, report } = attemptOnce(chooser.beside(), value, scope, key);
    scope.adopt(report);
    const isSilenced = report.failures.some(({ place }) => place.scope === scope && place.isSilenced);
    if (!isSilenced && !report.waits && !scope.report.isFull) take(output, scope, key, chooser, branchAlone);
    return output;
  };

/** `converts`: its branches change the value. */
export function anyOfNode(branches: readonly Node[], converts: boolean): Node {
  return choosing({ kind: 'anyOf', staysWhole: true }, branches, taking(takeFirst, !converts));
}

const takeOnly: Take = (value, scope, key, chooser, runnerOf) => {
  const runners = chooser.choice.branches().map((_, index) => runnerOf(chooser, index));
  const likely = runners.filter((runner) => mayPass(runner, value));
  scope.call.hasRetried ||= likely.length > 1;
  const attempts = (likely.length ? likely : runners).map((runner) => attemptOnce(runner, value, scope, key));
  const passed = attempts.filter(({ report }) => !report.failures.length);
  if (passed.length === 1) {
    scope.adopt(passed[0].report);
    return passed[0].output;
  }
  if (passed.length) new Place(scope, key, value).fail('one_of', { fault: ['rules', 'invalid'] });
  else
    reportNearest(
      attempts.reduce((nearest, it) => nearer(nearest, it, scope)),
      value,
      scope,
      key,
      chooser.choice,
    );
  return value;
};

export function oneOfNode(branches: readonly Node[]): Node {
  return choosing({ kind: 'oneOf', staysWhole: true }, branches, taking(takeOnly));
}

/** `converts`: its branches change the value. */
export function ifNode(condition: Node, branches: readonly Node[], converts = false): Node {
  const take: Take = (value, scope, key, chooser, runnerOf) => {
    scope.call.hasRetried = true;
    const { report } = attemptOnce(chooser.planner.under('keep').plan(condition), value, scope, key);
    return runnerOf(chooser, report.count ? 1 : 0).run(value, scope, key);
  };
  return choosing<Kinds['if']>({ kind: 'if', condition }, branches, taking(take, !converts));
}

/** The first branch for a value of one kind, and the second, if there is one, for any other. */
export function ifKindNode(condition: ValueKind, ...branches: Node[]): Node {
  return choosing<Kinds['if']>({ kind: 'if', condition }, branches, (value, scope, key, chooser) => {
    const isOfKind = kindTests[condition](modify(boundOf(chooser.node).modifiers, value));
    return chooser.outcome(isOfKind ? 0 : 1).run(value, scope, key);
  });
}

/** The rules that one schema gives a key by its name. `declared`: its `properties` has the key. */
export function rulesForKey({ patterns, additional }: KeyRules, key: string, declared: boolean): Node[] {
  const nodes = patterns.flatMap(([pattern, node]) => (pattern.test(key) ? node : []));
  return nodes.length || declared || !additional ? nodes : [additional];
}

const outcomesOf = memoized((_chooser: Chooser) => new Map<string, Runner>());

export function byNameNode(rules: readonly KeyRules[]): Node {
  const branches = rules.flatMap(({ patterns, additional }) => [
    ...patterns.map(([, node]) => node),
    ...(additional ? [additional] : []),
  ]);
  const rulesFor = (key: string): Node[] => rules.flatMap((it) => rulesForKey(it, key, false));
  const admits = (key: string): boolean => rules.some((it) => rulesForKey(it, key, it.closed).length);
  return choosing<Kinds['byName']>(
    { kind: 'byName', rules, rulesFor, admits },
    branches,
    (value, scope, key, chooser) => {
      const { node, choice, planner } = chooser;
      const indices = rulesFor(`${key}`).map((it) => branches.indexOf(it));
      const outcomes = outcomesOf(chooser);
      const id = indices.join();
      if (!outcomes.has(id))
        outcomes.set(id, planner.plan(withBranch(node, choice, mergeAll(indices.map((at) => choice.branches()[at])))));
      return outcomes.get(id)!.run(value, scope, key);
    },
  );
}

/**
 * Converts a value, then checks the result: a `minimum` must also hold for text that another keyword made a number.
 * With `isQuiet`, the rules beside it report what cannot be converted.
 */
export function coercedNode(convert: Node, strict: Node, isQuiet = false): Node {
  const choose: Choose = (value, scope, key, chooser) => {
    const { output, report } = scope.attempt(chooser.planner.under('keep').plan(branchOf(chooser.choice)), value, key);
    if (!report.count || isQuiet) return chooser.outcome(1).run(output, scope, key);
    scope.adopt(report);
    return output;
  };
  const choice: Kinds['coerced'] & Choosing = {
    kind: 'coerced',
    isCertain: true,
    branches: () => [convert, strict],
    choose,
  };
  return newNode({ steps: [choice] });
}

/** A step that tries `rule` on what is in an object or a list. */
function searching<Kind extends Step>(
  step: Omit<Kind, 'inner'>,
  rule: Node,
  judge: (place: Place, scope: Scope, runner: Runner) => void,
): Node {
  const walkerOf = memoized((planner: Planner) =>
    planner.under('keep').walker({ named: new Map(), rest: rule, strict: true }),
  );
  const run: Running['run'] = (place, planner) => {
    const { value, scope, key } = place;
    if (isContainer(value)) judge(place, walkerOf(planner).open(value, scope, key), walkerOf(planner).rest!);
  };
  return stepping({ ...step, inner: [rule], triesParts: true, run } as Running);
}

export function containsNode(item: Node, min: number, max: number | undefined): Node {
  return searching<Kinds['contains']>({ kind: 'contains', min, max }, item, (place, scope, runner) => {
    scope.call.hasRetried = true;
    const passes = (it: unknown, index: number): boolean =>
      it !== undefined && !attemptOnce(runner, it, scope, index).report.count;
    const { length } = (place.value as unknown[]).filter(passes);
    if (length < min || length > (max ?? length))
      place.fail('contains', { fault: ['rules', 'invalid'], params: { min, max } });
  });
}

export function propertyNamesNode(rule: Node): Node {
  return searching({ kind: 'propertyNames' }, rule, (_place, scope, runner) => {
    for (const key of Object.keys(scope.input)) if (!scope.report.isFull) runner.run(key, scope, key);
  });
}
