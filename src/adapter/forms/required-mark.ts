import { failsWhenAbsent } from '../../schema/check-field.js';
import type { Schema } from '../../schema/schema.js';
import type { Path } from '../../rule/field-path.js';
import { excusesAbsence, hasRequired } from '../../tree/outline.js';
import type { Part } from '../../tree/parts.js';
import { trail } from '../../tree/trail.js';

function demands({ node, certain }: Part): boolean {
  if (node.kind === 'descriptor') return certain && !!node.constraints.required;
  return certain && !excusesAbsence(node) && hasRequired(node);
}

/** Whether the field has to be filled in, as the rest of the model stands. It calls none of the user's validators. */
export function isRequired(schema: Schema, model: () => unknown, path: Path): boolean {
  // For `required_if`, `when` and their kin, only a run can tell.
  return trail(schema._parse().tree, path)[path.length].some(demands) || failsWhenAbsent(schema, model(), path);
}
