import { ConfiguredPlanner } from '../engine/configured-planner.js';
import { readElsewhere, type Subject } from '../engine/focus.js';
import { newLevel } from '../engine/level.js';
import type { Level, Outcome, Place } from '../engine/model.js';
import { runPlan } from '../engine/phases.js';
import { planLevel } from '../engine/plan-descriptors.js';
import { descriptorShortcut } from '../engine/shortcut.js';
import { planOf, stepOf } from '../engine/steps.js';
import { isPath, parsePath } from '../rule/path.js';
import { hasOwn, isContainer } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { RuleLowerer } from '../syntax/lower.js';
import { mayNest } from '../syntax/nested-rules.js';
import { entriesOf, isAlwaysPath } from '../syntax/paths.js';
import { withEffects, type Effect } from '../syntax/refinement.js';
import { once } from '../tree/container.js';
import type { ContainerNode } from '../tree/node.js';
import { resolve } from '../tree/resolve.js';
import type { RuleItem } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { isDescriptor } from '../validator/read-descriptor.js';
import { registry } from '../validator/registry.js';
import { pickKeys } from './descriptor-schema.js';
import { Watch } from './watch.js';

type RulesByName = Record<string, unknown>;

/** What one call of `validate` is about. */
export interface Request {
  rules: RulesByName;
  options: SchemaOptions;
  effects: readonly Effect[] | undefined;
  source: unknown;
  /** The fields that the option `keys` picks. */
  keys?: string[];
}

/** Checks the source at a root place. */
export type Validator = (root: Place) => Outcome;

/** Whether a rule is async-validator's through and through. */
function isPlain(rule: unknown, seen?: Set<unknown>): boolean {
  if (Array.isArray(rule)) return rule.every((item) => !Array.isArray(item) && isPlain(item, seen));
  if (rule == null) return true;
  if (!isDescriptor(rule) || mayNest(rule)) return false;
  const { fields, defaultField } = rule as RuleItem;
  if (!(fields || defaultField) || seen?.has(rule)) return true;
  const within = (seen ?? new Set()).add(rule);
  return isPlain(defaultField, within) && Object.values(fields ?? {}).every((inner) => isPlain(inner, within));
}

const isOneString = (rule: unknown): boolean => Array.isArray(rule) && rule.length === 1 && isString(rule[0]);

/** What a form asks at each key press: each of `names` is one key, with descriptors or a string that reads no other. */
function levelWithoutTree({ rules, options, effects, source, keys }: Request, names: string[]): Level | undefined {
  if (options.unknown === 'reject' || (effects && !keys)) return;
  if (names.every((name) => isOneString(rules[name]) && !isPath(name))) {
    const lowerer = new RuleLowerer(options);
    const plans = names.map((name) => planOf(lowerer.nodes(rules[name], name)[0]));
    if (plans.some(({ hasRelations }) => hasRelations)) return;
    return newLevel(
      names,
      plans.map(({ step }) => [step]),
    );
  }
  const isKey = (name: string): boolean =>
    !isPath(name) || entriesOf(rules, [name], source).every(([[key]]) => key === name);
  if (options.coerce || !names.every((name) => isPlain(rules[name]) && isKey(name))) return;
  return planLevel(new ConfiguredPlanner(options), rules, names);
}

/** Of `container`, only what is picked. A wildcard that is not itself picked covers only the keys that are. */
function picked(container: ContainerNode, { source, keys }: Request): ContainerNode {
  const { fields, rest } = container;
  if (!rest || keys!.some((key) => parsePath(key)[0] === null)) return container;
  const covered = keys!.filter((key) => hasOwn(source, key) && !fields.has(key));
  return { ...container, fields: new Map([...fields, ...covered.map((key) => [key, rest] as const)]), rest: [] };
}

function validatorFor(request: Request): Validator {
  const { rules, options, effects, source, keys } = request;
  let names = pickKeys(rules, keys);
  if (keys) {
    const heads = [...keys, null];
    names = names.concat(
      Object.keys(rules).filter((name) => !keys.includes(name) && heads.includes(parsePath(name)[0])),
    );
  }
  const level = levelWithoutTree(request, names);
  if (level) return (root) => root.context.mode.walk(level, root);

  const lowerer = new RuleLowerer(options, { validating: true });
  const lower = (some: string[]): ContainerNode => ({ ...lowerer.container(rules, some, source), takesAnything: true });
  if (!keys) {
    const plan = planOf(resolve(withEffects(lower(names), effects, lowerer)));
    return (root) => runPlan(plan, root);
  }
  // Refinements wait for every field, so they are left out. The other fields are lowered only if a rule asks about them.
  const whole = once(() => resolve(lower(Object.keys(rules))) as ContainerNode);
  const part = { ...picked(lower(names), request), whole };
  const plan = planOf(resolve(part));
  return (root) => {
    if (plan.hasRelations) {
      const subject = (): Subject => ({ tree: whole(), host: root.context.mode.host, options, input: source });
      readElsewhere(subject, root, ([key], depth) => depth > 0 || (key !== null && part.fields.has(key)));
    }
    return runPlan(plan, root);
  };
}

/** Whether shortcuts show that a value passes a field's rules. */
function takesShortcuts(rules: unknown[], options: SchemaOptions, name: string, value: unknown): boolean {
  if (isOneString(rules)) {
    return !!stepOf(new RuleLowerer(options).nodes(rules[0], name)[0]).shortcut?.passes(value);
  }
  if (options.typeValidators || options.coerce) return false;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index];
    if (!isContainer(rule) || !isDescriptor(rule) || !descriptorShortcut(rule)?.passes(value)) return false;
  }
  return true;
}

/** Whether shortcuts show that `validate` would pass a source and give it back as it is. */
export function passesUnplanned(rules: RulesByName, options: SchemaOptions, source: RulesByName): boolean {
  if ((options.unknown ?? 'keep') !== 'keep') return false;
  try {
    for (const name in rules) {
      const list = rules[name];
      if (isPath(name) || !hasOwn(source, name) || !Array.isArray(list)) return false;
      if (!takesShortcuts(list, options, name, source[name])) return false;
    }
    return true;
  } catch {
    // The engine will meet the same exception, and make it one that forms understand.
    return false;
  }
}

/** A plan for `validate` that serves until a rule, a validator or the configuration changes. */
export class KeptPlan {
  private readonly validator: Validator | undefined;
  private readonly config = registry.config;
  private readonly watch = new Watch();
  private readonly rules: RulesByName;
  private readonly paths: string[];

  constructor(request: Request) {
    const { rules } = request;
    this.rules = rules;
    this.watch.addRules(rules);
    this.paths = Object.keys(rules).filter(isPath);
    const fitsAnySource = !this.watch.blind && this.paths.every((name) => isAlwaysPath(rules, name));
    this.validator = fitsAnySource ? validatorFor({ ...request, source: {} }) : undefined;
  }

  isCurrent(rules: RulesByName): boolean {
    return rules === this.rules && registry.config === this.config && this.watch.seesNoEdit();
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
  if (cache.validated && isUsual && !cache.kept?.isCurrent(request.rules)) cache.kept = new KeptPlan(request);
  cache.validated = true;
  return (isUsual && cache.kept?.validatorFor(request.source)) || validatorFor(request);
}
