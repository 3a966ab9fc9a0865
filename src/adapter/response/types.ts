import type { Composed, MadeBy } from '../../infer/composed.js';
import type { Output } from '../../infer/rule-types.js';
import type { FileValue } from '../../infer/values.js';

/** The options of `formatResponse`. */
export interface ResponseOptions {
  /** Keys with no rule are dropped, unless this is `'keep'`. */
  unknown?: 'strip' | 'keep';
  /**
   * A missing field with no default throws if it is required, and is left out if not. `'fill'` gives it the empty value of
   * its type. `'keep'` leaves it, and `null`, as they are.
   */
  missing?: 'fill' | 'keep';
}

/** How fields are sent. `filled`: one may be `null` for want of an empty value. `full`: none can be left out. `gaps`: any may be, or be `null`. `open`: there may be others. */
type Flags = 'filled' | 'full' | 'gaps' | 'open';

type Widened<Value, Type, How> = Type extends Value ? Type : Type | ('filled' extends How ? null : never);

type Gap<How> = 'gaps' extends How ? null : never;

type Fields<Data, How> = 'gaps' extends How
  ? { [Key in keyof Data]?: Sent<Data[Key], How> | null }
  : 'full' extends How
    ? { [Key in keyof Data]-?: Sent<Exclude<Data[Key], undefined>, How> }
    : { [Key in keyof Data]: Sent<Data[Key], How> };

/** `Data` as JSON. Values are converted but not checked, so a literal widens. */
type Sent<Data, How> = Data extends Date
  ? Widened<Data, string, How>
  : Data extends string
    ? Widened<Data, string, How>
    : Data extends number
      ? Widened<Data, number, How>
      : Data extends bigint
        ? string
        : Data extends FileValue
          ? Widened<never, FileValue, How>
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

type Asked<Options, Name, Value, Flag extends Flags> = Name extends keyof Options
  ? Value extends Options[Name]
    ? Flag
    : never
  : never;

type FlagsOf<Options> =
  | Asked<Options, 'missing', 'keep', 'gaps'>
  | Asked<Options, 'missing', 'fill', 'filled'>
  | Asked<Options, 'unknown', 'keep', 'open'>;

/** Only a combinator can keep a field from being filled, so under rule strings alone all are there. */
type Full<Fields, Options> = [Options, Fields[keyof Fields]] extends [{ missing: 'fill' }, string] ? 'full' : never;

/** What `formatResponse` gives. */
export type Formatted<Rules, Options = unknown> =
  FieldsOf<Rules> extends Composed<infer Data>
    ? Sent<Data, FlagsOf<Options>>
    : Sent<Output<FieldsOf<Rules>, { coerce: true }>, FlagsOf<Options> | Full<FieldsOf<Rules>, Options>>;
