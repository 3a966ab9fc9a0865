import type { IfAny, IsAny } from './values.js';

// A mode is a union of flags:
// - 'input': the type of what goes in, rather than of what comes out;
// - 'coerce', 'keep': the options;
// - 'blank': the option `blank` may be `'keep'`;
// - 'lax': `literal` may be off, so what async-validator lets pass counts;
// - 'lax!': it is surely off, so what async-validator refuses counts too;
// - 'form': the rules that only warn are left out;
// - 'patch': the rules are below a field of `partial()`, where no default applies;
// - 'deep': they are below a field of `deepPartial()`, where every key is optional too;
// - `type:${name}`: `typeValidators` has replaced that type's test.

type Option<Options, Key> = Options extends unknown ? (Key extends keyof Options ? Options[Key] : undefined) : never;

type Surely<Value, Wanted, Flag> = [Value] extends [Wanted] ? Flag : never;

interface FlagsOf {
  coerce: 'coerce';
  literal: 'lax' | 'lax!';
  blank: 'blank';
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
      | Surely<Option<Options, 'literal'>, false, 'lax!'>
      | IfAny<Option<Options, 'literal'>, false, 'lax'>
      | IfAny<Option<Options, 'blank'>, 'keep', 'blank'>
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

/** `''`, where it goes in or comes out unchecked. */
export type Unchecked<Mode> = IfAny<Mode, 'input' | 'blank', ''>;

/** The mode of a list's items. They are sent whole, unless `deepPartial` reaches into them. */
export type InList<Mode> = 'deep' extends Mode ? Mode : Exclude<Mode, 'patch'>;
