import { end } from '../engine/ask.js';
import { failuresOf } from '../engine/defer.js';
import type { Failure, Place, Run } from '../engine/model.js';
import { runPlan } from '../engine/phases.js';
import { pathOf } from '../engine/place.js';
import { isPending, newPending } from '../engine/schedule.js';
import { SchemaMode } from '../engine/schema-mode.js';
import { planOf } from '../engine/steps.js';
import { getOwn } from '../rule/property.js';
import { makeContainer } from '../tree/container.js';
import type { Node } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { parseRoot, runNow } from './parse.js';
import type { Schema } from './schema.js';

// Ways to run a schema, or a part of its tree, for the readers that would otherwise have to work its meaning out again.

/** The failures of a call whose functions go through `gate`. `undefined` if it cannot tell at once. */
export function failuresAtOnce(schema: Schema, root: Place, gate: Run['gate']): Failure[] | undefined {
  const { run } = root.context;
  run.gate = gate;
  try {
    const outcome = runPlan(schema._parse().plan, root);
    return isPending(outcome) ? undefined : (failuresOf(outcome) ?? []);
  } catch {
    // This runs while a form renders. The next real check meets the same exception, and reports it.
    return undefined;
  } finally {
    end(run);
  }
}

/**
 * Whether the whole input passes, without calling the user's validators: `vouches` says for which fields they have
 * already passed. One that has not is never answered, so the input does not pass.
 */
export function passesVouched(
  schema: Schema,
  input: unknown,
  vouches: (field: string) => boolean,
  meta: unknown,
): boolean {
  const { plan, isValid } = schema._parse();
  const root = parseRoot(isValid, input, { meta });
  const failures = failuresAtOnce(schema, root, (place, start, { code }) => {
    if (code === 'when') return start();
    if (!vouches(pathOf(place).join('.'))) return newPending();
    // A relation may read what these make.
    const outcome = plan.hasRelations && (code === 'transform' || code === 'schema') ? start() : undefined;
    return isPending(outcome) ? undefined : outcome;
  });
  return failures?.length === 0;
}

/** What `node` makes of a value, if it passes. Throws if a rule has to be waited for. */
export function outputOf(schema: Schema, node: Node, value: unknown): { output: unknown } | undefined {
  const root = parseRoot(schema._parse().parse, value);
  return runNow(planOf(node), root) ? undefined : { output: root.output };
}

/** What a field's rules make of a value, and the codes of those that it breaks. The user's functions are not called. */
export function tryField(
  schema: Schema,
  nodes: readonly Node[],
  value: unknown,
  more?: SchemaOptions,
): { output: unknown; codes: string[] } {
  const mode = new SchemaMode(schema, { ...schema._parse().options, ...more }, 'parse');
  const root = parseRoot(mode, value === undefined ? {} : { '': value });
  Object.assign(root.context.run, { gate: () => undefined, keepsOutput: true });
  const verdict = runPlan(planOf(makeContainer([['', nodes]])), root);
  const codes = isPending(verdict) ? [] : (failuresOf(verdict) ?? []).map(({ code }) => code);
  return { output: getOwn(root.output, ''), codes };
}
