import { getOwn } from '../rule/property.js';
import { hasCall, isType } from './calls.js';
import { allBelow } from './container.js';
import type { FieldNode, Node } from './node.js';
import { branchesOf, containersAmong, fieldsAmong, innerOf, isTransform, nextOf, partsOf } from './parts.js';

// What rules may do, told without running them. Where that cannot be told, the answer is the cautious one.

/** A rule may build a new one at every level, so a search opens only so many. */
const MOST_OPENED = 1000;

const isBuiltLate = (node: Node): boolean =>
  node.kind === 'lazy' || node.kind === 'schema' || (node.kind === 'descriptor' && !!node.children);

/** Whether `test` may hold for one of `nodes`, or for a node that `next` leads to from them. */
export function some(nodes: readonly Node[], test: (node: Node) => boolean, next = nextOf): boolean {
  const found = new Set(nodes);
  let opened = 0;
  try {
    for (const node of found) {
      if (isBuiltLate(node)) opened += node.kind === 'lazy' && node.isCrossing ? MOST_OPENED + 1 : 1;
      if (opened > MOST_OPENED || test(node)) return true;
      for (const other of next(node)) found.add(other);
    }
    return false;
  } catch {
    // A mistake in a rule that is built late is reported when a value comes to it.
    return true;
  }
}

const onSameValue = (node: Node): Node[] => [...innerOf(node), ...branchesOf(node)];

const unlessSelfContained = (node: Node): readonly Node[] =>
  node.kind === 'field' && node.isSelfContained ? [] : nextOf(node);

function changesItself(node: Node): boolean {
  switch (node.kind) {
    case 'field':
      // The type that it lends changes what the other rules make of the value.
      return node.modifiers.length > 0 || node.empty.null === 'skip' || dropsBlank(node) || !!node.shared?.lendsType;
    case 'descriptor':
      return node.constraints.deep || isTransform(node);
    default:
      return node.kind === 'container' || node.kind === 'schema' || node.kind === 'otherKeys' || isTransform(node);
  }
}

export const dropsBlank = ({ empty }: FieldNode): boolean => empty.blank === 'absent' || empty.blank === 'null';

/** Whether the output may be another value than the one given. Any other node only judges. */
export function mayChange(node: Node): boolean {
  return some([node], changesItself, onSameValue);
}

/** Whether a field's own checks look at other fields or rows. */
export function comparesWithOthers({ reads, checks }: FieldNode): boolean {
  return reads.length > 0 || checks.some(({ compares }) => compares && compares !== 'items');
}

/** A user's function may call `get`. */
export function readsOthersItself(node: Node): boolean {
  if (node.kind === 'field') return comparesWithOthers(node);
  return node.kind === 'custom' || node.kind === 'refine' || node.kind === 'transform' || node.kind === 'when';
}

export function mayReadOthers(nodes: readonly Node[]): boolean {
  return some(nodes, readsOthersItself, unlessSelfContained);
}

/** Whether a node itself calls a user's function. */
export function callsUser(node: Node): boolean {
  switch (node.kind) {
    case 'field':
      return node.calls.some(({ dynamic }) => dynamic);
    case 'descriptor': {
      const { builtIn, functions, type } = node.constraints;
      return !builtIn || !!functions?.length || isTransform(node) || !!getOwn(node.options.typeValidators, type);
    }
    case 'when':
      return typeof node.test === 'function';
    default:
      return node.kind === 'custom' || node.kind === 'refine' || isTransform(node);
  }
}

export function mayCallUser(nodes: readonly Node[]): boolean {
  return some(nodes, callsUser, unlessSelfContained);
}

export function mayCompareRows(node: Node): boolean {
  const comparesRows = (it: Node): boolean =>
    it.kind === 'field' && it.checks.some(({ compares }) => compares === 'rows');
  return some([node], comparesRows, unlessSelfContained);
}

/** Whether other rules may go by what a node has done, at its value or below it. */
export function mayLeaveTraces(node: Node): boolean {
  return some([node], (it) =>
    it.kind === 'field' ? !!it.shared?.announces : it.kind === 'container' && !!it.buildsOn,
  );
}

/** Whether a field asks more of a value than that it is there. */
export function judgesValue(field: FieldNode): boolean {
  const asksMore = field.presence.some(({ call }) => call.name !== 'required');
  return asksMore || !!field.typeCheck || field.checks.length > 0 || field.custom.length > 0;
}

/** Whether a field's checks would mean something else under a type, which it does not have. */
export function lacksType(field: FieldNode): boolean {
  return (field.checks.length > 0 || hasCall(field, 'coerce')) && !field.calls.some(isType);
}

export function readsContents({ checks }: FieldNode): boolean {
  return checks.some((check) => check.readsContents);
}

/** Whether a field's own checks have to wait for its parts and children, which may change what they would see. */
export function waitsForParts(field: FieldNode): boolean {
  if (!judgesValue(field) || !(field.parts.length || field.children)) return false;
  const parts = partsOf(field.children ? [...field.parts, field.children] : field.parts);
  // An object may lose keys, where a list changes only with its items.
  const altersContents = (): boolean =>
    containersAmong(parts).some(({ node }) => field.type !== 'array' || allBelow(node).some(mayChange));
  if (readsContents(field) && altersContents()) return true;
  if (field.foreign) return false;
  const needsBlank = field.presence.some(({ call }) => call.name === 'present');
  return fieldsAmong(parts).some(
    ({ node, certain }) =>
      node.modifiers.length > 0 || (needsBlank && dropsBlank(node)) || (!certain && !!node.shared?.lendsType),
  );
}

/** Whether the defaults below a missing parent could make an object that its own rules refuse. */
export function mayRefuseDefaults(field: FieldNode): boolean {
  if (!field.children || field.empty.absent === 'skip') return false;
  const prohibits = field.presence.some(({ call }) => call.name.startsWith('prohibited'));
  const wantsOtherType = !!field.type && field.type !== 'object' && field.type !== 'array';
  const refusesSome = prohibits || field.checks.length > 0 || field.parts.length > 0 || wantsOtherType;
  return refusesSome && field.children.fields.size > 0 && some([field.children], fills);
}

const fills = (node: Node): boolean =>
  isTransform(node) || (node.kind === 'field' && node.calls.some(({ name }) => name === 'default'));

function needsOutputItself(node: Node): boolean {
  switch (node.kind) {
    case 'field':
      return comparesWithOthers(node) || !!node.shared?.goesOn || waitsForParts(node) || mayRefuseDefaults(node);
    case 'container':
      return !!node.buildsOn || !!node.packing;
    case 'anyOf':
      return !!node.goesOn;
    default:
      return node.kind === 'pipe' || node.kind === 'coerced' || readsOthersItself(node);
  }
}

/** Whether some rule is judged on the finished output, so that a call needs a second phase. */
export function hasRelations(root: Node): boolean {
  return some([root], needsOutputItself);
}
