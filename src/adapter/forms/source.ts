import { isContainer } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';

// Vue's refs and proxies, read without importing Vue.

/** A value, a Vue ref to it, or a function that gives it. */
export type Source<Value> = Value | { readonly value: Value } | (() => Value);

/** A model may have a field named `value`, so a ref is told by Vue's mark. */
export const isRef = (value: unknown): value is { value: unknown } => isContainer(value) && value.__v_isRef === true;

export const unref = (value: unknown): unknown => (isRef(value) ? value.value : value);

export const isReactive = (value: unknown): boolean => isContainer(value) && !!value.__v_isReactive;

export const toRaw = (value: unknown): unknown => (isContainer(value) && value.__v_raw ? toRaw(value.__v_raw) : value);

export function current<Value>(source: Source<Value>): Value {
  return (isFunction(source) ? (source as () => Value)() : unref(source)) as Value;
}
