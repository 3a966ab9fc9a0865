import { Refusal } from '../rule/coerce.js';
import { modify } from '../rule/named/modifier.js';
import { asksForValue } from '../rule/named/presence.js';
import type { Container, Key } from '../rule/property.js';
import { boundOf, isRelation, type Bound, type BoundCheck } from '../tree/bind.js';
import type { Fallback } from '../tree/conversion.js';
import { memoized, stepsBeforeChange, type Node } from '../tree/node.js';
import { ANY_SCALAR, kindsOf, ScalarTest } from '../validator/shortcut.js';
import { askOnce } from './ask.js';
import { PENDING, type Runner } from './call.js';
import { Contents } from './contents.js';
import type { DescriptorRunning } from './descriptor.js';
import { dropsBlank, isItem, isNeededItem, keepsNull } from './empty.js';
import { bindSteps, Judge, type BoundStep, type Rules } from './judge.js';
import { Place, type Cleared } from './place.js';
import type { Planner, Running } from './planner.js';
import { canReadNow, judgeIfReady, whenReadable } from './read.js';
import type { Scope } from './scope.js';

export function makeDefault({ make, dynamic }: Fallback, scope: Scope, key: Key): unknown {
  return dynamic ? askOnce(make, scope, key, undefined, make) : make();
}

/** The rules of one value, with every choice made. It converts the value, walks its keys, and has it judged. */
export class Field implements Runner {
  readonly bound: Bound;
  readonly contents: Contents | undefined;
  /** Passes a text, a number or a boolean that meets all the rules which are about it alone and call no function. */
  readonly quick: ScalarTest | undefined;
  /** Nothing is left to do once a value has passed `quick`, or has the shape and its keys have been walked. */
  readonly isQuick: boolean;
  /** Nothing is asked of an absent value, and nothing comes of it. */
  readonly ignoresAbsent: boolean;
  readonly asItIs: ScalarTest | undefined;
  readonly isSelfContained: boolean;
  readonly open: Runner['open'];
  readonly steps: readonly BoundStep[];
  private readonly modifies: boolean;
  private readonly changes: boolean;
  private readonly all: Judge;
  /** The steps that `quick`, or the shape of `contents`, does not cover. */
  private readonly unfused: readonly BoundStep[];
  /** Where it reads other fields: the rules that do so, and all the others. */
  private readonly apart: { relations: Judge; own: Judge } | undefined;

  constructor(
    readonly node: Node,
    readonly planner: Planner,
  ) {
    const bound = (this.bound = boundOf(node));
    const { presence, typeCheck, checks, modifiers, fallback } = bound;
    const steps = (this.steps = bindSteps(node.steps as readonly Running[]));
    const contents = (this.contents = node.keys && new Contents(node, bound, planner));
    const only = (wanted: boolean): Pick<Rules, 'presence' | 'checks'> => ({
      presence: presence.filter((it) => isRelation(it) === wanted),
      checks: checks.filter((it) => isRelation(it) === wanted),
    });
    const rules = { presence, typeCheck, checks, steps, contents };
    this.all = new Judge(this, rules);
    this.apart = this.all.relations.length
      ? { relations: new Judge(this, { ...only(true), steps: [] }), own: new Judge(this, { ...rules, ...only(false) }) }
      : undefined;
    const [quick, unfused] = fuse(node);
    this.quick = quick;
    this.unfused = bindSteps(contents ? unfused.filter(({ after }) => after) : unfused);
    this.isQuick = !this.unfused.length && !this.apart;
    this.modifies = modifiers.length > 0 || !!fallback;
    this.changes = steps.some(({ changes }) => changes);
    const isIdle = ({ call, reads }: BoundCheck): boolean =>
      !!call.skipsAbsent && !(reads && call.skipsAbsent === 'patch');
    this.ignoresAbsent = !node.paths && presence.every(isIdle) && steps.every((it) => it.skipsAbsent);
    this.asItIs = this.isQuick && !this.modifies ? quick : undefined;
    this.isSelfContained = !contents && !this.unfused.length;
    this.open = contents && !this.changes && !fallback ? (scope, key) => contents.open(scope, key) : undefined;
  }

  run(given: unknown, scope: Scope, key: Key): unknown {
    const value = this.modifies ? this.convert(given, scope, key) : given;
    if (this.quick?.passes(value)) return this.isQuick ? value : this.finishQuick(value, scope, key);
    if (value === undefined && this.ignoresAbsent && given !== null && scope.parent && !isItem(scope, key))
      return value;
    const { contents } = this;
    if (contents?.hasShape(value))
      return this.isQuick ? contents.run(value as Container, scope, key) : this.finishShape(value, scope, key);
    return value instanceof Refusal
      ? this.refuse(value, new Place(scope, key, given))
      : this.evaluate(value, this.clearedAs(value, given, scope, key), scope, key);
  }

