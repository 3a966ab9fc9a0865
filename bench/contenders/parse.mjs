import { descriptors, mapFields, ruleStrings } from './spellings.mjs';

// Each contender loads its library and gives a function that prepares a workload. What that gives checks one row.

/** Results are kept, so that no engine can skip building them. */
export const kept = { result: undefined };
const succeeds = (parse) => (row) => (kept.result = parse(row)).success;

/** The same for a schema that has an asynchronous rule. */
const resolves = (parse) => async (row) => (kept.result = await parse(row)).success;

const ours = (spell, method, compiled) => async () => {
  const library = await import('rulewright');
  const { v } = await import('rulewright/builder');
  const { compile } = compiled ? await import('rulewright/compile') : {};
  return ({ spec }) => {
    const written = spec.build?.({ ...library, v }) ?? new library.Schema(spell(spec));
    const schema = compiled ? compile(written) : written;
    if (spec.isAsync) return resolves((row) => schema.safeParseAsync(row));
    return method === 'isValid' ? (row) => schema.isValid(row) : succeeds((row) => schema.safeParse(row));
  };
};

const zod = (compiled) => async () => {
  const z = await import('zod');
  const translate = (field) =>
    ({
      string: () => z.string().min(field.min).max(field.max),
      email: () => z.email(),
      integer: () => z.int().min(field.min).max(field.max),
      number: () => z.number().min(field.min).max(field.max),
      enum: () => z.enum(field.values),
      boolean: () => z.boolean(),
      pattern: () => z.string().regex(field.pattern),
      array: () => z.array(translate(field.item)).min(1),
      object: () => z.object(mapFields(field, translate)),
    })[field.kind]();
  return ({ spec }) => {
    const written = spec.zod?.(z) ?? translate(spec);
    const schema = compiled ? z.compile(written) : written;
    return spec.isAsync ? resolves((row) => schema.safeParseAsync(row)) : succeeds((row) => schema.safeParse(row));
  };
};

async function valibot() {
  const v = await import('valibot');
  const translate = (field) =>
    ({
      string: () => v.pipe(v.string(), v.minLength(field.min), v.maxLength(field.max)),
      email: () => v.pipe(v.string(), v.email()),
      integer: () => v.pipe(v.number(), v.integer(), v.minValue(field.min), v.maxValue(field.max)),
      number: () => v.pipe(v.number(), v.minValue(field.min), v.maxValue(field.max)),
      enum: () => v.picklist(field.values),
      boolean: () => v.boolean(),
      pattern: () => v.pipe(v.string(), v.regex(field.pattern)),
      array: () => v.pipe(v.array(translate(field.item)), v.minLength(1)),
      object: () => v.object(mapFields(field, translate)),
    })[field.kind]();
  return ({ spec }) => {
    const schema = spec.valibot?.(v) ?? translate(spec);
    return spec.isAsync
      ? resolves((row) => v.safeParseAsync(schema, row))
      : succeeds((row) => v.safeParse(schema, row));
  };
}

async function ajv() {
  const [{ Ajv }, { default: addFormats }] = await Promise.all([import('ajv'), import('ajv-formats')]);
  const translate = (field) =>
    ({
      string: () => ({ type: 'string', minLength: field.min, maxLength: field.max }),
      email: () => ({ type: 'string', format: 'email' }),
      integer: () => ({ type: 'integer', minimum: field.min, maximum: field.max }),
      number: () => ({ type: 'number', minimum: field.min, maximum: field.max }),
      enum: () => ({ enum: field.values }),
      boolean: () => ({ type: 'boolean' }),
      pattern: () => ({ type: 'string', pattern: field.pattern.source }),
      array: () => ({ type: 'array', minItems: 1, items: translate(field.item) }),
      object: () => ({ type: 'object', required: Object.keys(field.fields), properties: mapFields(field, translate) }),
    })[field.kind]();
  return ({ spec }) => addFormats(new Ajv()).compile(translate(spec));
}

