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
  /** The tree is for an update, which nothing may be added to. */
  readonly patch?: boolean;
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
  return { ...site, name: site.name ? `${site.name}.${name}` : name, pattern: [...site.pattern, ...keys] };
}

/** Two sites that agree on these can share their nodes. */
function keyOf({ options, patch, schema }: Site): unknown[] {
  const { coerce, literal, singleLabelHosts, dropsWarnings, typeValidators = {} } = options;
  const flags = [coerce, literal, singleLabelHosts, dropsWarnings, patch].map(Boolean);
  return [schema, ...flags, zoneNameOf(options), ...Object.entries(typeValidators).flat()];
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
