import type { ValidateMessages } from '../../messages/table.js';
import type { MadeBy } from '../../infer/composed.js';
import type { BranchSpelling } from '../../infer/spelling.js';
import type { FileValue } from '../../infer/values.js';
import type { Infer, Output } from '../../infer/rule-types.js';
import type { CustomMeta, Values } from '../../validator/descriptor.js';
import type { Coerced, ObjectRules } from '../object-rules.js';

/** The rules for each part of a request: a `Schema`, or rules by field name. A part with no rules is not read. */
export interface RequestRules {
  body?: ObjectRules;
  query?: ObjectRules;
  params?: ObjectRules;
  headers?: ObjectRules;
}

/** With `any` in the union, a function's parameter would get no type. */
type GivenMeta = keyof CustomMeta extends never ? Values | string | number | boolean | null | undefined : CustomMeta;

/** The limits and the messages for reading a request. */
export interface RequestOptions<Request = unknown> {
  /** The most bytes in a body: 1 MiB by default. */
  maxBytes?: number;
  /** The most fields in a query or a form: 1,000 by default. */
  maxFields?: number;
  /** Milliseconds after which an asynchronous rule fails its field. */
  timeout?: number;
  /** A table of messages, or a function that picks one for the request's language. */
  messages?: ValidateMessages | ((request: Request) => ValidateMessages | undefined);
  /** For your own rules, or a function that makes it for the request. */
  meta?: GivenMeta | ((request: Request) => GivenMeta);
}

/** The data of a request that met `Rules`. */
export type ValidRequest<Rules extends RequestRules> = {
  // A body may be JSON, which is not coerced, so a date in it may still be text.
  -readonly [Part in keyof Rules]: Part extends 'body'
    ? Infer<NonNullable<Rules[Part]>>
    : Coerced<NonNullable<Rules[Part]>>;
};

/** `Rules`, refused if a rule's name is misspelt in any part. */
export type CheckedParts<Rules> = Rules & BranchSpelling<Rules>;

type Widened<Value, Type> = Type extends Value ? Type : Type | null;

/** `Data` as JSON. Values are converted but not checked, so a literal widens. `Full`: no field can be left out. */
type Sent<Data, Full> = Data extends Date
  ? string | null
  : Data extends string
    ? Widened<Data, string>
    : Data extends number
      ? Widened<Data, number>
      : Data extends FileValue
        ? FileValue | null
        : Data extends object
          ? Full extends true
            ? { [Key in keyof Data]-?: Sent<Exclude<Data[Key], undefined>, Full> }
            : { [Key in keyof Data]: Sent<Data[Key], Full> }
          : Data extends boolean
            ? boolean
            : Data;

type FieldsOf<Rules> = Rules extends MadeBy<'schema', [infer Fields, unknown]> ? Fields : Rules;

/** What `formatResponse` gives. Only a combinator can leave a field out, so under rule strings alone all are there. */
export type Formatted<Rules> = Sent<
  Output<FieldsOf<Rules>, { coerce: true }>,
  FieldsOf<Rules>[keyof FieldsOf<Rules>] extends string ? true : false
>;
