import type { Host } from '../engine/call.js';
import { forValidate, makePlan } from '../engine/evaluate.js';
import { fuse } from '../engine/field.js';
import { isPath, parsePath } from '../rule/path.js';
import { hasOwn, isContainer } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { lower, lowerFields, nests } from '../syntax/lower.js';
import { entriesOf, isAlwaysPath } from '../syntax/paths.js';
import type { Effect } from '../syntax/refinement.js';
import { rootSite } from '../syntax/site.js';
import { boundOf } from '../tree/bind.js';
import { mergeAll } from '../tree/merge.js';
import { memoized, newNode, type Keys, type Node } from '../tree/node.js';
import type { RuleItem } from '../validator/descriptor.js';
import { mayNest } from '../validator/nested-rules.js';
import type { SchemaOptions } from '../validator/options.js';
import { isDescriptor } from '../validator/read-descriptor.js';
import { registry } from '../validator/registry.js';
import { descriptorShortcut } from '../validator/shortcut.js';
import { DescriptorStep } from '../validator/walk/descriptor-step.js';
import type { Outcome, Root, StepPlanner } from '../validator/walk/model.js';
import { descriptorPlanner, planLevel } from '../validator/walk/plan-descriptors.js';
import { walk } from '../validator/walk/walk.js';
import { pickKeys } from './descriptor-schema.js';
import { validateWith } from './validate-with.js';
import { Watch } from './watch.js';

type RulesByName = Record<string, unknown>;

/** What one call of `validate` is about. */
export interface Request {
  host: Host;
  rules: RulesByName;
  options: SchemaOptions;
  effects: readonly Effect[];
  source: unknown;
  /** The fields that the option `keys` picks. */
  keys?: string[];
  /** The call has `timeout`, `concurrency` or `signal`. */
  isLimited: boolean;
}

/** Checks the source at a root place. */
export type Validator = (root: Root) => Outcome;

/** Whether a rule is async-validator's through and through. One that holds itself needs `maxDepth`. */
function isPlain(rule: unknown, above: unknown[] = []): boolean {
  if (Array.isArray(rule)) return rule.every((item) => !Array.isArray(item) && isPlain(item, above));
  if (rule == null) return true;
  if (!isDescriptor(rule) || (mayNest(rule) && nests(rule, rootSite(registry.config, '', true)))) return false;
  const { fields, defaultField } = rule as RuleItem;
  if (!(fields || defaultField)) return true;
  return (
    !above.includes(rule) && [defaultField, ...Object.values(fields ?? {})].every((it) => isPlain(it, [...above, rule]))
  );
}

/** Whether `rulewright/lite` could serve the call. Of the options, it has only `messages`. */
function suitsWalk({ rules, options, effects, source, keys, isLimited }: Request, names: string[]): boolean {
  for (const option in options) if (option !== 'messages' && options[option as 'coerce'] !== undefined) return false;
  const isKey = (name: string): boolean =>
    !isPath(name) || entriesOf(rules, [name], source).every(([[key]]) => key === name);
  if (isLimited || (effects.length && !keys)) return false;
  return names.every((name) => isPlain(rules[name]) && isKey(name));
}

/** Lite's planner, with a fused test for each descriptor. */
const quickPlanner: StepPlanner = {
  ...descriptorPlanner,
  descriptor(rule, name, nested) {
    const step = new DescriptorStep(this, rule, name, nested);
    step.shortcut = descriptorShortcut(rule);
    return step;
  },
};

/** `validate` reads keys from any source. */
const withKeys = (named: Keys['named'], rest?: Node): Node => newNode({ keys: { named, rest, strict: false } });

/** At each key press a form asks about one field, with the same rule string as before. That tree is kept. */
const lastTreeOf = memoized((_field: Node): { name?: string; tree?: Node } => ({}));

