import type { MadeBy, SchemaLike } from './composed.js';
import type { Around, Child, Known, ValueAt } from './model.js';
import type { ConditionName, LimitName, NamingName } from './names.js';
import type { Nests } from './nested-rules.js';
import type { Calls, IsOpen } from './rule-string.js';

// Strays are the keys of rules, and the names of other fields in rules, that a form's model lacks.

/** The strays of rules by path. `Start` is the path to these rules, and `Depth` ends a type that holds itself. */
export type Strays<Rules, Model, Start extends string = '', Depth extends 0[] = []> =
  unknown extends Known<Model>
    ? never
    : StraysOf<Rules, Unlikely<keyof Rules, Model, Start> | Naming<Rules>, Model, Start, Depth>;

/** The strays of the rules under some keys. */
export type StraysOf<Rules, Key, Model, Start extends string = '', Depth extends 0[] = []> = Key extends string | number
  ? StraysAt<Rules[Key & keyof Rules], Model, `${Start}${Key}`, Depth>
  : never;

// It is slow to follow every key through the model. Most are plainly right and name no field, and are left out first.

type Unlikely<Key, Model, Start> = Start extends ''
  ? Exclude<Key, keyof Model | PathsUnder<FirstOfSeveral<Key>, Model>>
  : Key;

type FirstOfSeveral<Path> = Path extends `${infer First}.${string}` ? First : never;

type PathsUnder<Key, Model> = Key extends string ? `${Key}.${KeysOf<Child<Model, Key>> & string}` : never;

type KeysOf<Value> = Value extends readonly (infer Item)[] ? `*.${KeysOfObject<Item> & string}` : KeysOfObject<Value>;

type KeysOfObject<Value> = Value extends object ? keyof Value : never;

type Naming<Rules> = { [Key in keyof Rules]-?: MayName<Rules[Key]> & Key }[keyof Rules];

type MayName<Rule> = Rule extends string
  ? [Calls<Rule>[0] & (ConditionName | NamingName | LimitName)] extends [never]
    ? never
    : unknown
  : Rule extends Simple | readonly Simple[]
    ? never
    : unknown;

/** A descriptor with no rules in it. A number or a boolean tells it from rules by key. */
type Simple = ({ required: boolean } | { min: number } | { max: number }) & {
  rule?: never;
  fields?: never;
  defaultField?: never;
};

type StraysAt<Rule, Model, Path extends string, Depth extends 0[]> =
  IsOpen<Path> extends true
    ? never
    : [ValueAt<Model, Path>] extends [never]
      ? Path
      : string extends Rule
        ? never
        : StraysIn<Rule, Model, Path, Depth>;

type StraysIn<Rule, Model, Path extends string, Depth extends 0[]> = Rule extends string
  ? StraysAmong<FieldsNamed<Calls<Rule>>, Model, Path>
  : Depth['length'] extends 8
    ? never
    : StraysWithin<Rule, Model, Path, [...Depth, 0]>;

/** A name may start at any object around its rule, since it may be that of a sibling. */
type StraysAmong<Name, Model, Path extends string> = Name extends Confirmation
  ? Lacking<`${Path}_confirmation`, Model>
  : Lacking<Name, Around<Model, Path>>;

type StraysWithin<Rule, Model, Path extends string, Depth extends 0[]> = Rule extends readonly (infer Each)[]
  ? StraysIn<Each, Model, Path, Depth>
  : Rule extends SchemaLike
    ? Rule extends MadeBy<'schema', [infer Fields, unknown]>
      ? Strays<Fields, ValueAt<Model, Path>, '', Depth>
      : Rule extends MadeBy<'when' | 'anyOf', infer Branches>
        ? StraysIn<Branches[number], Model, Path, Depth>
        : Rule extends MadeBy<'optional', [infer Inner, ...unknown[]]>
          ? StraysIn<Inner, Model, Path, Depth>
          : never
    : Nests<Rule> extends 'yes'
      ? Strays<Rule, Model, `${Path}.`, Depth>
      : | (Rule extends {
            rule: infer Inner;
          }
            ? StraysIn<Inner, Model, Path, Depth>
            : never)
        | (Rule extends {
            fields: infer Fields;
          }
            ? Strays<Fields, Model, `${Path}.`, Depth>
            : never)
        | (Rule extends {
            defaultField: infer Each;
          }
            ? StraysAt<Each, Model, `${Path}.*`, Depth>
            : never);

type Lacking<Path, Parent> =
  IsOpen<Path & string> extends true ? never : [ValueAt<Parent, Path>] extends [never] ? Path : never;

/** Stands for the field that `confirmed` reads when it names none. */
type Confirmation = ['confirmed', never];

type FieldsNamed<Call> = Call extends Confirmation
  ? Call
  : Call extends [ConditionName | NamingName, infer Arg]
    ? Bare<Arg>
    : Call extends [LimitName, infer Arg]
      ? Exclude<Bare<Arg>, Limit>
      : never;

/** A number, a date or a time, in any format. */
type Limit =
  | 'now'
  | 'today'
  | 'tomorrow'
  | 'yesterday'
  | `${number | '+' | '.'}${string}`
  | `${string}${' ' | '-' | '/' | ':'}${string}`;

/** A name without the space after a comma, or the `?` that makes a comparison optional. */
type Bare<Arg> = Arg extends ` ${infer Name}` ? Bare<Name> : Arg extends `${infer Name}?` ? Name : Arg;
