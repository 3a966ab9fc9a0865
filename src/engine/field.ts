import { Refusal } from '../rule/coerce.js';
import { modify } from '../rule/named/modifier.js';
import { asksForValue } from '../rule/named/presence.js';
import type { Container, Key } from '../rule/property.js';
import { boundOf, isRelation, type Bound, type BoundCheck } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import { convert, type Fallback } from '../tree/conversion.js';
import { memoized, type Marks, type Node } from '../tree/node.js';
import { stopsEarly } from '../validator/answer.js';
import { ANY_SCALAR, kindsOf, ScalarTest } from '../validator/shortcut.js';
import { askOnce, ifReady } from './ask.js';
import { PENDING, type Runner } from './call.js';
import { Contents } from './contents.js';
import type { DescriptorRunning } from './descriptor.js';
import { Place } from './place.js';
import type { Planner, Running } from './planner.js';
import { whenReadable } from './read.js';
import type { Scope } from './scope.js';

/** The rules of a field that are judged at one time. */
interface Rules {
  readonly presence: readonly BoundCheck[];
  readonly typeCheck: BoundCheck | undefined;
  readonly checks: readonly BoundCheck[];
  readonly steps: readonly Running[];
}

/** Whether a rule was written so as to leave this empty value alone. */
export const skips = ({ skipsAbsent, skipsNull }: Marks, value: unknown): boolean =>
  !!(value === undefined ? skipsAbsent : value === null && skipsNull);

export function makeDefault({ make, dynamic }: Fallback, scope: Scope, key: Key): unknown {
  return dynamic ? askOnce(make, scope, key, undefined, make) : make();
}

/**
 * The rules of one value, with every choice made. It converts the value, walks its keys, and checks presence, type and
 * the other named rules. Then it runs the steps. This is the one place that decides what becomes of an empty value.
 */
export class Field implements Runner {
  readonly bound: Bound;
  readonly steps: readonly Running[];
  readonly contents: Contents | undefined;
  /** Passes a text, a number or a boolean that meets the named rules, and the descriptors if those are all the steps. */
  readonly quick: ScalarTest | undefined;
  /** The steps that are left once `quick` has passed a value. */
  readonly afterQuick: readonly Running[];
  /** Nothing is asked of an absent value, and nothing comes of it. */
  readonly ignoresAbsent: boolean;
  readonly open: Runner['open'];
  private readonly changes: boolean;
  private readonly modifies: boolean;
  private readonly bails: boolean;
  private readonly relations: readonly BoundCheck[];
  private readonly all: Rules;
  /** Where it has relations: its rules without them, and those alone. */
  private readonly apart: [own: Rules, relations: Rules] | undefined;

  constructor(
    readonly node: Node,
    readonly planner: Planner,
  ) {
    const bound = (this.bound = boundOf(node));
    const { presence, typeCheck, checks, fallback } = bound;
    const steps = (this.steps = node.steps as readonly Running[]);
    this.modifies = bound.modifiers.length > 0 || !!fallback;
    this.bails = hasCall(node, 'bail');
    this.changes = steps.some(({ changes }) => changes);
    this.contents = node.keys && new Contents(node, bound, planner);
    this.relations = [...presence, ...checks].filter(isRelation);
    [this.quick, this.afterQuick] = fuse(node);
    this.ignoresAbsent =
      !node.paths && steps.every(({ skipsAbsent }) => skipsAbsent) && presence.every(({ call }) => call.skipsAbsent);
    const { contents } = this;
    this.open = contents && !this.changes && !fallback ? (scope, key) => contents.open(scope, key) : undefined;

    this.all = { presence, typeCheck, checks, steps };
    const only = (wanted: boolean): Pick<Rules, 'presence' | 'checks'> => ({
      presence: presence.filter((it) => isRelation(it) === wanted),
      checks: checks.filter((it) => isRelation(it) === wanted),
    });
    this.apart = this.relations.length
      ? [
          { ...this.all, ...only(false) },
          { ...only(true), typeCheck: undefined, steps: [] },
        ]
      : undefined;
  }

