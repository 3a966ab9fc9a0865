// Which rules may reach a path, told without running them.
import { getOwn, isContainer } from '../rule/property.js';
import { isFunction } from '../rule/type.js';
import { boundOf, isRelation } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import {
  childAt,
  innerOf,
  memoized,
  stepsOf,
  type DescriptorRule,
  type Keys,
  type NestedSchema,
  type Node,
  type Step,
} from '../tree/node.js';
import { confirmationKeys, isTransformed, partsOf, referencesOf } from '../tree/parts.js';
import { survey, type Located } from '../tree/survey.js';
import { excusesAbsence } from './outline.js';

type Path = readonly string[];

/** A node that may act on the value at some path. */
export interface Part extends Pick<Located, 'node' | 'roots'> {
  /** It does so whatever the data is. */
  readonly certain: boolean;
}

/** The parts for one node, of which the first holds all that is in no branch. */
function unfold({ node, roots, certain }: Part, depth: number): Part[] {
  const nodes = partsOf(node).flatMap((it) => [it, ...innerOf(it).flatMap(partsOf)]);
  const own = nodes.flatMap(({ schemas }) => schemas.map((it): [NestedSchema, number] => [it, depth]));
  return nodes.map((it, index) => ({ node: it, roots: [...roots, ...own], certain: certain && !index }));
}

function descend(parts: readonly Part[], key: string, depth: number): Part[] {
  const below = new Map<Node, Part>();
  for (const part of parts) {
    const node = childAt(part.node.keys, key);
    const isExcused = excusesAbsence(part.node) || hasCall(part.node, 'nullable');
    if (node) below.set(node, { ...part, node, certain: part.certain && !isExcused });
  }
  return [...below.values()].flatMap((part) => unfold(part, depth + 1));
}

/** The parts at each depth of `path`, from the root to the field itself. */
export function trail(root: Node, path: Path): Part[][] {
  const depths = [unfold({ node: root, roots: [], certain: true }, 0)];
  path.forEach((key, depth) => depths.push(descend(depths[depth], key, depth)));
  return depths;
}

const containersOf = (parts: readonly Part[]): Keys[] => parts.flatMap(({ node }) => node.keys ?? []);

const ruledKeys = memoized(
  ({ named }: Keys) => new Set([...named.keys(), ...[...named].flatMap(([key, node]) => confirmationKeys(node, key))]),
);

/** The keys of `value` that have rules, or that a `confirmed` rule reads. */
export function keysAt(parts: readonly Part[], value: unknown): string[] {
  const keys = containersOf(parts).flatMap((it) => [
    ...ruledKeys(it),
    ...(it.rest && isContainer(value) ? Object.keys(value) : []),
  ]);
  return [...new Set(keys)];
}

/** Whether a wildcard gives every key its rules. */
export function takesAnyKey(parts: readonly Part[]): boolean {
  return containersOf(parts).some(({ rest }) => rest);
}

/** Whether rules may reach `path`: its own, or those of another library's schema or a validator above it. */
export function hasRules(root: Node, path: Path): boolean {
  const depths = trail(root, path);
  const depth = path.findIndex((key, at) => !containersOf(depths[at]).some((it) => it.rest || ruledKeys(it).has(key)));
  return depth < 0 || (depth > 0 && !containersOf(depths[depth]).length);
}

/** The fields below `path`, with a row for each that the model has. `path` leads to `value`. */
export function fieldsBelow(root: Node, path: Path, value: unknown): string[][] {
  const found: string[][] = [];
  const visit = (parts: Part[], at: Path, value: unknown, above: unknown[]): void => {
    // Recursive rules have no end of their own: they end with the data, or where it turns back on itself.
    const marks = isContainer(value) ? [value] : containersOf(parts);
    if (marks.some((mark) => above.includes(mark))) return;
    for (const key of keysAt(parts, value)) {
      found.push([...at, key]);
      visit(descend(parts, key, at.length), [...at, key], getOwn(value, key), [...above, ...marks]);
    }
  };
  visit(trail(root, path)[path.length], path, value, []);
  return found;
}

const WHOLE_KINDS = ['anyOf', 'catch', 'oneOf', 'if', 'contains', 'propertyNames'];

/** Whether the verdict on a value may turn on all of its fields at once. */
export const judgesWhole = ({ node }: Part): boolean =>
  innerOf(node).length > 0 ||
  node.steps.some(({ kind }) => WHOLE_KINDS.includes(kind)) ||
  (!!node.keys && boundOf(node).checks.some(({ call }) => call.exact));

/** For each refinement or transform among `parts`, the keys that lead to its field: none, if it is about the value itself. */
export function refinementsAt(parts: readonly Part[]): string[][] {
  const effects = parts.flatMap(({ node }) => [...stepsOf(node, 'refine'), ...stepsOf(node, 'transform')]);
  return effects.map(({ keys = [] }) => keys.map(String));
}

/** Whether a node has a function of the user's that is given `get`. */
function mayGet(node: Node): boolean {
  const isFunctionKind = ({ kind }: Step): boolean => kind === 'custom' || kind === 'refine' || kind === 'transform';
  return node.steps.some(isFunctionKind) || stepsOf(node, 'when').some(({ test }) => isFunction(test));
}

function readsOthers(node: Node): boolean {
  return mayGet(node) || referencesOf(node).length > 0 || boundOf(node).checks.some(isRelation);
}

const readsOthersBelow = memoized((root: Node) => survey(root, true).some(({ node }) => readsOthers(node)));

/** Whether the verdict on a field, or on one below it, may turn on the value of a field outside it. */
export function mayReadOthers(root: Node, path: Path): boolean {
  const depths = trail(root, path);
  const isAbove = (part: Part): boolean => judgesWhole(part) || readsOthers(part.node);
  return depths.flat().some(isAbove) || depths[path.length].some(({ node }) => readsOthersBelow(node));
}

/** Whether a rule at or below a node calls a user's function. */
export function mayCallUser(root: Node): boolean {
  const hasValidator = ({ constraints }: DescriptorRule): boolean =>
    !constraints.builtIn || !!constraints.functions?.length;
  return survey(root, true).some(
    ({ node }) => mayGet(node) || isTransformed(node) || stepsOf(node, 'descriptor').some(hasValidator),
  );
}
