import { isContainer } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { hasCall } from '../tree/calls.js';
import type { FieldNode, Node } from '../tree/node.js';
import { fieldsAmong, mayTransform, partsOf } from '../tree/parts.js';
import { comparesWithOthers, lacksType, mayCallUser, mayChange, mayReadOthers, waitsForParts } from '../tree/traits.js';
import { defer, hasFailed, isDeferred, judged, readsOthers } from './defer.js';
import { lastOf } from './frames.js';
import { finalStep, type Judge, type FieldSteps } from './judge.js';
import type { Outcome, Place, Step, Verdict } from './model.js';
import { outputAt } from './read.js';
import { after, schedule } from './schedule.js';
import { Around } from './surroundings.js';
import { watchTransforms } from './transformed.js';

// A field whose rules look beyond its value as it now stands. In the first phase it runs only the steps that make the
// output. It is judged as any field is, but later, with what those steps found standing in for them.

/** The output of a place, once all the rules for its value have run. */
export function finishedOutput(place: Place): unknown {
  const frame = place.parent?.frame;
  return frame?.next && !lastOf(frame).isOpen ? outputAt(lastOf(frame), `${place.key}`) : place.output;
}

/** Which of a field's steps its judgement may come to. */
type Reach = 'all' | 'children' | 'none';

function reachAsItStands(judge: Judge, place: Place, wasBlank: boolean): Reach {
  const { value } = place;
  const { empty, typeCheck, shared } = judge.node;
  const around = new Around(place);
  if (value === undefined && !wasBlank && empty.absent === 'children') return 'children';
  if (judge.unmetPresence(value, wasBlank, around, false)) return value === undefined ? 'children' : 'none';
  if (value === null && empty.null !== 'check')
    return empty.null === 'keep' || empty.null === 'refuse' ? 'none' : 'all';
  if (value === undefined || (value === '' && empty.blank !== 'check')) return 'all';
  return !typeCheck || shared?.type || typeCheck.test(value, around) ? 'all' : 'none';
}

/** Tells whether a field's parts might make a value pass that fails as it stands. */
function mending(node: FieldNode): (value: unknown) => boolean {
  const fields = fieldsAmong(partsOf(node.parts)).map((part) => part.node);
  const readsControls = (it: FieldNode): boolean => !!it.coerces && it.checks.some((check) => check.converts);
  const converts = fields.some((it) => hasCall(it, 'coerce') || hasCall(it, 'default') || readsControls(it));
  const modifies = fields.some((it) => it.modifiers.length > 0);
  const retypes = lacksType(node) && fields.some((it) => it.shared?.lendsType);
  const isSettled = (value: unknown): boolean => value === null && node.empty.null === 'keep';
  return (value) => !isSettled(value) && (converts || (modifies && isString(value)) || (retypes && value != null));
}

/** Tells which of a field's steps its judgement may come to, as far as its value tells by now. */
export function reachOf(judge: Judge): (place: Place, wasBlank: boolean) => Reach {
  const mayMend = waitsForParts(judge.node) ? mending(judge.node) : () => false;
  return (place, wasBlank) => (mayMend(place.value) ? 'all' : reachAsItStands(judge, place, wasBlank));
}

/** Why a field is judged late. */
export interface Lateness {
  /** For each of its parts, whether that may change the value. */
  changes: boolean[];
  /** Its own rules from the user, and the parts that change nothing. */
  judging: Node[];
  reads: boolean;
  /** It waits for the second phase, and not only for its own parts. */
  mustWait: boolean;
}

/** `undefined` for a field that is judged at once. */
export function latenessOf(node: FieldNode): Lateness | undefined {
  const changes = node.parts.map(mayChange);
  const judging = [...node.custom, ...node.parts.filter((_, index) => !changes[index])];
  const reads = comparesWithOthers(node) || mayReadOthers(judging);
  const mustWait = reads || !!node.shared?.goesOn || mayCallUser(judging);
  return mustWait || waitsForParts(node) ? { changes, judging, reads, mustWait } : undefined;
}

