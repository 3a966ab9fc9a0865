import { setOwn, type Container } from '../../rule/property.js';
import { arrived, type Settings } from './arrival.js';
import { ruleOf } from './fields.js';
import { isArray, itemOf, keysOf } from './php/values.js';
import type { Scene } from './scene.js';

// What Laravel's `validated()` gives.

/** A copy of a value below which there are no rules, with all that it holds as it arrives. */
export function copied(value: unknown, settings: Settings): unknown {
  const copies = new Map<Container, Container>();
  const copyOf = (item: unknown): unknown => {
    if (!isArray(item)) return item;
    if (!copies.has(item)) copies.set(item, (Array.isArray(item) ? [] : {}) as Container);
    return copies.get(item);
  };
  const result = copyOf(value);
  // A Map's loop also visits what is added during it, so no depth or cycle needs the stack.
  for (const [original, copy] of copies) {
    for (const key of keysOf(original)) {
      const item = copyOf(arrived(itemOf(original, key), settings, {}));
      if (item !== undefined || Array.isArray(copy)) setOwn(copy, key, item ?? null);
    }
  }
  return result;
}

/** A list that has lost an item before its last is an object, as it is in PHP's JSON. */
function rebuilt(scene: Scene, items: Scene[], valueOf: (item: Scene) => unknown): Container {
  const entries = items.map((item) => [item.key, valueOf(item)] as const).filter(([, it]) => it !== undefined);
  const wasList = Array.isArray(scene.value) || !!ruleOf(scene.field, 'list');
  const isList = wasList && entries.every(([key], index) => key === `${index}`);
  return (isList ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as Container;
}

/** A value with all that it holds, but for what is excluded. */
function whole(scene: Scene): unknown {
  const { field, value } = scene;
  if (scene.isExcluded()) return;
  return field && isArray(value) ? rebuilt(scene, scene.items(), whole) : copied(value, scene.request.settings);
}

/** The places below one that rules lead to, whether or not they have a value. */
function ruledItems(scene: Scene): Scene[] {
  const { named, rest } = scene.field!;
  const rows = rest ? scene.items().filter(({ field }) => field === rest) : [];
  const items = [...[...named.keys()].map((key) => scene.below(key)), ...rows];
  return named.size && Array.isArray(scene.value) ? items.sort((a, b) => +a.key - +b.key) : items;
}

/** With no rows, a wildcard stands for nothing, and neither do the rules of a field that is excluded, or may be. */
function hasRulesBelow(scene: Scene): boolean {
  return ruledItems(scene).some(
    (item) => !item.field!.isUnsettled && (item.isListed() ? !item.isExcluded() : hasRulesBelow(item)),
  );
}

/** Only under a plain `array` or `list` does Laravel leave out the keys that have no rule. */
function dropsUnruled(scene: Scene): boolean {
  const isPlain = scene.field!.rules.some(({ call }) => call.text === 'array' || call.text === 'list');
  return isPlain && scene.value !== null && hasRulesBelow(scene);
}

/** The validated data at a field's place, or `undefined` if there is none. */
export function validated(scene: Scene): unknown {
  if (scene.value === undefined || scene.isExcluded()) return;
  if (scene.isListed() && !dropsUnruled(scene)) return whole(scene);
  const kept = rebuilt(scene, ruledItems(scene), validated);
  return Object.keys(kept).length ? kept : undefined;
}
