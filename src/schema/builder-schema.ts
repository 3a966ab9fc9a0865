import type { Schema } from './schema.js';

/** A builder keeps the schema that parses for it. */
interface Builder {
  _schema?: () => Schema;
}

export function schemaOfBuilder(rules: unknown): Schema | undefined {
  const { _schema } = (rules ?? {}) as Builder;
  return typeof _schema === 'function' && '~rule' in (rules as object) ? _schema() : undefined;
}

/** A builder like `builder`, for which `schema` parses. */
export function withSchema<Rule extends object>(builder: Rule, schema: Schema): Rule {
  return Object.create(builder, { _schema: { value: () => schema } });
}
