import { whenChoice } from '../../engine/choices.js';
import { notStep } from '../../engine/union.js';
import type { Condition } from '../../rule/named/condition.js';
import { getOwn } from '../../rule/property.js';
import { boundOf } from '../../tree/bind.js';
import { isCoerced } from '../../tree/conversion.js';
import { withBranch } from '../../tree/merge.js';
import {
  anyValue,
  childAt,
  isChoice,
  newNode,
  stepsOf,
  type Keys,
  type Kinds,
  type Link,
  type NestedSchema,
  type Node,
} from '../../tree/node.js';
import { isTransformed, partsOf } from '../../tree/parts.js';
import { outline } from '../outline.js';
import { changeBy } from './changes.js';
import { and, not, NOTHING, or, type Keywords } from './keywords.js';
import { mayBeExcluded } from './overrides.js';
import type { Fit } from './write-rules.js';

// `when({ ship: 'post' }, …)` as keywords. The object that holds both fields is written twice: as its rules are where
// the condition holds, and as they are where it does not.

/** What this needs of where an export stands. */
interface Scope {
  fit: Fit;
  unknown: string | undefined;
  pathInSchema(): string[];
  nested: NestedSchema | undefined;
  outputFor(node: Node, value: unknown): unknown;
}

/** What takes the place of a `when` by value: one of its branches, or another choice. */
type Decide = (choice: Kinds['when'], test: readonly Condition[], path: string[]) => Node;

/** Descriptors may hold themselves. */
const DEEPEST = 20;

/** `node`, with each `when` by value replaced by what `decide` makes of it. A nested schema has its own turn. */
function rewrite(node: Node, decide: Decide, path: string[]): Node {
  const inner = (it: Node): Node => rewrite(it, decide, path);
  const steps = node.steps.map((step) => {
    if (!isChoice(step)) return step.kind === 'not' ? { ...step, ...notStep(inner(step.inner![0])) } : step;
    if ((step as Link).isDefinedLate || 'isOfDocument' in step || step.kind === 'coerced' || path.length >= DEEPEST)
      return step;
    const branches = step.branches().map(inner);
    return branches.every((it, index) => it === step.branches()[index])
      ? step
      : { ...step, source: undefined, branches: () => branches };
  });
  const keys = node.keys && rewriteKeys(node.keys, decide, path);
  const paths = node.paths === node.keys ? keys : node.paths && rewriteKeys(node.paths, decide, path);
  const isSame = keys === node.keys && steps.every((it, index) => it === node.steps[index]);
  const whole = isSame ? node : { ...node, steps, keys, paths };
  return stepsOf(whole, 'when').reduce(
    (decided, choice) =>
      typeof choice.test === 'function' ? decided : withBranch(decided, choice, decide(choice, choice.test, path)),
    whole,
  );
}

function rewriteKeys(keys: Keys, decide: Decide, path: string[]): Keys {
  const named = [...keys.named].map(([key, node]) => [key, rewrite(node, decide, [...path, key])] as const);
  const rest = keys.rest && rewrite(keys.rest, decide, [...path, '*']);
  const isSame = rest === keys.rest && named.every(([key, node]) => node === keys.named.get(key));
  return isSame ? keys : { ...keys, named: new Map(named), rest };
}

/** The rules as they are where `condition` holds, or where it does not. */
function assuming(keys: Keys, condition: Condition, holds: boolean, { nested }: Scope): Keys {
  const isSame = ({ other, values }: Condition): boolean =>
    other.name === condition.other.name &&
    values.size === condition.values.size &&
    [...values].every((it) => condition.values.has(it));
  const decide: Decide = (choice, test) => {
    const rest = test.filter((it) => choice.origin?.schema !== nested || !isSame(it));
    const [met, unmet = anyValue] = choice.branches();
    if (rest.length < test.length && !holds) return unmet;
    return rest.length ? newNode({ steps: [{ ...choice, ...whenChoice(rest, [met, unmet], choice.origin!) }] }) : met;
  };
  return rewriteKeys(keys, decide, []);
}

