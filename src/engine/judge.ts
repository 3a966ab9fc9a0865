import { isRelation, type BoundCheck } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import type { Marks } from '../tree/node.js';
import { stopsEarly } from '../validator/answer.js';
import { PENDING } from './call.js';
import type { Contents } from './contents.js';
import { isNeededItem, passesBlank } from './empty.js';
import type { Field } from './field.js';
import type { Cleared, Place } from './place.js';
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

/** Whether a rule was written so as to leave this empty value alone. `cleared` is what an absent value was given as. */
export function skips({ skipsAbsent, skipsNull }: Marks, value: unknown, cleared?: Cleared): boolean {
  if (value !== undefined) return value === null && !!skipsNull;
  return cleared === undefined ? !!skipsAbsent : cleared === null && skipsAbsent === true;
}

/** Whether a check is in a patch that has a field which the check reads. It then holds even for an absent value. */
export function holdsInPatch({ call, reads }: BoundCheck, place: Place): boolean {
  return call.skipsAbsent === 'patch' && !!reads?.some((other) => place.read(other) !== undefined);
}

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
      // A control that was left blank does not repeat one that is filled in, whatever its type.
      const isBlank = check.judgesBlank && place.cleared !== undefined;
      if (isBlank ? check.test('', place) : !applies(check, value) || check.test(output, place)) continue;
      place.refuse(check);
      if (this.stops(place)) return output;
    }
    const hasPassed = place.haveKeysPassed && scope.report.count === count;
    const result = steps.length ? this.runSteps(steps, place, hasPassed) : output;
    // Last, since a step may make the item, or refuse it with a message of its own.
    if (result === undefined && value === undefined && hasPassed && scope.report.count === count) {
      if (this.rules.steps === this.field.steps && isNeededItem(this.field.node, scope, place.key))
        place.fail('required', { fault: [undefined, 'required'] });
    }
    return result;
  }

  /** `hasPassed`: the named rules, and those of the keys. */
  runSteps(steps: readonly BoundStep[], place: Place, hasPassed: boolean): unknown {
    const { report, call } = place.scope;
    const start = report.count;
    const given = place.output;
    const isBlank = given === '';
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
      // Under `blank: 'keep'`, `''` comes this far though it has not been checked.
      const isSkipped = step.after
        ? skips(step, given) || (isBlank && !passesBlank(this.field.node))
        : skips(step, given, place.cleared);
      if (isSkipped || (count && call.options.first && !step.changes)) continue;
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
    const { value, output, cleared } = place;
    // A tuple or a schema is required with no word for it, so within `optional` it may be left blank too.
    const isBlankContainer = cleared === '' && !!this.field.contents;
    // A missing parent stays missing, whatever the defaults below it have made.
    const left = cleared !== undefined && output === null ? null : value;
    for (let index = 0; index < presence.length; index++) {
      const check = presence[index];
      place.origin = check.call.origin;
      if (
        skips(check.call, value, isBlankContainer ? null : cleared) &&
        !(value === undefined && holdsInPatch(check, place))
      )
        continue;
      // `filled` is about what was given; the others are about what is left of it.
      if (!check.test(cleared !== undefined && check.call.name === 'filled' ? '' : left, place)) return check;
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
