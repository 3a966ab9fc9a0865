import type { FieldNode, Node } from '../tree/node.js';
import { zoneNameOf, type SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';

// A form builds its schema anew at every key press, so the node of a rule string outlives the schema.

const MOST_STRINGS = 1000;

/** By time zone, the nodes of strings without `coerce` and with it. */
const kept = new Map<string | undefined, Record<'plain' | 'coerced', Map<string, Node[]>>>();
let count = 0;
/** The configuration that they were lowered under. A user may since have taken the name of a rule. */
let config: object | undefined;

/** The nodes of a rule string: those from last time, or else what `lower` makes. */
export function nodesOfString(text: string, options: SchemaOptions, lower: () => FieldNode): Node[] {
  if (config !== registry.config || count >= MOST_STRINGS) {
    kept.clear();
    count = 0;
    config = registry.config;
  }
  const zone = zoneNameOf(options);
  const mode = options.coerce ? 'coerced' : 'plain';
  const known = kept.get(zone)?.[mode].get(text);
  if (known) return known;
  const field = lower();
  const nodes = [field];
  // A user's rule may depend on the schema's options.
  if (field.custom.length) return nodes;
  if (!kept.has(zone)) kept.set(zone, { plain: new Map(), coerced: new Map() });
  kept.get(zone)![mode].set(text, nodes);
  count++;
  return nodes;
}
