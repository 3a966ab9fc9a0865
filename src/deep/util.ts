// What we have of async-validator's module `util`.
import { format as fill } from '../messages/format.js';
import type { Template } from '../messages/table.js';

export { AsyncValidationError } from '../schema/async-validation-error.js';
export { warning } from '../schema/warning.js';

/** Fills the placeholders of a message, such as `%s`, with `args`. */
export function format(template: Template, ...args: unknown[]): string {
  return fill(template, args);
}