/** The rules without the conditions that have no keywords. */
export const withoutConditions = (node: Node): Node => rewrite(node, () => anyValue, []);

/** The conditions in some rules, each with the path of its own field. */
function conditionsIn(keys: Keys, here: string[], { nested }: Scope): [Condition, string[]][] {
  const found: [Condition, string[]][] = [];
  const note: Decide = ({ origin }, test, path) => {
    if (origin?.schema === nested) found.push(...test.map((it): [Condition, string[]] => [it, [...here, ...path]]));
    return anyValue;
  };
  rewriteKeys(keys, note, []);
  return found;
}

/** The keys from the object at `here` to the field that a condition reads, if that is where its way parts from the reader's. */
function keysFrom(here: string[], { other: { pattern } }: Condition, reader: string[]): string[] | undefined {
  const keys = pattern.slice(here.length);
  const isBelow = here.every((key, depth) => (pattern[depth] ?? '*') === key) && keys.length > 0;
  if (!isBelow || keys.includes(null) || (keys.length > 1 && keys[0] === reader[here.length])) return;
  return keys as string[];
}

/** The objects in which the field at `keys` meets a condition. `undefined` if its rules change it past telling. */
function writeCondition(container: Keys, keys: string[], condition: Condition, scope: Scope): Keywords | undefined {
  const [key, ...below] = keys;
  const own = childAt(container, key);
  const node = own ?? anyValue;
  const parts = partsOf(node);
  const isOutput = scope.fit === 'output';
  // The output lacks a field with no rule.
  if (isOutput && !own && scope.unknown !== 'keep') return;
  const changes = changeBy(node);
  const isUnknowable =
    mayBeExcluded(node) ||
    parts.some((it) => isTransformed(it) || stepsOf(it, 'when').length) ||
    (!!changes && (changes !== 'coerce' || scope.fit === 'wide'));
  if (isUnknowable && !isOutput) return;

  const meetsGiven = (value: unknown): boolean => {
    const output = isOutput ? value : scope.outputFor(node, value);
    return !!condition.find(below.reduce(getOwn, output));
  };
  let schema: Keywords | undefined;
  if (below.length) {
    const { containers, isList } = outline([node]);
    if (containers.length > 1 || isList) return;
    const inner = writeCondition(containers[0] ?? { named: new Map(), strict: true }, below, condition, scope);
    schema = inner && or(inner, meetsGiven(0) ? not({ type: ['object'] }) : NOTHING);
  } else {
    if (parts.some((it) => boundOf(it).type === 'date' && isCoerced(it))) return;
    const values = [...condition.values].filter((it) => it != null && it !== '');
    const members = { enum: [...values, ...[null, ''].filter((it) => condition.find(it))] };
    const given = { enum: [...values, ...[null, ''].filter(meetsGiven)] };
    schema = or(given, { type: ['array'], not: { type: ['array'], items: not(members) } });
  }
  return (
    schema && { type: ['object'], properties: { [key]: schema }, ...(!meetsGiven(undefined) && { required: [key] }) }
  );
}

/** So many conditions in one object make 64 schemas of it. */
const MOST_CONDITIONS = 6;

/** The schema of a container, written by `write` for each way in which its conditions can turn out. */
export function byConditions(container: Keys, scope: Scope, write: (container: Keys) => Keywords, depth = 0): Keywords {
  const here = scope.pathInSchema();
  for (const [condition, reader] of depth < MOST_CONDITIONS ? conditionsIn(container, here, scope) : []) {
    const keys = keysFrom(here, condition, reader);
    const holds = keys && writeCondition(container, keys, condition, scope);
    if (!holds) continue;
    const [met, unmet] = [true, false].map((it) =>
      byConditions(assuming(container, condition, it, scope), scope, write, depth + 1),
    );
    return and({ type: met.type ?? unmet.type ?? ['object'] }, or(and(holds, met), and(not(holds), unmet)));
  }
  return write(container);
}
