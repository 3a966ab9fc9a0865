// Every way of writing rules, turned into a node.
import { descriptorStep, prepareStep } from '../engine/descriptor.js';
import { standardStep } from '../engine/functions.js';
import type { Running } from '../engine/planner.js';
import { followedBy } from '../engine/sequence.js';
import { ruleNames } from '../rule/named/catalog.js';
import { isContainer, isOpaque } from '../rule/property.js';
import { isFunction, isString } from '../rule/type.js';
import { binding } from '../tree/calls.js';
import { merge } from '../tree/merge.js';
import { anyValue, link, newNode, type Node, type RuleCall } from '../tree/node.js';
import { isWarning } from '../tree/written.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { constraintKeys, readNesting } from '../validator/nested-rules.js';
import { zoneNameOf } from '../validator/options.js';
import { asDescriptor, isDescriptor, nestedRules } from '../validator/read-descriptor.js';
import { registry } from '../validator/registry.js';
import { SchemaError } from '../validator/schema-error.js';
import type { StandardSchema } from '../validator/standard-schema.js';
import { isLaravelName } from './laravel-names.js';
import { withCalls } from './named-rules.js';
import { didYouMean } from './nearest.js';
import { isOwnType, ownCalls, parseCalls, type Defined } from './own-names.js';
import { addingNothing, isSentWhole } from './patch.js';
import { entriesOf, lowerEntries, type LowerList } from './paths.js';
import { siteBelow, withRulesFor, type Site } from './site.js';
import { nodeOfString } from './string-cache.js';

/** The node of one field's rules. `nested`: they stand in a descriptor's `fields` or `defaultField`. */
export function lower(rule: unknown, site: Site, nested = false): Node {
  return lowerList([[rule, site]], site, nested);
}

/** The node of an object that has rules by field name or path. `source` is given by `validate`. */
export function lowerFields(rules: Record<string, unknown>, site: Site, source?: unknown): Node {
  return newNode({ keys: lowerEntries(entriesOf(rules, Object.keys(rules), source), site, lowerList).keys });
}

/** Whether an object that looks like a descriptor is rules for the keys of the value. */
export function nests(rule: unknown, site: Site): boolean {
  const nesting = readNesting(rule, (leaf) => lower(leaf, siteBelow(site, 'key')));
  return !!nesting && (nesting !== 'descriptors' || !site.validating);
}

function lowerList(rules: [rule: unknown, site: Site][], site: Site, nested = false): Node {
  const { options, patch } = site;
  const [[first]] = rules;
  const only = Array.isArray(first) && first.length === 1 ? first[0] : first;
  // The cache knows neither a patch nor a schema's own type that takes the place of a built-in name.
  const isCached =
    rules.length === 1 &&
    isString(only) &&
    !patch &&
    !(options.typeValidators && Object.keys(options.typeValidators).some((it) => only.includes(it)));
  if (isCached) return nodeOfString(only, options, () => lowerItems(rules, site, nested));
  const node = lowerItems(rules, site, nested);
  if (site.isSentWhole || !isSentWhole(node, patch)) return node;
  const whole = (at: Site): Site => ({ ...at, isSentWhole: true });
  return lowerItems(
    rules.map(([rule, at]) => [rule, whole(at)]),
    whole(site),
    nested,
  );
}

/** The strings of a list count as one, and come first. */
function lowerItems(rules: [rule: unknown, site: Site][], site: Site, nested: boolean): Node {
  const calls = new Map<RuleCall, Site>();
  const custom: Node[] = [];
  const others: Node[] = [];
  const addCalls = (text: string, at: Site, written?: Record<string, unknown>): void => {
    const parsed = parseCalls(text, at.name, at.options);
    if (written) for (const call of parsed) Object.assign(call, { message: written.message, written });
    for (const call of parsed) calls.set(call, at);
    for (const call of ownCalls(parsed)) custom.push(binding(call, at.name, () => lowerOwn(call, at)));
  };

  for (const [rule, at] of rules) {
    for (const item of [rule].flat(Infinity) as Record<string, unknown>[]) {
      // A form leaves out the rules that only warn.
      if (item == null || (at.options.dropsWarnings && isWarning(item))) continue;
      if (isString(item)) addCalls(item, at);
      else if (item['~rule']) others.push((item as { '~rule'(site: Site): Node })['~rule'](at));
      else if (item['~standard'])
        others.push(newNode({ steps: [standardStep(item as unknown as StandardSchema, addingNothing(at))] }));
      else if (nests(item, at)) others.push(lowerEntries(entriesOf(item, Object.keys(item)), at, lowerLeniently));
      else if (isDescriptor(item)) others.push(lowerDescriptor(asDescriptor(item), at, nested));
      else {
        if (isString(item.rule)) addCalls(item.rule, at, item);
        else others.push(orMistake(() => lower(unwrapped(item), at)));
        if (Object.keys(item).some((key) => constraintKeys.has(key)))
          others.push(lowerDescriptor(item, at, nested, true));
      }
    }
  }
  const node = withCalls([...calls.keys()], site, [...custom, ...others].reduce(followedBy, anyValue), calls);
  return site.validating && !calls.size ? inWrittenOrder(node) : node;
}

