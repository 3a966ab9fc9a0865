import { NO_ANSWER } from '../../engine/ask.js';
import type { Hooks } from '../../engine/call.js';
import { evaluate } from '../../engine/evaluate.js';
import { isSamePath, startsWith, type Path } from '../../rule/field-path.js';
import { hasOwn, isData } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { boundOf } from '../../tree/bind.js';
import { stepsOf, type Node } from '../../tree/node.js';
import { excusesAbsence, hasRequired } from '../outline.js';
import { trail, type Part } from '../trail.js';
import { unref } from './source.js';

const isDemanding = (node: Node): boolean =>
  stepsOf(node, 'descriptor').some((it) => it.constraints.required && !it.skipsAbsent);

const demands = ({ node, certain }: Part): boolean =>
  certain && (isDemanding(node) || (!excusesAbsence(node) && hasRequired(node)));

/**
 * A model in which the field at `path` has no value. It is a view and not a copy, since each item of a form asks for one.
 * It unwraps refs, and asks for a key with `in`, which Vue tracks, so that a key which is added later is noticed.
 */
function without(given: unknown, path?: Path): unknown {
  const holder = unref(given);
  if (path?.length === 0) return undefined;
  if (!isData(holder)) return holder;
  const valueAt = (key: string): unknown => without(holder[key], key === path?.[0] ? path.slice(1) : undefined);
  // A frozen model would not let its own proxy give other values.
  return new Proxy(Array.isArray(holder) ? [] : {}, {
    get: (_, key) => valueAt(key as string),
    has: (_, key) => key in holder,
    ownKeys: () => Reflect.ownKeys(holder),
    getOwnPropertyDescriptor: (blank, key) =>
      key in holder && hasOwn(holder, key as string)
        ? (Reflect.getOwnPropertyDescriptor(blank, key) ?? { enumerable: true, configurable: true })
        : undefined,
  });
}

/** Whether the field would fail without a value. Only the way to it is walked, since each item of a form asks this. */
function failsWhenAbsent(schema: Schema, model: unknown, path: Path): boolean {
  const hooks: Hooks = {
    only: ({ depth, parent, key }) =>
      depth < path.length && startsWith(path, parent!.pathTo(key)) ? [path[depth]] : undefined,
    relay: ({ rule, place }, invoke) =>
      rule.kind === 'when' || (rule.kind === 'standard' && isSamePath(place.path, path)) ? invoke(place) : NO_ANSWER,
  };
  try {
    const { failures } = evaluate(schema._parse(), without(model, path), { hooks }, Infinity).report;
    return failures.some(({ place, keys = [] }) => isSamePath([...place.path, ...keys], path));
  } catch {
    // The form is being drawn. Its next check meets the same exception, and reports it.
    return false;
  }
}

/** Whether the field has to be filled in, as the rest of the model stands. It calls none of the user's validators. */
export function isRequired(schema: Schema, model: () => unknown, path: Path): boolean {
  const parts = trail(schema._parse().tree, path)[path.length];
  if (parts.some(demands)) return true;
  // For `required_if`, `when` and the like, only a run can tell.
  const mayDemand = ({ node }: Part): boolean => node.steps.length > 0 || boundOf(node).presence.length > 0;
  return parts.some(mayDemand) && failsWhenAbsent(schema, model(), path);
}
