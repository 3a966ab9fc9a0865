import { NO_ANSWER } from '../../engine/ask.js';
import type { Hooks } from '../../engine/call.js';
import { isSamePath, startsWith, type Path } from '../../rule/field-path.js';
import { getOwn, isContainer, setOwn, shallowCopy } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { boundOf } from '../../tree/bind.js';
import { stepsOf, type Node } from '../../tree/node.js';
import { excusesAbsence, hasRequired } from '../outline.js';
import { trail, type Part } from '../trail.js';
import { evaluateNow } from './form-call.js';

const isDemanding = (node: Node): boolean =>
  stepsOf(node, 'descriptor').some((it) => it.constraints.required && !it.skipsAbsent);

const demands = ({ node, certain }: Part): boolean =>
  certain && (isDemanding(node) || (!excusesAbsence(node) && hasRequired(node)));

/** A copy of a model in which one field has no value. */
function without(model: unknown, [key, ...below]: Path): unknown {
  if (key === undefined) return undefined;
  if (!isContainer(model)) return model;
  const copy = shallowCopy(model);
  setOwn(copy, key, without(getOwn(model, key), below));
  return copy;
}

/** Whether the field would fail without a value. Only the way to it is walked, since each item of a form asks this. */
function failsWhenAbsent(schema: Schema, model: unknown, path: Path): boolean {
  const hooks: Hooks = {
    only: ({ depth, parent, key }) =>
      depth < path.length && startsWith(path, parent!.pathTo(key)) ? [path[depth]] : undefined,
    relay: ({ rule, place }, invoke) =>
      rule.kind === 'when' || (rule.kind === 'standard' && isSamePath(place.path, path)) ? invoke(place) : NO_ANSWER,
  };
  const { failures = [] } = evaluateNow(schema._parse(), without(model, path), { hooks })?.report ?? {};
  return failures.some(({ place, keys = [] }) => isSamePath([...place.path, ...keys], path));
}

/** Whether the field has to be filled in, as the rest of the model stands. It calls none of the user's validators. */
export function isRequired(schema: Schema, model: () => unknown, path: Path): boolean {
  const parts = trail(schema._parse().tree, path)[path.length];
  if (parts.some(demands)) return true;
  // For `required_if`, `when` and the like, only a run can tell.
  const mayDemand = ({ node }: Part): boolean => node.steps.length > 0 || boundOf(node).presence.length > 0;
  return parts.some(mayDemand) && failsWhenAbsent(schema, model(), path);
}