/** In async-validator, a descriptor judges the value as it is before the transforms that are written after it. */
function inWrittenOrder(node: Node): Node {
  const last = node.steps.map(({ kind }) => kind).lastIndexOf('prepare');
  if (last < 1) return node;
  return {
    ...node,
    steps: node.steps.map((it, index) => (index < last && it.kind === 'descriptor' ? { ...it, isEarly: true } : it)),
  };
}

function lowerDescriptor(
  written: InternalRuleItem,
  site: Site,
  nested: boolean,
  literal = site.options.literal ?? !site.validating,
): Node {
  const { name, options } = site;
  // A RegExp or a promise has no keys, so as a descriptor it passes any text. `validate` keeps async-validator's reading.
  if (!site.validating && isContainer(written) && isOpaque(written))
    throw new SchemaError(`A ${written.constructor.name} is no rule for field "${name}"`, name);

  const step = descriptorStep({ rule: written, name, nested, literal, options, validating: site.validating });
  const transforms = isFunction(written.transform);
  const steps = transforms ? [{ ...prepareStep(step), skipsAbsent: !!site.patch }, step] : [step];
  const node = newNode({ steps, coerces: options.coerce, timeZone: zoneNameOf(options) });
  // A transform may give a value whose type has keys.
  if (!step.constraints.deep && !(transforms && !written.type && (written.fields || written.defaultField))) return node;
  const lowerKeys = (): Node => {
    const around = withRulesFor(
      site,
      Object.keys(written.fields ?? {}).map((key) => [key]),
    );
    const [names, fields, rest] = nestedRules(written, (rule, key) =>
      orMistake(() => lower(rule, siteBelow(around, key), true)),
    );
    return newNode({ keys: { named: new Map(names.map((key, index) => [key, fields[index]])), rest, strict: false } });
  };
  return merge(node, link(lowerKeys, { source: written }));
}

const lowerLeniently: LowerList = (rules, site) => orMistake(() => lowerList(rules, site));

/** The rules in `{ rule: […] }`, each string with the keys that stand beside the list. */
function unwrapped({ rule, ...beside }: Record<string, unknown>): unknown[] {
  const keys = Object.fromEntries(Object.entries(beside).filter(([key]) => !constraintKeys.has(key)));
  return [rule].flat(Infinity).map((item) => (isString(item) ? { ...keys, rule: item } : item));
}

/** For rules that may have been stored with a mistake, and so have to construct. It throws when a value reaches them. */
function orMistake(lowerRules: () => Node): Node {
  try {
    return lowerRules();
  } catch (error) {
    const run = (): never => {
      throw error;
    };
    return newNode({ steps: [{ kind: 'mistake', error, skipsAbsent: true, run } as Running] });
  }
}

/** The node for a name from `defineRule`, `Schema.register` or `typeValidators`. */
function lowerOwn(call: RuleCall, site: Site): Node {
  const { rules, validators } = registry;
  const { name, args, message } = call;
  const { options } = site;
  const defined = rules?.get(name) as Defined | undefined;
  if (defined) return defined(call, site);
  if (isOwnType(name, options)) {
    const step = descriptorStep({
      rule: { type: name, args, message } as object,
      name: site.name,
      nested: true,
      literal: false,
      options,
    });
    // As any named rule, it is not asked about an empty value.
    const run: Running['run'] = (place, planner) =>
      place.value != null && place.value !== '' && step.run(place, planner);
    return newNode({ steps: [{ kind: 'custom', code: name, run } as Running] });
  }
  if (isLaravelName(name)) throw new Error("is unknown. For Laravel's rules, use fromLaravel from rulewright/laravel");
  const types = Object.keys({ ...validators, ...options.typeValidators });
  const known = [...ruleNames, ...types.filter((it) => isOwnType(it, options)), ...(rules?.keys() ?? [])];
  throw new Error(`is unknown${didYouMean(name, known)}`);
}
