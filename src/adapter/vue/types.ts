import type { ComputedRef } from 'vue';
import type { OnlyFields } from '../../infer/only-fields.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import type { ReadingOptions } from '../forms/form-schema.js';

/** The options of `useValidation`. */
export interface UseValidationOptions extends ReadingOptions {
  /** What first checks a field: only `validate`; `touch` too (the default); or also any edit. It then follows edits. */
  on?: 'submit' | 'touch' | 'change';
  /** Milliseconds without an edit before a field is checked again. `validate` and `touch` never wait. */
  debounce?: number;
  /** An edit clears the field's messages at once, and the field waits for `on` again. */
  clearOnEdit?: boolean;
}

/** An error from elsewhere, such as one of the `errors` of a 422 reply. One with no field is listed under `''`. */
export type FieldError = { field?: string; message: string };

type Errors = readonly FieldError[] | Record<string, string | readonly string[]>;

/** What `setErrors` takes: errors as a list or by field name, or a 422 reply that holds them. */
export type GivenErrors = Errors | { message?: string; errors: Errors };

/** The function `validate` of both composables. */
export interface Validate<Data = Values> {
  /** Checks the whole model and shows its errors. `data` is the whole record, converted. */
  (): Promise<ParseResult<Data>>;
  /** Checks these fields and those below them, as for one step of a wizard. `data` holds only them. */
  <const Fields extends readonly string[]>(...fields: Fields): Promise<ParseResult<OnlyFields<Data, Fields>>>;
}

/** What `useValidation` gives. */
export interface Validation<Data = Values> {
  /** The messages of each field that has been checked and failed, by dotted path. */
  errors: ComputedRef<Record<string, string[] | undefined>>;
  /** The same for the rules that only warn, which fail nothing. */
  warnings: ComputedRef<Record<string, string[] | undefined>>;
  /** The whole model is known to pass. A function of yours counts once it has answered for the current value. */
  valid: ComputedRef<boolean>;
  /** A check is waiting for its debounce or its answer. */
  pending: ComputedRef<boolean>;
  /** The fields that `touch` has been called for. */
  touched: ComputedRef<Record<string, true | undefined>>;
  /** The fields that differ from how they were at the start, or at the last `reset`. */
  dirty: ComputedRef<Record<string, true | undefined>>;
  validate: Validate<Data>;
  /** Marks these fields, or all, as touched, and checks them unless `on` is `'submit'`. Call it on blur. */
  touch: (...fields: string[]) => void;
  /** Forgets errors, touches and running checks, and takes the model as it is now to be clean. */
  reset: () => void;
  /** Shows a server's errors, in place of its earlier ones. Each stays until its field is edited or validated. */
  setErrors: (errors: GivenErrors) => void;
}