  run(given: unknown, scope: Scope, key: Key): unknown {
    const value = this.modifies ? this.convert(given, scope, key) : given;
    if (this.quick?.passes(value)) return this.afterQuick.length ? this.finishQuick(value, scope, key) : value;
    if (value === undefined && this.ignoresAbsent && scope.parent) return value;
    if (this.contents?.hasShape(value)) return this.contents.run(value as Container, scope, key);
    return this.evaluate(given, value, scope, key);
  }

  /** Whether the field is sure to pass a value and to leave it as it is, at little cost. `false` says nothing. */
  takesAsItIs(value: unknown): boolean {
    return !this.modifies && !this.afterQuick.length && !!this.quick?.passes(value);
  }

  /** Runs the steps on a value that has passed the named rules. */
  finishQuick(value: unknown, scope: Scope, key: Key): unknown {
    return this.runSteps(this.afterQuick, new Place(scope, key, value, undefined, this), true);
  }

  private convert(given: unknown, scope: Scope, key: Key): unknown {
    const { bound } = this;
    return bound.fallback
      ? convert(bound, given, (fallback) => makeDefault(fallback, scope, key))
      : modify(bound.modifiers, given);
  }

  private evaluate(given: unknown, value: unknown, scope: Scope, key: Key): unknown {
    const { bound, contents } = this;
    const place = new Place(scope, key, value, undefined, this);
    if (value instanceof Refusal) {
      place.value = given;
      const { call = bound.converter! } = bound.typeCheck ?? {};
      place.fail(call.name, { fault: ['rules', value.reason], message: call.message });
      return given;
    }
    if (value === '' && bound.blank !== 'keep') {
      place.wasBlank = true;
      place.value = place.output = undefined;
    }

    const { count } = scope.report;
    if (contents) place.output = contents.walk(place);
    place.haveKeysPassed = scope.report.count === count;
    if (place.output === PENDING) {
      if (!contents!.shape) place.block();
      return PENDING;
    }
    if (place.wasBlank && bound.blank === 'null') place.output ??= null;

    return this.apart ? this.judgeWithOthers(place) : this.judge(this.all, place);
  }

  /** A field that reads others is judged when they are known. A transform or a branch cannot wait, so only its relations do. */
  private judgeWithOthers(place: Place): unknown {
    const { value, output, scope } = place;
    if (!this.changes && !scope.report.outer) {
      whenReadable(this.relations, place, this.judgeAll);
      return output;
    }
    const made = this.judge(this.apart![0], place);
    [place.value, place.output] = [value, output];
    if (!place.isSilenced) whenReadable(this.relations, place, this.judgeRelations);
    return made;
  }

  private judging(rules: () => Rules): (place: Place) => unknown {
    const judge = (place: Place): unknown => this.judge(rules(), place);
    return (place) => ifReady(place, judge);
  }

  private readonly judgeAll = this.judging(() => this.all);
  private readonly judgeRelations = this.judging(() => this.apart![1]);

  /** Gives the output. A failed presence or type rule silences the rest. */
  private judge(rules: Rules, place: Place): unknown {
    const { value, output, scope } = place;
    const { count } = scope.report;
    const isEmpty = value == null || value === '';
    const unmet = this.unmetPresence(rules, place) ?? this.unmetType(rules, place);
    if (unmet) place.refuse(unmet);
    place.isSilenced = !!unmet || (rules !== this.apart?.[1] && !!this.contents?.refuses(place));
    if (place.isSilenced) return output;

    for (const check of rules.checks) {
      if (isEmpty && !judgesEmpty(check, value)) continue;
      place.origin = check.call.origin;
      if (check.test(output, place)) continue;
      place.refuse(check);
      if (this.stops(place)) return output;
    }
    if (!rules.steps.length) return output;
    return this.runSteps(rules.steps, place, place.haveKeysPassed && scope.report.count === count);
  }

