import { call, hasCall, isType } from './calls.js';
import { allBelow, nodesAt, once } from './container.js';
import { makeField } from './field.js';
import type { ContainerNode, FieldNode, Node, RuleCall, Shared } from './node.js';
import { containersAmong, fieldsAmong, isTransform, partsOf, type Part } from './parts.js';
import { dropsBlank, judgesValue, lacksType, mayChange, readsContents } from './traits.js';

// One value may get its rules from many places: a list, wrappers, a nested schema and a path into it. This pass tells
// each of them what the others say, so that how the rules are spelt does not matter.

/** The other rules for the same value, in the order in which they run. */
interface Neighbours {
  readonly before: readonly Part[];
  readonly after: readonly Part[];
  /** The node is in a branch of `when`. */
  readonly conditional?: boolean;
}

const alone: Neighbours = { before: [], after: [] };

/** What a node's neighbours mean for it. */
interface Facts {
  /** A type that one of them is sure to ask for: written, or only implied. */
  type: RuleCall | undefined;
  impliedType: RuleCall | undefined;
  /** One of them has a type that holds only in some branch. */
  mayBeTyped: boolean;
  /** One of them has checks and no type. */
  lacksType: boolean;
  /** One of them has `coerce` and no type to convert to. */
  coerces: boolean;
  modifiesLater: boolean;
  /** One of them may count `''` as absent. */
  dropsBlank: boolean;
  refusesNull: boolean;
  hasKeyRules: boolean;
}

const ownTypeOf = ({ calls }: FieldNode): RuleCall | undefined => calls.find(isType);

const coercesToNothing = (field: FieldNode): boolean => hasCall(field, 'coerce') && !ownTypeOf(field);

function factsOf({ before, after, conditional }: Neighbours): Facts {
  const all = [...before, ...after];
  const fields = fieldsAmong(all).filter(({ node }) => !node.foreign);
  const certain = fields.flatMap((part) => (part.certain ? part.node : []));
  const implying = certain.find(({ type }) => type);
  return {
    type: certain.map(ownTypeOf).find(Boolean),
    impliedType: implying && call(implying.type!),
    mayBeTyped: fields.some((part) => !part.certain && part.node.type),
    lacksType: fields.some(({ node }) => lacksType(node)),
    coerces: !!conditional && fields.some(({ node }) => coercesToNothing(node)),
    modifiesLater: fieldsAmong(after).some(({ node }) => node.modifiers.length > 0),
    dropsBlank: fields.some(({ node }) => dropsBlank(node)),
    refusesNull: fields.some(({ node }) => node.empty.null === 'refuse'),
    hasKeyRules: containersAmong(all).length > 0,
  };
}

/** What is on the far side of a user's transform is about another value. */
function between(before: readonly Part[], after: readonly Part[], conditional?: boolean): Neighbours {
  const last = before.map(({ node }) => isTransform(node)).lastIndexOf(true);
  const first = after.findIndex(({ node }) => isTransform(node));
  return { before: before.slice(last + 1), after: first < 0 ? after : after.slice(0, first), conditional };
}

const isAlone = ({ before, after }: Neighbours): boolean => !before.length && !after.length;

/** Nodes that run in turn on one value. */
function resolveAll(nodes: readonly Node[], around: Neighbours): Node[] {
  if (nodes.length === 1 && isAlone(around)) return [resolve(nodes[0])];
  const parts = nodes.map((node) => partsOf([node]));
  return nodes.map((node, index) => {
    const before = [...around.before, ...parts.slice(0, index).flat()];
    const neighbours = between(before, [...parts.slice(index + 1).flat(), ...around.after], around.conditional);
    const resolved = resolveAmong(node, neighbours);
    // Only a field can put its judgement off, so any other check that has to wait gets one around it.
    const waits = node.kind !== 'field' && node.kind !== 'key' && !mayChange(node) && factsOf(neighbours).modifiesLater;
    return waits ? makeField({ parts: [resolved], shared: { goesOn: true } }) : resolved;
  });
}

function resolveField(field: FieldNode, around: Neighbours): FieldNode {
  const inner = field.children ? [...field.parts, field.children] : field.parts;
  if (!inner.length && isAlone(around)) return field;
  if (field.foreign) return field.children ? { ...field, children: resolveKeys(field.children, alone) } : field;

  const self: Part = { node: field, certain: true };
  const resolved = resolveAll(inner, { ...around, before: [...around.before, self] });
  const children = field.children && (resolved.pop() as ContainerNode);

  const shared = sharedWith(field, around);
  const known = { ...field, parts: resolved, children, shared };
  const bound = shared.type || shared.fillsBlank ? makeField(known) : known;
  // Blank text cannot clear a value for which another rule refuses `null`.
  const cannotClear = bound.empty.blank === 'null' && factsOf(around).refusesNull;
  return cannotClear ? { ...bound, empty: { ...bound.empty, blank: 'absent' } } : bound;
}

