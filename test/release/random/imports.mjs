// Random JSON Schemas and Bean Validation fields, as trials like those of schemas.mjs.
import fc from 'fast-check';

const oneOf = (...list) => fc.constantFrom(...list);
const key = oneOf('a', 'b', 'c');
const plain = { noNullPrototype: true };

const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    {
      weight: 5,
      arbitrary: oneOf(null, true, 0, 2, 2.5, -1, '', 'ab', 'abcd', '2', 'a@b.co', '2024-03-05', '2099-01-01'),
    },
    fc.array(tie('value'), { maxLength: 3 }),
    tie('object'),
  ),
  object: fc.dictionary(key, tie('value'), plain),
}));

const trial = (code) =>
  fc.record(
    {
      code,
      config: fc.constant({}),
      callOptions: fc.constant({}),
      inputs: fc.array(object, { minLength: 4, maxLength: 4 }),
    },
    plain,
  );

const type = oneOf('string', 'number', 'integer', 'boolean', 'array', 'object', 'null');
const count = fc.nat(3);

const { document, properties } = fc.letrec((tie) => {
  const keywords = (table) => fc.oneof(...Object.entries(table).map(([name, it]) => fc.record({ [name]: it }, plain)));
  const some = fc.array(tie('document'), { minLength: 1, maxLength: 2 });
  const simple = keywords({
    type: fc.oneof(type, fc.uniqueArray(type, { minLength: 1, maxLength: 3 })),
    nullable: fc.boolean(),
    enum: fc.array(value, { minLength: 1, maxLength: 3 }),
    const: value,
    pattern: oneOf('^a', '\\d'),
    format: oneOf('date', 'date-time', 'email', 'hostname', 'ipv4', 'uuid', 'uri', 'byte', 'int32'),
    multipleOf: oneOf(2, 0.5),
    uniqueItems: fc.boolean(),
    required: fc.uniqueArray(key),
    dependentRequired: fc.constant({ a: ['b'] }),
    default: value,
    $ref: fc.constant('#/$defs/short'),
    ...Object.fromEntries(
      ['Length', 'Items', 'Properties', 'imum'].flatMap((unit) => [
        [`min${unit}`, count],
        [`max${unit}`, count],
      ]),
    ),
    exclusiveMinimum: count,
    exclusiveMaximum: count,
  });
  const nested = keywords({
    properties: tie('properties'),
    patternProperties: fc.record({ '^[ab]': tie('document') }, plain),
    ...Object.fromEntries(['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((name) => [name, some])),
    ...Object.fromEntries(
      ['not', 'items', 'contains', 'additionalProperties', 'propertyNames'].map((name) => [name, tie('document')]),
    ),
  });
  const conditional = fc.record({ if: tie('document'), then: tie('document'), else: tie('document') }, plain);
  const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
  return {
    properties: fc.dictionary(key, tie('document'), { minKeys: 1, ...plain }),
    document: fc.oneof(
      { maxDepth: 2 },
      merged(simple, simple),
      merged(fc.record({ type }, plain), simple),
      merged(simple, nested),
      fc.oneof(fc.boolean(), conditional),
    ),
  };
});

export const documentTrial = trial(
  fc.tuple(properties, fc.subarray(['a', 'b']), fc.option(document, { freq: 2 }), fc.boolean()).map((parts) => {
    const [properties, required, more, coerce] = parts;
    const root = { type: 'object', properties, required, $defs: { short: { maxLength: 2 } } };
    return `fromJSONSchema(${JSON.stringify(more ? { ...root, allOf: [more] } : root)}, { coerce: ${coerce} })`;
  }),
);

const withoutAttributes = (names) => names.split(' ').map((name) => ({ type: name }));
const presence = withoutAttributes('NotNull Null');
const numeric = [
  ...withoutAttributes('Positive PositiveOrZero Negative NegativeOrZero'),
  { type: 'Min', attrs: { value: 1 } },
  { type: 'DecimalMax', attrs: { value: '2.5', inclusive: false } },
  { type: 'Digits', attrs: { integer: 1, fraction: 0 } },
  { type: 'Range', attrs: { min: 1, max: 2 } },
];
const sized = [{ type: 'NotEmpty' }, { type: 'Size', attrs: { min: 1, max: 2 } }];
const textual = [...withoutAttributes('NotBlank Email URL'), { type: 'Pattern', attrs: { regexp: '\\p{Alpha}+' } }];
const dated = withoutAttributes('Past PastOrPresent Future FutureOrPresent');

const beanField = oneOf(
  ['String', [...sized, ...textual, ...numeric]],
  ['Integer', numeric],
  ['BigDecimal', numeric],
  ['Boolean', withoutAttributes('AssertTrue AssertFalse')],
  ['List', sized],
  ['LocalDate', dated],
  ['Date', dated],
).chain(([fieldType, constraints]) =>
  fc.record({
    field: key,
    fieldType: fc.constant(fieldType),
    constraints: fc.subarray([...presence, ...constraints], { maxLength: 2 }),
  }),
);

export const beanTrial = trial(
  fc
    .uniqueArray(beanField, { minLength: 1, maxLength: 2, selector: ({ field }) => field })
    .map((fields) => `new Schema(fromBeanValidation(${JSON.stringify(fields)}))`),
);
