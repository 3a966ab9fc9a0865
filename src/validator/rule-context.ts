import type { Meta, Value, Values } from './descriptor.js';

/** Where a value stands, for a rule of your own. */
export interface RuleContext<Given = Meta> {
  /** The dotted path of the field. */
  field: string;
  /** Its keys, with numbers for indices. */
  path: (string | number)[];
  /** The object or array that holds the value, as it was given. */
  parent: Values;
  /** The schema's input, as it was given. */
  root: Values;
  /** The call's `signal`, to hand on to `fetch`. */
  signal: AbortSignal | undefined;
  /** The call's `meta`, such as the record that is being edited. */
  meta?: Given;
  /** The value of another field, as the output holds it. Each `*` in the name takes the current index. */
  get(name: string): Value;
}
