import type { Combined } from './combinator.js';
import type { MadeBy, SchemaLike } from './composed.js';
import type { WithChildren } from './container.js';
import type { Described, RefusedBlank } from './descriptor.js';
import type { IfCoercing } from './mode.js';
import type { LikeAbsent, NamedInput, NamedOutput, Null, TypeOf } from './named.js';
import type { ExclusionName, RequiringName, TextModifierName } from './names.js';
import type { Constraint, Nests } from './nested-rules.js';
import type { Call, Calls, IsOpen } from './rule-string.js';
import type { Anything, IfAny, IsAny, Meet, NotAny, Something } from './values.js';

// All of a field's rules together: `RuleLowerer.add` and a field's step, for types.

/** The call that stands for rules which are known only at run time. */
type Unknowable = [string, never];

/** A rule that a form only shows, and so tells nothing of the data. */
type Warning = { warningOnly: true } | { level: 'warning' };

/** Sorts rules into the union of their named calls and the list of their other steps. */
type Sorted<Rules, Skipped, Named = never, Steps extends unknown[] = []> = Rules extends readonly []
  ? [Named, Steps]
  : Rules extends readonly [infer Rule, ...infer Rest]
    ? IsAny<Rule> extends true
      ? [Unknowable, []]
      : Rule extends string
        ? Sorted<Rest, Skipped, Named | Calls<Rule>, Steps>
        : Rule extends Skipped
          ? Sorted<Rest, Skipped, Named, Steps>
          : Rule extends readonly unknown[]
            ? Sorted<[...Rule, ...Rest], Skipped, Named, Steps>
            : Rule extends SchemaLike
              ? Sorted<Rest, Skipped, Named, [...Steps, Rule]>
              : Nests<Rule> extends 'yes'
                ? Sorted<Rest, Skipped, Named, [...Steps, Rule]>
                : Rule extends { rule: infer Text extends string }
                  ? Sorted<Rest, Skipped, Named | Calls<Text>, IfAny<keyof Rule, Constraint, [...Steps, Rule], Steps>>
                  : Rule extends { rule: infer Inner extends readonly unknown[] | SchemaLike }
                    ? Sorted<[Inner, ...Rest], Skipped, Named, Steps>
                    : 'rule' extends keyof Rule
                      ? [Unknowable, []]
                      : Sorted<Rest, Skipped, Named, [...Steps, Rule]>
    : [Unknowable, []];

/** The values of a field, with `undefined` if it may be absent. `Below` has the rules of the paths below it. */
export type Field<Rule, Mode, Nested = false, Below = never> =
  Sorted<[Rule], null | undefined | ('form' extends Mode ? Warning : never)> extends infer Parts
    ? Parts extends [infer Named extends Call, infer Steps extends unknown[]]
      ? IsOpen<Named[0]> extends true
        ? [Named] extends [never]
          ? Unnamed<Steps, Mode, Nested, Below>
          : unknown
        : | Whole<Named, Steps, Mode | IfAny<Named[0], 'coerce', 'coerce'>, Mode, Nested, Below>
          | IfAny<Named[0], ExclusionName, IfAny<Mode, 'input', unknown, undefined>>
      : never
    : never;

/** Alone in its field, `optional` covers the paths below it too. */
type Unnamed<Steps extends unknown[], Mode, Nested, Below> = Steps extends [
  MadeBy<'optional', [infer Rule, ...infer Flags]>,
]
  ? | Field<Rule, Mode | Flags[number], false, Below>
    | undefined
    | IfCoercing<Mode, null>
    | ([Below] extends [never] ? never : IfAny<Mode, 'input', ''>)
  : Whole<never, Steps, Mode, Mode, Nested, Below> | ([Below] extends [never] ? never : Excusing<Steps[number], Mode>);

/** A builder that may be absent, and any rule that is `nullable`, also excuses the paths below it. */
type Excusing<Rule, Mode> = Rule extends SchemaLike
  ? Combined<Rule, Mode> extends infer Value
    ? (null extends Value ? null : never) | (Rule extends { sometimes: unknown } ? Value & undefined : never)
    : never
  : never;

/** `Own` is the field's mode, which its rule `coerce` is part of; `Mode` is that of the rules within and below it. */
type Whole<
  Named extends Call,
  Steps extends unknown[],
  Own,
  Mode,
  Nested,
  Below,
  Gone = Refused<Named[0], Steps[number], Mode, Nested>,
> =
  | Null<Named[0]>
  | ('input' extends Mode
      ? | ([Null<Named[0]>] extends [never] ? never : '')
        | OrLikeAbsent<
            WithChildren<
              Exclude<Before<Named, Steps, Own, Mode, Nested>, Gone>,
              IfUnchanged<Steps[number], Below>,
              Own,
              Mode
            >,
            [Named, Below],
            Own
          >
      : WithChildren<
          Exclude<After<Named, Steps, Own, Mode, Nested>, Gone>,
          Below,
          Own,
          Mode,
          MayRefuse<Named[0], Steps>
        >);

/** Whether a parent's own rules may refuse the object that the defaults below it make. */
type MayRefuse<Names, Steps> = [
  Exclude<Names, 'object' | 'array' | 'nullable' | 'sometimes' | 'coerce'>,
  Steps,
] extends [never, []]
  ? false
  : true;