  private unmetPresence({ presence }: Rules, place: Place): BoundCheck | undefined {
    const { value, output, wasBlank } = place;
    // A missing parent stays missing, whatever the defaults below it have made.
    const left = wasBlank && output === null ? null : value;
    for (const check of presence) {
      if (!wasBlank && skips(check.call, value)) continue;
      place.origin = check.call.origin;
      // `filled` is about what was given; the others are about what is left of it.
      if (!check.test(wasBlank && check.call.name === 'filled' ? '' : left, place)) return check;
    }
  }

  private unmetType({ typeCheck }: Rules, place: Place): BoundCheck | undefined {
    const { value } = place;
    if (value === null && this.bound.nullRefusal) return this.bound.nullRefusal;
    if (!typeCheck || ((value == null || value === '') && !judgesEmpty(typeCheck, value))) return;
    return typeCheck.test(value, place) ? undefined : typeCheck;
  }

  /** `hasPassed`: the named rules, and those of the keys. */
  private runSteps(steps: readonly Running[], place: Place, hasPassed: boolean): unknown {
    const { report, call } = place.scope;
    const [start, given] = [report.count, place.output];
    for (let index = 0; index < steps.length && !report.isFull; index++) {
      const step = steps[index];
      const isClean = report.count === start;
      const isDue = step.after
        ? hasPassed && (isClean || step.after === 'rules')
        : !this.contents?.isTooLong(place.value);
      if (!isDue || (!isClean && this.stops(place))) {
        // A transform that waits for an answer may yet run.
        if (step.changes && report.waits) return PENDING;
        continue;
      }
      if (skips(step, given) && (step.after || !place.wasBlank)) continue;
      if (call.options.first && report.count && !step.changes) continue;
      const { waits } = report;
      place.origin = step.origin;
      place.isFinal = !this.changes || !steps.some((it, at) => at >= index && it.changes);
      const output = step.run(place, this.planner);
      if (place.waitsFor) return this.deferSteps(steps.slice(index), place, hasPassed && isClean);
      if (!step.changes) continue;
      if (report.waits > waits) return PENDING;
      place.value = place.output = output;
    }
    return place.output;
  }

  /** A function has read an object that holds its own field, so it is asked again when that has been walked. */
  private deferSteps(steps: readonly Running[], place: Place, hasPassed: boolean): unknown {
    place.scope.defer({ owner: place.waitsFor!, place, judge: () => this.runSteps(steps, place, hasPassed) });
    place.waitsFor = undefined;
    return place.output;
  }

  private stops({ scope, key }: Place): boolean {
    const { options } = scope.call;
    const { firstFields } = options;
    return (
      this.bails || stopsEarly(options, key) || (Array.isArray(firstFields) && firstFields.includes(scope.nameOf(key)))
    );
  }
}

/** Most checks pass an empty value unasked. */
function judgesEmpty({ call, judgesBlank }: BoundCheck, value: unknown): boolean {
  return value === '' ? !!(judgesBlank || call.exact) : value === null && !!call.exact && !call.skipsNull;
}

/** One test for a node's type, bounds and other simple rules, and the steps that it does not cover. */
export const fuse = memoized((node: Node): [ScalarTest | undefined, readonly Running[]] => {
  const { type, typeCheck, native, presence, checks } = boundOf(node);
  const steps = node.steps as readonly Running[];
  const isSimple = presence.every(asksForValue) && !checks.some(isRelation);
  if (!isSimple || node.keys || native) return [undefined, steps];

  const test = new ScalarTest();
  test.kinds = kindsOf(type);
  for (const check of typeCheck && (test.kinds === ANY_SCALAR || typeCheck.call.check)
    ? [typeCheck, ...checks]
    : checks) {
    if (check.bounds) test.bound(...check.bounds);
    else if (check.pattern && type === 'string') test.match(check.pattern);
    else test.require(check.test as (value: unknown) => boolean);
  }
  const isFused = (step: Running): boolean => step.kind === 'descriptor' && (step as DescriptorRunning).fuse(test);
  return [test, steps.filter((step) => !isFused(step))];
});
