import { isObject, isString } from '../rule/type.js';
import type { ContainerNode, KeyRules, Node, OtherKeysNode, ValueKind } from './node.js';

export function makeContainer(
  entries: Iterable<readonly [string, readonly Node[]]>,
  rest?: readonly Node[],
  buildsOn?: boolean,
): ContainerNode {
  const fields = new Map(entries);
  const takesArray = (!!rest || fields.size > 0) && [...fields.keys()].every((key) => /^\d+$/.test(key));
  return { kind: 'container', fields, rest, takesArray, buildsOn };
}

export function nodesAt({ fields, rest }: ContainerNode, key: string): readonly Node[] {
  return fields.get(key) ?? rest ?? [];
}

/** The rules of all of a container's keys. */
export function allBelow({ fields, rest = [] }: ContainerNode): Node[] {
  return [...fields.values(), rest].flat();
}

/** The rules that a document's `rules` give a key. `declared`: the same schema's `properties` has it. */
export function rulesForKey({ patterns, additional }: KeyRules, key: string, declared: boolean): Node[] {
  const nodes = patterns.flatMap(([pattern, node]) => (pattern.test(key) ? node : []));
  return nodes.length || declared || !additional ? nodes : [additional];
}

/** The rules under which a key is welcome. None, if `node` passes it over or refuses it by its name. */
export function welcoming(node: OtherKeysNode, key: string): Node[] {
  return node.named.has(key) ? [] : node.rules.flatMap((rules) => rulesForKey(rules, key, rules.closed));
}

export const kindTests: Record<ValueKind, (value: unknown) => boolean> = {
  string: isString,
  number: (value) => typeof value === 'number',
  array: Array.isArray,
  object: isObject,
};

/** A function that works its result out when first called. A recursive rule needs one to refer to itself. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
