import { MOST_KEYS } from '../rule/path.js';
import { isContainer, isPlainObject, type Container } from '../rule/property.js';
import { isFunction, isString } from '../rule/type.js';
import { isDescriptor } from './read-descriptor.js';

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

const STARTS_AS_RULE = /^[a-z_][-\w.]*(?:$|[|:])/i;
const hasSeveralRules = (value: unknown): boolean =>
  isString(value) && value.includes('|') && STARTS_AS_RULE.test(value);
const LIST_KEYS = ['enum', 'trigger', 'validateTrigger'];
const SIZE_KEYS = ['min', 'max', 'len'];
/** A descriptor may have a rule, or text that reads as one, under these. */
const RULE_KEYS = ['rule', 'defaultField', 'pattern'];

/** Whether a value would mean nothing under its key in a descriptor, so that it can only be a field's rule. */
function isOnlyRule(rule: Container, key: string, value: unknown): boolean {
  if (RULE_KEYS.includes(key)) return false;
  if (Array.isArray(value))
    return !LIST_KEYS.includes(key) && (descriptorKeys.has(key) || value.some((item) => isOnlyRule(rule, key, item)));
  if (isPlainObject(value) && key !== 'fields' && Object.values(value).some(hasSeveralRules)) return true;
  if (!isString(value)) return !!value && (key === 'type' ? isContainer(value) : !isDescriptor(value));
  if (!STARTS_AS_RULE.test(value)) return false;
  if (value.includes('|') || SIZE_KEYS.includes(key)) return true;
  // Beside a constraint, `min:3` may be a key for a translation, and `email` may be a label.
  const isConstrained = Object.keys(rule).some((it) => it !== key && (constraintKeys.has(it) || it === 'rule'));
  return value.includes(':') ? key !== 'message' || !isConstrained : !descriptorKeys.has(key) && !isConstrained;
}

/** Whether an object is worth reading as rules by key: it has no key of a descriptor's, or a value that none would have. */
export function mayNest(rule: unknown): rule is Record<string, unknown> {
  let [hasKeys, hasOwnKeys] = [false, false];
  for (const key in rule as object) {
    const value = (rule as Container)[key];
    // Most descriptors end here, at every key press.
    if (typeof value === 'boolean' || typeof value === 'number') return false;
    hasKeys = true;
    hasOwnKeys ||= descriptorKeys.has(key);
  }
  if (!hasKeys || !isPlainObject(rule)) return false;
  return !hasOwnKeys || Object.keys(rule).some((key) => isOnlyRule(rule, key, rule[key]));
}

/** What `rule` holds, if it is rules by key. `lower` throws for what is no rule. */
export function readNesting(rule: unknown, lower: (rule: unknown) => unknown, above: unknown[] = []): Nesting {
  if (!mayNest(rule) || above.includes(rule) || above.length >= MOST_KEYS) return;
  const kindOf = (item: unknown): Nesting | 'mistake' => {
    if (!item || (!isString(item) && typeof item !== 'object' && !isFunction(item))) return;
    if (!isString(item) && isDescriptor(item)) {
      const nesting = readNesting(item, lower, [...above, rule]);
      if (nesting || !Object.keys(item).some((key) => constraintKeys.has(key))) return nesting;
    }
    try {
      lower(item);
      return isDescriptor(item) ? 'descriptors' : 'rules';
    } catch {
      return isString(item) && /^\S+$/.test(item) ? 'mistake' : undefined;
    }
  };
  // A function may be anything, so it counts as a rule only beside others.
  const items = Object.entries(rule)
    .flatMap(([key, value]) => [value].flat(Infinity).map((item) => ({ key, item })))
    .filter(({ item }) => item != null && !(isFunction(item) && isDescriptor(item)))
    .map(({ key, item }) => ({ key, item, kind: kindOf(item) }));
  if (!items.length || items.some(({ key, kind }) => !kind || (kind === 'mistake' && descriptorKeys.has(key)))) return;
  if (items.every(({ kind }) => kind === 'descriptors')) return 'descriptors';
  // One misspelt rule among others that are plainly rules must not leave them all unchecked.
  const isPlainlyRule = ({ item, kind }: (typeof items)[number]): boolean =>
    hasSeveralRules(item) || (kind === 'rules' && (!isString(item) || /^required$|:/.test(item)));
  if (items.every(({ kind }) => kind !== 'mistake')) return 'rules';
  return items.some(isPlainlyRule) ? 'rules' : undefined;
}
