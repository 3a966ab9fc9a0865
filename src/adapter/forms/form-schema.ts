import type { MadeBy } from '../../infer/composed.js';
import type { Output } from '../../infer/rule-types.js';
import type { OneWay } from '../../infer/values.js';
import type { ValidateMessages } from '../../messages/table.js';
import { checkZone } from '../../schema/options.js';
import { Schema } from '../../schema/schema.js';
import type { Meta } from '../../validator/descriptor.js';
import { SchemaError } from '../../validator/schema-error.js';
import { toSchema } from '../to-schema.js';
import { refuseRulesInRef } from './mix-ups.js';
import type { Source } from './source.js';

/** How a form's values are read. */
export interface ReadingOptions {
  /** Convert what controls hold to each field's type, and count `null` as absent. On, unless the schema turns it off. */
  coerce?: boolean;
  /** The zone in which dates are read. By default that of the schema or the configuration, or else `'local'`. */
  timeZone?: string;
  /** A message table, such as a locale. A ref or a getter is read at each check. */
  messages?: Source<ValidateMessages | undefined>;
  /** Milliseconds after which a validator that has not answered fails its field. */
  timeout?: number;
  /** For your own rules and refinements, which find it in their context. A ref or a getter is read at each check. */
  meta?: Source<Meta>;
}

/** The data that rules give in a form, under `Own` in place of their schema's `coerce`. */
type DataUnder<Rules, Own> =
  Rules extends MadeBy<'schema', [infer Fields, infer Options]>
    ? Output<Fields, (unknown extends Options ? unknown : Omit<Options, 'coerce'>) & Own & { form: true }>
    : Output<Rules, Own & { form: true }>;

type TurnsCoerceOff<Rules> =
  Rules extends MadeBy<'schema', [unknown, infer Options]>
    ? unknown extends Options
      ? false
      : Options extends { coerce: infer Coerce }
        ? Exclude<Coerce, true> extends never
          ? false
          : true
        : false
    : false;

/** The type of a form's parsed data. Where `coerce` may be off, a date may still be text. */
export type FormOutput<Rules, Coerce> = OneWay<
  false extends Coerce
    ? DataUnder<Rules, unknown>
    : true extends TurnsCoerceOff<Rules>
      ? DataUnder<Rules, unknown>
      : DataUnder<Rules, { coerce: true }>
>;

/** The schema behind a form. Inputs give text, so it expects that unless it is told otherwise. */
export function toFormSchema(rules: unknown, { coerce, timeZone }: ReadingOptions, dropsWarnings = true): Schema {
  refuseRulesInRef(rules);
  checkZone(timeZone);
  const schema = toSchema(rules, {
    coerce: coerce ?? (rules as Partial<Schema> | undefined)?._options?.coerce ?? true,
    callZone: timeZone,
    isForm: true,
    dropsWarnings,
  });
  // Another copy may be another version, whose tree this one could misread.
  if (!(schema instanceof Schema)) {
    throw new SchemaError('The schema comes from another copy of rulewright: install one copy, or pass its rules');
  }
  return schema;
}
