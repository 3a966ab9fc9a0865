import type { Composed, SchemaLike } from '../infer/composed.js';
import type { Pattern } from '../rule/path.js';
import { once, type Node, type Origin } from '../tree/node.js';
import { zoneNameOf, type SchemaOptions } from '../validator/options.js';

/** Where a rule is written, and all that decides what it lowers to. */
export interface Site extends Origin {
  /** The field's path, for a `SchemaError`. */
  readonly name: string;
  readonly options: SchemaOptions;
  /** The tree is for `validate`, which keeps async-validator's reading of descriptors. */
  readonly validating?: boolean;
  /** The tree is for an update, which nothing may be added to: from `partial`, or from `deepPartial`. */
  readonly patch?: 'partial' | 'deep';
  /** The update has all of this value or none of it, so its keys keep their defaults. */
  readonly isSentWhole?: boolean;
  /** A `lazy` stands between it and its schema. */
  readonly isInLazy?: boolean;
  /** What `lowerOnce` has made, for the whole tree. */
  readonly lowered: () => Map<unknown, [key: unknown[], Node][]>;
}

/** The site of a schema's input; or with `name`, of one of its fields. */
export function rootSite(options: SchemaOptions, name?: string, validating?: boolean): Site {
  const pattern = name === undefined ? [] : [name];
  return { name: name ?? '', pattern, schema: undefined, options, validating, lowered: once(() => new Map()) };
}

export function siteBelow(site: Site, ...keys: Pattern): Site {
  const name = keys.map((key) => key ?? '*').join('.');
  const patch = site.isSentWhole ? undefined : site.patch;
  return {
    ...site,
    patch,
    isSentWhole: false,
    name: site.name ? `${site.name}.${name}` : name,
    pattern: [...site.pattern, ...keys],
  };
}

/** `site`, for a value that has rules at these paths below it. */
export function withRulesFor(site: Site, patterns: Pattern[]): Site {
  const spell = (path: Origin['pattern']): string => JSON.stringify(path);
  const waysTo = (path: Pattern): string[] => path.map((_, at) => spell([...site.pattern, ...path.slice(0, at + 1)]));
  const known = once(() => new Set(patterns.flatMap(waysTo)));
  return { ...site, hasRule: (path) => known().has(spell(path)) || !!site.hasRule?.(path) };
}

/** Two sites that agree on these can share their nodes. */
function keyOf({ options, patch, isSentWhole, schema }: Site): unknown[] {
  const { coerce, literal, singleLabelHosts, dropsWarnings, typeValidators = {} } = options;
  const flags = [coerce, singleLabelHosts, dropsWarnings, isSentWhole].map(Boolean);
  return [schema, patch, literal, ...flags, zoneNameOf(options), ...Object.entries(typeValidators).flat()];
}

/** Lowers a rule once, however often it occurs, so that a recursive rule has a finite tree. */
export function lowerOnce(rule: unknown, site: Site, lower: () => Node): Node {
  const key = keyOf(site);
  const known = site.lowered().get(rule) ?? site.lowered().set(rule, []).get(rule)!;
  const found = known.find(([other]) => other.length === key.length && other.every((it, index) => it === key[index]));
  return (found ?? known[known.push([key, lower()]) - 1])[1];
}

/** The rule that `lower` gives the node of. Its type is only for inference, so any may be claimed for it. */
export function composed<Rule extends SchemaLike = Composed>(lower: (site: Site) => Node): Rule {
  return { '~rule': lower } as unknown as Rule;
}
