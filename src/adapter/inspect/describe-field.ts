import { read, toPath, type Path } from '../../rule/field-path.js';
import { spellPath } from '../../rule/path.js';
import { getOwn } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { nodesAt } from '../../tree/container.js';
import { findByPath, withPosition } from '../../tree/labels.js';
import { literalsOf } from '../../tree/literals.js';
import type { Node } from '../../tree/node.js';
import { outline, typesOf } from '../../tree/outline.js';
import { containerOf, innerOf } from '../../tree/parts.js';
import { hasRules, trail } from '../../tree/trail.js';
import { descriptionAmong } from '../../tree/written.js';
import { SchemaError } from '../../validator/schema-error.js';
import { listDependencies } from '../forms/dependencies.js';
import { toFormSchema } from '../forms/form-schema.js';
import { isRequired } from '../forms/required-mark.js';
import { modelOf, type Source } from '../forms/source.js';
import type { ObjectRules } from '../object-rules.js';
import { attributesOf, type InputAttributes } from './attributes.js';
import { skippedBy } from './skipped.js';

/** What `describeField` gives. */
export interface FieldDescription {
  /** The name of its type rule, as written or as its other rules imply. */
  type: string | undefined;
  /** It has to be filled in, as the model stands. */
  required: boolean;
  /** From the option `labels`. */
  label: string | undefined;
  /** From `describe`, or the key `description` of a descriptor, a `{ rule }` or a JSON Schema. */
  description: string | undefined;
  /** The values that it allows, if its rules list them. For a list, those of its items. */
  values: unknown[] | undefined;
  /** The other fields that its verdict reads. */
  dependencies: string[];
  /** Those of Laravel's rules that `fromLaravel` was told to skip, if it has any. */
  leftToServer?: string[];
  attributes: InputAttributes;
}

/** A schema has the last word on those nested in it. */
function labelAt(schema: Schema, path: Path): string | undefined {
  const { tree, options } = schema._parse();
  const nested = trail(tree, path).flatMap((parts, depth) =>
    parts.map(({ node }) => (node.kind === 'schema' ? findByPath(node.options.labels, path.slice(depth)) : undefined)),
  );
  const label = findByPath(options.labels, path) ?? nested.find((it) => it !== undefined);
  return label && withPosition(label, path);
}

/** The nodes that are sure to judge a value at `path`: those in no branch, but for the one that a variant's key names. */
function sureAt(tree: Node, model: unknown, path: Path): Node[] {
  const opened = (nodes: readonly Node[], value: unknown): Node[] => {
    const all = new Set(nodes);
    for (const node of all) {
      const taken =
        node.kind === 'variant' && node.branches[node.choices.findIndex((it) => it.has(getOwn(value, node.key)))];
      for (const inner of taken ? [taken] : innerOf(node)) all.add(inner);
    }
    return [...all];
  };
  let nodes = opened([tree], model);
  for (const [depth, key] of path.entries()) {
    const below = nodes.flatMap((node) => containerOf(node) ?? []).flatMap((container) => nodesAt(container, key));
    nodes = opened(below, read(model, path.slice(0, depth + 1)));
  }
  return nodes;
}

/** These rules, and their conditional forms such as `required_if`. */
const REFUSING_BLANK = ['required', 'accepted', 'filled'];

/** An empty input gives `''`, which is enough for `present`, and for a descriptor whose validator does not mind. */
function refusesBlank(node: Node): boolean {
  if (node.kind === 'descriptor') return !!node.constraints.required && !!node.constraints.builtIn;
  // A builder with `min(0)` has a `required` of its own, which takes an empty value.
  if (node.kind !== 'field' || (!node.foreign && node.given.some(({ presence }) => presence))) return false;
  return node.presence.some(({ call }) => REFUSING_BLANK.some((start) => call.name.startsWith(start)));
}

function typeOf(nodes: readonly Node[]): string | undefined {
  const { type, isList } = outline(nodes);
  return type ?? (isList ? 'array' : undefined);
}

/** Says what the rules ask of one field, as a form reads them. `model` is for the rules that turn on other fields. */
export function describeField(rules: ObjectRules, name: string, model: Source<object> = {}): FieldDescription {
  const schema = toFormSchema(rules, {});
  const { tree } = schema._parse();
  const path = toPath(name);
  if (!hasRules(tree, path)) throw new SchemaError(`There is no field "${name}" in the rules`, name);
  const data = modelOf(model);
  const own = sureAt(tree, data, path);
  const type = typeOf(own);
  const items = type === 'array' ? sureAt(tree, data, [...path, '*']) : [];
  const required = isRequired(schema, () => data, path);
  // A field that has its rules only under a condition still needs a control.
  const possible = trail(tree, path)[path.length].map(({ node }) => node);
  const branches = possible.flatMap((node) =>
    node.kind === 'when' && node.branches.length === 1 ? node.branches : [],
  );
  const types = new Set(typesOf(outline(possible.filter(({ kind }) => kind === 'when' || kind === 'anyOf'))));
  const leftToServer = possible.flatMap(skippedBy);
  return {
    type: type ?? (types.size === 1 ? [...types][0] : undefined),
    required,
    label: labelAt(schema, path),
    description: descriptionAmong(possible),
    values: [...own, ...items, ...branches].map(literalsOf).find(Boolean)?.slice(),
    dependencies: listDependencies(schema, data, path).map((it) =>
      spellPath(it.map((key) => (key === '*' ? null : key))),
    ),
    ...(leftToServer.length > 0 && { leftToServer }),
    attributes: attributesOf(
      { type, required: required && possible.some(refusesBlank), nodes: own },
      { type: typeOf(items), required: false, nodes: items },
    ),
  };
}
