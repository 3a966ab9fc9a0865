import type { CustomTypes, Values } from '../validator/descriptor.js';
import type { Dictionary, ObjectOf } from './container.js';
import type { Field } from './field.js';
import type { IfCoercing, InList, Unchecked } from './mode.js';
import type { Anything, AsItem, CoercedFrom, IfAny, Meet, Shown, Something } from './values.js';

// What one descriptor lets through: `readDescriptor`, `readLiteral` and `check`, for types.

type TextType = 'string' | 'url' | 'hex' | 'email' | 'tel';

/** The types that `coerce` converts to, and for which it counts blank text as absent. */
type ConvertedType = 'number' | 'integer' | 'float' | 'boolean' | 'date' | 'array' | 'object' | 'enum';

type Get<Rule, Key> = Key extends keyof Rule ? Rule[Key] : undefined;

/** Whether the rule surely has a key other than these. */
type HasMore<Rule, Keys> = { [Key in keyof Rule]-?: Rule extends Record<Key, unknown> ? Key : never }[Exclude<
  keyof Rule,
  Keys
>] extends never
  ? false
  : true;

/** The type that a descriptor is checked as. `'required'` asks for none. */
type TypeOf<Rule, Mode, Nested, Type = Get<Rule, 'type'>> = Type extends string
  ? Type
  : [Mode & 'lax!'] extends [never]
    ? 'required'
    : 'transform' extends keyof Rule
      ? 'required'
      : RegExp extends Get<Rule, 'pattern'>
        ? 'pattern'
        : [Nested, 'required', HasMore<Rule, 'required' | 'message'>] extends [false, keyof Rule, false]
          ? 'required'
          : 'string';

type Members<Rule> = Rule extends { enum: readonly (infer Member)[] } ? NonNullable<Member> : Something;

type Item<Rule, Mode> = Rule extends { defaultField: infer Each } ? Field<Each, Mode, true> : unknown;

type Nested<Fields, Mode> = { [Key in keyof Fields]-?: Field<Fields[Key], Mode, true> };

type AnyObject<Mode> = 'input' extends Mode ? Values : Record<string, unknown>;

// The option `keys` picks among the nested rules at run time.
type ObjectType<Rule, Mode> = 'options' extends keyof Rule
  ? AnyObject<Mode>
  : Rule extends { fields: infer Fields }
    ? string extends keyof Fields
      ? AnyObject<Mode>
      : ObjectOf<Nested<Fields, Mode>, Mode | IfAny<keyof Rule, 'defaultField', 'keep'>>
    : 'fields' extends keyof Rule
      ? AnyObject<Mode>
      : Rule extends { defaultField: unknown }
        ? Dictionary<Item<Rule, Mode>, Mode>
        : AnyObject<Mode>;

/** `date` passes whatever `new Date` can read, `true` and `[1]` included; `regexp` and `pattern` are as lax. */
type Typed<Type, Rule, Mode> = Type extends keyof CustomTypes
  ? NonNullable<CustomTypes[Type]>
  : `type:${Type & string}` extends Mode
    ? Something
    : Type extends TextType
      ? string
      : Type extends 'number' | 'integer' | 'float'
        ? number
        : Type extends 'boolean'
          ? boolean
          : Type extends 'enum'
            ? Members<Rule>
            : Type extends 'array'
              ? IfAny<keyof Rule, 'fields' | 'options', unknown, Shown<AsItem<Item<Rule, InList<Mode>>, Mode>>>[]
              : Type extends 'object'
                ? ObjectType<Rule, Mode>
                : Type extends 'method'
                  ? // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a class passes too
                    Function
                  : Something;

/** `''`, for the types that count it as no value. */
type Blank<Type, Mode> = Type extends 'boolean' | 'array' | 'object' | 'method' | 'any' | 'regexp'
  ? never
  : Type extends 'integer' | 'float' | 'enum'
    ? IfAny<Mode, 'lax!', never, ''>
    : '';

type Present<Type, Rule, Mode> =
  IfAny<Mode, 'lax', never, keyof Rule & 'enum'> extends never
    ? Typed<Type, Rule, Mode>
    : Meet<Typed<Type, Rule, Mode>, Members<Rule>>;

type Unless<Rule, Empty> = Rule extends { required: true } ? never : Empty;

type AsGiven<Type, Rule, Mode> =
  | Present<Type, Rule, Mode>
  | Unless<Rule, IfAny<Mode, 'input', '', Blank<Type, Mode> & Unchecked<Mode>> | null | undefined>;

type Coerced<Type, Rule, Mode> = 'input' extends Mode
  ? | AsGiven<Type, Rule, Mode>
    | CoercedFrom<Type extends TextType ? 'string' : Type>
    | (Type extends 'enum' ? string : Type extends ConvertedType ? Unless<Rule, string> : never)
  : | (Type extends ConvertedType
        ? (Type extends 'date' ? Date : Present<Type, Rule, Mode>) | Unless<Rule, undefined>
        : Exclude<AsGiven<Type, Rule, Mode>, null>)
    // A form that keeps its record keeps `null` for a descriptor.
    | ('form' | 'blank' extends Mode ? Unless<Rule, null> : never);

/** The keys whose function takes the place of the descriptor's other checks. */
type Overriding<Rule, Mode> = IfAny<Mode, 'lax', keyof Rule & ('validator' | 'asyncValidator')>;

/** `''`, if any of the descriptors `Rule` refuses it. */
export type RefusedBlank<Rule, Mode, IsNested> = Rule extends { required: true }
  ? Overriding<Rule, Mode> extends never
    ? Blank<Exclude<TypeOf<Rule, Mode, IsNested>, keyof CustomTypes>, Mode>
    : never
  : never;

/**
 * The values that pass a descriptor, after any `transform`. `IsNested`: it stands in `fields` or `defaultField`.
 * `Converts`: its type is the one that `coerce` converts to.
 */
export type Described<Rule, Mode, IsNested, Converts> =
  Overriding<Rule, Mode> extends never
    ? IfCoercing<Mode, true, Converts> extends true
      ? Coerced<TypeOf<Rule, Mode, IsNested>, Rule, Mode>
      : AsGiven<TypeOf<Rule, Mode, IsNested>, Rule, Mode>
    : Anything;
