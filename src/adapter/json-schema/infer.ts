import type { Composed } from '../../infer/composed.js';
import type { FileValue } from '../../infer/values.js';
import type { Schema } from '../../schema/schema.js';
import type { Standalone } from '../../schema/standalone.js';
import type { Rules } from '../../validator/descriptor.js';

// The types of a literal document. A keyword that is not read here leaves a type wider, never narrower.

type Flat<T> = { [Key in keyof T]: T[Key] };

/** A list of names, unless its type does not say which. */
type RequiredOf<S> = S extends { required: readonly [...infer Names] }
  ? number extends Names['length']
    ? never
    : Exclude<Names[number], string extends Names[number] ? string : never>
  : never;

type PropertiesOf<S> = S extends { properties: infer P } ? (string extends keyof P ? unknown : P) : unknown;

/** One item for each `$ref` that has been followed, which ends a recursive type. */
type Hops = readonly 0[];

/** The schema that `#` means, and the flag that excuses a required property. */
type Scope = [root: unknown, excuse: string];

type IsExcused<S, Root extends Scope, H extends Hops = []> = H['length'] extends 4
  ? true
  : | (Root[1] extends keyof S ? (true extends S[Root[1]] ? true : never) : never)
    | (S extends { $ref: infer Ref }
        ? Ref extends `#${string}`
          ? IsExcused<Target<Ref, Root[0]>, Root, [...H, 0]>
          : true
        : never)
    | (S extends { allOf: readonly (infer Part)[] } ? IsExcused<Part, Root, [...H, 0]> : never);

type Needed<S, Root extends Scope, P> = [Root[1]] extends [never]
  ? RequiredOf<S>
  : Exclude<RequiredOf<S>, { [Key in keyof P]: true extends IsExcused<P[Key], Root> ? Key : never }[keyof P]>;

type ObjectOf<S, Root extends Scope, H extends Hops, P = PropertiesOf<S>, Names = Needed<S, Root, P>> = Flat<
  { -readonly [Key in keyof P as Key extends Names ? Key : never]: ValueOf<P[Key], Root, H> } & {
    -readonly [Key in keyof P as Key extends Names ? never : Key]?: ValueOf<P[Key], Root, H>;
  } & { [key: string]: unknown }
>;

type ArrayOf<S, Root extends Scope, H extends Hops> = S extends { prefixItems: unknown } | { items: readonly unknown[] }
  ? unknown[]
  : S extends { items: infer Item }
    ? ValueOf<Item, Root, H>[]
    : unknown[];

type Named<Name, S, Root extends Scope, H extends Hops> = Name extends 'object'
  ? ObjectOf<S, Root, H>
  : Name extends 'array'
    ? ArrayOf<S, Root, H>
    : Name extends keyof Scalars
      ? Scalars[Name] | (Name extends 'string' ? Upload<S> : never)
      : unknown;

type Upload<S> = S extends { format: 'binary' }
  ? FileValue
  : S extends
        | { contentEncoding: string }
        | { contentMediaType: `text/${string}` | `${string}${'/' | '+'}${'json' | 'xml' | 'jwt'}` }
    ? never
    : S extends { contentMediaType: string }
      ? FileValue
      : never;

