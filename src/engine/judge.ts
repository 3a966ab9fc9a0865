import { isRelation, type BoundCheck } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import type { Marks } from '../tree/node.js';
import { stopsEarly } from '../validator/answer.js';
import { PENDING } from './call.js';
import type { Contents } from './contents.js';
import type { Field } from './field.js';
import type { Place } from './place.js';
import type { Running } from './planner.js';

/** A step among those of one field. */
export interface BoundStep extends Running {
  /** Neither it nor a later step changes the value. */
  readonly isFinal: boolean;
}

/** One shape for every step, which keeps the loop over them fast. */
export function bindSteps(steps: readonly Running[]): BoundStep[] {
  return steps.map((step, index) => {
    const { kind, origin, after, changes = false, skipsAbsent = false, skipsNull = false } = step;
    const isFinal = !steps.slice(index).some((it) => it.changes);
    return { kind, origin, after, changes, skipsAbsent, skipsNull, isFinal, run: step.run.bind(step) };
  });
}

/** Some of a field's rules, or all of them. */
export interface Rules {
  readonly presence: readonly BoundCheck[];
  readonly typeCheck?: BoundCheck;
  readonly contents?: Contents;
  readonly checks: readonly BoundCheck[];
  readonly steps: readonly BoundStep[];
}

/** Whether a rule was written so as to leave this empty value alone. */
export const skips = ({ skipsAbsent, skipsNull }: Marks, value: unknown): boolean =>
  !!(value === undefined ? skipsAbsent : value === null && skipsNull);

/** Whether a check is asked about a value. Most pass an empty one unasked. */
function applies({ call, judgesBlank }: BoundCheck, value: unknown): boolean {
  if (value === '') return !!(judgesBlank || call.exact);
  return value === null ? !!call.exact && !call.skipsNull : value !== undefined;
}

/** Judges a converted value: presence, type, the other named rules, and then the steps. */
export class Judge {
  readonly relations: readonly BoundCheck[];
  private readonly bails: boolean;

  constructor(
    private readonly field: Field,
    private readonly rules: Rules,
  ) {
    this.relations = [...rules.presence, ...rules.checks].filter(isRelation);
    this.bails = hasCall(field.node, 'bail');
  }

  /** Gives the output. A failed presence or type rule silences the rest. */
  judge(place: Place): unknown {
    const { checks, steps, contents } = this.rules;
    const { value, output, scope } = place;
    const { count } = scope.report;
    const unmet = this.unmetPresence(place) ?? this.unmetType(place);
    if (unmet) place.refuse(unmet);
    place.isSilenced = !!unmet || !!contents?.refuses(place);
    if (place.isSilenced) return output;

    for (let index = 0; index < checks.length; index++) {
      const check = checks[index];
      place.origin = check.call.origin;
      if (!applies(check, value) || check.test(output, place)) continue;
      place.refuse(check);
      if (this.stops(place)) return output;
    }
    return steps.length ? this.runSteps(steps, place, place.haveKeysPassed && scope.report.count === count) : output;
  }

  /** `hasPassed`: the named rules, and those of the keys. */
  runSteps(steps: readonly BoundStep[], place: Place, hasPassed: boolean): unknown {
    const { report, call } = place.scope;
    const start = report.count;
    const given = place.output;
    for (let index = 0; index < steps.length && !report.isFull; index++) {
      const step = steps[index];
      const { count, waits } = report;
      // The items of a list that is too long were not converted. A descriptor may be the rule that refuses it.
      const isDue = step.after
        ? hasPassed && (count === start || step.after === 'rules')
        : step.kind === 'descriptor' || !this.rules.contents?.isTooLong(place.value);
      if (!isDue || (count > start && this.stops(place))) {
        // A transform that waits for an answer may yet run.
        if (step.changes && waits) return PENDING;
        continue;
      }
      if ((skips(step, given) && (step.after || !place.wasBlank)) || (count && call.options.first && !step.changes))
        continue;
      place.origin = step.origin;
      place.isFinal = step.isFinal;
      const output = step.run(place, this.field.planner);
      if (place.waitsFor) return this.deferSteps(steps.slice(index), place, hasPassed && count === start);
      if (!step.changes) continue;
      if (report.waits > waits) return PENDING;
      place.value = place.output = output;
    }
    return place.output;
  }

  private unmetPresence(place: Place): BoundCheck | undefined {
    const { presence } = this.rules;
    const { value, output, wasBlank } = place;
    // A missing parent stays missing, whatever the defaults below it have made.
    const left = wasBlank && output === null ? null : value;
    for (let index = 0; index < presence.length; index++) {
      const check = presence[index];
      if (!wasBlank && skips(check.call, value)) continue;
      place.origin = check.call.origin;
      // `filled` is about what was given; the others are about what is left of it.
      if (!check.test(wasBlank && check.call.name === 'filled' ? '' : left, place)) return check;
    }
  }

  private unmetType(place: Place): BoundCheck | undefined {
    const { value } = place;
    const { typeCheck } = this.rules;
    if (value === null && this.field.bound.nullRefusal) return this.field.bound.nullRefusal;
    return typeCheck && applies(typeCheck, value) && !typeCheck.test(value, place) ? typeCheck : undefined;
  }

  /** A function has read an object that holds its own field, so it is asked again when that has been walked. */
  private deferSteps(steps: readonly BoundStep[], place: Place, hasPassed: boolean): unknown {
    const rules = { judge: () => this.runSteps(steps, place, hasPassed) };
    place.scope.defer({ owner: place.waitsFor!, place, rules, list: undefined });
    place.waitsFor = undefined;
    return place.output;
  }

  private stops({ scope: { call }, key, name }: Place): boolean {
    const { firstFields } = call.options;
    return this.bails || stopsEarly(call.options, key) || (Array.isArray(firstFields) && firstFields.includes(name));
  }
}
