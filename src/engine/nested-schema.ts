import { mergeLayers, type Layers } from '../messages/table.js';
import type { SchemaNode } from '../tree/node.js';
import type { Place, Step } from './model.js';
import { adopt } from './place.js';
import { after } from './schedule.js';
import type { SchemaMode } from './schema-mode.js';
import { refuse } from './wording.js';

function modeWithin(outer: SchemaMode, { options, tables }: SchemaNode): SchemaMode {
  const {
    labels,
    valueLabels,
    fieldMessages,
    unknown = outer.options.unknown,
    timeout = outer.options.timeout,
  } = options;
  const _tables = (): Layers => [...outer.host._tables(), ...tables()];
  const host = { _tables, messages: () => mergeLayers(_tables()), constructor: outer.host.constructor };
  const Mode = outer.constructor as typeof SchemaMode;
  const own = { labels, valueLabels, fieldMessages, unknown, timeout };
  return new Mode(host, { ...outer.options, ...own }, outer.call, outer.needsOutput);
}

/** Gives, for the place of a nested schema's value, the place that the schema's own rules start from. */
export function entranceTo(node: SchemaNode): (place: Place) => Place {
  // The mode that it last ran in, and the one that it made from it.
  let modes: [outer: SchemaMode, inner: SchemaMode] | undefined;
  return (place) => {
    const { context } = place;
    const outer = context.mode as SchemaMode;
    if (modes?.[0] !== outer) modes = [outer, modeWithin(outer, node)];
    return { ...place, context: { ...context, mode: modes[1], resolved: undefined, outer: place } };
  };
}

export function schemaStep(node: SchemaNode, target: () => Step): Step {
  const enter = entranceTo(node);
  let step: Step | undefined;
  return {
    run(place) {
      const isMissing = place.value === undefined || (place.value === null && !node.takesAnyValue);
      if (isMissing) return [refuse(place, 'required', [undefined, 'required'])];
      const inner = enter(place);
      return after((step ??= target()).run(inner), (verdict) => {
        adopt(place, inner);
        return verdict;
      });
    },
  };
}
