import type { StandardSchema } from '../validator/standard-schema.js';
import type { Composed, MadeBy } from './composed.js';
import type { DataOf, Dictionary, ObjectOf } from './container.js';
import type { Field, Replacing } from './field.js';
import type { IfCoercing, InList, Under } from './mode.js';
import type { TextModifierName } from './names.js';
import type { Spelt } from './rule-string.js';
import type { Anything, Flat, Meet, NotAny, Shown, Something } from './values.js';

/** The values of a rule that states its own types. */
type Declared<Types extends Composed['~types'], Mode> = 'deep' extends Mode
  ? DeepPartial<Declared<Types, Exclude<Mode, 'deep'>>>
  : 'input' extends Mode
    ? NotAny<Types['input']>
    : 'patch' extends Mode
      ? Patched<NotAny<Types['output']>, NotAny<Types['input']>>
      : NotAny<Types['output']>;

/** Under `blank: 'keep'`, an optional builder gives `''` as it is, even past a `transform`. */
type KeptBlank<Input, Mode> = 'blank' extends Mode
  ? undefined extends Input
    ? string extends Input
      ? ''
      : never
    : never
  : never;

export type DeepPartial<Value> = Value extends readonly unknown[]
  ? { [Index in keyof Value]: DeepPartial<Value[Index]> }
  : Value extends Set<infer Item>
    ? Set<DeepPartial<Item>>
    : Value extends Map<infer Key, infer Item>
      ? Map<DeepPartial<Key>, DeepPartial<Item>>
      : Value extends Record<string, unknown>
        ? { [Key in keyof Value]?: DeepPartial<Value[Key]> }
        : Value;

/** `Output` with no defaults: whatever `Input` may lack, it may lack too. */
type Patched<Output, Input> = (undefined extends Input ? undefined : never) | PatchedWithin<Output, NonNullable<Input>>;

/** A list is sent whole. */
type PatchedWithin<Output, Input> = [Input] extends [Output]
  ? Output
  : Output extends Record<string, unknown>
    ? string extends keyof Output
      ? { [Key in keyof Output]: Patched<Output[Key], ValueAt<Input, Key>> }
      : ObjectOf<{ [Key in keyof Required<Output>]: Patched<Output[Key], ValueAt<Input, Key>> }, never>
    : Output;

type ValueAt<Input, Key> = Input extends unknown ? Input[Key & keyof Input] : never;

/** The values of a combinator, a `Schema` or another library's schema. The first two follow the options around them. */
export type Combined<Rule, Mode> =
  Rule extends MadeBy<infer Kind, infer Args>
    ? Combination<Kind, Args, Mode>
    : Rule extends { '~types': infer Types extends Composed['~types'] }
      ? IfCoercing<Mode, unknown, Declared<Types, Mode> | KeptBlank<Types['input'], Mode>>
      : Rule extends StandardSchema
        ? Declared<NonNullable<Rule['~standard']['types']>, Mode>
        : never;

export type Combination<Kind, Args extends unknown[], Mode> = Kind extends 'schema'
  ? DataOf<Args[0], Under<Mode, Args[1]>>
  : Kind extends 'anyOf' | 'when' | 'lazy'
    ? { [Index in keyof Args]: Field<Args[Index], Mode> }[number]
    : Kind extends 'optional'
      ? Field<Args[0], Mode | (Args[1] & ('patch' | 'deep'))> | undefined | IfCoercing<Mode, null>
      : Kind extends 'tuple'
        ? Tuple<Args, InList<Mode>> | IfCoercing<Mode, Something>
        : Kind extends 'record'
          ? Keyed<Key<Args[0], Mode>, Dictionary<Field<Args[1], Mode>, Mode>>
          : Kind extends 'variant'
            ? Variant<Args[0] & string, Args[1], Mode>
            : Anything;

type Tuple<Rules, Mode, End extends unknown[] = []> = Rules extends [...infer Start, infer Last]
  ? Last extends MadeBy<'optional'> | readonly [MadeBy<'optional'>]
    ? Tuple<Start, Mode, [Shown<Field<Last, Mode>>?, ...End]>
    : [...Items<Rules, Mode>, ...End]
  : Rules extends []
    ? End
    : unknown[];

type Items<Rules extends unknown[], Mode> = { [Index in keyof Rules]: Shown<Field<Rules[Index], Mode>> };

/** Keys are checked but not changed, and `''` is checked like any other. */
type Key<Rule, Mode> = Field<Rule extends string ? [Rule, 'required'] : Rule, Mode | 'input'>;

type Keyed<Key, Values extends Record<string, unknown>> = string extends Key
  ? Values
  : { [Name in Key & string]?: Values[string] } & {};

type Variant<Key extends string, Branches, Mode> = string extends Key | keyof Branches
  ? Record<string, unknown>
  : {
      [Name in keyof Branches]-?: Branches[Name] extends MadeBy<'schema', [infer Rules, infer Options]>
        ? Branch<Key, Spelt<`${Name & (string | number)}`>, Rules, Under<Mode, Options>>
        : Branch<Key, Spelt<`${Name & (string | number)}`>, Branches[Name], Mode>;
    }[keyof Branches];

/** The branch is picked by the tag as it was given, which the branch's own rule for it may then change. */
type Branch<Key extends string, Tag, Rules, Mode, Data = DataOf<Rules, Mode>> = string extends keyof Rules
  ? Flat<Record<Key, Tag> & Data>
  : Key extends keyof Rules & keyof Data
    ? Rules[Key] extends `${string}${TextModifierName | 'coerce'}${string}`
      ? Data
      : [Replacing<Rules[Key]>] extends [never]
        ? Flat<Record<Key, Meet<Data[Key], Tag>> & Omit<Data, Key>>
        : Data
    : Flat<Record<Key, Tag> & Data>;
