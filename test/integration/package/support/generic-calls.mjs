const rules = `{ port: 'integer|default:3000', 'db.host': 'required|string' }`;
const data = '{ port: number; db: { host: string } }';
const schemaOf = (output) => `Composed<${output}>`;

export const header = `
  import Schema, { anyOf, lazy, not, optional, record, tuple, variant, when, zodRule } from 'rulewright';
  import type { Composed, Descriptor, FieldRule, Infer, InferInput, ParseResult, StandardProps } from 'rulewright';
  import { fromBeanValidation } from 'rulewright/bean-validation';
  import { v } from 'rulewright/builder';
  import { compile } from 'rulewright/compile';
  import { parseForm, toAntdRules, toElementRules, toNaiveRules, toVeeValidate, type VeeSchema, type AntdRule, type ElementRule, type PromiseRule } from 'rulewright/forms';
  import { expressValidator, fastifyValidator, formatResponse, parseLambdaEvent, parseRequest } from 'rulewright/http';
  import type { RequestValidator } from 'rulewright/http';
  import { fromJSONSchema, toJSONSchema, withJSONSchema } from 'rulewright/json-schema';
  import { fromLaravel } from 'rulewright/laravel';
  import { parseArgs, parseEnv } from 'rulewright/node';
  import { useFormRules, useValidation, type BoundForm, type Validation } from 'rulewright/vue';
  declare const request: Request;
  declare const foreign: { '~standard': StandardProps<string, number> };
  declare function load<const D extends Descriptor>(rules: D, input?: InferInput<D>): Infer<D>;
  declare function read<Data>(schema: { '~standard': StandardProps<unknown, Data> }): Data;
  const parseWith = <D extends Descriptor>(given: Schema<D>) => given.parse({});
  const schema = new Schema(${rules});
  const object = v.object(${rules});`;

/** A call of a function that takes rules by name, or a schema. */
const onRules = (name, call, type) => [rules, 'schema'].map((argument) => [name, call(argument), type]);

const deriving = (name) => [
  ['pick', `${name}.pick('port')`, schemaOf('{ port: number }')],
  ['omit', `${name}.omit('db')`, schemaOf('{ port: number }')],
  ['extend', `${name}.extend({ on: 'required|boolean' })`, schemaOf('{ port: number; on: boolean }')],
  ['extend', `${name}.extend(new Schema({ on: 'required|boolean' }))`, schemaOf('{ port: number; on: boolean }')],
  ['extend', `${name}.extend({ on: 'required|boolean' })`, 'Schema'],
  ['pick', `${name}.pick('port')`, `Schema<{ readonly port: 'integer|default:3000' }>`],
];