  /** Whatever the order, a value that a modifier has emptied gets the default, which is modified like any value. */
  private convert(given: unknown, scope: Scope, key: Key): unknown {
    const { modifiers, fallback } = this.bound;
    if (given === null && keepsNull(this.node, scope)) return given;
    const value = modify(modifiers, given);
    const getsDefault = fallback && (value === undefined || (value === '' && dropsBlank(this.node, scope, key)));
    return getsDefault ? modify(modifiers, makeDefault(fallback, scope, key)) : value;
  }

  /** What a converted value was, if it counts as absent though it was given. A default of `''` is meant as it is. */
  private clearedAs(value: unknown, given: unknown, scope: Scope, key: Key): Cleared | undefined {
    if (value !== '') return value === undefined && given === null ? null : undefined;
    const { isText, fallback } = this.bound;
    return !(isText && fallback) && dropsBlank(this.node, scope, key) ? '' : undefined;
  }

  /** Goes on with a value that `quick` has passed. */
  finishQuick(value: unknown, scope: Scope, key: Key): unknown {
    const place = new Place(scope, key, value, undefined, this);
    if (!this.apart) return this.all.runSteps(this.unfused, place, true);
    whenReadable(this.apart.relations, place);
    return value;
  }

  /** Walks a value that has the field's shape, and goes on with the steps. */
  private finishShape(value: unknown, scope: Scope, key: Key): unknown {
    const { count } = scope.report;
    const place = new Place(scope, key, value, undefined, this);
    place.output = this.contents!.run(value as Container, scope, key);
    if (scope.report.count === count) return this.all.runSteps(this.unfused, place, true);
    if (place.output === PENDING) place.block();
    return this.changes && scope.report.waits ? PENDING : place.output;
  }

  /** Reports a value that `coerce` will not guess at. */
  private refuse({ reason }: Refusal, place: Place): unknown {
    const { name, message } = this.bound.typeCheck?.call ?? this.bound.converter!;
    place.fail(name, { fault: ['rules', reason], message });
    return place.value;
  }

  private evaluate(value: unknown, cleared: Cleared | undefined, scope: Scope, key: Key): unknown {
    const { bound, contents, apart } = this;
    const place = new Place(scope, key, cleared === '' ? undefined : value, undefined, this);
    place.cleared = cleared;
    if (contents) {
      const { count } = scope.report;
      place.output = contents.walk(place);
      place.haveKeysPassed = scope.report.count === count;
      if (place.output === PENDING && !(contents.shape && this.isQuick)) place.block();
      if (place.output === PENDING) return PENDING;
    }
    if (bound.isNullable && (cleared === '' || isNeededItem(this.node, scope, key))) place.output ??= null;
    if (!apart) return this.all.judge(place);
    // A transform should not see a value that a relation refuses.
    if (this.changes && canReadNow(apart.relations, place)) return judgeIfReady(this.all, place, PENDING);

    // A field that reads others is judged when they are known. A transform or a branch cannot wait, so then only its
    // relations do.
    const waitsWhole = !this.changes && !scope.report.outer;
    const own = waitsWhole ? place : place.copy();
    const output = waitsWhole ? place.output : apart.own.judge(own);
    if (!own.isSilenced) whenReadable(waitsWhole ? this.all : apart.relations, place);
    return output;
  }
}

/** One test for a node's type, bounds and other simple rules, and the steps that it does not cover. */
export const fuse = memoized((node: Node): [ScalarTest | undefined, readonly Running[]] => {
  const { type, typeCheck, native, presence, checks } = boundOf(node);
  const steps = node.steps as readonly Running[];
  const isSimple = presence.every((it) => isRelation(it) || asksForValue(it));
  if (!isSimple || node.keys || native || (steps.length && [...presence, ...checks].some(isRelation)))
    return [undefined, steps];

  const test = new ScalarTest();
  test.kinds = kindsOf(type);
  const isTypeLeft = typeCheck && (test.kinds === ANY_SCALAR || typeCheck.call.check);
  for (const check of isTypeLeft ? [typeCheck, ...checks] : checks) {
    if (check.bounds) test.bound(...check.bounds);
    else if (check.pattern && type === 'string') test.match(check.pattern);
    else if (!isRelation(check)) test.require(check.test as (value: unknown) => boolean);
  }
  const early = stepsBeforeChange(node);
  const isFused = (step: Running): boolean =>
    step.kind === 'descriptor' && early.includes(step) && (step as DescriptorRunning).fuse(test);
  return [test, steps.filter((step) => !isFused(step))];
});
