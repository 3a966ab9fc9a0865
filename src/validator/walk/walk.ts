import {
  getInherited,
  hasOwn,
  hasOwnProperty,
  isContainer,
  setOwn,
  shallowCopy,
  type Container,
  type Key,
} from '../../rule/property.js';
import { isObject } from '../../rule/type.js';
import { stopsEarly } from '../answer.js';
import type { Level, Outcome, Place, Step, Verdict } from './model.js';
import { newPlace } from './place.js';
import { after, append, isPending, schedule } from './schedule.js';

const noSteps: Step[] = [];

/** Checks the keys of `place.value`, and writes what changes to `place.output`, which is copied on the first write. */
export function walk(level: Level, place: Place): Outcome {
  // Another descriptor may have transformed the value, and nothing may write to what a transform has returned.
  const earlier =
    place.output !== place.value && isContainer(place.output) ? (place.output = shallowCopy(place.output)) : undefined;
  const child = enter(place, level);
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
  const { first } = place.context.options;
  let index = 0;
  let errors: Verdict;
  // Data tends to have its keys in the order of the rules, and `for…in` reads those far faster than a look-up by name.
  if (fields && count > 1 && isObject(holder)) {
    for (const key in holder) {
      if (index === count || key !== keys![index] || !hasOwnProperty.call(holder, key)) break;
      const value = holder[key];
      const steps = fields[index++];
      if (takesShortcut(steps, value)) continue;
      child.key = key;
      child.own = true;
      child.value = value;
      const outcome = visit(child, value, steps, earlier);
      if (!outcome) continue;
      if (isPending(outcome)) return walkOn({ child, keys, fields, earlier, index, count }, outcome, errors);
      errors = append(errors, outcome);
      if (first) return errors;
    }
  }
  while (index < count) {
    const steps = fields ? fields[index] : level.rest!;
    const value = moveTo(child, keys ? keys[index++] : index++);
    const outcome = visit(child, value, child.own && takesShortcut(steps, value) ? noSteps : steps, earlier);
    if (!outcome) continue;
    if (isPending(outcome)) return walkOn({ child, keys, fields, earlier, index, count }, outcome, errors);
    errors = append(errors, outcome);
    if (first) break;
  }
  return errors;
}

/** Whether the shortcuts of a field's steps pass a value that its holder owns. */
function takesShortcut(steps: Step[], value: unknown): boolean {
  for (let index = 0; index < steps.length; index++) if (!steps[index].shortcut?.passes(value)) return false;
  return true;
}

/** The place that moves over a level's keys. Row after row uses the same one, so that a long list allocates nothing. */
function enter(place: Place, level: Level): Place {
  const { below, context, value } = place;
  if (below?.parent !== place || below.level !== level)
    return (place.below = newPlace(context, value ?? {}, place, level));
  below.holder = (value ?? {}) as Container;
  return below;
}

/** `undefined` for an array to count through. As in async-validator, an array's holes and other keys count. */
function restKeys({ holder }: Place): string[] | undefined {
  const keys = Object.keys(holder);
  const isDense = Array.isArray(holder) && keys.length === holder.length;
  return isDense && keys[keys.length - 1] === `${keys.length - 1}` ? undefined : keys;
}

/** How far a walk has come. With no `keys` it counts through an array, and with no `fields` each key gets `rest`. */
interface Progress {
  child: Place;
  keys: Key[] | undefined;
  fields: Step[][] | undefined;
  /** What the descriptors before this one have made of the same value. */
  earlier: Container | undefined;
  index: number;
  count: number;
}

// The rest of a level in which a check has to wait. Apart from `walk`, so that other levels make no closure.
function walkOn({ child, keys, fields, earlier, index, count }: Progress, outcome: Outcome, errors: Verdict): Outcome {
  const { context, holder, parent, level } = child;
  // A check that waits keeps its place, so each one after it gets a new one.
  const start = (next: number): Outcome => {
    const place = newPlace(context, holder, parent, level);
    return visit(place, moveTo(place, keys ? keys[next] : next), fields ? fields[next] : level!.rest!, earlier);
  };
  parent!.below = undefined;
  return schedule(outcome, index, count, start, context.options.first, errors);
}

function moveTo(place: Place, key: Key): unknown {
  const { holder } = place;
  place.key = key;
  place.own = hasOwn(holder, key);
  return (place.value = place.own ? holder[key] : getInherited(holder, key));
}

function visit(place: Place, original: unknown, steps: Step[], earlier: Container | undefined): Outcome {
  place.output = earlier && hasOwn(earlier, place.key) ? earlier[place.key] : original;
  const outcome = steps.length === 1 ? steps[0].run(place) : runSteps(steps, place);
  if (isPending(outcome)) return storeLater(outcome, place, original);
  if (!outcome) store(place, original);
  return outcome;
}

function storeLater(outcome: Outcome, place: Place, original: unknown): Outcome {
  return after(outcome, (verdict) => {
    store(place, original);
    return verdict;
  });
}

function store({ parent, holder, key, output }: Place, original: unknown): void {
  if (Object.is(output, original)) return;
  // Neither the input nor the holder that validators see is written to.
  if (!isContainer(parent!.output) || parent!.output === parent!.value || parent!.output === holder)
    parent!.output = shallowCopy(holder);
  setOwn(parent!.output as Container, key, output);
}

/** Runs one field's steps: side by side, or one by one up to the first failure under `first` and `firstFields`. */
function runSteps(steps: Step[], place: Place): Outcome {
  for (let index = 0; index < steps.length;) {
    const outcome = steps[index++].run(place);
    if (outcome) return index < steps.length ? runStepsOn(outcome, index, steps, place) : outcome;
  }
}

function runStepsOn(outcome: Outcome, next: number, steps: Step[], place: Place): Outcome {
  const start = (index: number): Outcome => steps[index].run(place);
  return schedule(outcome, next, steps.length, start, stopsEarly(place.context.options, place.key));
}

/** Gives every key of `holder` its steps. Going through an object puts the keys in async-validator's order. */
function expand({ keys, fields, rest }: Level, child: Place): [string[], Step[][]] {
  const all: Record<string, Step[]> = Object.create(null);
  for (const key of Object.keys(child.holder)) all[key] = rest!;
  keys.forEach((key, index) => (all[key] = fields[index]));
  return [Object.keys(all), Object.values(all)];
}

/**
 * Runs a level's transforms before any of its checks, on a copy of the holder. As in async-validator, each step then
 * sees the value and the holder as they were after its own turn.
 */
function transformAll(keys: Key[], fields: Step[][], child: Place): Step[][] {
  const parent = child.parent!;
  const original = child.holder;
  return keys.map((key, index) => {
    let current = moveTo(child, key);
    return fields[index].map((step) => {
      if (step.transform) {
        [current, step] = step.transform(current);
        if (Object.is(child.holder, original)) child.holder = shallowCopy(original);
        if (!isContainer(parent.output) || parent.output === parent.value) parent.output = child.holder;
        setOwn(child.holder, key, current);
        setOwn(parent.output as Container, key, current);
      }
      const value = current;
      const { holder } = child;
      return { run: (place: Place) => step.run(place, { value, holder, own: hasOwn(holder, key) }) };
    });
  });
}