/** `Then`, if none of `Rules` may change the value. */
type IfUnchanged<Rules, Then> = [Extract<Rules, SchemaLike> | Transforming<Rules>] extends [never] ? Then : never;

/** One descriptor may let `''` pass where another rule of the field does not. */
type Refused<Names, Rules, Mode, Nested> = IfUnchanged<
  Rules,
  IfAny<Names, RequiringName, ''> | RefusedBlank<Rules, Mode, Nested>
>;

type OrLikeAbsent<Value, Parts extends [Call, unknown], Mode> = Parts extends [never, never]
  ? Value
  : Value | (undefined extends Value ? LikeAbsent<Parts[0][0], Mode> : never);

type Transforming<Rule> = Rule extends SchemaLike | { transform: string | SchemaLike }
  ? never
  : 'transform' extends keyof Rule
    ? Rule
    : never;

/** Those of `Rule` in which a user's function makes the value. */
export type Replacing<Rule> = Rule extends string
  ? never
  : Rule extends readonly (infer Each)[]
    ? Replacing<Each>
    : Rule extends MadeBy<infer Kind, infer Args>
      ? Kind extends 'anyOf' | 'when' | 'optional' | 'lazy'
        ? Replacing<Args>
        : never
      : Rule extends SchemaLike
        ? Rule
        : Transforming<Rule>;

/** The values of one step. A descriptor with `rule` is read as under `literal`. */
type Step<Rule, Mode, Nested, Converts> = Rule extends SchemaLike
  ? Combined<Rule, Mode>
  : Rule extends (...args: never) => unknown
    ? Anything
    : Nests<Rule> extends 'no'
      ? Described<Rule, Exclude<Mode, IfAny<keyof Rule, 'rule', 'lax' | 'lax!'>>, Nested, Converts>
      : Nests<Rule> extends 'yes'
        ? WithChildren<Something | undefined, Rule, Mode, Mode>
        : Anything;

type Before<Named extends Call, Steps extends unknown[], Own, Mode, Nested, Names = Named[0]> = [
  Transforming<Steps[number]>,
] extends [never]
  ? IfAny<
      Names,
      TextModifierName | 'coerce' | IfCoercing<Own, [TypeOf<Names>] extends [never] ? never : string>,
      NamedInput<Named, Own>,
      Taken<Steps, NamedInput<Named, Own>, Mode, Nested> | IfAny<Names, 'default' | 'sometimes', undefined>
    >
  : unknown;

/** A step that may change the value hides the input from the steps after it. */
type Taken<Steps, Value, Mode, Nested> = Steps extends [infer Rule, ...infer Rest]
  ? Rule extends SchemaLike
    ? Rule extends MadeBy<'not'>
      ? Taken<Rest, Value, Mode, Nested>
      : Meet<Value, Step<Rule, Mode, Nested, false>>
    : Taken<
        IfCoercing<Mode, IfAny<keyof Rule, 'type', [], Rest>, Rest>,
        Meet<Value, Step<Rule, Mode, Nested, false>>,
        Mode,
        Nested
      >
  : Value;

type After<Named extends Call, Steps extends unknown[], Own, Mode, Nested> = Steps extends []
  ? NamedOutput<Named, Own>
  : [Transforming<Steps[number]>] extends [never]
    ? Stepped<Named, Steps, Own, Mode, Nested>
    : [Named, Steps, Own & 'coerce'] extends [never, [{ transform: (value: never) => infer Result }], never]
      ? Meet<NotAny<Result>, Step<Steps[0], Mode, Nested, false>>
      : [Extract<Steps[number], SchemaLike>] extends [never]
        ? Stepped<Named, FromLastTransform<Steps>, Own, Mode, Nested>
        : unknown;

/** The descriptors before a `transform` may have checked another value. */
type FromLastTransform<Steps extends unknown[]> = Steps extends [unknown, ...infer Rest]
  ? [Transforming<Rest[number]>] extends [never]
    ? Steps
    : FromLastTransform<Rest>
  : Steps;

type Stepped<Named extends Call, Steps extends unknown[], Own, Mode, Nested, Names = Named[0]> =
  | Made<
      Steps,
      NamedOutput<Named, Own>,
      Mode,
      Nested,
      [Steps['length'], TypeOf<Names>] extends [1, never] ? IfAny<Own, 'coerce', true, false> : false,
      IfAny<Names, RequiringName, never, undefined>
    >
  | IfAny<Names, 'default', IfAny<Mode, 'patch', undefined>, IfAny<Names, 'sometimes', undefined>>;

/** A descriptor narrows the value. Any other step gives its own, except where it lets the value pass through. */
type Made<Steps, Value, Mode, Nested, Converts, Absent> = Steps extends [infer Rule, ...infer Rest]
  ? Made<
      Rest,
      Rule extends SchemaLike
        ? [Replacing<Rule>] extends [never]
          ? Through<Step<Rule, Mode, Nested, Converts>, Value, Absent>
          : Step<Rule, Mode, Nested, Converts>
        : Meet<Value, Step<Rule, Mode, Nested, Converts>>,
      Mode,
      Nested,
      Converts,
      Rule extends SchemaLike ? undefined : Absent
    >
  : Value;

type Through<Result, Value, Absent> = Result extends null | undefined
  ? Result & (Value | Absent)
  : unknown extends Result
    ? unknown
    : [Something, keyof Result] extends [Result, never]
      ? NonNullable<Value>
      : Result;
