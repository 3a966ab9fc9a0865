export { v } from './adapter/builder/v.js';
// An exported builder's declaration has to be able to name its type.
export type {
  ArrayBuilder,
  BaseBuilder,
  BigIntBuilder,
  BooleanBuilder,
  Brand,
  CollectionBuilder,
  DateBuilder,
  FileBuilder,
  NumberBuilder,
  NumericBuilder,
  ObjectSchema,
  StringBuilder,
  TypedBuilder,
} from './adapter/builder/types.js';
