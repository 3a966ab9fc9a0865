import type { Check } from '../../rule/named/definition.js';
import type { Zone } from '../../rule/time/zone.js';
import type { BoundCheck } from '../../tree/bind.js';
import type { RuleCall } from '../../tree/node.js';

/** The types of `java.time` that hold less than a date. */
export type Period = 'year' | 'month' | 'monthDay' | 'clock';

/** What a field's Java type is to its constraints. `day` is a date with no time, and `token` a `UUID` or a `Character`. */
export type Kind =
  'string' | 'number' | 'boolean' | 'array' | 'bytes' | 'object' | 'day' | 'instant' | Period | 'token' | 'any';

/** Named rules that run in a field of their own. Unless `exact`, they pass `''`. */
export interface Apart {
  calls: RuleCall[];
  exact: boolean;
}

/** A check that has to know the schema's time zone. */
export interface Zoned {
  call: RuleCall;
  inZone(zone: Zone): Check;
}

/** What a type or a constraint adds to its field. */
export type Part = RuleCall | BoundCheck | Apart | Zoned;
