import type { Soon } from '../../engine/evaluate.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue } from '../../schema/validation-error.js';
import type { Node } from '../../tree/node.js';
import { survey } from '../../tree/survey.js';
import { isWarning, writtenAs } from '../../tree/written.js';
import { Answers } from './answers.js';
import type { GoBetween } from './form-call.js';

// A form has two schemas: one without the rules that only warn, which gives its errors, and one with them.

/** Whether a rule at or below a node only warns. */
export function hasWarnings(root: Node): boolean {
  return survey(root, true).some(({ node }) => writtenAs(node).some(isWarning));
}

const keyOf = ({ field, code }: Issue): string => JSON.stringify([field, code]);

/** The issues of the second schema that the first does not have. */
export function warningsAmong(all: Issue[] = [], errors: Issue[] = []): Issue[] {
  const byKey = new Map<string, unknown[]>();
  for (const error of errors) byKey.set(keyOf(error), [...(byKey.get(keyOf(error)) ?? []), error.message]);
  return all.filter((issue) => !byKey.get(keyOf(issue))?.includes(issue.message));
}

/** Runs a check with each schema. The user's functions that both have are asked once. */
export async function withWarnings<Result extends { errors?: Issue[] }>(
  [schema, warning]: [Schema, Schema | undefined],
  run: (schema: Schema, goBetween?: GoBetween) => Soon<Result>,
): Promise<[result: Result, warnings: Issue[]]> {
  if (!warning) return [await run(schema), []];
  const answers = new Answers((call) => void call());
  const under = { occasion: { isSubmit: true }, model: () => undefined, meta: undefined };
  const goBetween: GoBetween = {
    holds: () => false,
    ask: (question, ...rest) => answers.ask(question, under, ...rest),
  };
  const result = await run(schema, goBetween);
  return [result, warningsAmong((await run(warning, goBetween)).errors, result.errors)];
}
