import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import Schema, { anyOf, lazy, not, optional, record, SchemaError, tuple, variant } from '../../src/index.js';
import { toJSONSchema } from '../../src/json-schema.js';
import { seeded } from '../support/seeded.js';
import { ajvFor, json, samples, targets } from './support.js';

const one = fc.constantFrom;

const ruleString = fc
  .tuple(
    fc.subarray(['required', 'nullable', 'sometimes', 'filled', 'present', 'bail'], { maxLength: 2 }),
    fc.subarray(['trim', 'to_lower', 'to_upper', 'coerce', 'default:1'], { maxLength: 1 }),
    one('', '', '', 'string', 'string', 'number', 'integer', 'numeric', 'boolean', 'array', 'object', 'date'),
    fc.subarray(
      [
        ...`min:2 max:3 min:1.5 max:-1 size:2 between:1,3 gt:1 lt:2 gte:0 lte:2 multiple_of:2 multiple_of:0.5 digits:2
          digits_between:1,3 alpha alpha_num:ascii alpha_dash ascii lowercase uppercase starts_with:a,A ends_with:.
          contains:a regex:/^.{2}$/ regex:/^[^a]+$/i regex:/^a/im regex:/a.b/s regex:/^.$/u regex:/b/y not_regex:/^..$/
          not_regex:/[a-c]/i password:2 email url url:ftp hostname ip ipv4 ipv6 uuid uuid:4 ulid hex_color base64 slug tel
          mac_address datetime date_format:Y-m-d in:a,1,true not_in:a,2 distinct distinct:strict accepted declined
          prohibited`.split(/\s+/),
      ],
      { maxLength: 2 },
    ),
    fc.boolean(),
  )
  .map(([presence, modifiers, type, checks, modifies]) =>
    [...presence, ...(modifies ? modifiers : []), type, ...checks].filter(Boolean).join('|'),
  );

const descriptor = fc.record(
  {
    type: one(...'string number integer float boolean array object enum email url hex tel date any'.split(' ')),
    required: fc.boolean(),
    min: one(0, 2),
    max: one(1, 3),
    len: one(2),
    pattern: one(/^a/, /^.$/, /B/i, '^\\d+$'),
    enum: one(['a', 1, true], ['', null]),
    whitespace: fc.boolean(),
  },
  { requiredKeys: [] },
);

/** Rules by path. With `overlap`, several may describe one value. */
const fieldsOf = (overlap) =>
  fc.letrec((tie) => {
    const rule = tie('rule');
    return {
      rule: fc.oneof(
        { maxDepth: 3, depthSize: 'small' },
        { weight: 6, arbitrary: ruleString },
        { weight: 3, arbitrary: descriptor },
        ...(overlap ? [fc.tuple(rule, rule)] : []),
        fc.tuple(rule, rule).map((rules) => anyOf(...rules)),
        rule.map((it) => not(it)),
        rule.map((it) => optional(it)),
        rule.map((it) => lazy(() => it)),
        fc.tuple(rule, rule).map((rules) => tuple(...rules)),
        fc.tuple(ruleString, rule).map(([key, value]) => record(key, value)),
        fc.tuple(rule, rule).map(([a, b]) => variant('a', { a: { b: a }, 1: { b } })),
        rule.map((a) => ({ type: 'object', fields: { a } })),
        rule.map((defaultField) => ({ type: 'array', defaultField })),
        rule.map((a) => lazy(() => new Schema({ a }))),
      ),
      fields: fc.dictionary(one('v', 'v', 'v', 'v', 'v', 'v.a', 'v.*', 'v.0', 'v.*.a'), rule, {
        minKeys: 1,
        maxKeys: overlap ? 2 : 1,
      }),
    };
  }).fields;

const options = fc.oneof(fc.constant({}), one({ literal: true }, { coerce: true }, { unknown: 'reject' }));

/** The schema and its export, unless the rules are malformed or cannot be written. */
function exported(rules, settings, exportOptions) {
  try {
    const schema = new Schema(rules, settings);
    return [schema, toJSONSchema(schema, exportOptions)];
  } catch (error) {
    if (error instanceof SchemaError) return [];
    throw error;
  }
}

const inputs = (values) => [{}, ...[...samples, ...values].map((v) => ({ v }))];

describe.each(targets)('%s', (target) => {
  it('Ajv never accepts what we refuse', () => {
    const count = { schemas: 0, written: 0, ours: 0, both: 0 };
    fc.assert(
      fc.property(
        fieldsOf(true),
        options,
        fc.array(json, { minLength: 20, maxLength: 20 }),
        (rules, settings, values) => {
          count.schemas++;
          const [schema, document] = exported(rules, settings, { target });
          if (!schema) return;
          count.written++;
          const accepts = ajvFor(document, target);
          for (const input of inputs(values)) {
            const ours = schema.safeParse(input).success;
            count.ours += +ours;
            if (!accepts(input)) continue;
            count.both++;
            if (!ours) throw new Error(`Only Ajv accepts ${JSON.stringify(input)} under ${JSON.stringify(document)}`);
          }
        },
      ),
      seeded(400),
    );
    expect(count.written / count.schemas).toBeGreaterThan(0.4);
    expect(count.both / count.ours).toBeGreaterThan(0.75);
    expect(count.both / count.written).toBeGreaterThan(5);
  }, 600_000);
});

it('the output schema takes what parse gives, formats aside', () => {
  const settings = seeded(300);
  let checked = 0;
  fc.assert(
    fc.property(fieldsOf(false), options, fc.array(json, { maxLength: 20 }), (rules, settings, values) => {
      const [schema, document] = exported(rules, settings, { io: 'output' });
      // With formats off, one under `not` would refuse all text.
      if (!schema || /"not":.*"format"/.test(JSON.stringify(document))) return;
      const accepts = ajvFor(document, 'draft-2020-12', { validateFormats: false, multipleOfPrecision: 9 });
      for (const input of inputs(values)) {
        const result = schema.safeParse(input);
        if (!result.success) continue;
        checked++;
        if (!accepts(JSON.parse(JSON.stringify(result.data)))) {
          throw new Error(`${JSON.stringify([input, result.data])} does not meet ${JSON.stringify(document)}`);
        }
      }
    }),
    settings,
  );
  expect(checked).toBeGreaterThan((settings.numRuns * 10) / 3);
}, 600_000);
