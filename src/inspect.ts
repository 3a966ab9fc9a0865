export { describeField, type FieldDescription } from './adapter/inspect/describe-field.js';
export type { InputAttributes } from './adapter/inspect/attributes.js';
export { lint } from './adapter/inspect/lint.js';
export type { Finding } from './syntax/mistakes.js';
