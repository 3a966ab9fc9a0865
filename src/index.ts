export { defineRule, type RuleDefinition } from './syntax/define-rule.js';
export { Schema as default, Schema } from './schema/schema.js';
export { AsyncValidationError } from './schema/async-validation-error.js';
export { ValidationError, type Issue, type ParseResult } from './schema/validation-error.js';
export type { AsyncParseOptions, ParseOptions } from './schema/parse.js';
export { SchemaError } from './validator/schema-error.js';
export type { StandardProps } from './validator/standard-schema.js';
export type { RuleContext } from './validator/rule-context.js';
export { newMessages } from './messages/defaults.js';
export { resetValidationConfig, setValidationConfig } from './schema/config.js';
export { anyOf, lazy, not, optional, record, tuple, variant, when, zodRule } from './syntax/combinators.js';
export type { RefineIssue, RefineOptions } from './syntax/refinement.js';
export type { Combinator, Composed } from './infer/composed.js';
export type { ExistingFile } from './infer/values.js';
export type { CustomRules } from './infer/names.js';
export type { Descriptor, FieldRule, Infer, InferInput } from './infer/rule-types.js';
export type { SchemaOptions, ValidationConfig } from './validator/options.js';
export type { InternalValidateMessages, ValidateMessages } from './messages/table.js';
export type {
  AsyncOptions,
  CustomMeta,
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
