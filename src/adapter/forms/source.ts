import { isContainer, isData } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';

/** A value, a Vue ref to it, or a function that gives it. */
export type Source<Value> = Value | { readonly value: Value } | (() => Value);

/** A model may have a field named `value`, so a ref is told by Vue's mark. */
export const isRef = (value: unknown): value is { value: unknown } => isContainer(value) && value.__v_isRef === true;

export const isReactive = (value: unknown): boolean => isContainer(value) && !!value.__v_isReactive;

/** Reads a source without importing Vue. */
export function current<Value>(source: Source<Value>): Value {
  if (isFunction(source)) return (source as () => Value)();
  return (isRef(source) ? source.value : source) as Value;
}

/** How far down refs are looked for. It also ends the search in a model that holds itself. */
const MOST_LEVELS = 5;

/**
 * Whether a model has refs that Vue does not unwrap. `required` would see such a ref, which is never empty.
 * It reads behind Vue's proxies and refs, or whoever asked would come to depend on the whole model.
 */
export function holdsRefs(model: unknown, levels = MOST_LEVELS, isDeeplyReactive = false): boolean {
  if (!levels || !isContainer(model)) return false;
  if (model.__v_raw) return holdsRefs(model.__v_raw, levels, isDeeplyReactive || !model.__v_isShallow);
  // What a store marks as raw is its own workings.
  if (isDeeplyReactive && model.__v_skip) return false;
  const unwraps = isDeeplyReactive && !Array.isArray(model);
  // Every check asks this, so two rows stand for all, or a table would take quadratic time.
  const parts = Array.isArray(model) ? [model[0], model[model.length - 1]] : Object.values(model);
  return parts.some((part) => {
    if (!isRef(part)) return isData(part) && holdsRefs(part, levels - 1, isDeeplyReactive);
    const held = (part as { _value?: unknown })._value;
    return !unwraps || (isData(held) && holdsRefs(held, levels - 1));
  });
}

function withoutRefs(model: unknown, levels = MOST_LEVELS): unknown {
  if (!holdsRefs(model, levels)) return model;
  const unwrap = (part: unknown): unknown => {
    const value = isRef(part) ? part.value : part;
    return isData(value) ? withoutRefs(value, levels - 1) : value;
  };
  if (Array.isArray(model)) return model.map(unwrap);
  return Object.fromEntries(Object.entries(model as object).map(([key, part]) => [key, unwrap(part)]));
}

/** A form's values. */
export const modelOf = (source: Source<unknown>): unknown => withoutRefs(current(source));
