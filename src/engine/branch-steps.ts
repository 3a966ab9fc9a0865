import { typeTests } from '../rule/named/type.js';
import { getOwn, hasOwn } from '../rule/property.js';
import { isThenable } from '../rule/type.js';
import { withMessage } from './answer.js';
import { consult } from './consult.js';
import { ancestry, levelsOf, prepared, rootOf } from './lookup.js';
import type { Failure, Level, Outcome, Place, Reading, Step, Verdict } from './model.js';
import { adopt } from './pipe-step.js';
import { placeBelow } from './place.js';
import { rehearse } from './rehearse.js';
import { after, isPending } from './schedule.js';
import { toEnd, toFirstFailure } from './schema-mode.js';
import { refuse } from './wording.js';

/**
 * A copy of a place, for a rule whose failure need not fail the call. There `isValid` goes as far as `parse` does:
 * what lies past the first failure, such as input that is too deep, can decide the call.
 */
export function trialOf(place: Place): Place {
  const { context } = place;
  if (context.options !== toFirstFailure) return { ...place };
  return { ...place, context: { ...context, options: toEnd, resolved: undefined } };
}

/** A step that runs some of its branches, depending on the value. */
abstract class BranchStep implements Step {
  readonly confirms: Step['confirms'];

  constructor(readonly branches: Step[]) {
    this.confirms = branches.find((branch) => branch.confirms)?.confirms;
  }

  abstract run(place: Place): Outcome;

  /** The branch that a value takes, where that can be told without waiting. */
  protected abstract choose(place: Place): Step | undefined;

  prepare(value: unknown, reading?: Reading): unknown {
    if (!reading) return value;
    // The reader may be outside the nested schema in which this rule's names start.
    const top = ancestry(reading)
      .reverse()
      .find(({ level }) => level?.kind === 'schema');
    const context = top?.parent?.depth ? { ...reading.context, outer: top.parent } : reading.context;
    const branch = this.choose({ ...reading, context, value, output: value });
    if (!branch) return value;
    reading.levels.push(...levelsOf([branch]));
    return prepared([branch], value, reading);
  }

  levels(possible?: Level | true): Level[] {
    if (!possible) return [];
    const levels = this.branches.map((branch) => levelsOf([branch], possible));
    return levels.find((own) => own.includes(possible as Level)) ?? levels.flat();
  }
}

/** Whether failures only say that checks never finished, which proves nothing about the value. */
function isInconclusive(failures: Failure[]): boolean {
  return failures.every(({ code, crashed }) => crashed || code === 'timeout' || code === 'exception');
}

/** How far a value is from passing a branch. A wrong type counts most, then a wrong tag, then any other failure. */
function distance(failures: Failure[], depth: number): number {
  // Such a branch might have passed, and a `not` around the union has to learn that.
  if (isInconclusive(failures)) return 0;
  const weigh = ({ code, path }: Failure): number => {
    if (path.length === depth && (hasOwn(typeTests, code) || code === 'required')) return 1e6;
    return code === 'in' && path.length <= depth + 1 ? 1e3 : 1;
  };
  return failures.reduce((sum, failure) => sum + weigh(failure), 0);
}

/** Passes with the first branch that does; otherwise fails as the branch that came nearest. */
export class AnyOfStep extends BranchStep {
  run(place: Place): Outcome {
    return this.tryFrom(0, place, undefined);
  }

  protected choose(place: Place): Step | undefined {
    return this.branches.find((branch) => rehearse(branch, place));
  }

  private tryFrom(index: number, place: Place, nearest: Verdict): Outcome {
    const passed = (verdict: Verdict, trial: Place): boolean => {
      if (!verdict) adopt(place, trial);
      else if (!nearest || distance(verdict, place.depth) < distance(nearest, place.depth)) nearest = verdict;
      return !verdict;
    };
    while (index < this.branches.length) {
      const trial = trialOf(place);
      const outcome = this.branches[index++].run(trial);
      if (isPending(outcome)) {
        return after(outcome, (verdict) => (passed(verdict, trial) ? undefined : this.tryFrom(index, place, nearest)));
      }
      if (passed(outcome, trial)) return;
    }
    return nearest;
  }
}

/** Passes a value that `rule` refuses. Unless `exact`, an absent or empty value passes too, as it does any check. */
export class NotStep implements Step {
  constructor(
    readonly rule: Step,
    readonly message: unknown,
    readonly exact: boolean,
  ) {}

  run(place: Place): Outcome {
    if (place.value === undefined || (place.value === '' && !this.exact)) return;
    return after(this.rule.run(trialOf(place)), (verdict) => {
      if (verdict) return isInconclusive(verdict) ? verdict : undefined;
      return withMessage(this.message, refuse(place, 'not', ['rules', 'invalid']), place);
    });
  }
}

/** Runs the first branch where `predicate` holds, and the second, if there is one, where it does not. */
export class WhenStep extends BranchStep {
  constructor(
    readonly predicate: (parent: never, root: never) => unknown,
    branches: Step[],
  ) {
    super(branches);
  }

  run(place: Place): Outcome {
    const ask = (): unknown => this.ask(place);
    let branch: Step | undefined;
    // The branch runs after the question, or it would hold the predicate's slot of `concurrency` and share its timeout.
    const asked = consult(place, 'when', ask, (holds) => void (branch = this.branches[holds ? 0 : 1]));
    return after(asked, (verdict) => verdict ?? branch?.run(place));
  }

  protected choose(place: Place): Step | undefined {
    // An exception or a rejection is for the field's own turn to report.
    try {
      const holds = this.ask(place);
      if (!isThenable(holds)) return this.branches[holds ? 0 : 1];
      holds.then(undefined, () => {});
    } catch {
      return;
    }
  }

  private ask(place: Place): unknown {
    return this.predicate(place.holder as never, rootOf(place) as never);
  }
}

/** Runs the branch that the value of `key` names. `choices` has, for each branch, the values that name it. */
export class VariantStep extends BranchStep {
  constructor(
    readonly key: string,
    readonly names: string[],
    readonly choices: Set<unknown>[],
    branches: Step[],
  ) {
    super(branches);
  }

  run(place: Place): Outcome {
    const branch = this.choose(place);
    if (branch) return branch.run(place);
    const at = placeBelow(place, [this.key]);
    if (at.value == null || at.value === '') return [refuse(at, 'required', [undefined, 'required'])];
    return [refuse(at, 'in', ['rules', 'in', this.names], { values: this.names })];
  }

  protected choose({ value }: Place): Step | undefined {
    const tag = getOwn(value, this.key);
    return this.branches[this.choices.findIndex((values) => values.has(tag))];
  }
}

/** Checks a value's key with `rule`, in place of the value. */
export class KeyStep implements Step {
  constructor(readonly rule: Step) {}

  run(place: Place): Outcome {
    const key = `${place.key}`;
    return this.rule.run({ ...place, value: key, output: key });
  }
}
