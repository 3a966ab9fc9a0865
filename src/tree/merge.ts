import { SchemaError } from '../validator/schema-error.js';
import {
  anyValue,
  childAt,
  choicesOf,
  memoized,
  type Choice,
  type Keys,
  type Leeway,
  type Marks,
  type Node,
} from './node.js';

function union<Item>(first: readonly Item[], second: readonly Item[]): readonly Item[] {
  return first.length && second.length ? [...new Set([...first, ...second])] : first.length ? first : second;
}

/** Rules that hold themselves have to merge into one that does, so each pair of children is merged once. */
const mergedWith = memoized((first: Node) => memoized((second: Node) => merge(first, second)));

const mergeChildren = (first: Node | undefined, second: Node | undefined): Node | undefined =>
  first && second ? mergedWith(first)(second) : (first ?? second);

function mergeKeys(first: Keys | undefined, second: Keys | undefined): Keys | undefined {
  if (!first || !second) return first ?? second;
  const names = union([...first.named.keys()], [...second.named.keys()]);
  return {
    named: new Map(names.map((key) => [key, mergeChildren(childAt(first, key), childAt(second, key))!])),
    rest: mergeChildren(first.rest, second.rest),
    strict: first.strict || second.strict,
    arePaths: first.arePaths || second.arePaths,
  };
}

const LEEWAYS = [undefined, false, 'patch', 'sometimes', true];
const isLess = (first?: Leeway, second?: Leeway): boolean => LEEWAYS.indexOf(first) < LEEWAYS.indexOf(second);
export const lesser = (first?: Leeway, second?: Leeway): Leeway | undefined => (isLess(first, second) ? first : second);
export const greater = (first?: Leeway, second?: Leeway): Leeway | undefined =>
  isLess(first, second) ? second : first;

/** One node with the rules of two, key by key. */
export function merge(first: Node, second: Node): Node {
  if (first === anyValue || first === second) return second;
  if (second === anyValue) return first;
  return {
    calls: union(first.calls, second.calls),
    steps: union(first.steps, second.steps),
    keys: mergeKeys(first.keys, second.keys),
    paths: mergeKeys(first.paths, second.paths),
    schemas: union(first.schemas, second.schemas),
    optional: lesser(first.optional, second.optional),
    coerces: first.coerces || second.coerces,
    timeZone: first.timeZone ?? second.timeZone,
    description: first.description ?? second.description,
    hops: first.hops,
  };
}

export const mergeAll = (nodes: readonly Node[]): Node => nodes.reduce(merge, anyValue);

/** `node`, with `marks` on each rule for the value itself. A choice hands its marks on to the branch that it takes. */
export function marked(node: Node, { skipsAbsent, skipsNull, exact }: Marks): Node {
  if (!skipsAbsent && !skipsNull && !exact) return node;
  const mark = <Rule extends Marks>(rule: Rule): Rule => {
    const marks = {
      skipsAbsent: greater(rule.skipsAbsent, skipsAbsent || undefined),
      skipsNull: skipsNull || rule.skipsNull,
      exact: exact || rule.exact,
    };
    const isSame = marks.skipsAbsent === rule.skipsAbsent && marks.skipsNull === rule.skipsNull;
    return isSame && marks.exact === rule.exact ? rule : { ...rule, ...marks };
  };
  const paths = skipsAbsent === 'patch' ? node.paths && pathsInPatch(node.paths) : undefined;
  const absence = skipsAbsent && { optional: greater(node.optional, skipsAbsent), paths };
  return { ...node, calls: node.calls.map(mark), steps: node.steps.map(mark), ...absence };
}

/** The paths below an object that a patch leaves out. Only their conditions hold. */
const pathsInPatch = memoized((paths: Keys): Keys => {
  const named = new Map([...paths.named].map(([key, node]) => [key, madeOptional(node, 'patch')]));
  return { ...paths, named, rest: undefined };
});

export const madeOptional = (node: Node, skipsAbsent: Leeway = true): Node => marked(node, { skipsAbsent });

const MOST_HOPS = 100;

/** `node`, with `branch` in the place of one of its choices. */
export function withBranch(node: Node, choice: Choice, branch: Node = anyValue, marks: Marks = choice): Node {
  const at = node.steps.indexOf(choice);
  const hops = (node.hops ?? 0) + (choice.kind === 'lazy' ? 1 : 0);
  if (hops > MOST_HOPS) throw new SchemaError('A lazy rule holds itself with no field in between');
  const inner = marked(branch, marks);
  const merged = merge(inner, node);
  return {
    ...merged,
    calls: union(node.calls, inner.calls),
    steps: union(union(node.steps.slice(0, at), inner.steps), node.steps.slice(at + 1)).filter(
      (it) => it !== choice || inner.steps.includes(it),
    ),
    optional: node.optional,
    description: node.description ?? inner.description,
    hops,
  };
}

/** `node`, with the branch of each choice that `opens` merged in. */
export function opened(node: Node, opens: (choice: Choice) => boolean): Node {
  for (let choice; (choice = choicesOf(node).find(opens));) node = withBranch(node, choice, choice.branches()[0]);
  return node;
}
