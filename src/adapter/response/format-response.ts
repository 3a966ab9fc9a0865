import { evaluate, makePlan } from '../../engine/evaluate.js';
import { toResult } from '../../schema/parse.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { AnyRules, Checked } from '../object-rules.js';
import { plannerFor } from './planner.js';
import type { Formatted, ResponseOptions } from './types.js';
import { schemaFor } from '../http/schemas.js';
import { toJson } from './stored-values.js';

/** Shapes data for a response: only fields with rules, each of its type. Throws if one is missing or cannot be converted. */
export function formatResponse<
  const Rules extends AnyRules,
  const Options extends ResponseOptions = Record<never, never>,
>(rules: Checked<Rules>, data: unknown, options?: Options): Formatted<Rules, Options> {
  const { unknown = 'strip', missing } = options ?? {};
  if (unknown !== 'strip' && unknown !== 'keep') throw new SchemaError('unknown must be "strip" or "keep"');
  if (![undefined, 'fill', 'keep'].includes(missing)) throw new SchemaError('missing must be "fill" or "keep"');
  const { host, options: own, tree } = schemaFor(rules, 'json')._parse();
  const plan = makePlan(host, own, tree, plannerFor({ checks: false, converts: true, missing }, unknown));
  const { errors, data: output } = toResult(evaluate(plan, data, {}, 1));
  if (!errors) return toJson(output, plan.maxDepth) as Formatted<Rules, Options>;
  const [{ field, message }] = errors;
  throw new TypeError(
    `Cannot format the response: ${!field || message.startsWith(`${field} `) ? '' : `${field}: `}${message}`,
  );
}
