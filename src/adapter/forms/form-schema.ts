import type { CallOptions, Hooks } from '../../engine/call.js';
import { checkTimeout } from '../../engine/waiter.js';
import type { ValidateMessages } from '../../messages/table.js';
import type { Path } from '../../rule/field-path.js';
import { isContainer } from '../../rule/property.js';
import { checkZone } from '../../schema/options.js';
import { Schema } from '../../schema/schema.js';
import { hasCall } from '../../tree/calls.js';
import type { Meta } from '../../validator/descriptor.js';
import type { SchemaOptions } from '../../validator/options.js';
import { SchemaError } from '../../validator/schema-error.js';
import { toSchema } from '../to-schema.js';
import { trail } from '../trail.js';
import { isSame, takeSnapshot, valuesOf, type Snapshot } from './snapshot.js';
import { current, toRaw, type Source } from './source.js';

/** How a form's values are read, and its messages are worded. A ref or a getter is read at each check. */
export interface ReadingOptions {
  /** Convert what controls hold to each field's type, and count `null` as absent. On, unless the schema turns it off. */
  coerce?: boolean;
  /** What becomes of keys with no rule. */
  unknown?: SchemaOptions['unknown'];
  /** What becomes of `''` in an optional field whose checks it fails. */
  blank?: SchemaOptions['blank'];
  /** The zone in which dates are read. By default that of the schema or the configuration, or else `'local'`. */
  timeZone?: string;
  /** A message table, such as a locale. */
  messages?: Source<ValidateMessages | undefined>;
  /** The names that messages show, by path. They come before the schema's own, and before an item's label. */
  labels?: Source<SchemaOptions['labels']>;
  /** The words that messages show for a field's values, by path. */
  valueLabels?: Source<SchemaOptions['valueLabels']>;
  /** Messages by path and code, such as `'email.required'`. */
  fieldMessages?: Source<SchemaOptions['fieldMessages']>;
  /** Milliseconds after which a validator that has not answered fails its field. */
  timeout?: number;
  /** For your own rules and refinements, which find it in their context. */
  meta?: Source<Meta>;
  /** @internal The data is the whole record, unless the schema or these options say otherwise. */
  keepsRecord?: boolean;
}

const WORD_TABLES = ['labels', 'valueLabels', 'fieldMessages'] as const;

/** Inputs give text, so a form expects that unless it is told otherwise. */
function settingsFor(own: SchemaOptions = {}, options: ReadingOptions): SchemaOptions {
  const keep = options.keepsRecord ? 'keep' : undefined;
  const settings: SchemaOptions = {
    coerce: options.coerce ?? own.coerce ?? true,
    unknown: options.unknown ?? (own.isUnknownImplied ? undefined : own.unknown) ?? keep,
    blank: options.blank ?? own.blank ?? keep,
    callZone: options.timeZone,
    isForm: true,
    dropsWarnings: true,
  };
  for (const name of WORD_TABLES) {
    const table = current<object | undefined>(options[name]);
    if (table) Object.assign(settings, { [name]: { ...own[name], ...table } });
  }
  return settings;
}

/** By the rules, or the ref or the getter that gives them: the last schema, and what it was made from. */
type Made = WeakMap<object, [schema: Schema, from: Snapshot]>;

const madeForAll: Made = /* @__PURE__ */ new WeakMap();

/** The schema behind a form. It is made anew only when the rules or the options have changed. */
export function toFormSchema(source: Source<unknown>, options: ReadingOptions, made = madeForAll): Schema {
  const rules = current(source);
  const raw = toRaw(rules) as Partial<Schema> | undefined;
  const settings = settingsFor(raw?._options, options);
  const from = takeSnapshot([rules, settings, raw instanceof Schema && [raw.rules, raw._overlay]]);
  const last = made.get(source as object);
  if (last && isSame(last[1], from)) return last[0];

  checkZone(options.timeZone);
  checkTimeout(options.timeout);
  const schema = toSchema(valuesOf(takeSnapshot(raw)), settings);
  // Another copy may be another version, whose tree this one could misread.
  if (!(schema instanceof Schema)) {
    throw new SchemaError('The schema comes from another copy of rulewright: install one copy, or pass its rules');
  }
  if (isContainer(rules)) made.set(source as object, [schema, from]);
  return schema;
}

/** A form's values. A cleared select holds `undefined` and an emptied upload `[]`. Under `nullable` they clear the stored value. */
export function formValues(schema: Schema, model: Snapshot, leftOut: Path[] = []): unknown {
  const names = new Set(leftOut.map((path) => path.join('.')));
  return valuesOf(model, (value, holder, key) => {
    if (names.size && names.has([...holder, key].join('.'))) return undefined;
    if (value !== undefined && !(Array.isArray(value) && !value.length)) return value;
    const parts = trail(schema._parse().tree, [...holder, key])[holder.length + 1];
    const has = (rule: string): boolean => parts.some(({ node }) => hasCall(node, rule));
    return has('nullable') && !has('default') && (!value || has('file')) ? null : value;
  });
}

/** The evaluator's options for a call of a form. */
export function callOptionsOf({ messages, meta, timeout }: ReadingOptions, hooks?: Hooks): CallOptions {
  return { messages: current(messages), meta: current(meta), timeout, hooks: { label: () => undefined, ...hooks } };
}
