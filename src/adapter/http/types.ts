import type { ValidateMessages } from '../../messages/table.js';
import type { BranchSpelling } from '../../infer/spelling.js';
import type { Infer } from '../../infer/rule-types.js';
import type { CustomMeta, Values } from '../../validator/descriptor.js';
import type { AnyRules, Coerced, ObjectRules } from '../object-rules.js';

/** The rules for each part of a request: a `Schema`, or rules by field name. A part with no rules is not read. */
export interface RequestRules {
  /** A body may also be any builder, such as a list. */
  body?: AnyRules;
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
  /** The most asynchronous rules that run at once for one request: 16 by default. */
  concurrency?: number;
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
