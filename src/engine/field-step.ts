import { Refusal } from '../rule/coerce.js';
import type { Fault } from '../rule/fault.js';
import type { At, Check } from '../rule/named/definition.js';
import type { Modifier } from '../rule/named/modifier.js';
import { isFilled } from '../rule/named/presence.js';
import { withMessage } from './answer.js';
import type { ContainerStep } from './container-step.js';
import { levelsOf, prepared } from './lookup.js';
import type { Failure, Level, Outcome, Place, Reading, Step } from './model.js';
import { PipeStep } from './pipe-step.js';
import { nameOf } from './place.js';
import { after, join, schedule } from './schedule.js';
import { stopsEarly } from './walk.js';
import { refuse } from './wording.js';

/** One named rule as it was written: `min:3` is `{ name: 'min', args: ['3'] }`. */
export interface RuleCall {
  name: string;
  args: string[];
  message?: unknown;
  /** For `default`: makes the value, where text cannot spell it. */
  make?: () => unknown;
  /** `make` is the user's own function. */
  dynamic?: boolean;
}

export interface BoundCheck extends Check {
  call: RuleCall;
}

/** Runs a field that has named rules: its modifiers, then presence, type and the other checks, then all other steps. */
export class FieldStep implements Step {
  /** The rules as they were written, for those that translate a schema. */
  calls: RuleCall[] = [];
  /** Adds to `calls` what depends on all the rest of them. */
  declare complete?: () => void;
  modifiers: Modifier[] = [];
  presence: BoundCheck[] = [];
  type: BoundCheck | undefined = undefined;
  /** Any value that is filled meets `presence`. */
  filledIsEnough = false;
  checks: BoundCheck[] = [];
  /** The user's own named rules. Like `checks`, they see only a value that is there. */
  custom: Step[] = [];
  /** Descriptors, combinators and other schemas, which decide for themselves what absence means. */
  steps: Step[] = [];
  /** The rules of the paths below this field. */
  children: Step | undefined = undefined;
  /** An absent value skips everything, even a default and the children. */
  optional = false;
  sometimes = false;
  nullable = false;
  bail = false;
  /** `''` is a value, rather than counting as absent. */
  keepsBlank = true;
  /** `''` and `null` are checked as any other value is. */
  exact = false;
  coerces = false;
  transforms = false;
  /** The names of the other fields that its rules read. */
  reads: string[] = [];
  confirms: Step['confirms'] = undefined;
  shortcut: Step['shortcut'] = undefined;
  /** Whether `steps` have rules for the keys of the value. Found when first needed, since a rule may hold itself. */
  private nests: boolean | undefined = undefined;

  run(place: Place): Outcome {
    // Most values are filled, and most fields have nothing to do to them before the type is checked.
    const isPlain = this.filledIsEnough && !this.modifiers.length && !this.transforms && isFilled(place.value);
    return isPlain ? this.runFromType(place, this.steps) : this.runFromStart(place);
  }

  levels(possible?: Level | true): Level[] {
    return levelsOf(this.children ? [...this.steps, this.children] : this.steps, possible);
  }

  /** Whether its verdict depends on other fields or rows. */
  readsOthers(): boolean {
    return this.reads.length > 0 || !!this.confirms || this.calls.some(({ name }) => name === 'distinct');
  }

  standsAlone(): boolean {
    return !this.readsOthers() && [...this.custom, ...this.steps].every((step) => step.standsAlone?.());
  }

  prepare(value: unknown, reading?: Reading): unknown {
    if (this.optional && value === undefined) return;
    for (const step of this.steps) value = step.transform ? step.transform(value)[0] : value;
    const modified = this.modify(value);
    if (modified instanceof Refusal) return value;
    return prepared(this.steps, modified === '' && !this.keepsBlank ? undefined : modified, reading);
  }

  private runFromStart(place: Place): Outcome {
    let { value } = place;
    if (this.optional && (value === undefined || (value === null && this.coerces && !this.nullable))) {
      return void (place.value = place.output = undefined);
    }
    const steps = this.transforms ? this.runTransforms(place) : this.steps;
    if (this.modifiers.length) {
      value = this.modify(place.value);
      if (value instanceof Refusal) return this.refuse(this.type!, place, ['rules', value.reason]);
      if (value !== place.value) replace(place, value);
    }
    value = place.value;
    if (value == null || value === '') return this.runEmpty(place, steps);

    for (const check of this.presence) if (!check.test(value, place as At)) return this.refuse(check, place);
    return this.runFromType(place, steps);
  }