/** The value that a field's rules judge. A missing parent stays missing, whatever its children's defaults have made. */
export function judgedValue({ children }: FieldNode, value: unknown, output: unknown): unknown {
  const isWalked = isContainer(output) && (isContainer(value) || (value === undefined && !!children));
  return isWalked ? value : output;
}

type Judgement = (place: Place, steps: FieldSteps, wasBlank: boolean) => Outcome;

/** How a field is judged in a call with relations, if not at once. */
export function lateJudgement(judge: Judge, judgeAt: (place: Place) => Judge): Judgement | undefined {
  const { node } = judge;
  const lateness = latenessOf(node);
  if (!lateness) return;
  const { changes, judging, reads, mustWait } = lateness;
  const goesOn = !!node.shared?.goesOn;

  const viewOf = (place: Place, value: unknown, output: unknown): Place => ({
    ...place,
    value: judgedValue(node, value, output),
    // A descriptor passes a key that the input lacks, though a later default may have filled it.
    own: place.own || output !== undefined,
    output,
  });

  const later =
    (place: Place, now: Place, steps: FieldSteps, wasBlank: boolean): (() => Outcome) =>
    () => {
      const at = goesOn ? viewOf(now, now.value, finishedOutput(place)) : now;
      return judgeAt(at).run(at, steps, wasBlank && at.value === undefined);
    };

  if (!changes.includes(true) && !node.children) {
    return (place, steps, wasBlank) => {
      const final = judging.length
        ? { ...steps, custom: steps.custom.map(finalStep), parts: steps.parts.map(finalStep) }
        : steps;
      return defer(place, later(place, { ...place }, final, wasBlank), reads);
    };
  }

  const transforms = mayTransform(node.parts);
  const reach = reachOf(judge);
  return (place, { custom, parts, children }, wasBlank) => {
    const extent = reach(place, wasBlank);
    const early = [
      ...(extent === 'all' ? parts.filter((_, index) => changes[index]) : []),
      ...(children && extent !== 'none' ? [children] : []),
    ];
    const found = new Map<Step, Verdict>();
    const given = place.value;
    const untransformed = transforms ? watchTransforms(place) : undefined;
    const runEarly = (index: number): Outcome =>
      after(early[index].run(place), (verdict) => {
        found.set(early[index], verdict);
        return undefined;
      });
    const inTurn = schedule(undefined, 0, early.length, runEarly, { serial: true, ordered: true, limit: Infinity });

    return after(inTurn, () => {
      // A user's transform comes after the field's own checks, but the paths below it come after the transform.
      const before = untransformed?.();
      const isRewalked = !!children && isContainer(before?.output) && isContainer(place.output);
      const verdicts = [...found.values()];
      const failed = verdicts.some(hasFailed);
      // A part that has refused a blank value has not made it absent.
      const output = failed && place.output === undefined ? given : place.output;
      const now = before && !isRewalked ? viewOf(place, given, before.output) : viewOf(place, place.value, output);
      const final = { ...place };
      const replay = (step: Step): Step => {
        if (found.has(step)) return { run: (at) => judged(found.get(step), at.context) };
        // What is written after a transform sees its result.
        const isAfter = !!before && parts.indexOf(step) > changes.lastIndexOf(true);
        return finalStep(isAfter ? { run: () => step.run(final) } : step);
      };
      const steps = { custom: custom.map(finalStep), parts: parts.map(replay), children: children && replay(children) };
      const judgeNow = later(place, now, steps, wasBlank);
      // Whatever the field's own rules make of the value, what its steps have found against it stands.
      const judgement = (): Outcome =>
        after(judgeNow(), (verdict) => verdict ?? (failed ? verdicts.flatMap((it) => it ?? []) : undefined));
      if (!mustWait && !verdicts.some((verdict) => verdict?.some(isDeferred))) return judgement();
      return defer(place, judgement, reads || verdicts.some(readsOthers), !failed);
    });
  };
}
