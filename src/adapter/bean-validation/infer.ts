import type { Composed } from '../../infer/composed.js';
import type { Rules } from '../../validator/descriptor.js';

interface JavaTypes {
  String: string;
  Integer: number;
  Short: number;
  Byte: number;
  Float: number;
  Double: number;
  Long: number | string;
  BigInteger: number | string;
  BigDecimal: number | string;
  Boolean: boolean;
  Array: unknown[];
  List: unknown[];
  Set: unknown[];
  Date: Date | string;
  DateTime: Date | string;
}

type ValueOf<Field> = Field extends { fieldType: infer Name extends keyof JavaTypes } ? JavaTypes[Name] : unknown;

type IsRequired<List> = List extends readonly [infer First, ...infer Rest]
  ? [First] extends [{ type: 'NotNull' | 'NotEmpty' | 'NotBlank' }]
    ? true
    : IsRequired<Rest>
  : false;

/** Under `groups`, any constraint may be left out. */
type Missing<Field, Options> = 'groups' extends keyof Options
  ? null | undefined
  : Field extends { constraints: infer List }
    ? IsRequired<List> extends true
      ? never
      : null | undefined
    : null | undefined;

/** Rules that infer as a literal list of fields says; plain `Rules`, which give `Values`, for any other list. */
export type BeanRules<
  Fields extends readonly { field: string }[],
  Overrides,
  Options = object,
> = number extends Fields['length']
  ? Rules
  : string extends Fields[number]['field']
    ? Rules
    : [Extract<Fields[number]['field'], `${string}${'.' | '*' | '\\'}${string}`>] extends [never]
      ? {
          [Field in Fields[number] as Exclude<Field['field'], keyof Overrides>]: Composed<
            ValueOf<Field> | Missing<Field, Options>,
            ValueOf<Field> | Missing<Field, Options> | ''
          >;
        } & Overrides
      : Rules;