function treeFor({ rules, options, effects, source, keys }: Request): Node {
  const [name, other] = Object.keys(rules);
  const list = rules[name];
  if (other === undefined && !effects.length && Array.isArray(list) && isString(list[0]) && !isPath(name)) {
    const field = lower(list, rootSite(options, name, true));
    const last = lastTreeOf(field);
    if (last.name !== name) [last.name, last.tree] = [name, withKeys(new Map([[name, field]]))];
    return last.tree!;
  }
  const site = rootSite(options, undefined, true);
  const { named, rest } = lowerFields(rules, site, source).keys!;
  // Refinements wait for every field, so `keys` leaves them out.
  return mergeAll([withKeys(named, rest), ...(keys ? [] : effects.map((effect) => effect(site)))]);
}

function validatorFor(request: Request): Validator {
  const { host, rules, options, effects, keys } = request;
  const isBelow = (name: string): boolean => !keys!.includes(name) && [...keys!, null].includes(parsePath(name)[0]);
  const names = keys ? [...pickKeys(rules, keys), ...Object.keys(rules).filter(isBelow)] : Object.keys(rules);
  if (suitsWalk(request, names)) {
    const level = planLevel(quickPlanner, rules, names);
    return (root) => walk(level, root);
  }
  const plan = makePlan(host, options, treeFor(request), forValidate);
  return (root) => validateWith(plan, root, effects.length ? root.value : Object(root.value));
}

/** Whether a fused test shows that a value passes a field's rules. */
function passesQuickly(rules: unknown[], options: SchemaOptions, name: string, value: unknown): boolean {
  if (rules.length === 1 && isString(rules[0])) {
    const node = lower(rules[0], rootSite(options, name));
    const [test] = fuse(node);
    return !node.calls.some(({ origin }) => origin) && !boundOf(node).modifiers.length && !!test?.passes(value);
  }
  if (options.typeValidators || options.coerce) return false;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index];
    if (!isContainer(rule) || !isDescriptor(rule) || !descriptorShortcut(rule)?.passes(value)) return false;
  }
  return true;
}

/** Whether fused tests show that `validate` would pass a source and give it back as it is. */
export function passesUnplanned(rules: RulesByName, options: SchemaOptions, source: RulesByName): boolean {
  if ((options.unknown ?? 'keep') !== 'keep') return false;
  try {
    for (const name in rules) {
      const list = rules[name];
      if (isPath(name) || !hasOwn(source, name) || !Array.isArray(list)) return false;
      if (!passesQuickly(list, options, name, source[name])) return false;
    }
    return true;
  } catch {
    // The plan will meet the same exception, and make it one that forms understand.
    return false;
  }
}

/** A plan for `validate` that serves until a rule, a validator or the configuration changes. */
export class KeptPlan {
  private readonly validator: Validator | undefined;
  private readonly config = registry.config;
  private readonly watch = new Watch();
  private readonly paths: string[];

  constructor(private readonly request: Request) {
    const { rules } = request;
    this.watch.addRules(rules);
    this.paths = Object.keys(rules).filter(isPath);
    const fitsAnySource = !this.watch.blind && this.paths.every((name) => isAlwaysPath(rules, name));
    this.validator = fitsAnySource ? validatorFor(request) : undefined;
  }

  isCurrent({ rules, isLimited }: Request): boolean {
    const isSame = rules === this.request.rules && isLimited === this.request.isLimited;
    return isSame && registry.config === this.config && this.watch.seesNoEdit();
  }

  /** A source with a key that is spelled like a path needs a plan of its own. */
  validatorFor(source: unknown): Validator | undefined {
    for (const name of this.paths) if (hasOwn(source, name)) return;
    return this.validator;
  }
}

/** A form makes a schema for each key press, so a plan is worth keeping only from the second call on. */
export function validatorKeptIn(cache: { validated?: boolean; kept?: KeptPlan }, request: Request): Validator {
  const isUsual = !request.keys && !request.options.callZone;
  if (cache.validated && isUsual && !cache.kept?.isCurrent(request))
    cache.kept = new KeptPlan({ ...request, source: {} });
  cache.validated = true;
  return (isUsual && cache.kept?.validatorFor(request.source)) || validatorFor(request);
}
