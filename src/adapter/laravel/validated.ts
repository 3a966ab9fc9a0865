import { setOwn, type Container, type Key } from '../../rule/property.js';
import { arrived, type Settings } from './arrival.js';
import { ruleOf } from './fields.js';
import { countOf, isArray, itemKeys, itemOf } from './php/values.js';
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
    for (const key of itemKeys(original)) {
      const item = copyOf(arrived(itemOf(original, key), settings));
      if (item !== undefined || Array.isArray(copy)) setOwn(copy, key, item ?? null);
    }
  }
  return result;
}

/** A list that has lost an item before its last is an object, as it is in PHP's JSON. */
function rebuilt(scene: Scene, keys: Key[], valueOf: (item: Scene) => unknown): Container {
  let kept = (Array.isArray(scene.value) || ruleOf(scene.field, 'list') ? [] : {}) as Container;
  for (const key of keys) {
    const value = valueOf(scene.below(key));
    if (value === undefined) continue;
    if (Array.isArray(kept) && key !== kept.length && key !== `${kept.length}`) kept = { ...kept };
    setOwn(kept, key, value);
  }
  return kept;
}

/** A value with all that it holds, but for what is excluded. */
function whole(scene: Scene): unknown {
  const { field, value } = scene;
  if (scene.isExcluded()) return;
  if (!isArray(value)) return value;
  return field ? rebuilt(scene, itemKeys(value), whole) : copied(value, scene.request.settings);
}

/** The keys below a place that rules lead to, whether or not they have a value. */
function ruledKeys({ field, value }: Scene): Key[] {
  const { named, rest } = field!;
  const rows = rest ? itemKeys(value) : [];
  if (!named.size) return rows;
  const keys = [...named.keys(), ...rows.filter((key) => !named.has(`${key}`))];
  return Array.isArray(value) ? keys.sort((a, b) => +a - +b) : keys;
}

/** With no rows, a wildcard stands for nothing, and neither do the rules of a field that is excluded, or may be. */
function hasRulesBelow(scene: Scene): boolean {
  return ruledKeys(scene).some((key) => {
    const item = scene.below(key);
    return !item.field!.isUnsettled && (item.isListed() ? !item.isExcluded() : hasRulesBelow(item));
  });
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
  if (!isArray(scene.value) || !countOf(scene.value)) return;
  const kept = rebuilt(scene, ruledKeys(scene), validated);
  return countOf(kept) ? kept : undefined;
}

/** A formatted value, without what is excluded or has to be `missing`, and with only the keys that `array:…` lists. */
export function concealed(scene: Scene, output: unknown): unknown {
  const { field } = scene;
  if (scene.isExcluded() || ruleOf(field, 'missing')) return;
  const listed = ruleOf(field, 'array')?.call.args ?? [];
  if (!isArray(output) || !(listed.length || field?.named.size || field?.rest)) return output;
  const entries = (listed.length ? listed : itemKeys(output))
    .map((key) => [key, concealed(scene.below(key), itemOf(output, key))])
    .filter(([, item]) => item !== undefined);
  return Array.isArray(output) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
