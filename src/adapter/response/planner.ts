// `formatResponse` is the evaluator under another planner, whose fields convert a value and run no checks.
import type { Runner } from '../../engine/call.js';
import { Chooser, Planner, type Choosing, type Running } from '../../engine/planner.js';
import type { Scope } from '../../engine/scope.js';
import { attemptOnce } from '../../engine/union.js';
import { isContainer, type Key } from '../../rule/property.js';
import { isString, isThenable } from '../../rule/type.js';
import { boundOf } from '../../tree/bind.js';
import { withBranch } from '../../tree/merge.js';
import { choicesOf, newNode, once, stepsOf, type Choice, type Kinds, type Node } from '../../tree/node.js';
import { isWriteOnly } from '../json-schema/write-only.js';
import { kindTests, type ChoiceKind } from '../kinds.js';
import { hasRequired, outlineOf, typeOf } from '../outline.js';
import { ResponseField, type Mode } from './field.js';
import { asPlain, refuse, simplified, UNSETTLED } from './stored-values.js';

type Policy = Planner['unknown'];
type AnyChoice = Choosing & Kinds[ChoiceKind];

const leftOut: Runner = { run: () => undefined };

/** The branch of a `when` that has no rule for the value, or of a wildcard that has none for its key. */
const noRule = newNode({ steps: [{ kind: 'noRule' }] });

const isForbidden = ({ calls }: Node): boolean =>
  calls.some(({ name }) => name === 'prohibited' || name === 'unknown_key');

/** A builder's `transform` and another library's schema take a value that has passed, and may be there to hide it. */
const isRunWhole = ({ steps }: Node): boolean => steps.some(({ kind }) => kind === 'transform' || kind === 'standard');

/** The first of some runners that passes a value. */
function firstPassing(runners: Runner[], value: unknown, scope: Scope, key: Key): number {
  scope.call.hasRetried = true;
  return runners.findIndex((runner) => !attemptOnce(runner, value, scope, key).report.count);
}

/** Runs all the rules of a node, on the value as it is, or else on the value converted. */
function checked(node: Node): Runner {
  const runners = trials().map((it) => it.plan(node));
  return { run: (...at) => (runners[firstPassing(runners, ...at)] ?? runners[0]).run(...at) };
}

const picking = (pick: (value: unknown, scope: Scope, key: Key) => number): Partial<Choosing> => ({
  choose: (value, scope, key, chooser) => chooser.outcome(pick(value, scope, key)).run(value, scope, key),
});

/** `node`, with the rules of a `catch` and of each choice that is sure to hold, and with no `refine`. */
function withoutDetours(node: Node): Node {
  const isDetour = ({ isCertain, kind }: Choice): boolean => !!isCertain || kind === 'catch';
  // Of the two readings of a document under `coerce`, the last is the strict one.
  for (let choice; (choice = choicesOf(node).find(isDetour));)
    node = withBranch(node, choice, choice.branches().slice(-1)[0]);
  const steps = (node.steps as Running[]).filter(({ after, changes }) => !after || changes);
  // The rule for the keys of a `record` says which keys may be sent, so it is checked.
  const checking = (step: Running): Running => ({ ...step, run: (place) => step.run(place, trials()[0]) });
  return { ...node, steps: steps.map((step) => (step.kind === 'key' ? checking(step) : step)) };
}

class ResponsePlanner extends Planner {
  constructor(
    private readonly mode: Mode,
    unknown: Policy,
  ) {
    super(false, unknown);
  }

  /** What a client sees is up to the options of the response, and not to those of a schema. */
  override under(unknown: Policy): Planner {
    return this.mode.converts ? this : plannerFor(this.mode, unknown);
  }

  protected override build(given: Node): Runner {
    const { checks, converts, missing } = this.mode;
    const node = checks ? given : withoutDetours(given);
    if ((converts && isForbidden(node)) || isWriteOnly(outlineOf(node))) return leftOut;
    const runner = !checks && isRunWhole(node) ? checked(given) : super.build(node);
    const [laravel] = checks ? [] : stepsOf(given, 'laravel');
    return {
      run(value, scope, key) {
        if (isThenable(value)) refuse(scope.pathTo(key), UNSETTLED);
        const output = value == null && missing === 'keep' && scope.parent ? value : runner.run(value, scope, key);
        return laravel ? laravel.conceal(output, scope, key) : output;
      },
    };
  }

  protected override field(node: Node): Runner {
    const isUnruled =
      node.steps.some(({ kind }) => kind === 'noRule') && !typeOf(node) && !node.keys && !hasRequired(node);
    return isUnruled ? leftOut : new ResponseField(node, this, this.mode);
  }

  protected override chooser(node: Node, given: Choosing): Runner {
    const choice = { ...given, ...this.changesTo(given as AnyChoice, node) };
    return new Chooser({ ...node, steps: node.steps.map((it) => (it === given ? choice : it)) }, choice, this);
  }

  /** What a choice does otherwise for a response than in `parse`. */
  private changesTo(choice: AnyChoice, node: Node): Partial<Choosing> | undefined {
    if (choice.kind === 'variant') return { choose: (value, ...rest) => choice.choose(asPlain(value), ...rest) };
    if (choice.kind === 'if') {
      const { condition } = choice;
      if (!isString(condition)) return picking((...at) => (firstPassing([trials()[0].plan(condition)], ...at) ? 1 : 0));
      // A document with no `type` would let a list of records past the rules for an object.
      const isLast = choicesOf(node).length === 1 && !boundOf(node).typeCheck && !this.mode.checks;
      return picking((value) => (kindTests[condition](simplified(value)) || (isLast && isContainer(value)) ? 0 : 1));
    }
    if (this.mode.checks) return;
    if (choice.kind === 'when') return { branches: () => [choice.branches()[0], choice.branches()[1] ?? noRule] };
    if (choice.kind === 'byName' && this.unknown !== 'keep') {
      const other = this.plan(withBranch(node, choice, noRule));
      return {
        choose: (value, scope, key, chooser) =>
          choice.admits(`${key}`) ? choice.choose(value, scope, key, chooser) : other.run(value, scope, key),
      };
    }
    if (choice.kind !== 'anyOf' && choice.kind !== 'oneOf') return;
    const branches = once(() =>
      trials().flatMap((it) => choice.branches().map((branch) => it.plan(withBranch(node, choice, branch)))),
    );
    return picking((value, scope, key) => {
      const found = firstPassing(branches(), value, scope, key);
      if (found < 0 && value != null) refuse(scope.pathTo(key), 'is not valid in any branch of its union');
      return Math.max(found, 0) % choice.branches().length;
    });
  }
}

const planners = new Map<string, Planner>();

export function plannerFor(mode: Mode, unknown: Policy): Planner {
  const id = JSON.stringify([mode, unknown]);
  return planners.get(id) ?? planners.set(id, new ResponsePlanner(mode, unknown)).get(id)!;
}

const trials = (): Planner[] => [false, true].map((converts) => plannerFor({ checks: true, converts }, 'strip'));
