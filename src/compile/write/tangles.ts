import { mayCallGet } from '../../engine/choices.js';
import { arityOf } from '../../engine/effects.js';
import { getOwn } from '../../rule/property.js';
import { hasCall } from '../../tree/calls.js';
import type { FieldNode, Node } from '../../tree/node.js';
import { containerOf, fieldsAmong, isTransform, partsOf } from '../../tree/parts.js';
import {
  callsUser,
  dropsBlank,
  lacksType,
  mayCallUser,
  mayChange,
  mayReadOthers,
  readsOthersItself,
  some,
} from '../../tree/traits.js';
import type { Scope } from './writer.js';

// Generated code holds a value in one variable, and each rule has one turn at it. These questions find the rules for
// which that is not enough.

const amongParts = (nodes: readonly Node[], test: (node: Node) => boolean): boolean =>
  partsOf(nodes).some(({ node }) => test(node));

/** Whether the output may be an object other than the value, so that the rules after it have two to choose from. */
export function mayWalk(nodes: readonly Node[]): boolean {
  return amongParts(nodes, (it) => !!containerOf(it) || it.kind === 'otherKeys' || (it.kind === 'field' && !!it.keeps));
}

const replacesItself = (node: Node): boolean =>
  isTransform(node) || (node.kind === 'field' && (node.modifiers.length > 0 || node.empty.null === 'skip'));

/** Whether the value itself may be replaced by another. */
export const mayReplace = (nodes: readonly Node[]): boolean => amongParts(nodes, replacesItself);

/** Whether a rule looks at the value alone, whatever a walk has made of its keys. */
export function ignoresOutput(node: Node): boolean {
  if (node.kind === 'any' || node.kind === 'custom') return true;
  if (node.kind === 'descriptor') return !mayChange(node);
  if (node.kind !== 'field' || mayChange(node) || node.checks.length || node.empty.absent === 'skip') return false;
  return node.parts.every(ignoresOutput);
}

/** Whether the output is a copy of the input, at every depth. Several walks over it then need nothing of each other. */
export function onlyCopies(nodes: readonly Node[], { unknown }: Scope): boolean {
  const alters = (node: Node): boolean =>
    replacesItself(node) ||
    readsOthersItself(node) ||
    callsUser(node) ||
    (node.kind === 'field' && dropsBlank(node)) ||
    (node.kind === 'schema' && (node.options.unknown ?? 'keep') !== 'keep');
  return unknown === 'keep' && !some(nodes, alters);
}

export function announcersAmong(nodes: readonly Node[]): FieldNode[] {
  return fieldsAmong(partsOf(nodes)).flatMap(({ node }) => (node.shared?.announces ? node : []));
}

/** Whether what a field does turns on which of the other rules for its value have run, or are yet to. */
export function dependsOnOthers(field: FieldNode, { announcers }: Scope): boolean {
  const { shared } = field;
  if (shared?.goesOn || shared?.borrowsCoercion) return true;
  const mayBorrowType = !!shared && !shared.type && lacksType(field);
  const lends = (other: FieldNode): boolean =>
    (mayBorrowType && !!other.shared!.lendsType) ||
    (replacesItself(field) && (hasCall(other, 'default') || dropsBlank(other)));
  return announcers.some((other) => other !== field && lends(other));
}

/** Whether a node has to read other fields in order to make its own value. */
function decidesByOthers(node: Node): boolean {
  switch (node.kind) {
    case 'when':
      return mayChange(node) && (typeof node.test !== 'function' || mayCallGet(node.test));
    case 'anyOf':
      return node.branches.length > 1 && mayChange(node) && mayReadOthers([node]);
    case 'pipe':
      return (
        node.effects.some(mayChange) && (node.effects.some((it) => arityOf(it) !== 1) || mayReadOthers([node.first]))
      );
    default:
      return false;
  }
}

/** Whether the rules of a key have to wait until the walk has been everywhere else. */
export const needsTask = (nodes: readonly Node[]): boolean => amongParts(nodes, decidesByOthers);

export const mayHoldTask = (nodes: readonly Node[]): boolean => some(nodes, decidesByOthers);

/** Whether a user's function may be asked within a task. Its `get` then needs a walk that is still going on. */
export function mayAskInTask(root: Node): boolean {
  const asks = (node: Node): boolean => (node.kind === 'when' ? callsUser(node) : mayCallUser([node]));
  return mayCallUser([root]) && some([root], (node) => decidesByOthers(node) && asks(node));
}

/** Whether a node's function is declared asynchronous. Of any other, only a call can tell. */
export function isAsynchronous(node: Node): boolean {
  const isAsync = (fn: unknown): boolean => Object.prototype.toString.call(fn) === '[object AsyncFunction]';
  if (node.kind === 'descriptor') return isAsync(node.rule.asyncValidator ?? node.rule.validator);
  if (node.kind === 'custom') return isAsync(getOwn(node.definition, 'test'));
  if (node.kind === 'refine') return isAsync(node.check);
  return node.kind === 'transform' ? isAsync(node.change) : node.kind === 'when' && isAsync(node.test);
}
