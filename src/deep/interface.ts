// async-validator's types, as its module `interface` has them.
export type { InternalValidateMessages, ValidateMessages } from '../messages/table.js';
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
} from '../validator/descriptor.js';
