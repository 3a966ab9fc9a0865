import type { SchemaLike } from './composed.js';
import type { RuleName } from './names.js';
import type { Calls, IsOpen } from './rule-string.js';
import type { IsAny } from './values.js';

/** No rule has this name. Correct it, or declare it in `CustomRules`. */
export interface UnknownRule<Name> {
  readonly unknownRule: Name;
}

/** Most strings have no unknown name, and are spared a look at each of their rules. */
type UnknownAmong<Found> = [Found] extends [[RuleName, unknown]] ? never : UnknownIn<Found>;

type UnknownIn<Call> = Call extends [infer Name, unknown] ? Unknown<Name> : never;

type Unknown<Name> = Name extends RuleName ? never : IsOpen<Name & string> extends true ? never : Name;

/** The names in a rule that no rule has. `Depth` ends the search in a type that holds itself, as `RuleItem` does. */
export type Misspelt<Rule, Depth extends 0[] = []> =
  IsAny<Rule> extends true
    ? never
    : Rule extends string
      ? UnknownAmong<Calls<Rule>>
      : Rule extends SchemaLike
        ? never
        : Depth['length'] extends 12
          ? never
          : Rule extends readonly (infer Each)[]
            ? Misspelt<Each, [...Depth, 0]>
            : | (Rule extends { rule: infer Inner } ? Misspelt<Inner, [...Depth, 0]> : never)
              | (Rule extends { fields: infer Fields } ? Misspelt<Fields[keyof Fields], [...Depth, 0]> : never)
              | (Rule extends { defaultField: infer Each } ? Misspelt<Each, [...Depth, 0]> : never);

type Complaint<Names> = [Names] extends [never] ? unknown : UnknownRule<Names>;

// The checks below index an object, where a conditional type would be plainer. TypeScript then judges a type parameter
// by its constraint, so that a generic function can hand its rules on.
type RuleVerdict<Rule> = Rule extends unknown ? ([Misspelt<Rule>] extends [never] ? 'right' : 'wrong') : never;

type Verdict<Rules> = Rules extends unknown
  ? [Misspelt<Rules extends readonly unknown[] ? Rules[number] : Rules[keyof Rules]>] extends [never]
    ? 'right'
    : 'wrong'
  : never;

/** Intersected with a rule, refuses it if it has a misspelt name. */
export type RuleSpelling<Rule> = { right: unknown; wrong: Complaint<Misspelt<Rule>> }[RuleVerdict<Rule>];

/** The same, for rules by field name or in a list. */
export type Spelling<Rules> = {
  right: unknown;
  wrong: { [Key in keyof Rules]: Complaint<Misspelt<Rules[Key]>> };
}[Verdict<Rules>];

/** The same, for the branches of a `variant`. */
export type BranchSpelling<Branches> = {
  [Name in keyof Branches]: Branches[Name] extends SchemaLike ? unknown : Spelling<Branches[Name]>;
};
