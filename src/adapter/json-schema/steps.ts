import { AnyOfStep, trialOf } from '../../engine/branch-steps.js';
import { FieldStep, type BoundCheck, type RuleCall } from '../../engine/field-step.js';
import { levelsOf } from '../../engine/lookup.js';
import type { Failure, Level, Outcome, Place, Step, Verdict } from '../../engine/model.js';
import { adopt, PipeStep } from '../../engine/pipe-step.js';
import { placeBelow } from '../../engine/place.js';
import type { SchemaMode } from '../../engine/schema-mode.js';
import { runSteps } from '../../engine/walk.js';
import { refuse } from '../../engine/wording.js';
import type { Fault } from '../../rule/fault.js';
import { isObject, isString } from '../../rule/type.js';
import type { OpenStep } from '../plan/inner-steps.js';
import type { Keywords } from './keywords.js';

// How a document decides which of the engine's steps apply. It holds no user's code, so no step here has to wait.

/** A check that no rule string spells. `keywords` is what it exports as. */
export interface KeywordCall extends RuleCall {
  keywords?: Keywords;
}

export function keywordCheck(code: string, keywords: Keywords, test: BoundCheck['test'], fault?: Fault): BoundCheck {
  const call: KeywordCall = { name: code, args: [], keywords };
  return { call, test, fault: fault && (() => fault) };
}

/** Runs `steps` in turn on a value that is there, `''` and `null` included. */
export function allOf(steps: Step[], parts?: Partial<FieldStep>): FieldStep {
  return Object.assign(new FieldStep(), { exact: true, optional: true, steps }, parts);
}

/** Runs `step` on one kind of value, since `minLength` says nothing about a number. */
export class KindStep implements OpenStep {
  static readonly tests = {
    string: isString,
    number: (value: unknown): boolean => typeof value === 'number',
    array: Array.isArray,
    object: isObject,
  };

  constructor(
    readonly kind: keyof typeof KindStep.tests,
    readonly step: Step,
  ) {}

  run(place: Place): Outcome {
    return KindStep.tests[this.kind](place.value) ? this.step.run(place) : undefined;
  }

  levels(possible?: Level | true): Level[] {
    return levelsOf([this.step], possible);
  }

  forValue(value: unknown): Step[] {
    return KindStep.tests[this.kind](value) ? [this.step] : [];
  }
}

/** Runs `met` on a value that passes `condition`, and `unmet` on any other. */
export class IfStep implements OpenStep {
  constructor(
    readonly condition: Step,
    readonly met: Step,
    readonly unmet: Step,
  ) {}

  run(place: Place): Outcome {
    return (this.condition.run(trialOf(place)) ? this.unmet : this.met).run(place);
  }

  levels(possible?: Level | true): Level[] {
    return possible ? levelsOf([this.met, this.unmet], possible) : [];
  }

  forValue(_value: unknown, passes: (step: Step) => boolean): Step[] {
    return [passes(this.condition) ? this.met : this.unmet];
  }
}

/** Passes if exactly one branch does. It is no `AnyOfStep`, or whoever reads a plan would take it for one. */
export class OneOfStep implements OpenStep {
  constructor(readonly branches: Step[]) {}

  levels(possible?: Level | true): Level[] {
    return new AnyOfStep(this.branches).levels(possible);
  }

  forValue(_value: unknown, passes: (step: Step) => boolean): Step[] | undefined {
    const branch = this.branches.find(passes);
    return branch && [branch];
  }

  run(place: Place): Outcome {
    const misses: Step[] = [];
    let match: Place | undefined;
    for (const branch of this.branches) {
      const trial = trialOf(place);
      const verdict = branch.run(trial) as Verdict;
      if (verdict) misses.push({ run: () => verdict });
      else if (match) return [refuse(place, 'one_of', ['rules', 'invalid'])];
      else match = trial;
    }
    return match ? void adopt(place, match) : new AnyOfStep(misses).run(place);
  }
}

/** Passes an array in which between `min` and `max` items pass `item`. */
export class ContainsStep implements Step {
  constructor(
    readonly item: Step,
    readonly min: number,
    readonly max: number | undefined,
  ) {}

  run(place: Place): Failure[] | undefined {
    const { item, min, max } = this;
    const trial = trialOf(place);
    let count = 0;
    for (const [index, value] of (place.value as unknown[]).entries()) {
      if (value !== undefined && !item.run({ ...placeBelow(trial, [index]), output: value })) count++;
    }
    if (count < min || count > (max ?? count)) return [refuse(place, 'contains', ['rules', 'invalid'], { min, max })];
  }
}

/** One schema's `patternProperties` and `additionalProperties`. */
export interface KeyRules {
  patterns: [RegExp, Step][];
  additional: Step | undefined;
  /** `additional` refuses every value. */
  closed: boolean;
}

/** The steps that `rules` give a key. `declared`: the same schema's `properties` has it. */
export function stepsForKey({ patterns, additional }: KeyRules, key: string, declared: boolean): Step[] {
  const steps = patterns.flatMap(([pattern, step]) => (pattern.test(key) ? step : []));
  return steps.length || declared || !additional ? steps : [additional];
}

/** Checks the keys of an object other than those in `named`, which have steps of their own. */
export class OtherKeyStep implements OpenStep {
  constructor(
    readonly named: Map<string, unknown>,
    readonly rules: KeyRules[],
  ) {}

  run(place: Place): Outcome {
    const key = `${place.key}`;
    if (this.named.has(key)) return;
    return runSteps(
      this.rules.flatMap((rules) => stepsForKey(rules, key, false)),
      place,
    );
  }

  forKey(key: string): Step[] {
    return this.named.has(key) ? [] : this.rules.flatMap((rules) => stepsForKey(rules, key, rules.closed));
  }
}

/** Converts a value, then checks the result: a `minimum` must also hold for text that another keyword made a number. */
export class CoercedStep extends PipeStep {
  constructor(
    convert: Step,
    readonly strict: Step,
  ) {
    super(convert, [{ run: (place) => strict.run({ ...place, value: place.output }) }], true);
  }
}

/** Checks the object as a whole. It is planned once, so it learns of `coerce` from the call. */
export class DocumentStep implements OpenStep {
  constructor(
    readonly strict: Step,
    private readonly coerced: () => Step,
    private readonly coerces: boolean | undefined,
  ) {}

  run(place: Place): Outcome {
    return ((this.coerces ?? (place.context.mode as SchemaMode).options.coerce) ? this.coerced() : this.strict).run(
      place,
    );
  }

  levels(possible?: Level | true): Level[] {
    return levelsOf([this.strict], possible);
  }

  forValue(): Step[] {
    return [this.strict];
  }
}
