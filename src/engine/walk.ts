import {
  hasOwn,
  hasOwnProperty,
  isContainer,
  setOwn,
  shallowCopy,
  type Container,
  type Key,
} from '../rule/property.js';
import { isObject } from '../rule/type.js';
import type { Level, Mode, Outcome, Place, Step, Verdict } from './model.js';
import { newPlace } from './place.js';
import { after, append, isPending, schedule, type Policy } from './schedule.js';

const noSteps: Step[] = [];

/**
 * Checks the keys of `place.value`, and writes what changes to `place.output`, which is copied on the first write.
 * `earlier` is what other rules have made of the same value, for this level to build on.
 */
export function walk(level: Level, place: Place, earlier?: Container): Outcome {
  let child = enter(place, level);
  // With no keys, the walk counts through an array.
  let keys: Key[] | undefined = level.keys;
  let fields: Step[][] | undefined = level.fields;

  if (level.rest) {
    if (keys.length || level.transforms) [keys, fields] = expand(level, child);
    else {
      keys = restKeys(child);
      fields = undefined;
    }
  }
  if (level.transforms) fields = transformAll(keys!, fields!, child);

  const count = (keys ?? (child.holder as unknown as unknown[])).length;
  const { holder } = child;
  const { mode, options, run } = place.context;
  const most = options.first ? 1 : mode.limit;
  const copies = mode.strips && !mode.discards;
  let index = 0;
  let failures: Verdict;
  // Data tends to have its keys in the order of the rules, and `for…in` reads those far faster than a look-up by name.
  if (fields && count > 1 && isObject(holder)) {
    for (const key in holder) {
      if (index === count || key !== keys![index] || !hasOwnProperty.call(holder, key)) break;
      const value = holder[key];
      const steps = fields[index++];
      if (!earlier && takesShortcut(steps, value)) {
        if (copies && (!failures || run.keepsOutput)) setOwn(place.output as object, key, value);
        continue;
      }
      child.key = key;
      child.own = true;
      child.value = value;
      const outcome = visit(child, value, steps, earlier);
      if (!outcome) continue;
      if (isPending(outcome)) return walkOn({ child, keys, fields, earlier, index, count }, outcome, failures);
      failures = append(failures, outcome);
      if (failures.length >= most + run.slack) return failures;
      if (run.relations) child = leave(child);
    }
  }
  while (index < count) {
    const steps = fields ? fields[index] : level.rest!;
    const value = moveTo(child, keys ? keys[index++] : index++);
    const outcome = visit(
      child,
      value,
      child.own && !earlier && takesShortcut(steps, value) ? noSteps : steps,
      earlier,
    );
    if (!outcome) continue;
    if (isPending(outcome)) return walkOn({ child, keys, fields, earlier, index, count }, outcome, failures);
    failures = append(failures, outcome);
    if (failures.length >= most + run.slack) break;
    if (run.relations) child = leave(child);
  }
  return failures;
}

/** Whether the shortcuts of a field's steps pass a value that its holder owns. */
export function takesShortcut(steps: Step[], value: unknown): boolean {
  for (let index = 0; index < steps.length; index++) if (!steps[index].shortcut?.passes(value)) return false;
  return steps.length > 0;
}

/**
 * A copy of what other rules have made of the place's value, as its output. Being a copy, it keeps a level from writing
 * to what a transform returned, and a branch of a union that fails from leaving a trace.
 */
export function takeEarlier(place: Place): Container | undefined {
  const { value, output } = place;
  if (output !== value && isContainer(output)) return (place.output = shallowCopy(output));
}

/** The place that moves over a level's keys. Row after row uses the same one, so that a long list allocates nothing. */
function enter(place: Place, level: Level): Place {
  const { below, context, value } = place;
  if (below?.parent !== place || below.level !== level)
    return (place.below = newPlace(context, value ?? {}, place, level));
  below.holder = (value ?? {}) as Container;
  return below;
}

/** `undefined` for an array to count through. As in async-validator, `validate` heeds an array's holes and other keys. */
function restKeys({ holder, context }: Place): string[] | undefined {
  if (!Array.isArray(holder)) return Object.keys(holder);
  const keys = context.mode.parsing ? undefined : Object.keys(holder);
  return keys?.length === holder.length && keys[keys.length - 1] === `${keys.length - 1}` ? undefined : keys;
}

/** A check that waits or is put off keeps its place, so the walk goes on with a new one. */
function leave({ context, holder, parent, level }: Place): Place {
  parent!.below = undefined;
  return newPlace(context, holder, parent, level);
}

/** How far a walk has come. With no `keys` it counts through an array, and with no `fields` each key gets `rest`. */
interface Progress {
  child: Place;
  keys: Key[] | undefined;
  fields: Step[][] | undefined;
  earlier: Container | undefined;
  index: number;
  count: number;
}

