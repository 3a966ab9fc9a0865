export { fromJSONSchema } from './adapter/json-schema/from-json-schema.js';
export type { FromJSONSchemaOptions } from './adapter/json-schema/options.js';
// An exported schema's declaration has to be able to name its type.
export type { Standalone } from './schema/standalone.js';
export { toJSONSchema, withJSONSchema, type ToJSONSchemaOptions } from './adapter/json-schema/to-json-schema.js';
