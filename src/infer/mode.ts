import type { IfAny, IsAny } from './values.js';

// A mode is a union of flags:
// - 'input': the type of what goes in, rather than of what comes out;
// - 'coerce', 'literal', 'keep': the options;
// - 'form': the rules that only warn are left out;
// - 'patch': the rules are below a field of `partial()`, where no default applies;
// - 'deep': they are below a field of `deepPartial()`, where every key is optional too;
// - 'literal?': `literal` may be on, so what it lets pass counts, but not what it refuses;
// - `type:${name}`: `typeValidators` has replaced that type's test.

type Option<Options, Key> = Options extends unknown ? (Key extends keyof Options ? Options[Key] : undefined) : never;

type Surely<Value, Wanted, Flag> = [Value] extends [Wanted] ? Flag : never;

interface FlagsOf {
  coerce: 'coerce';
  literal: 'literal';
  unknown: 'keep';
}

/** `Mode` with a schema's options over it. An option that is not known counts as whichever gives the wider type. */
export type Under<Mode, Options> =
  IsAny<Options> extends true
    ? Mode
    : | Exclude<Mode, FlagsOf[keyof Options & keyof FlagsOf]>
      | IfAny<
          Mode,
          'input',
          IfAny<Option<Options, 'coerce'>, true, 'coerce'>,
          Surely<Option<Options, 'coerce'>, true, 'coerce'>
        >
      | Surely<Option<Options, 'literal'>, true, 'literal'>
      | IfAny<Option<Options, 'literal'>, true, 'literal?'>
      | Surely<Option<Options, 'unknown'>, 'keep', 'keep'>
      | Surely<Option<Options, 'form'>, true, 'form'>
      | Retyped<Option<Options, 'typeValidators'>>;

type Retyped<Tests> = Tests extends object
  ? string extends keyof Tests
    ? never
    : `type:${keyof Tests & string}`
  : never;

/** `Then` for the input of a field that coerces. */
export type IfCoercing<Mode, Then, Else = never> = 'input' | 'coerce' extends Mode ? Then : Else;
