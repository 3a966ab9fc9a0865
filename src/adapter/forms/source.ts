import { isContainer, isPlainObject } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';

/** A value, a Vue ref to it, or a function that gives it. */
export type Source<Value> = Value | { readonly value: Value } | (() => Value);

/** A model may have a field named `value`, so a ref is told by Vue's mark. */
const isRef = (value: unknown): value is { value: unknown } => isContainer(value) && value.__v_isRef === true;

/** Reads a source without importing Vue. */
export function current<Value>(source: Source<Value>): Value {
  if (isFunction(source)) return (source as () => Value)();
  return (isRef(source) ? source.value : source) as Value;
}

/** A form's values. In a plain object of refs, `required` would see the ref, which is never empty. */
export function modelOf(source: Source<unknown>): unknown {
  const model = current(source);
  if (!isPlainObject(model) || model.__v_isReactive || !Object.values(model).some(isRef)) return model;
  return Object.fromEntries(Object.entries(model).map(([key, value]) => [key, isRef(value) ? value.value : value]));
}
