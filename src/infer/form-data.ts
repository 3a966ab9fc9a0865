import type { Value, Values } from '../validator/descriptor.js';
import type { MadeBy } from './composed.js';
import type { FieldsOf, RulesIn } from './form-rules.js';
import type { Child, Known, Unref, ValuesIn } from './model.js';
import type { Output } from './rule-types.js';
import type { Flat, OneWay } from './values.js';

// The data that a form gives.

/**
 * The options `All` of an adapter. `Options` is inferred as those among them that change the type of the data. Without
 * `Readonly`, nothing would be inferred from a variable of the type `All`.
 */
export type Choosing<All, Options> = Readonly<All> & {
  [Key in keyof Options & ('coerce' | 'unknown' | 'blank' | 'check')]?: Options[Key];
};

/** The options `Upper`, and those of `Lower` that it does not set. */
type Over<Upper, Lower> = unknown extends Upper
  ? Lower
  : {
      [Key in keyof Upper | keyof Lower]: Key extends keyof Upper ? Upper[Key] : Lower[Key & keyof Lower];
    };

type OwnOptions<Rules> = Rules extends MadeBy<'schema', [unknown, infer Options]> ? Options : unknown;

type Read<Rules, Options, Defaults> = Output<
  FieldsOf<Rules>,
  Over<Options, Over<OwnOptions<Rules>, Defaults & { coerce: true; form: true }>>
>;

/** A form library's `FormRules` says neither which fields have rules nor what those make of them. */
type AreUnknown<Rules> = [keyof Rules] extends [never] ? false : Record<never, never> extends Rules ? true : false;

/** The data of `parseForm`. */
export type ParsedForm<Given, Options, Rules = RulesIn<Given>> = OneWay<
  Rules extends unknown ? (AreUnknown<FieldsOf<Rules>> extends true ? Values : Read<Rules, Options, unknown>) : never
>;

/** The data of a composable: the whole record, converted. */
export type FormRecord<Given, Model, Options, Rules = RulesIn<Given>> = OneWay<
  Rules extends unknown
    ? AreUnknown<FieldsOf<Rules>> extends true
      ? AnyValues<Known<ValuesIn<Model>>>
      : Kept<
          Read<Rules, Options, { unknown: 'keep'; blank: 'keep' }>,
          ValuesIn<Model>,
          'mounted' extends Options[keyof Options & 'check'] ? true : false
        >
    : never
>;

type AnyValues<Model> = unknown extends Model ? Values : { -readonly [Key in keyof Model]: Value };

/** `Data`, with the model's types for the keys that it keeps. `MaySkip`: a field may stay as the model holds it. */
type Kept<Data, Held, MaySkip, Model = Known<Held>> = unknown extends Data
  ? Data
  : [unknown, MaySkip] extends [Model, false]
    ? Data
    : KeptOfOne<Suiting<Data, Model>, Model, MaySkip>;

/** Rules under a `*` suit both a list and an object. Where the model has a list, so has the data. */
type Suiting<Data, Model> = [Model] extends [readonly unknown[]]
  ? Data extends Record<string, unknown>
    ? [keyof Listed<Data>] extends [never]
      ? never
      : Data
    : Data
  : Data;

type KeptOfOne<Data, Model, MaySkip> = Data extends (infer Item)[]
  ? Item[] extends Data
    ? KeptItem<Item, Child<Model, '*'>, MaySkip>[]
    : Data
  : Data extends Record<string, unknown>
    ? Merged<Data, Known<Exclude<Model, Scalar | readonly unknown[]>>, MaySkip>
    : Data;

type KeptItem<Item, Held, MaySkip> = [Held] extends [never]
  ? Item
  : unknown extends Item
    ? WithoutRefs<Held>
    : Kept<Item, Held, MaySkip>;

/** Without the index signature that stands for the keys with no rule. */
type Listed<Data> = { [Key in keyof Data as string extends Key ? never : Key]: Data[Key] };

/** An object that keeps the keys with no rule has `unknown` under any key. One that strips them has no such signature. */
type Merged<Data, Model, MaySkip> = Model extends unknown
  ? [string, unknown] extends [keyof Data, Data[string & keyof Data]]
    ? Flat<Ruled<Listed<Data>, Model, MaySkip> & Unruled<Model, keyof Listed<Data>>>
    : Flat<Ruled<Data, Model, MaySkip>>
  : never;

type Ruled<Data, Model, MaySkip> = MaySkip extends true
  ? { [Key in keyof Data]?: Kept<Data[Key], HeldAt<Model, Key>, true> | WithoutRefs<HeldAt<Model, Key>> }
  : { [Key in keyof Data]: Data[Key] extends Scalar ? Data[Key] : Kept<Data[Key], HeldAt<Model, Key>, false> };

type Scalar = string | number | boolean | null | undefined;

type HeldAt<Model, Key> = Key extends keyof Model
  ? Unref<Model[Key]>
  : string extends Key
    ? Child<Model, '*'>
    : unknown;

type Unruled<Model, RuledKeys> = unknown extends Model
  ? Record<string, unknown>
  : { -readonly [Key in keyof Model as Key extends RuledKeys | symbol ? never : Key]: WithoutRefs<Model[Key]> };

type WithoutRefs<Held> = unknown extends Held ? Held : PartsWithoutRefs<Unref<Held>>;

type PartsWithoutRefs<Held> = Held extends (infer Item)[]
  ? Item[] extends Held
    ? WithoutRefs<Item>[]
    : Held
  : Held extends Record<string, unknown>
    ? { [Key in keyof Held]: WithoutRefs<Held[Key]> }
    : Held;