function sharedWith(field: FieldNode, around: Neighbours): Shared {
  const outside = factsOf(around);
  const all = factsWithParts(field, around);
  const ownType = ownTypeOf(field);
  const hasDefault = hasCall(field, 'default');
  const needsType = !ownType && (field.checks.length || field.custom.length || hasCall(field, 'coerce') || hasDefault);
  const type = needsType ? (all.type ?? (field.type || all.mayBeTyped ? undefined : all.impliedType)) : undefined;
  const lendsType = !!field.type && outside.lacksType && (!!ownType || !(all.mayBeTyped || all.type));
  const lendsEmptiness = all.modifiesLater && (hasDefault || dropsBlank(field));
  return {
    type,
    goesOn:
      ((judgesValue(field) || !!type) && outside.modifiesLater) ||
      (readsContents(field) && outside.hasKeyRules) ||
      (!type && lacksType(field) && outside.mayBeTyped),
    lendsType,
    announces: lendsType || lendsEmptiness || (coercesToNothing(field) && all.mayBeTyped),
    borrowsCoercion: !!ownType && outside.coerces,
    fillsBlank: !ownType && hasDefault && all.dropsBlank,
  };
}

/** The facts of all the other rules for a field's value: those around it, and those within it. */
function factsWithParts(field: FieldNode, { before, after }: Neighbours): Facts {
  // Its own descriptors' transforms run before its checks, so they do not part it from its other rules.
  const own = partsOf(field.parts.filter(({ kind }) => kind !== 'descriptor'));
  return factsOf(between(before, [...own, ...after]));
}

/** A default that a later container gives a key comes first, so that these rules modify and judge it too. */
function withLaterDefault(nodes: readonly Node[], later: Part<ContainerNode>[], key?: string): readonly Node[] {
  const fills = (node: Node): node is FieldNode => node.kind === 'field' && !node.optional && hasCall(node, 'default');
  const filler = later
    .flatMap(({ node, certain }) => (!certain ? [] : key === undefined ? (node.rest ?? []) : nodesAt(node, key)))
    .find(fills);
  if (!filler || nodes.some(fills)) return nodes;
  const calls = filler.calls.filter(({ name }) => name === 'default' || name === 'nullable');
  return [makeField({ calls, parts: nodes, coerces: filler.coerces })];
}

function resolveKeys(container: ContainerNode, around: Neighbours): ContainerNode {
  const [before, after] = [containersAmong(around.before), containersAmong(around.after)];
  const partsAt = (others: Part<ContainerNode>[], key: string | undefined): Part[] =>
    others.flatMap(({ node, certain }) => {
      if (key !== undefined) return partsOf(nodesAt(node, key), certain);
      // A wildcard stands for the keys that the others name, too.
      return node.fields.size
        ? partsOf(allBelow(node), false).filter((it) => !isTransform(it.node))
        : partsOf(node.rest ?? [], certain);
    });
  const at = (nodes: readonly Node[], key?: string): Node[] =>
    resolveAll(withLaterDefault(nodes, after, key), between(partsAt(before, key), partsAt(after, key)));
  return {
    ...container,
    fields: new Map([...container.fields].map(([key, nodes]) => [key, at(nodes, key)])),
    rest: container.rest && at(container.rest),
    buildsOn: container.buildsOn || before.length > 0 || after.length > 0,
  };
}

function resolveNode(node: Node, around: Neighbours): Node {
  switch (node.kind) {
    case 'field':
      return resolveField(node, around);
    case 'container':
      return resolveKeys(node, around);
    case 'descriptor': {
      const { children } = node;
      return children ? { ...node, children: once(() => resolveKeys(children(), around)) } : node;
    }
    case 'schema':
    case 'lazy':
      return { ...node, target: once(() => resolveAmong(node.target(), around)) };
    case 'pipe':
      return {
        ...node,
        first: resolveAmong(node.first, node.effects.some(isTransform) ? { ...around, after: [] } : around),
      };
    case 'anyOf': {
      if (node.branches.length === 1) return { ...node, branches: [resolveAmong(node.branches[0], around)] };
      const goesOn = factsOf(around).modifiesLater || containersAmong(around.after).length > 0;
      return {
        ...node,
        goesOn,
        branches: node.branches.map((it) => resolveAmong(it, { ...around, conditional: false })),
      };
    }
    case 'when':
    case 'variant':
      return { ...node, branches: node.branches.map((it) => resolveAmong(it, { ...around, conditional: true })) };
    case 'not':
      return { ...node, rule: resolveAmong(node.rule, { ...around, conditional: false }) };
    case 'key':
      return { ...node, rule: resolve(node.rule) };
    default:
      return node;
  }
}

const resolutions = new WeakMap<Node, Map<string, Node>>();

/** A rule that holds itself has to resolve to one that does, or the tree would have no end. */
function resolveAmong(node: Node, around: Neighbours): Node {
  if (node.kind !== 'lazy' && node.kind !== 'schema') return resolveNode(node, around);
  const facts = factsOf(around);
  if (facts.hasKeyRules) return resolveNode(node, around);
  const known = resolutions.get(node) ?? new Map<string, Node>();
  const type = (facts.type?.native?.check.call ?? facts.type)?.name;
  const key = JSON.stringify({ ...facts, type, conditional: around.conditional && facts.coerces });
  if (!known.has(key)) resolutions.set(node, known.set(key, resolveNode(node, around)));
  return known.get(key)!;
}

/** The tree in which all the rules for one value know of each other. */
export function resolve(node: Node): Node {
  return resolveAmong(node, alone);
}
