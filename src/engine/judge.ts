import type { Fault } from '../rule/fault.js';
import { isContainer } from '../rule/property.js';
import type { BoundCheck, FieldNode } from '../tree/node.js';
import { judged } from './defer.js';
import type { Failure, Outcome, Place, Step, Verdict } from './model.js';
import { nameOf } from './place.js';
import { after, join, schedule } from './schedule.js';
import { Around } from './surroundings.js';
import { stopsEarly } from './walk.js';
import { refuse, withOwnMessage } from './wording.js';

/** The steps of a field's user-defined rules, of its other parts, and of the paths below it. */
export interface FieldSteps {
  custom: Step[];
  parts: Step[];
  children: Step | undefined;
}

const noSteps: Step[] = [];

/** Judges a value that has been through its field's modifiers: presence, type, the other checks, then all other steps. */
export class Judge {
  private readonly bails: boolean;
  private readonly blankChecks: readonly BoundCheck[];

  constructor(
    readonly node: FieldNode,
    /** What the field's modifiers make of the value that should confirm it. */
    readonly tidy: (value: unknown) => unknown,
  ) {
    this.bails = node.calls.some(({ name }) => name === 'bail');
    this.blankChecks = node.checks.filter(({ judgesBlank }) => judgesBlank);
  }

  /** `wasBlank`: the value was `''`, which the field has made absent. */
  run(place: Place, steps: FieldSteps, wasBlank: boolean): Outcome {
    const { value } = place;
    const around = new Around(place, this.tidy);
    if (value == null || value === '') return this.runEmpty(place, steps, wasBlank, around);
    const { presence } = this.node;
    for (let index = 0; index < presence.length; index++) {
      if (!presence[index].test(value, around)) return this.refuse(presence[index], place, around);
    }
    return this.runFromType(place, steps, around);
  }

  /** The presence rule that an empty value breaks. Without `relations`, those that read other fields are left out. */
  unmetPresence(value: unknown, wasBlank: boolean, around: Around, relations = true): BoundCheck | undefined {
    // `filled` is about what was given; the others are about what is left of it.
    const left = wasBlank && this.node.empty.blank === 'null' ? null : value;
    const breaks = (check: BoundCheck): boolean =>
      (relations || !check.reads) && !check.test(wasBlank && check.call.name === 'filled' ? '' : left, around);
    return this.node.presence.find(breaks);
  }

  private runEmpty(place: Place, steps: FieldSteps, wasBlank: boolean, around: Around): Outcome {
    const { value } = place;
    const { empty, presence, typeCheck, calls } = this.node;
    if (value === undefined && !wasBlank && empty.absent === 'children') return steps.children?.run(place);

    const unmet = this.unmetPresence(value, wasBlank, around);
    if (unmet) {
      const failures = this.refuse(unmet, place, around);
      // A missing parent also fails its required children.
      return value === undefined ? this.runSteps(failures, noSteps, steps, place) : failures;
    }
    const policy = value === null ? empty.null : value === '' ? empty.blank : undefined;
    if (value === null && policy === 'keep') return;
    if (policy === 'check') return this.runFromType(place, steps, around);
    if (policy === 'refuse') {
      const notNull = { call: { name: 'nullable', args: [], message: calls[0]?.message }, test: () => false };
      const prohibited = presence.find(({ call }) => call.name === 'prohibited');
      return this.refuse(prohibited ?? typeCheck ?? notNull, place, around);
    }
    return this.runChecks(value === '' ? this.blankChecks : [], steps.parts, place, steps, around);
  }

  private runFromType(place: Place, steps: FieldSteps, around: Around): Outcome {
    const { typeCheck, checks, shared } = this.node;
    if (!typeCheck || typeCheck.test(place.value, around)) {
      return this.runChecks(
        checks,
        steps.custom.length ? [...steps.custom, ...steps.parts] : steps.parts,
        place,
        steps,
        around,
      );
    }
    const failures = this.refuse(typeCheck, place, around);
    if (!shared?.type) return failures;
    // The rule that asks for the type says it better, and may be one of this field's parts.
    for (const failure of failures) failure.borrowed = true;
    const rest = this.runSteps(undefined, steps.parts, steps, place);
    return after(rest, (verdict) => join(verdict, failures));
  }

  private runChecks(
    checks: readonly BoundCheck[],
    next: Step[],
    place: Place,
    steps: FieldSteps,
    around: Around,
  ): Outcome {
    const value = contentsOf(place);
    let failures: Verdict;
    for (let index = 0; index < checks.length; index++) {
      if (checks[index].test(value, around)) continue;
      failures = join(failures, this.refuse(checks[index], place, around));
      if (this.stops(place)) return this.runSteps(failures, noSteps, steps, place);
    }
    return this.runSteps(failures, next, steps, place);
  }

  private runSteps(failures: Verdict, next: Step[], { children }: FieldSteps, place: Place): Outcome {
    if (!next.length && !failures) return children?.run(place);
    if (!children && next.length < (failures ? 1 : 2)) return failures ?? next[0].run(place);
    const { mode, options } = place.context;
    const inTurn = (first: Outcome, list: Step[], stops: boolean | undefined): Outcome =>
      schedule(first, 0, list.length, (index) => list[index].run(place), {
        serial: true,
        ordered: true,
        limit: stops ? 1 : mode.limit,
      });
    // Each step sees the value that the one before it left. `bail` is for this field, not for those below it.
    const own = inTurn(failures, next, this.stops(place));
    return children ? inTurn(own, [children], options.first) : own;
  }

  private stops(place: Place): boolean {
    const { firstFields } = place.context.options;
    return this.bails || stopsEarly(place) || (Array.isArray(firstFields) && firstFields.includes(nameOf(place)));
  }

  refuse({ call, params, fault, words }: BoundCheck, place: Place, around: Around, reason?: Fault): Failure[] {
    reason ??= fault?.(contentsOf(place), around);
    reason ??= params ? ['rules', call.name, ...Object.values(params)] : ['rules', call.name];
    const details = { params: params && copyOf(params), words: words && (() => words(around)), rule: call };
    const failure = refuse(place, call.name, reason, details);
    return call.message == null ? [failure] : withOwnMessage(call.message, failure, place, details);
  }
}

/** The value that checks judge. For an object or a list that rules have walked, it is what they have made of it. */
function contentsOf({ value, output }: Place): unknown {
  return output !== value && isContainer(value) && isContainer(output) ? output : value;
}

/** A step for the second phase, where nothing is put off any more. */
export function finalStep(step: Step): Step {
  return { run: (place) => judged(step.run(place), place.context) };
}

/** An edit to an issue must not reach the rule. A spread would be slower, since it meets every shape here. */
function copyOf(params: Record<string, unknown>): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const key in params) copy[key] = params[key];
  return copy;
}