/** Each generic function's name, a call of it, and a type that a user might write for the result. */
export const calls = [
  ['Schema', `new Schema(${rules})`, schemaOf(data)],
  ['Schema', `new Schema(${rules}, { coerce: true })`, `{ parse(input: unknown): ${data} }`],
  ['Schema', `new Schema(${rules})`, `{ '~standard': StandardProps<unknown, ${data}> }`],
  ['Schema', `new Schema(${rules})`, 'Schema'],
  ...deriving('schema'),
  ...deriving('object'),

  ['fromLaravel', `fromLaravel({ 'db.host': 'required|string' })`, schemaOf('{ db: { host: string } }')],
  ['fromLaravel', `fromLaravel({ port: 'integer' }, { middleware: false })`, 'Schema'],

  ['anyOf', `anyOf('required|string', 'required|integer')`, schemaOf('string | number')],
  ['lazy', `lazy(() => schema)`, schemaOf(data)],
  ['not', `not('integer')`, 'FieldRule'],
  ['optional', `optional('required|integer')`, schemaOf('number | undefined')],
  ['record', `record('slug', 'required|integer')`, schemaOf('Record<string, number>')],
  ['tuple', `tuple('required|string', 'required|integer')`, schemaOf('[string, number]')],
  ['variant', `variant('kind', { one: ${rules} })`, schemaOf(`{ kind: 'one'; port: number }`)],
  ['when', `when(() => true, 'required|string', 'required|integer')`, schemaOf('string | number')],
  ['zodRule', `zodRule(foreign)`, schemaOf('number')],

  ['array', `v.array('required|integer')`, schemaOf('number[]')],
  ['rule', `v.rule('required|integer')`, schemaOf('number')],
  ['rule', `v.rule(schema)`, `{ parse(input: unknown): ${data} }`],
  ['set', `v.set('required|integer')`, schemaOf('Set<number>')],
  ['map', `v.map(v.string(), 'required|integer')`, schemaOf('Map<string, number>')],
  ['brand', `v.string().brand<'id'>()`, schemaOf('string')],
  ['brand', `object.brand('id')`, schemaOf(data)],
  ['compile', `compile(v.array(object))`, schemaOf(`${data}[]`)],
  ['fromJSONSchema', `fromJSONSchema({ type: 'array', items: { type: 'integer' } })`, schemaOf('number[]')],
  ['parseArgs', `parseArgs(${rules}, [], { unknown: 'keep' })`, '{ port: number }'],
  ['formatResponse', `formatResponse(${rules}, {}, { missing: 'keep' })`, '{ port?: number | null }'],
  ['enum', `v.enum(['a', 'b'])`, schemaOf(`'a' | 'b'`)],
  ['literal', `v.literal('a')`, schemaOf(`'a'`)],
  ['object', `v.object(${rules})`, schemaOf(data)],
  ['object', `v.object(${rules})`, `{ parse(input: unknown): ${data} }`],
  ['object', `v.object(${rules})`, 'Schema'],
  ['transform', `v.string().transform((text) => text.length)`, schemaOf('number')],
  ['transform', `object.transform(({ port }) => port)`, schemaOf('number')],
  ['union', `v.union([v.string(), 'integer'])`, schemaOf('string | number')],

  ['compile', `compile(new Schema(${rules}))`, schemaOf(data)],
  ['withJSONSchema', `withJSONSchema(new Schema(${rules}))`, schemaOf(data)],
  [
    'fromJSONSchema',
    `fromJSONSchema({ type: 'object', required: ['port'], properties: { port: { type: 'integer' } } })`,
    schemaOf('{ port: number }'),
  ],
  ['fromBeanValidation', `fromBeanValidation([{ field: 'a', fieldType: 'String' }], { b: 'integer' })`, 'Descriptor'],
  [
    'fromBeanValidation',
    `fromBeanValidation([{ field: 'a', fieldType: 'String' }])`,
    `{ a: Composed<string | null | undefined> }`,
  ],
  ...onRules('toJSONSchema', (it) => `toJSONSchema(${it})`, '{ type?: unknown }'),

  ...onRules('toAntdRules', (it) => `toAntdRules(${it})`, 'Record<string, AntdRule[]>'),
  ...onRules('toElementRules', (it) => `toElementRules(${it}, {})`, 'Record<string, ElementRule[]>'),
  ...onRules('toNaiveRules', (it) => `toNaiveRules(${it}, {})`, 'Record<string, PromiseRule[]>'),
  ...onRules('toVeeValidate', (it) => `toVeeValidate(${it})`, `VeeSchema<${data}>`),
  ...onRules('parseForm', (it) => `await parseForm(${it}, {})`, `ParseResult<${data}>`),
  ...onRules(
    'useFormRules',
    (it) => `useFormRules(${it}, {}, { form: {}, library: 'naive' })`,
    `BoundForm<${data}, 'naive'>`,
  ),
  ...onRules('useValidation', (it) => `useValidation({}, ${it})`, `Validation<${data}>`),
  ['validate', `await useValidation({}, schema).validate('port')`, 'ParseResult<{ port: number }>'],
  ['useValidation', `useValidation({ id: 1, port: '', db: { host: '' } }, ${rules})`, 'Validation<{ id: number }>'],

  ...onRules(
    'expressValidator',
    (it) => `expressValidator({ body: ${it} })`,
    `RequestValidator<{ body: ${data} }, 'express'>`,
  ),
  ...onRules(
    'fastifyValidator',
    (it) => `fastifyValidator({ query: ${it} })`,
    `{ valid(request: object): { query: ${data} } }`,
  ),
  ...onRules('formatResponse', (it) => `formatResponse(${it}, {})`, data),
  ...onRules('parseLambdaEvent', (it) => `await parseLambdaEvent({}, { query: ${it} })`, `{ query: ${data} }`),
  ...onRules('parseRequest', (it) => `await parseRequest(request, { body: ${it} })`, `{ body: ${data} }`),
  ...onRules('parseRequest', (it) => `parseRequest(request, { query: ${it} })`, `Promise<{ query: ${data} }>`),
  ...onRules('parseArgs', (it) => `parseArgs(${it})`, data),
  ...onRules('parseEnv', (it) => `parseEnv(${it})`, data),

  // A user's own generic functions, over our types.
  ['load', `load(${rules}, { db: { host: 'a' } })`, data],
  ['read', `read(new Schema(${rules}))`, data],
  ['parseWith', 'parseWith(schema)', data],
];

/** Where a call's result has a type to meet, from which TypeScript also tries to infer the call's type arguments. */
export function inEachPosition([, call, type]) {
  const result = call.startsWith('await') ? `Promise<${type}>` : type;
  return `{
    const annotated: ${type} = ${call};
    const returned = ${call.startsWith('await') ? 'async ' : ''}(): ${result} => ${call};
    const take = (argument: ${type}) => argument;
    take(${call});
    const satisfying = (${call}) satisfies ${type};
    // @ts-expect-error: the result is neither \`any\` nor whatever it is asked to be
    const wrong: { port: symbol; body: { port: symbol } } = ${call};
  }`;
}
