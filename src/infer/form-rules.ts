import type { RuleItem } from '../validator/descriptor.js';
import type { Offered, Progress } from './completion.js';
import type { MadeBy } from './composed.js';
import type { Paths, Unref, ValuesIn } from './model.js';
import type { FieldRule } from './rule-types.js';
import type { Strays, StraysOf } from './strays.js';

// The parameter through which a form adapter takes its rules.

/* eslint-disable @typescript-eslint/no-unsafe-function-type -- with a signature, a validator would lose ours as its context */

/** A rule as a form library types it. Its functions have the library's own parameters, and its message may be a node. */
interface LibraryRule extends Pick<RuleItem, 'type' | 'required' | 'pattern' | 'min' | 'max' | 'len' | 'whitespace'> {
  validator?: Function;
  asyncValidator?: Function;
  fields?: RulesByName;
  defaultField?: AnyRule;
}

type AnyRule = FieldRule | LibraryRule | readonly AnyRule[] | (RulesByName & { type?: object });

/** The default of a type parameter for rules. It applies when an editor asks which keys the rules may have. */
export type RulesByName = { [name: string]: AnyRule };

type PlainRules = MadeBy<'schema'> | RulesByName;

/** What a form adapter takes as rules, or as the result of a getter. */
export type GivenRules = PlainRules | { readonly value: PlainRules };

/** Rules out of their ref. After an error, `Given` is its constraint, whose ref has no mark. */
export type RulesIn<Given> = Given extends { readonly value: infer Held }
  ? PlainRules extends Held
    ? RulesByName
    : Unref<Given>
  : Given;

/** The model has no field of this name. Correct it, or add the field to the model's type. */
interface UnknownField<Name> {
  readonly unknownField: Name;
}

/** The rules by field name. */
export type FieldsOf<Rules> = Rules extends MadeBy<'schema', infer Args> ? Args[0] : Rules;

// A conditional type for each parameter, so that each is judged by its constraint in a generic function.
type Verdict<Rules, Model> = Rules extends unknown
  ? Model extends null | undefined
    ? never
    : [Progress<Rules>, Strays<FieldsOf<Rules>, Model>] extends ['done', never]
      ? 'right'
      : 'wrong'
  : never;

/** The rules, with a complaint or the ways to go on in place of each one that is wrong. */
type Corrected<Rules, Model> = [Strays<FieldsOf<Rules>, Model>] extends [never]
  ? Rules extends MadeBy<'schema'>
    ? Rules
    : { [Key in keyof Rules]: Offered<Rules[Key]> }
  : Rules extends MadeBy<'schema'>
    ? Rules & UnknownField<Strays<FieldsOf<Rules>, Model>>
    : { [Key in keyof Rules]: OrComplaint<Rules[Key], StraysOf<Rules, Key, Model>> };

type OrComplaint<Rule, Names> = [Names] extends [never] ? Offered<Rule> : UnknownField<Names>;

type HeldLike<Given, Rules> = Given extends Unref<Given> ? Rules : { readonly value: Rules };

/** `Right`, unless something is wrong with the rules. It is built like `Completing`, and for the same reason. */
type Judged<Given, Model, Right> = [Verdict<RulesIn<Given>, Model>] extends ['right']
  ? Right | Keys<Given, Model>
  : { right: Right; wrong: HeldLike<Given, Corrected<RulesIn<Given>, Model>> }[Verdict<RulesIn<Given>, Model>];

/** The model's paths, for an editor to offer as keys. They are not worked out for rules that have been written. */
type Keys<Given, Model> = Given extends RulesByName
  ? [string, RulesByName] extends [keyof Given, Given]
    ? { [Path in Paths<Model> & string]?: unknown }
    : never
  : never;

/** The type of the parameter for the rules `Given`, which are checked against the `Model`. */
export type RulesFor<Given, Model = unknown> =
  // The getter in here keeps a function from being inferred as the rules.
  | Judged<Given, ValuesIn<Model>, Given | (() => Given)>
  // This one keeps the strings that a getter returns from being widened.
  | ((() => Judged<Given, ValuesIn<Model>, Given>) & Undecided<Model>);

/** Where `Model` is a type parameter, this keeps TypeScript from taking each rule for an excess key of a getter. */
type Undecided<Model> = [ValuesIn<Model>] extends [never] ? unknown : unknown;
