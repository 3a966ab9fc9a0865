export { LiteSchema as default, LiteSchema as Schema } from './schema/lite-schema.js';
export { AsyncValidationError } from './schema/async-validation-error.js';
export { SchemaError } from './validator/schema-error.js';
export { newMessages } from './messages/defaults.js';
export type { InternalValidateMessages, ValidateMessages } from './messages/table.js';
export type {
  CustomTypes,
  ExecuteRule,
  ExecuteValidator,
  InternalRuleItem,
  Rule,
  RuleItem,
  Rules,
  RuleType,
  RuleValuePackage,
  SyncErrorType,
  SyncValidateResult,
  ValidateCallback,
  ValidateError,
  ValidateFieldsError,
  ValidateOption,
  ValidateResult,
  Value,
  Values,
} from './validator/descriptor.js';
