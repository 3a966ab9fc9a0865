import type { Values } from '../validator/descriptor.js';
import type { IfCoercing, Unchecked } from './mode.js';
import type { FileName, NumericName, OwnRules, RequiringName, TextModifierName, TextName, TypeName } from './names.js';
import type { Call, Spelt } from './rule-string.js';
import type { CoercedFrom, ExistingFile, FileValue, IfAny, Meet, Something } from './values.js';

// What a field's named rules let through: `makeField`, for types.

interface Types<Mode> {
  string: string;
  number: number;
  integer: number;
  numeric: number | string;
  boolean: boolean;
  array: unknown[];
  object: 'input' extends Mode ? Values : Record<string, unknown>;
  date: 'coerce' extends Mode ? Date : Date | string;
  file: FileValue;
}

/** The field's type rules, or those that its other rules imply. */
export type TypeOf<Names> = IfAny<
  Names,
  TypeName,
  Names & TypeName,
  IfAny<Names, TextName, 'string', IfAny<Names, NumericName, 'numeric'>> | IfAny<Names, FileName, 'file'>
>;

type Typed<Type extends TypeName, Mode> = [Type] extends [never] ? Something : Types<Mode>[Type];

/** What the user's own rules are declared to pass. */
type Custom<Names> = (Names extends keyof OwnRules ? (value: OwnRules[Names]) => void : never) extends infer Takers
  ? [Takers] extends [(value: infer Value) => void]
    ? unknown extends Value
      ? Something
      : Value
    : never
  : never;

type Members<Calls extends Call> = Spelt<Extract<Calls, ['in', unknown]>[1]>;

type Listed<Calls extends Call, Value> = 'in' extends Calls[0]
  ? 'array' extends Calls[0]
    ? Members<Calls>[] | Exclude<Value, unknown[]>
    : Meet<Value, Members<Calls>>
  : Value;

type Answered<Names, Value> = 'accepted' extends Names
  ? Meet<Value, true | 1 | '1' | 'yes' | 'on' | 'true'>
  : 'declined' extends Names
    ? Meet<Value, false | 0 | '0' | 'no' | 'off' | 'false'>
    : Value;

type Existing<Calls extends Call> = IfAny<Extract<Calls, ['file', unknown]>[1], 'or_existing', ExistingFile>;

type Checked<Calls extends Call, Mode, Names = Calls[0]> = Answered<
  Names,
  Listed<
    Calls,
    IfAny<
      Names,
      keyof OwnRules,
      Meet<Typed<TypeOf<Names>, Mode> | Existing<Calls>, Custom<Names>>,
      Typed<TypeOf<Names>, Mode> | Existing<Calls>
    >
  >
>;

/** Under `blank: 'keep'`, `''` passes as itself even where the user's rules are declared to pass no such text. */
type KeptBlank<Names> = IfAny<
  Names,
  RequiringName | 'filled' | 'in',
  never,
  [TypeOf<Names>] extends ['string'] ? IfAny<Names, keyof OwnRules, ''> : 'string' extends TypeOf<Names> ? '' : never
>;

/** `null`, where it passes without meeting the field's other rules. */
export type Null<Names> = IfAny<Names, RequiringName | 'filled', never, IfAny<Names, 'nullable', null>>;

/** `null`, where the named rules leave it to the field's other rules. */
type OpenNull<Names> = IfAny<
  Names,
  RequiringName | TypeName | TextName | FileName | NumericName | keyof OwnRules | 'filled' | 'in',
  never,
  null
>;

type Absent<Names> = IfAny<Names, RequiringName | 'present', IfAny<Names, 'sometimes', undefined>, undefined>;

export type NamedOutput<Calls extends Call, Mode, Names = Calls[0]> =
  | Checked<Calls, Mode>
  | (KeptBlank<Names> & Unchecked<Mode>)
  | OpenNull<Names>
  | IfAny<Names, 'default', IfAny<Mode, 'patch', undefined>, Absent<Names>>;

export type NamedInput<Calls extends Call, Mode, Names = Calls[0]> =
  | Checked<Calls, Mode>
  | (KeptBlank<Names> & Unchecked<Mode>)
  | OpenNull<Names>
  | IfAny<Names, TextModifierName, string>
  | IfCoercing<Mode, CoercedFrom<TypeOf<Names>>>
  | IfAny<Names, 'default', undefined, Absent<Names>>;

type Blank<Names, Mode> = 'trim' extends Names ? string : IfCoercing<Mode, string, ''>;

/** What counts as absent, for the input of a field that may be absent. */
export type LikeAbsent<Names, Mode> =
  | IfCoercing<Mode, null>
  | IfAny<
      Names,
      'default',
      Blank<Names, Mode>,
      IfAny<Names, RequiringName | 'present' | 'filled', never, Blank<Names, Mode>>
    >;
