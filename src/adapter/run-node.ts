// Ways to run a part of a schema's tree, for the readers that would otherwise have to work its meaning out again.
import { NO_ANSWER } from '../engine/ask.js';
import { evaluate, makePlan } from '../engine/evaluate.js';
import { getOwn } from '../rule/property.js';
import type { Schema } from '../schema/schema.js';
import { memoized, newNode, type Node } from '../tree/node.js';

const plansOf = memoized((schema: Schema) => memoized((node: Node) => makePlan(schema, schema._parse().options, node)));

/** What `node` makes of a value, if it passes. Throws if a rule has to be waited for. */
export function outputOf(schema: Schema, node: Node, value: unknown): { output: unknown } | undefined {
  const { report, output } = evaluate(plansOf(schema)(node), value, {});
  return report.count ? undefined : { output };
}

/** What a field's rules make of a value, and the codes of those that it breaks. The user's functions are not called. */
export function tryField(
  schema: Schema,
  node: Node,
  value: unknown,
  isItem = false,
): { output: unknown; codes: string[] } {
  const plan = makePlan(
    schema,
    schema._parse().options,
    newNode({ keys: { named: new Map([['0', node]]), strict: true } }),
  );
  const items = value === undefined ? [] : [value];
  const { report, output } = evaluate(plan, isItem ? items : { ...items }, {
    hooks: { relay: () => NO_ANSWER },
  });
  return { output: getOwn(output, 0), codes: report.failures.map(({ code }) => code) };
}
