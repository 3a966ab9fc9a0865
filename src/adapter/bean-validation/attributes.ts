import { isObject, isString } from '../../rule/type.js';

export type Attributes = Record<string, unknown>;

/** A back end that keeps attributes in a column may publish them as JSON text. */
function toAttributes(given: unknown): Attributes {
  try {
    const parsed: unknown = isString(given) ? JSON.parse(given) : given;
    return isObject(parsed) ? parsed : {};
  } catch {
    return {};
  }
}

/**
 * A constraint's attributes, wherever a back end has put them: in `attrs`, in `attributes` as a `ConstraintDescriptor`
 * has them, or beside its `type`. A `Size` whose `max` went unread would pass everything.
 */
export function attributesOf(constraint: unknown): Attributes {
  const { attrs, attributes, ...beside } = toAttributes(constraint);
  return { ...beside, ...toAttributes(attributes), ...toAttributes(attrs) };
}
