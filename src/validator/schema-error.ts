import type { ValidateError, ValidateFieldsError } from './descriptor.js';
import { groupByField } from './group-by-field.js';

/**
 * A mistake in the rules, or in how they were called. It carries `errors` and `fields` because form libraries report
 * a form as valid when an exception lacks them.
 */
export class SchemaError extends Error {
  errors: ValidateError[];
  fields: ValidateFieldsError;

  constructor(message: string, field = '', options?: { cause?: unknown }) {
    super(message, options);
    this.name = 'SchemaError';
    this.errors = [{ message, fieldValue: undefined, field }];
    this.fields = groupByField(this.errors);
  }
}
