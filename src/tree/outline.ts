import { typeTests } from '../rule/named/type.js';
import { hasOwn } from '../rule/property.js';
import { hasCall, isType } from './calls.js';
import { nodesAt, welcoming } from './container.js';
import { heldType, TEXT_TYPES } from './conversion.js';
import type { ContainerNode, FieldNode, Node } from './node.js';
import { branchesOf, containerOf, innerOf } from './parts.js';

/** What the rules say of one value: its type, and the outlines below it, each worked out when first asked for. */
export interface Outline {
  readonly nodes: readonly Node[];
  /** `nodes`, with the nodes inside them. Choices stay closed. */
  readonly parts: readonly Node[];
  /** The rules for its keys. */
  readonly containers: readonly ContainerNode[];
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

/** `nodes`, each followed by the nodes that `next` leads to from it. */
function closure(nodes: readonly Node[], next: (node: Node) => readonly Node[]): Node[] {
  const found = new Set<Node>();
  const add = (node: Node): void => {
    if (found.has(node)) return;
    found.add(node);
    next(node).forEach(add);
  };
  nodes.forEach(add);
  return [...found];
}

const withBranches = (nodes: readonly Node[]): Node[] => closure(nodes, (it) => [...innerOf(it), ...branchesOf(it)]);

/** Rules that only check the names of keys give no key a rule. */
const hasValueRules = ({ fields, rest }: ContainerNode): boolean =>
  fields.size > 0 || !rest?.length || !rest.every(({ kind }) => kind === 'key');

/** The named type that a node holds its value to. */
function typeOf(node: Node): string | undefined {
  if (node.kind === 'field') return node.calls.find(isType)?.name ?? node.type;
  if (node.kind !== 'descriptor') return;
  const type = heldType(node) ?? '';
  if (TEXT_TYPES.includes(type)) return 'string';
  return type === 'float' ? 'number' : hasOwn(typeTests, type) ? type : undefined;
}

/** With `chosen`, `nodes` hold the branches that the value takes, and the keys of all others are left out. */
export function outline(nodes: readonly Node[], { key, chosen }: { key?: string; chosen?: boolean } = {}): Outline {
  const parts = closure(nodes, (it) => {
    // Input is meant for the rule before a `catch`, and is read as that wants it.
    if (it.kind === 'anyOf' && it.catches) return it.branches.slice(0, 1);
    return it.kind === 'otherKeys' && key !== undefined ? welcoming(it, key) : innerOf(it);
  });
  // What a document asks of one kind of value is no choice of the rules'.
  const ofKinds = (it: Node): readonly Node[] =>
    it.kind === 'if' && typeof it.condition === 'string' ? it.branches : innerOf(it);
  const reached = chosen ? closure(parts, ofKinds) : withBranches(parts);
  const containers = [...new Set(reached.flatMap((it) => containerOf(it) ?? []))].filter(hasValueRules);
  const keys = new Set(containers.flatMap(({ fields }) => [...fields.keys()]));
  const open = containers.some(({ rest }) => rest);
  const own = parts.filter((it): it is ContainerNode => it.kind === 'container');
  const type = parts.map(typeOf).find(Boolean) ?? (own.some((it) => !it.takesArray) ? 'object' : undefined);

  const children = new Map<string | undefined, Outline>();
  const child = (key: string): Outline | undefined => {
    const name = keys.has(key) ? key : undefined;
    if (name === undefined && !open) return;
    if (children.has(name)) return children.get(name);
    const all = containers.flatMap((it) => nodesAt(it, key));
    const byName = (node: Node): Node[] => closure([node], innerOf).filter(({ kind }) => kind === 'otherKeys');
    const applying = all.filter((node) =>
      byName(node).every((it) => it.kind !== 'otherKeys' || welcoming(it, key).length),
    );
    if (all.length && !applying.length) return;
    const below = outline(applying, { key });
    if (name !== undefined || !all.flatMap(byName).length) children.set(name, below);
    return below;
  };
  const isList = type ? type === 'array' : own.length > 0;
  return { nodes, parts, containers, keys, open, type, isList, child, admits: (key) => !open || !!child(key) };
}

const outlines = new WeakMap<Node, Outline>();

export function outlineOf(root: Node): Outline {
  if (!outlines.has(root)) outlines.set(root, outline([root]));
  return outlines.get(root)!;
}

/** The types that a value may have: its own, or else those of its branches. */
export function typesOf({ type, parts }: Outline): string[] {
  return type ? [type] : withBranches(parts).flatMap((it) => typeOf(it) ?? []);
}

/** The named rules that may be asked about a value, in any branch. */
export function namedRulesOf({ parts }: Outline): FieldNode[] {
  return withBranches(parts).filter((node): node is FieldNode => node.kind === 'field');
}

/** The names of the other fields that a value's rules may read. */
export function namesReadBy(nodes: readonly Node[]): string[] {
  return withBranches(nodes)
    .flatMap(referencesOf)
    .map(({ name }) => name);
}

export function referencesOf(node: Node): FieldNode['reads'] {
  if (node.kind === 'when' && typeof node.test !== 'function') return node.test.map(({ other }) => other);
  return node.kind === 'field' ? node.reads : [];
}

/** Whether a field has `required`, or what an imported rule means by it, whatever other fields hold. */
export function hasRequired(node: Node): boolean {
  return node.kind === 'field' && node.presence.some(({ call, reads }) => call.name === 'required' && !reads);
}

/** Whether a field's own rules let it be left out. */
export function excusesAbsence(node: Node): boolean {
  return node.kind === 'field' && (node.empty.absent !== 'check' || hasCall(node, 'default'));
}

/** Whether the rules let a value be left out, whatever else they say. */
export function isOptional({ nodes }: Outline): boolean {
  const skips = (node: Node): boolean => node.kind === 'field' && node.empty.absent === 'skip';
  const reached = closure(nodes, (it) => (skips(it) ? [] : innerOf(it)));
  return reached.some(skips) && !reached.some((it) => !skips(it) && hasRequired(it));
}
