import type { Composed, MadeBy } from '../../infer/composed.js';
import type { Output } from '../../infer/rule-types.js';
import type { FileValue } from '../../infer/values.js';

/** The options of `formatResponse`. */
export interface ResponseOptions {
  /** Keys with no rule are dropped, unless this is `'keep'`. */
  unknown?: 'strip' | 'keep';
  /** A field that is missing or `null` gets its default or an empty value, unless this is `'keep'`. */
  missing?: 'fill' | 'keep';
}

type Widened<Value, Type> = Type extends Value ? Type : Type | null;

/** How fields are sent. `full`: none can be left out. `gaps`: any may be, or be `null`. `open`: there may be others. */
type Flags = 'full' | 'gaps' | 'open';

type Gap<How> = 'gaps' extends How ? null : never;

type Fields<Data, How> = 'gaps' extends How
  ? { [Key in keyof Data]?: Sent<Data[Key], How> | null }
  : 'full' extends How
    ? { [Key in keyof Data]-?: Sent<Exclude<Data[Key], undefined>, How> }
    : { [Key in keyof Data]: Sent<Data[Key], How> };

/** `Data` as JSON. Values are converted but not checked, so a literal widens. */
type Sent<Data, How> = Data extends Date
  ? string | null
  : Data extends string
    ? Widened<Data, string>
    : Data extends number
      ? Widened<Data, number>
      : Data extends bigint
        ? string
        : Data extends FileValue
          ? FileValue | null
          : Data extends Set<infer Item>
            ? (Sent<Item, How> | Gap<How>)[]
            : Data extends Map<unknown, infer Item>
              ? Record<string, Sent<Item, How> | Gap<How>>
              : Data extends readonly unknown[]
                ? Fields<Data, How>
                : Data extends object
                  ? 'open' extends How
                    ? Fields<Data, How> & Record<string, unknown>
                    : Fields<Data, How>
                  : Data extends boolean
                    ? boolean
                    : Data;

type FieldsOf<Rules> = Rules extends MadeBy<'schema', [infer Fields, unknown]> ? Fields : Rules;

type Asked<Options, Name, Flag extends Flags> = Name extends keyof Options
  ? 'keep' extends Options[Name]
    ? Flag
    : never
  : never;

type FlagsOf<Options> = Asked<Options, 'missing', 'gaps'> | Asked<Options, 'unknown', 'open'>;

/** What `formatResponse` gives. Only a combinator can leave a field out, so under rule strings alone all are there. */
export type Formatted<Rules, Options = unknown> =
  FieldsOf<Rules> extends Composed<infer Data>
    ? Sent<Data, FlagsOf<Options>> | Gap<FlagsOf<Options>>
    : Sent<
        Output<FieldsOf<Rules>, { coerce: true }>,
        FlagsOf<Options> | (FieldsOf<Rules>[keyof FieldsOf<Rules>] extends string ? 'full' : never)
      >;
