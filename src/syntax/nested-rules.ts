import { MOST_KEYS } from '../rule/path.js';
import { isPlainObject } from '../rule/property.js';
import { isFunction, isString } from '../rule/type.js';
import { isDescriptor } from '../validator/read-descriptor.js';

// `{ address: { city: 'required' } }` is a descriptor with an unknown key to async-validator, which then checks nothing.
// Where it can be nothing else, it is read as rules for the keys of `address`.

const OWN_KEYS =
  'type required pattern min max len enum whitespace fields defaultField transform validator asyncValidator';
const OTHER_KEYS = 'message options rule field fullField trigger validateTrigger key level warningOnly renderMessage';

/** The keys that make a descriptor check something. */
export const constraintKeys = new Set(OWN_KEYS.split(' '));
/** With those that only word it, and those that form libraries put in it. */
export const descriptorKeys = new Set([...constraintKeys, ...OTHER_KEYS.split(' ')]);

/** `descriptors`: every rule in it is one of async-validator's. `undefined`: it is not rules by key. */
type Nesting = 'rules' | 'descriptors' | undefined;

/** Whether an object has keys, and none that a descriptor would. */
export function mayNest(rule: unknown): rule is Record<string, unknown> {
  let hasKeys = false;
  for (const key in rule as object) {
    if (descriptorKeys.has(key)) return false;
    hasKeys = true;
  }
  return hasKeys && isPlainObject(rule);
}

/** What `rule` holds, if it is rules by key. `lower` throws for what is no rule. */
export function readNesting(rule: unknown, lower: (rule: unknown) => unknown, above: unknown[] = []): Nesting {
  if (!mayNest(rule) || above.includes(rule) || above.length >= MOST_KEYS) return;
  const kindOf = (item: unknown): Nesting => {
    if (!item || (!isString(item) && typeof item !== 'object' && !isFunction(item))) return;
    if (!isString(item) && isDescriptor(item)) {
      if (mayNest(item)) return readNesting(item, lower, [...above, rule]);
      if (!Object.keys(item).some((key) => constraintKeys.has(key))) return;
    }
    try {
      lower(item);
      return isDescriptor(item) ? 'descriptors' : 'rules';
    } catch {
      return;
    }
  };
  // A function may be anything, so it counts as a rule only beside others.
  const items = Object.values(rule).flat(Infinity);
  const kinds = items.filter((item) => item != null && !(isFunction(item) && isDescriptor(item))).map(kindOf);
  if (!kinds.length || kinds.includes(undefined)) return;
  return kinds.includes('rules') ? 'rules' : 'descriptors';
}
