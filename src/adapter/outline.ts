import { typeTests } from '../rule/named/type.js';
import { hasOwn } from '../rule/property.js';
import { boundOf } from '../tree/bind.js';
import { hasCall, isExclusion } from '../tree/calls.js';
import { heldType, TEXT_TYPES } from '../tree/conversion.js';
import { mergeAll, opened, withBranch } from '../tree/merge.js';
import { childAt, memoized, stepsOf, takesArray, type Keys, type Node } from '../tree/node.js';
import { partsOf, referencesOf } from '../tree/parts.js';

/** What the rules say of one value: its type, and the outlines below it, each worked out when first asked for. */
export interface Outline {
  /** One for each branch above the value that has rules for it. */
  readonly nodes: readonly Node[];
  /** Those rules, with all that is sure to hold beside them. */
  readonly parts: readonly Node[];
  /** `parts`, and each of their branches. */
  readonly all: readonly Node[];
  /** The rules for its keys. */
  readonly containers: readonly Keys[];
  readonly keys: ReadonlySet<string>;
  /** Whether it has a wildcard. */
  readonly open: boolean;
  /** The name of a type rule. Absent where the rules leave it open, as a bare wildcard does. */
  readonly type: string | undefined;
  /** Whether text that spells several values is meant as a list. */
  readonly isList: boolean;
  /** The outline of a key's value, if the key has a rule. */
  child(key: string): Outline | undefined;
  /** False for a key that a wildcard passes over or refuses by its name, as an imported `additionalProperties` may. */
  admits(key: string): boolean;
}

/** The named type that a node holds its value to. */
export function typeOf(node: Node): string | undefined {
  const described = stepsOf(node, 'descriptor').map((it) => {
    const type = heldType(it) ?? '';
    if (TEXT_TYPES.includes(type)) return 'string';
    return type === 'float' ? 'number' : hasOwn(typeTests, type) ? type : undefined;
  });
  return boundOf(node).type ?? described.find(Boolean);
}

/** The rules that input is meant for. Of a `catch`, those are the ones before it. */
const meant = memoized((node: Node) => opened(node, ({ isCertain, kind }) => !!isCertain || kind === 'catch'));

/** `node`, with the rules that `key` gets by its name. `undefined` if it gets none, or is refused. */
function forKey(node: Node, key: string): Node | undefined {
  const [choice] = stepsOf(meant(node), 'byName');
  if (!choice) return node;
  const isRuled = choice.admits(key) || meant(node).steps.length > 1 || meant(node).calls.length > 0;
  return isRuled
    ? forKey(withBranch(meant(node), choice, mergeAll(choice.admits(key) ? choice.rulesFor(key) : [])), key)
    : undefined;
}

export function outline(nodes: readonly Node[]): Outline {
  const parts = nodes.map(meant);
  const all = [...new Set(parts.flatMap(partsOf))];
  const containers = [...new Set(all.flatMap(({ keys }) => keys ?? []))];
  const keys = new Set(containers.flatMap(({ named }) => [...named.keys()]));
  const open = containers.some(({ rest }) => rest);
  // A descriptor's `fields` say nothing of its type.
  const own = parts.flatMap((node) => (node.keys && !stepsOf(node, 'descriptor').length ? node.keys : []));
  const type =
    parts.map(typeOf).find(Boolean) ?? (own.some((it) => it.strict && !takesArray(it)) ? 'object' : undefined);

  const children = new Map<string | undefined, Outline>();
  const child = (key: string): Outline | undefined => {
    const name = keys.has(key) ? key : undefined;
    if (name === undefined && !open) return;
    if (children.has(name)) return children.get(name);
    const given = containers.flatMap((it) => childAt(it, key) ?? []);
    const applying = given.flatMap((node) => forKey(node, key) ?? []);
    if (!applying.length) return;
    const below = outline(applying);
    if (name !== undefined || given.every((node) => applying.includes(node))) children.set(name, below);
    return below;
  };
  const isList = type ? type === 'array' : own.length > 0;
  return { nodes, parts, all, containers, keys, open, type, isList, child, admits: (key) => !open || !!child(key) };
}

export const outlineOf = memoized((root: Node) => outline([root]));

/** The types that a value may have: its own, or else those of its branches. */
export function typesOf({ type, all }: Outline): string[] {
  return type ? [type] : all.flatMap((it) => typeOf(it) ?? []);
}

/** The names of the other fields that a value's rules may read. */
export function namesReadBy(nodes: readonly Node[]): string[] {
  return nodes
    .flatMap(partsOf)
    .flatMap(referencesOf)
    .map(({ reference }) => reference.name);
}

/** Whether a field has `required`, or what an imported rule means by it, whatever other fields hold. */
export function hasRequired(node: Node): boolean {
  return boundOf(node).presence.some(({ call, reads }) => call.name === 'required' && !call.skipsAbsent && !reads);
}

/** Whether a field's own rules let it be left out. */
export function excusesAbsence(node: Node): boolean {
  return !!node.optional || hasCall(node, 'sometimes') || node.calls.some(isExclusion) || !!boundOf(node).fallback;
}

/** Whether the rules let a value be left out, whatever else they say. */
export function isOptional({ parts }: Outline): boolean {
  const skips = ({ calls, steps }: Node): boolean =>
    [...calls, ...steps].some((it) => it.skipsAbsent) && !hasCall({ calls }, 'sometimes');
  return parts.some(skips) && !parts.some((it) => hasRequired(it) || boundOf(it).fallback);
}
