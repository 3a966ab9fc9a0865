import type { Plan } from '../engine/call.js';
import type { Node } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import type { MessageCache } from './descriptor-schema.js';
import { checkZone } from './options.js';
import type { KeptPlan } from './validate-plan.js';

/** What `parse` and the like run, and the configuration that it was made under. */
export interface Parser extends Plan {
  readonly config: object;
  readonly tree: Node;
}

/** A tree holds its zone, so that no check has to ask for it. A server may meet hundreds of zones. */
const MOST_ZONES = 50;

/** The parser of a call that has a `timeZone` of its own. */
export function parserInZone(cache: SchemaCache, timeZone: string, make: () => Parser): Parser {
  const zoned = (cache.zoned ??= new Map());
  if (zoned.get(timeZone)?.config !== registry.config) {
    checkZone(timeZone);
    if (zoned.size >= MOST_ZONES) zoned.clear();
    zoned.set(timeZone, make());
  }
  return zoned.get(timeZone);
}

/** What a `Schema` has worked out from its rules. */
export interface SchemaCache extends MessageCache {
  parser?: Parser;
  /** For calls that have a `timeZone` of their own. */
  zoned?: Map<string, Parser>;
  /** `validate` has been called. */
  validated?: boolean;
  kept?: KeptPlan;
  /** The merged options, and the configuration that they were merged with. */
  merged?: [SchemaOptions, object];
  /** The schema is a rule of others, whose trees therefore hold its own. */
  isNested?: boolean;
}