  private runFromType(place: Place, steps: Step[]): Outcome {
    const { type } = this;
    return !type || type.test(place.value, place as At) ? this.runChecks(place, steps) : this.refuse(type, place);
  }

  private modify(value: unknown): unknown {
    for (const modifier of this.modifiers) value = modifier(value);
    return value;
  }

  private runTransforms(place: Place): Step[] {
    return this.steps.map((step) => {
      if (!step.transform) return step;
      const [value, next] = step.transform(place.value);
      replace(place, value);
      return next;
    });
  }

  private runEmpty(place: Place, steps: Step[]): Outcome {
    const given = place.value;
    if (given === undefined && this.sometimes) return this.children?.run(place);
    if (given === '' && !this.keepsBlank) replace(place, undefined);
    const { value } = place;

    // `filled` is about what was given; the others are about what is left of it.
    const unmet = this.presence.find((check) => !check.test(check.call.name === 'filled' ? given : value, place as At));
    if (unmet) {
      const failures = this.refuse(unmet, place);
      // A missing parent also fails its required children.
      return value === undefined ? this.runSteps(failures, [], place) : failures;
    }
    if (value === null && this.nullable) return;
    if (this.exact && value !== undefined) return this.runFromType(place, steps);
    if (value === null && (this.type || this.checks.length || this.custom.length || !(steps.length || this.children))) {
      const prohibited = this.presence.find(({ call }) => call.name === 'prohibited');
      return this.refuse(prohibited ?? this.type ?? notNull(this.calls[0]), place);
    }
    const outcome = this.runSteps(undefined, steps, place);
    if (value !== undefined || this.type?.call.name !== 'array' || !(this.children as ContainerStep)?.takesArray)
      return outcome;
    // The defaults of a missing array's items are gathered in an object.
    return after(outcome, (verdict) => ((place.output &&= Object.assign([], place.output)), verdict));
  }

  private runChecks(place: Place, steps: Step[]): Outcome {
    const { checks, custom, children } = this;
    let failures: Failure[] | undefined;
    for (let index = 0; index < checks.length; index++) {
      if (checks[index].test(place.value, place as At)) continue;
      failures = join(failures, this.refuse(checks[index], place));
      if (this.stops(place)) return this.runSteps(failures, [], place);
    }
    if (failures || custom.length || steps.length) {
      return this.runSteps(failures, custom.length ? custom.concat(steps) : steps, place);
    }
    return children?.run(place);
  }

  private runSteps(failures: Failure[] | undefined, steps: Step[], place: Place): Outcome {
    if (!this.children && steps.length < (failures ? 1 : 2)) return failures ?? steps[0]?.run(place);
    return this.runInTurn(failures, steps, place);
  }

  private runInTurn(failures: Failure[] | undefined, steps: Step[], place: Place): Outcome {
    const { children } = this;
    const { mode, options } = place.context;
    const inTurn = (first: Outcome, list: Step[], stops: boolean | undefined): Outcome =>
      schedule(first, 0, list.length, (index) => list[index].run(place), {
        serial: true,
        ordered: true,
        limit: stops ? 1 : mode.limit,
      });
    // The paths below check what nested rules have made of their values, which `isValid` would not keep.
    if (children && mode.discards && (this.nests ??= levelsOf(this.steps, true).length > 0))
      steps = steps.map((step) => new PipeStep(step, [], true));
    // Each step sees the value that the one before it left. `bail` is for this field, not for those below it.
    const own = inTurn(failures, steps, this.stops(place));
    return children ? inTurn(own, [children], options.first) : own;
  }

  private stops(place: Place): boolean {
    const { firstFields } = place.context.options;
    return this.bail || stopsEarly(place) || (Array.isArray(firstFields) && firstFields.includes(nameOf(place)));
  }

  private refuse({ call, params, fault }: BoundCheck, place: Place, reason?: Fault): Failure[] {
    reason ??= fault?.(place.value, place as At) ?? ['rules', call.name, ...(params ? Object.values(params) : [])];
    return withMessage(call.message, refuse(place, call.name, reason, params && { ...params }), place);
  }
}

function notNull(first: RuleCall | undefined): BoundCheck {
  return { call: { name: 'nullable', args: [], message: first?.message }, test: () => false };
}

/** Gives a place another value, for the checks to come and for the result. */
export function replace(place: Place, value: unknown): void {
  place.value = place.output = value;
  place.own = true;
}
