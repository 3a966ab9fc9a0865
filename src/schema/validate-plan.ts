import type { Level } from '../engine/model.js';
import { isPath, parsePath } from '../rule/path.js';
import { hasOwn } from '../rule/property.js';
import { isAlwaysPath, planPaths } from '../syntax/plan-paths.js';
import { RulePlanner } from '../syntax/planner.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import { pickKeys } from './descriptor-schema.js';
import { Watch } from './watch.js';

type RulesByName = Record<string, unknown>;

/** The level that `validate` walks for one source, with only the fields that the option `keys` picks. */
export function planFor(rules: RulesByName, options: SchemaOptions, source: unknown, keys?: string[]): Level {
  if (keys) return planPart(rules, options, source, keys);
  return planPaths(new RulePlanner(options), rules, Object.keys(rules), source);
}

function planPart(rules: RulesByName, options: SchemaOptions, source: unknown, keys: string[]): Level {
  const heads = [...keys, null];
  const below = Object.keys(rules).filter((name) => !keys.includes(name) && heads.includes(parsePath(name)[0]));
  const part = planPaths(new RulePlanner(options), rules, [...pickKeys(rules, keys), ...below], source);
  // A wildcard that is not itself picked covers only the keys that are.
  if (part.rest && !keys.some((key) => parsePath(key)[0] === null)) {
    for (const key of keys) {
      if (hasOwn(source, key) && !part.keys.includes(key)) part.fields[part.keys.push(key) - 1] = part.rest;
    }
    part.rest = [];
  }
  let whole: Level | undefined;
  // The other fields are planned only if a rule asks about them.
  return Object.defineProperty(part, 'whole', { get: () => (whole ??= planFor(rules, options, source)) });
}

/** Whether shortcuts show that `validate` would pass a source and give it back as it is. */
export function passesUnplanned(planner: RulePlanner, rules: RulesByName, source: RulesByName): boolean {
  if ((planner.options.unknown ?? 'keep') !== 'keep') return false;
  try {
    for (const name in rules) {
      const list = rules[name];
      if (isPath(name) || !hasOwn(source, name) || !Array.isArray(list) || !planner.passes(list, name, source[name]))
        return false;
    }
    return true;
  } catch {
    // The engine will meet the same exception, and make it one that forms understand.
    return false;
  }
}

/** A plan for `validate` that serves until a rule, a validator or the configuration changes. */
export class KeptPlan {
  readonly level: Level | undefined;
  private readonly config = registry.config;
  private readonly watch = new Watch();
  private readonly paths: string[];

  constructor(
    private readonly rules: RulesByName,
    options: SchemaOptions,
  ) {
    this.watch.addRules(rules);
    this.paths = Object.keys(rules).filter(isPath);
    const fitsAnySource = !this.watch.blind && this.paths.every((name) => isAlwaysPath(rules, name));
    this.level = fitsAnySource ? planFor(rules, options, undefined) : undefined;
  }

  isCurrent(rules: RulesByName): boolean {
    return rules === this.rules && registry.config === this.config && this.watch.seesNoEdit();
  }

  /** A source with a key that is spelled like a path needs a plan of its own. */
  levelFor(source: unknown): Level | undefined {
    for (const name of this.paths) if (hasOwn(source, name)) return;
    return this.level;
  }
}