async function fastestValidator() {
  const { default: Validator } = await import('fastest-validator');
  const translate = (field) =>
    ({
      string: () => ({ type: 'string', min: field.min, max: field.max }),
      email: () => ({ type: 'email' }),
      integer: () => ({ type: 'number', integer: true, min: field.min, max: field.max }),
      number: () => ({ type: 'number', min: field.min, max: field.max }),
      enum: () => ({ type: 'enum', values: field.values }),
      boolean: () => ({ type: 'boolean' }),
      pattern: () => ({ type: 'string', pattern: field.pattern }),
      array: () => ({ type: 'array', min: 1, items: translate(field.item) }),
      object: () => ({ type: 'object', props: mapFields(field, translate) }),
    })[field.kind]();
  return ({ spec }) => {
    const check = new Validator({ haltOnFirstError: true }).compile(mapFields(spec, translate));
    return (row) => check(row) === true;
  };
}

async function arktype() {
  const { type } = await import('arktype');
  const translate = (field) =>
    ({
      string: () => type(`${field.min} <= string <= ${field.max}`),
      email: () => type('string.email'),
      integer: () => type(`${field.min} <= number.integer <= ${field.max}`),
      number: () => type(`${field.min} <= number <= ${field.max}`),
      enum: () => type.enumerated(...field.values),
      boolean: () => type('boolean'),
      pattern: () => type(field.pattern),
      array: () => translate(field.item).array().atLeastLength(1),
      object: () => type(mapFields(field, translate)),
    })[field.kind]();
  return ({ spec }) => {
    const schema = translate(spec);
    return (row) => schema.allows(row);
  };
}

async function typebox() {
  const [{ default: Type }, { Compile }] = await Promise.all([import('typebox'), import('typebox/compile')]);
  const translate = (field) =>
    ({
      string: () => Type.String({ minLength: field.min, maxLength: field.max }),
      email: () => Type.String({ format: 'email' }),
      integer: () => Type.Integer({ minimum: field.min, maximum: field.max }),
      number: () => Type.Number({ minimum: field.min, maximum: field.max }),
      enum: () => Type.Enum(field.values),
      boolean: () => Type.Boolean(),
      pattern: () => Type.String({ pattern: field.pattern.source }),
      array: () => Type.Array(translate(field.item), { minItems: 1 }),
      object: () => Type.Object(mapFields(field, translate)),
    })[field.kind]();
  return ({ spec }) => {
    const validator = Compile(translate(spec));
    return (row) => validator.Check(row);
  };
}

const sury = (parses) => async () => {
  const S = await import('sury');
  const between = (schema, { min, max }) => schema.with(S.gte, min).with(S.lte, max);
  const translate = (field) =>
    ({
      string: () => S.string.with(S.minLength, field.min).with(S.maxLength, field.max),
      email: () => S.email,
      integer: () => between(S.integer, field),
      number: () => between(S.number, field),
      enum: () => S.union(field.values),
      boolean: () => S.boolean,
      pattern: () => S.string.with(S.pattern, field.pattern),
      array: () => S.array(translate(field.item)).with(S.minLength, 1),
      object: () => S.schema(mapFields(field, translate)),
    })[field.kind]();
  return ({ spec }) => (parses ? succeeds(S.parseAsResult(translate(spec))) : S.isInput(translate(spec)));
};

async function validatorjs() {
  const { default: Validator } = await import('validatorjs');
  return ({ spec }) => {
    const rules = ruleStrings(spec, { number: 'numeric', object: null });
    return (row) => new Validator(row, rules).passes();
  };
}

export const parsers = {
  safeParse: ours(descriptors, 'safeParse'),
  'safeParse, strings': ours(ruleStrings, 'safeParse'),
  Zod: zod(false),
  Valibot: valibot,
  validatorjs,
  'compiled safeParse': ours(descriptors, 'safeParse', true),
  'compiled safeParse, strings': ours(ruleStrings, 'safeParse', true),
  'Zod z.compile': zod(true),
  'Sury parse': sury(true),
  'compiled isValid': ours(descriptors, 'isValid', true),
  'compiled isValid, strings': ours(ruleStrings, 'isValid', true),
  Ajv: ajv,
  'fastest-validator': fastestValidator,
  ArkType: arktype,
  TypeBox: typebox,
  'Sury isInput': sury(false),
};
