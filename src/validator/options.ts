import type { ValidateMessages } from '../messages/table.js';
import type { InternalRuleItem, Value } from './descriptor.js';

interface SharedOptions {
  /** A table to merge over the defaults, such as a locale. */
  messages?: ValidateMessages;
  /** Enforce every constraint written on a descriptor, and assume no type where none is written. On, except in `validate`. */
  literal?: boolean;
  /** Let `type: 'url'` accept a host with no dot, such as `http://registry:5000`. */
  singleLabelHosts?: boolean;
  /** What becomes of keys with no rule. `parse` strips them and `validate` keeps them, unless told otherwise. */
  unknown?: 'strip' | 'keep' | 'reject';
  /** What becomes of `''` in an optional field whose checks it fails. `parse` strips it and `validate` keeps it. */
  blank?: 'strip' | 'keep';
  /** Convert text to each field's type, as if every field had the rule `coerce`. */
  coerce?: boolean;
  /** Stop after so many errors: 1,000 for `parse`, no limit for `validate`. */
  maxErrors?: number;
  /** Refuse input that the rules would follow deeper than this: 256 by default. */
  maxDepth?: number;
  /** Milliseconds after which a validator that is still pending fails its field, unless the call sets its own. */
  timeout?: number;
  /** The zone of text with no offset, of a plain day as a limit, and of `today`: an IANA name, or by default `'local'`. */
  timeZone?: string;
}

/** What `setValidationConfig` takes. A schema's own options come first. */
export interface ValidationConfig extends SharedOptions {
  /** Tests that replace or add descriptor types. */
  typeValidators?: Record<string, (value: Value) => boolean>;
}

/** Words for a message. A function is called each time that they are needed, so it can follow the language. */
export type Label = string | (() => string);

/** The second argument of `new Schema`. */
export interface SchemaOptions extends SharedOptions {
  /** Tests that replace or add descriptor types. */
  typeValidators?: Record<string, (rule: InternalRuleItem, value: Value) => boolean>;
  /** The name that messages show, by path: `{ 'items.*.sku': 'SKU of line {position}' }`. */
  labels?: Record<string, Label>;
  /** The words that messages show for a field's values, by path: `{ kind: { 2: 'Company' } }`. */
  valueLabels?: Record<string, Record<string, Label>>;
  /** Messages by path and code: `{ 'items.*.sku.required': 'Enter a SKU' }`. */
  fieldMessages?: Record<string, Label>;
  /** @internal From the builder's `describe`, or from a document. */
  description?: string;
  /** @internal The call's own `timeZone`, which comes before that of every schema. */
  callZone?: string;
  /** @internal The input is a form's model. */
  isForm?: boolean;
  /** @internal `unknown` comes from a dialect and not from the user, so a form need not follow it. */
  isUnknownImplied?: boolean;
  /** @internal Leave out the rules that a form shows as warnings. */
  dropsWarnings?: boolean;
}

/** @internal */
export function zoneNameOf({ callZone, timeZone }: SchemaOptions): string | undefined {
  return callZone ?? timeZone;
}
