import type { SchemaLike } from './composed.js';
import type { OfferedName } from './names.js';
import type { DescriptorKey } from './nested-rules.js';
import type { Misspelt, UnknownRule } from './spelling.js';
import type { IsAny } from './values.js';

// An editor offers the strings that a parameter's type allows. So where a rule string is being written, as in
// `'required|em'`, the parameter's type has the ways to finish it in its place.

/** `true` if a rule has a string that is being written. `Depth` ends the search in a type that holds itself. */
type Unfinished<Rule, Depth extends 0[] = []> =
  IsAny<Rule> extends true
    ? never
    : Rule extends string
      ? Rule extends '' | `${string}|`
        ? true
        : [Misspelt<Rule>] extends [never]
          ? never
          : true
      : Rule extends SchemaLike
        ? never
        : Depth['length'] extends 12
          ? never
          : Unfinished<Within<Rule>, [...Depth, 0]>;

type Within<Rule> = Rule extends readonly (infer Each)[]
  ? Each
  : Rule extends object
    ? [keyof Rule & DescriptorKey] extends [never]
      ? Rule[keyof Rule]
      : | Rule[keyof Rule & ('rule' | 'defaultField')]
        | (Rule extends { fields: infer Fields } ? Fields[keyof Fields] : never)
    : never;

/** The text with each name that starts like its first unknown one. An editor replaces the whole string. */
type Finished<Text, Unknown, Done extends string = ''> = Text extends `${infer First}|${infer Rest}`
  ? First extends Unknown
    ? `${Done}${Starting<First>}|${Rest}`
    : Finished<Rest, Unknown, `${Done}${First}|`>
  : Text extends Unknown | ''
    ? `${Done}${Starting<Text & string>}`
    : never;

type Starting<Start extends string> = Extract<OfferedName, `${Start}${string}`>;

/** What may stand in the place of a rule. That includes the rule itself, unless it has a misspelt name. */
export type Offered<Rule> = [Unfinished<Rule>] extends [never]
  ? Rule
  : Rule extends string
    ? Finished<Rule, Misspelt<Rule>> | ([Misspelt<Rule>] extends [never] ? Rule : UnknownRule<Misspelt<Rule>>)
    : Rule extends readonly unknown[]
      ? OfferedEach<Rule>
      : [keyof Rule & DescriptorKey] extends [never]
        ? // These may be rules by key, or a descriptor with keys for others to read.
          { [Key in keyof Rule]: Rule[Key] | Offered<Rule[Key]> }
        : {
            [Key in keyof Rule]: Key extends 'rule' | 'defaultField'
              ? Offered<Rule[Key]>
              : Key extends 'fields'
                ? OfferedEach<Rule[Key]>
                : Rule[Key];
          };

type OfferedEach<Rules> = { [Key in keyof Rules]: Offered<Rules[Key]> };

/** Whether any of the rules by field name has a string that is being written. */
export type Progress<Rules> = Rules extends SchemaLike
  ? 'done'
  : true extends { [Key in keyof Rules]: Unfinished<Rules[Key]> }[keyof Rules]
    ? 'open'
    : 'done';

/**
 * The type of a parameter that takes rules by field name, or a schema. A type parameter has to suit both branches. In
 * the second, the index has it judged by its constraint, so that a generic function can hand its rules on.
 */
export type Completing<Rules> = [Progress<Rules>] extends ['done']
  ? Rules
  : { done: Rules; open: OfferedEach<Rules> }[Progress<Rules>];
