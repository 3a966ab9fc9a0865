// A form builds its schema anew at every key press, so the node of a rule string outlives the schema.
import type { Node } from '../tree/node.js';
import { zoneNameOf, type SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';

/** A node takes some hundred bytes for each character of its string. */
const MOST_CHARACTERS = 40_000;

/** By time zone, the nodes of strings without `coerce` and with it. */
const kept = new Map<string | undefined, Record<'plain' | 'coerced', Map<string, Node>>>();
let characters = 0;
/** The configuration that they were lowered under. A user may since have taken the name of a rule. */
let config: object | undefined;

/** The node of a rule string: that from last time, or else what `lower` makes. */
export function nodeOfString(text: string, options: SchemaOptions, lower: () => Node): Node {
  if (config !== registry.config || characters > MOST_CHARACTERS) {
    kept.clear();
    characters = 0;
    config = registry.config;
  }
  const zone = zoneNameOf(options);
  const mode = options.coerce ? 'coerced' : 'plain';
  const known = kept.get(zone)?.[mode].get(text);
  if (known) return known;

  const node = lower();
  // A rule that reads other fields, and a user's rule, depend on where they are written.
  if (text.length > MOST_CHARACTERS || node.calls.some(({ origin }) => origin)) return node;
  if (!kept.has(zone)) kept.set(zone, { plain: new Map(), coerced: new Map() });
  kept.get(zone)![mode].set(text, node);
  characters += text.length;
  return node;
}