interface Scalars {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type ByType<S, Root extends Scope, H extends Hops> = S extends { type: infer Type }
  ? Named<Type extends readonly (infer Name)[] ? Name : Type, S, Root, H>
  : unknown;

type Member<Value> = [Value] extends [string | number | boolean | null] ? Value : unknown;

type ByMembers<S> = (S extends { enum: readonly (infer Value)[] } ? Member<Value> : unknown) &
  (S extends { const: infer Value } ? Member<Value> : unknown);

type Target<Ref, Root> = Ref extends '#'
  ? Root
  : Ref extends `#/${infer Key}/${infer Rest}`
    ? Target<`#/${Rest}`, Key extends keyof Root ? Root[Key] : true>
    : Ref extends `#/${infer Key extends keyof Root & string}`
      ? Root[Key]
      : true;

type ByRef<S, Root extends Scope, H extends Hops> = S extends { $ref: infer Ref }
  ? H['length'] extends 4
    ? unknown
    : ValueOf<Target<Ref, Root[0]>, Root, [...H, 0]>
  : unknown;

type Every<List, Root extends Scope, H extends Hops> = List extends readonly [infer First, ...infer Rest]
  ? ValueOf<First, Root, H> & Every<Rest, Root, H>
  : unknown;

type ByBranches<S, Root extends Scope, H extends Hops> = (S extends { allOf: infer List }
  ? Every<List, Root, H>
  : unknown) &
  (S extends { anyOf: readonly (infer Branch)[] } ? ValueOf<Branch, Root, H> : unknown) &
  (S extends { oneOf: readonly (infer Branch)[] } ? ValueOf<Branch, Root, H> : unknown);

type Nullable<S> = 'nullable' extends keyof S ? (true extends S['nullable' & keyof S] ? null : never) : never;

/** The type of the values that meet `S`. Below an `$id`, references start there. */
type ValueOf<
  S,
  Outer extends Scope,
  H extends Hops,
  Root extends Scope = S extends { $id: string } ? [S, Outer[1]] : Outer,
> = 0 extends 1 & S
  ? unknown
  : S extends false
    ? never
    : (ByType<S, Root, H> & ByMembers<S> & ByRef<S, Root, H> & ByBranches<S, Root, H>) | Nullable<S>;

type ScopeOf<Document, Options> = [
  Document,
  'direction' extends keyof Options
    ? { request: 'readOnly'; response: 'writeOnly' }[Options['direction'] & ('request' | 'response')]
    : never,
];

/** The objects that a document passes. */
type DataOf<Document, Options, Root extends Scope = ScopeOf<Document, Options>> = Objects<
  ObjectOf<Document, Root, []> & ByRef<Document, Root, []> & ByBranches<Document, Root, []>
>;

type Others = string | number | boolean | null | unknown[];

type Objects<Value> = Exclude<Value, Others>;

type Escaped<Key> = Key extends number ? `${Key}` : Key extends `${string}${'.' | '*' | '\\'}${string}` ? never : Key;

type RulesOf<Data, Options = unknown> = {
  [Key in keyof Data as string extends Key ? never : number extends Key ? never : Escaped<Key>]-?: Composed<
    Data[Key],
    'coerce' extends keyof Options ? unknown : Data[Key]
  >;
};

// prettier-ignore
type Read =
  | 'type' | 'nullable' | 'enum' | 'const' | 'properties' | 'required' | 'items' | '$ref' | 'allOf' | 'anyOf' | 'oneOf';

/** Whether the option `ignore` may name a keyword that these types rely on. */
type IgnoresRead<Options> = Options extends { ignore?: readonly (infer Name extends string)[] }
  ? 'ignore' extends keyof Options
    ? [Read & Name] extends [never]
      ? false
      : true
    : false
  : false;

/** Rules that infer as the document's data does; plain `Rules`, which give `Values`, if its type says nothing. */
export type DocumentRules<Document, Options> = 0 extends 1 & Document
  ? Rules
  : [keyof RulesOf<DataOf<Document, Options>>] extends [never]
    ? Rules
    : true extends IgnoresRead<Options>
      ? Rules
      : RulesOf<DataOf<Document, Options>, Options>;

/** The values that a document passes, where its types can be relied on. */
type WholeOf<Document, Options> =
  true extends IgnoresRead<Options> ? unknown : ValueOf<Document, ScopeOf<Document, Options>, []>;

/** A document that shows at a glance that its root may be something other than an object. */
export type MayPassOthers =
  | boolean
  | { type: keyof Scalars | 'array' | readonly unknown[] }
  | { nullable: true }
  | { [Keyword in Open]: Record<Keyword, unknown> }[Open];

type Open = '$ref' | 'allOf' | 'anyOf' | 'oneOf' | 'enum' | 'const';

/** What `fromJSONSchema` gives for one. A document whose type names no other kind of value is typed as one for objects. */
export type Imported<
  Document,
  Options,
  ForObjects = Schema<DocumentRules<Document, Options>, { unknown: 'keep' }>,
  Value = WholeOf<Document, Options>,
  Whole = Standalone<Value, 'coerce' extends keyof Options ? unknown : Value>,
> = [Extract<Value, Others>] extends [never]
  ? ForObjects
  : [Objects<Value>] extends [never]
    ? Whole
    : Omit<ForObjects, keyof Standalone> & Whole;
