import { read, toPath, type Path } from '../../rule/field-path.js';
import { spellPath } from '../../rule/path.js';
import { getOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { boundOf, nowhere } from '../../tree/bind.js';
import { findByPath, withPosition } from '../../tree/labels.js';
import { literalsOf } from '../../tree/literals.js';
import { withBranch } from '../../tree/merge.js';
import { anyValue, childAt, stepsOf, type Node } from '../../tree/node.js';
import { settled } from '../../tree/parts.js';
import { descriptionOf } from '../../tree/written.js';
import { SchemaError } from '../../validator/schema-error.js';
import { Burst } from '../forms/burst.js';
import { listDependencies } from '../forms/dependencies.js';
import { toFormSchema } from '../forms/form-schema.js';
import { isRequired } from '../forms/required-mark.js';
import { current, type Source } from '../forms/source.js';
import type { ObjectRules } from '../object-rules.js';
import { outline, typesOf } from '../outline.js';
import { hasRules, trail } from '../trail.js';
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
  const roots = trail(tree, path).flatMap((parts, depth) =>
    parts.flatMap(({ node }) => node.schemas.map((it) => [it, depth] as const)),
  );
  const nested = roots.map(([schema, depth]) => findByPath(schema.options.labels, path.slice(depth)));
  const label = findByPath(options.labels, path) ?? nested.find((it) => it !== undefined);
  return label && withPosition(label, path);
}

/** The rules that are sure to judge a value at `path`: those in no branch, but for the one that a variant's key names. */
function sureAt(tree: Node, model: unknown, path: Path): Node[] {
  const decided = (node: Node, value: unknown): Node => {
    const [choice] = stepsOf(settled(node), 'variant');
    const taken = choice?.branches()[choice.tags.findIndex((it) => it.has(getOwn(value, choice.key)))];
    return taken ? decided(withBranch(settled(node), choice, taken), value) : settled(node);
  };
  const step = (node: Node, key: string, depth: number): Node =>
    decided(childAt(node.keys, key) ?? anyValue, read(model, path.slice(0, depth + 1)));
  return [path.reduce(step, decided(tree, model))];
}

/** These rules, and their conditional forms such as `required_if`. */
const REFUSING_BLANK = ['required', 'accepted', 'filled'];

/** An empty input gives `''`, which is enough for `present`, and for a descriptor whose validator does not mind. */
function refusesBlank(node: Node): boolean {
  if (stepsOf(node, 'descriptor').some(({ constraints }) => constraints.required && constraints.builtIn)) return true;
  // A builder with `min(0)` has a `required` of its own, which takes an empty value.
  return boundOf(node).presence.some(
    ({ call, test, reads }) =>
      REFUSING_BLANK.some((start) => call.name.startsWith(start)) &&
      (!!reads || !!call.keywords || !(test('', nowhere) || test([], nowhere))),
  );
}

function typeOf(nodes: readonly Node[]): string | undefined {
  const { type, isList } = outline(nodes);
  return type ?? (isList ? 'array' : undefined);
}

/** A form asks about each of its fields in turn. Those calls share one search for edits of the rules. */
const burst = /* @__PURE__ */ new Burst();
let last: [rules: ObjectRules, schema: Schema] | undefined;

/** Says what the rules ask of one field, as a form reads them. `model` is for the rules that turn on other fields. */
export function describeField(rules: ObjectRules, name: string, model: Source<object> = {}): FieldDescription {
  const isKnown = burst.next(name, last?.[0] === rules) === 'shared';
  const schema = isKnown ? last![1] : toFormSchema(rules, {});
  last = [rules, schema];
  const { tree } = schema._parse();
  const path = toPath(name);
  if (!hasRules(tree, path)) throw new SchemaError(`There is no field "${name}" in the rules`, name);
  const data = current(model);
  const own = sureAt(tree, data, path);
  const type = typeOf(own);
  const items = type === 'array' ? sureAt(tree, data, [...path, '*']) : [];
  const required = isRequired(schema, () => data, path);
  // A field that has its rules only under a condition still needs a control.
  const possible = trail(tree, path)[path.length].map(({ node }) => node);
  const conditional = possible.flatMap((node) => stepsOf(node, 'when').map(({ branches }) => branches()));
  const branches = conditional.filter(({ length }) => length === 1).flat();
  const types = new Set(typesOf(outline(possible)));
  const leftToServer = possible.flatMap(skippedBy);
  return {
    type: type ?? (types.size === 1 ? [...types][0] : undefined),
    required,
    label: labelAt(schema, path),
    description: possible.map(descriptionOf).find(isString),
    values: [...own, ...items, ...branches]
      .map((it) => literalsOf(it))
      .find(Boolean)
      ?.slice(),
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
