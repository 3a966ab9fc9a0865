import { Refusal } from '../rule/coerce.js';
import { modify } from '../rule/named/modifier.js';
import { isFilled } from '../rule/named/presence.js';
import { typeTests } from '../rule/named/type.js';
import { isContainer } from '../rule/property.js';
import { call, hasCall } from '../tree/calls.js';
import { makeField } from '../tree/field.js';
import type { FieldNode } from '../tree/node.js';
import { callsUser, dropsBlank, mayRefuseDefaults } from '../tree/traits.js';
import { announce, earlierFields, judgesByType } from './earlier-fields.js';
import { Judge, type FieldSteps } from './judge.js';
import { lateJudgement } from './late-field.js';
import { withoutRefusedDefaults } from './made-parent.js';
import { recalled } from './memo.js';
import type { Outcome, Place, Step, Verdict } from './model.js';
import { replace } from './place.js';
import { after } from './schedule.js';
import { fieldShortcut } from './shortcut.js';
import { Around } from './surroundings.js';

/** Runs the `transform` of each descriptor. The step for the new value may be another, since it can decide the type. */
function transformAll(steps: FieldSteps, place: Place): FieldSteps {
  const parts = steps.parts.map((step) => {
    if (!step.transform) return step;
    const [value, next] = step.transform(place.value, place);
    replace(place, value);
    return next;
  });
  return { ...steps, parts };
}

/** What a field's modifiers make of the value at a place. */
export function modified(field: FieldNode, place: Place): unknown {
  const { modifiers } = field;
  const { value } = place;
  if (!place.context.run.recall || !callsUser(field)) return modify(modifiers, value);
  return recalled(place, field.calls, value, () => modify(modifiers, value));
}

/** What a field makes of the value that should confirm its own. `parts` are the steps of its parts. */
export function tidierOf(node: FieldNode, parts: Step[]): (value: unknown) => unknown {
  return (value) => {
    for (const step of parts) if (step.transform) value = step.transform(value)[0];
    const tidied = modify(node.tidying, value);
    return tidied === '' && dropsBlank(node) ? undefined : tidied;
  };
}

/** A value that a field has emptied is empty for the fields before it too, so it gets their default. */
function refill(place: Place, own: FieldNode): void {
  for (const field of earlierFields(place)) {
    const isEmpty = place.value === '' || place.value === undefined;
    if (isEmpty && field !== own && hasCall(field, 'default')) replace(place, modified(field, place));
  }
}

/** The field whose modifiers run at a place: `node`, with the type or the `coerce` that a field before it lends. */
function converterOf(node: FieldNode, judgeAt: (place: Place) => Judge): (place: Place) => FieldNode {
  if (!node.shared?.borrowsCoercion) return (place) => (node.coerces ? judgeAt(place).node : node);
  const coercing = makeField({ ...node, calls: [...node.calls, call('coerce')] });
  return (place) => (earlierFields(place).some((field) => hasCall(field, 'coerce')) ? coercing : node);
}

function asksOnlyType({ type, givenType, presence, checks, custom, parts }: FieldNode): boolean {
  return (
    !!type &&
    !givenType &&
    presence.every(({ test }) => test === isFilled) &&
    !(checks.length || custom.length || parts.length)
  );
}

/** The step of a field: it converts the value once, and judges it at once or, where its rules need that, later. */
export function fieldStep(node: FieldNode, planned: FieldSteps): Step {
  const { empty } = node;
  const transforms = planned.parts.some((step) => step.transform);
  const judge = new Judge(node, tidierOf(node, planned.parts));
  const judgeAt = judgesByType(judge);
  const judgeLate = lateJudgement(judge, judgeAt);
  const vetsDefaults = mayRefuseDefaults(node);
  const isList = node.type === 'array' && !!node.children?.takesArray;
  const announces = !!node.shared?.announces;
  const modifies = node.modifiers.length > 0 || !!node.shared?.borrowsCoercion;
  const converterAt = converterOf(node, judgeAt);

  const runRules = (place: Place, steps: FieldSteps, wasBlank: boolean): Outcome =>
    judgeLate && place.context.run.relations ? judgeLate(place, steps, wasBlank) : judge.run(place, steps, wasBlank);

  /** An absent value may be given an output by the defaults below it. `blank`: it was `''`, and is to become this. */
  const runAbsent = (place: Place, steps: FieldSteps, blank?: 'absent' | 'null'): Outcome => {
    const finish = (verdict: Verdict): Verdict => {
      if (blank === 'null' && place.output === undefined) replace(place, null);
      return verdict;
    };
    const vet = (verdict: Verdict): Outcome => {
      if (!isContainer(place.output) || place.value !== undefined) return finish(verdict);
      // The defaults of a missing array's items are gathered in an object.
      if (isList) place.output = Object.assign([], place.output);
      return vetsDefaults ? after(withoutRefusedDefaults(place, judge, steps), () => finish(verdict)) : verdict;
    };
    return after(runRules(place, steps, !!blank), vet);
  };

  const run = (place: Place): Outcome => {
    if (place.value === null && empty.null === 'skip') {
      replace(place, undefined);
      refill(place, node);
    }
    if (place.value === undefined && empty.absent === 'skip') {
      place.output = undefined;
      return;
    }
    const steps = transforms ? transformAll(planned, place) : planned;
    let { blank } = empty;
    if (modifies) {
      const converter = converterAt(place);
      const value = modified(converter, place);
      if (value !== place.value) {
        if (value instanceof Refusal)
          return judge.refuse(converter.typeCheck!, place, new Around(place), ['rules', value.reason]);
        replace(place, value);
        if (value === '' || value === undefined) refill(place, node);
        if (place.value !== value) replace(place, modified(converter, place));
        if (value === '') blank = ([node, ...earlierFields(place)].find(dropsBlank) ?? node).empty.blank;
      }
    }
    if (announces) announce(place, node);
    // Rules before this field may have dropped it.
    if (place.value === null && empty.null === 'keep') place.output = null;
    if (place.value === '' && (blank === 'absent' || blank === 'null')) {
      replace(place, undefined);
      return runAbsent(place, steps, blank);
    }
    return place.value === undefined && steps.children ? runAbsent(place, steps) : runRules(place, steps, false);
  };
  const { children } = planned;
  if (!children || modifies || announces || judgeLate || !asksOnlyType(node)) {
    return { run, shortcut: fieldShortcut(node), transform: undefined };
  }
  // The rows of a long list, which cost a third more by the general way.
  const isRow = (value: unknown): boolean => isContainer(value) && isFilled(value) && typeTests[node.type!](value);
  return {
    run: (place) => (isRow(place.value) ? children.run(place) : run(place)),
    shortcut: undefined,
    transform: undefined,
  };
}

/** `step`, after which the output is what `keeps` makes of the value. */
export function keepingStep(keeps: NonNullable<FieldNode['keeps']>, step: Step): Step {
  const finish = (place: Place, verdict: Verdict): Verdict => {
    const { run, mode } = place.context;
    if (!mode.discards && place.depth >= (run.outputFrom ?? 0)) place.output = keeps(place.value, new Around(place));
    return verdict;
  };
  return { run: (place) => after(step.run(place), (verdict) => finish(place, verdict)) };
}
