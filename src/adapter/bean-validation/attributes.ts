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

const BOUNDED = ['Size', 'Length', 'Range'];
const COMMON = ['type', 'message', 'groups', 'payload'];
const BOUND_SPELLING = /^(min|max)(?:imum)?_?(?:length|size|value)?$/i;

/** A key that seems to hold a bound which would go unread, since `min` and `max` may both be left out. */
export function unreadBound(constraint: string, attrs: Attributes): string | undefined {
  if (!BOUNDED.includes(constraint)) return;
  const keys = Object.keys(attrs).filter((key) => attrs[key] != null && !COMMON.includes(key));
  if (!('min' in attrs) && !('max' in attrs)) return keys[0];
  return keys.find((key) => {
    const bound = BOUND_SPELLING.exec(key)?.[1].toLowerCase();
    return bound && attrs[bound] == null;
  });
}