// The rest of a level in which a check has to wait. Apart from `walk`, so that other levels make no closure.
function walkOn(
  { child, keys, fields, earlier, index, count }: Progress,
  outcome: Outcome,
  failures: Verdict,
): Outcome {
  const { mode, options, run } = child.context;
  const start = (next: number): Outcome => {
    const place = leave(child);
    return visit(place, moveTo(place, keys ? keys[next] : next), fields ? fields[next] : place.level!.rest!, earlier);
  };
  child.parent!.below = undefined;
  // A step may be waiting for a later key, so with relations all keys start at once.
  const rules = run.relations
    ? { serial: false, limit: mode.limit + run.slack, ordered: true }
    : policy(mode, options.first);
  return schedule(outcome, index, count, start, rules, failures);
}

function policy(mode: Mode, stopsEarly: boolean | undefined): Policy {
  return { serial: !!stopsEarly, limit: stopsEarly ? 1 : mode.limit, ordered: mode.parsing };
}

function moveTo(place: Place, key: Key): unknown {
  const { holder } = place;
  place.key = key;
  place.own = hasOwn(holder, key);
  return (place.value = place.own ? holder[key] : inherited(place, holder, key));
}

/** `validate` sees a class's getters, as async-validator does, but never `Object.prototype`. */
export function inherited(place: Place, holder: Container, key: Key): unknown {
  return place.context.mode.parsing || key in Object.prototype ? undefined : holder[key];
}

function visit(place: Place, original: unknown, steps: Step[], earlier: Container | undefined): Outcome {
  place.output = original;
  if (earlier) {
    if (hasOwn(earlier, place.key)) place.output = earlier[place.key];
    place.level!.buildOn?.(earlier, place);
  }
  const outcome = steps.length === 1 ? steps[0].run(place) : runSteps(steps, place);
  if (isPending(outcome)) return storeLater(outcome, place, original);
  if (!outcome || place.context.run.keepsOutput) store(place, original);
  return outcome;
}

function storeLater(outcome: Outcome, place: Place, original: unknown): Outcome {
  return after(outcome, (verdict) => {
    store(place, original);
    return verdict;
  });
}

function store({ parent, holder, key, output, context: { mode } }: Place, original: unknown): void {
  if (mode.discards || (!(mode.strips && output !== undefined) && Object.is(output, original))) return;
  // Neither the input nor the holder that validators see is written to.
  if (!isContainer(parent!.output) || parent!.output === parent!.value || parent!.output === holder)
    parent!.output = shallowCopy(holder);
  put(parent!.output as Container, key, output);
}

/** An absent value leaves no key in an object. */
export function put(target: Container, key: Key, output: unknown): void {
  if (output !== undefined || Array.isArray(target)) setOwn(target, key, output);
  else delete target[key];
}

/** Runs one field's steps: side by side, or one by one up to the first failure under `first` and `firstFields`. */
export function runSteps(steps: Step[], place: Place): Outcome {
  for (let index = 0; index < steps.length;) {
    const outcome = steps[index++].run(place);
    if (outcome) return index < steps.length ? runStepsOn(outcome, index, steps, place) : outcome;
  }
}

function runStepsOn(outcome: Outcome, next: number, steps: Step[], place: Place): Outcome {
  const start = (index: number): Outcome => steps[index].run(place);
  return schedule(outcome, next, steps.length, start, policy(place.context.mode, stopsEarly(place)));
}

export function stopsEarly({ context: { options }, key }: Place): boolean {
  const { first, firstFields } = options;
  return !!(first || firstFields === true || (firstFields && firstFields.includes(`${key}`)));
}

/** Gives every key of `holder` its steps. Going through an object puts the keys in async-validator's order. */
function expand({ keys, fields, rest }: Level, child: Place): [string[], Step[][]] {
  const all: Record<string, Step[]> = Object.create(null);
  for (const key of restKeys(child) ?? (child.holder as unknown as unknown[]).keys()) all[key] = rest!;
  keys.forEach((key, index) => (all[key] = fields[index]));
  return [Object.keys(all), Object.values(all)];
}

/**
 * Runs a level's transforms before any of its checks, on a copy of the holder. As in async-validator, each step then
 * sees the value and the holder as they were after its own turn.
 */
export function transformAll(keys: Key[], fields: Step[][], child: Place): Step[][] {
  const parent = child.parent!;
  const original = child.holder;
  return keys.map((key, index) => {
    let current = moveTo(child, key);
    return fields[index].map((step) => {
      if (step.transform) {
        [current, step] = step.transform(current, child);
        if (Object.is(child.holder, original)) child.holder = shallowCopy(original);
        if (!isContainer(parent.output) || parent.output === parent.value) parent.output = child.holder;
        setOwn(child.holder, key, current);
        (child.context.mode.parsing ? put : setOwn)(parent.output as Container, key, current);
      }
      const value = current;
      const { holder } = child;
      return { run: (place: Place) => step.run(place, { value, holder, own: hasOwn(holder, key) }) };
    });
  });
}
