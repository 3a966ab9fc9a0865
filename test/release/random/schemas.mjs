// Random schemas as source code, so that either build can run one and a failure can be pasted into a file.
// A `shape` is the code of a rule, and values that are made to fit it and then sometimes spoilt.
import fc from 'fast-check';
import { CODE, DESCRIPTORS, FLAGS, FORMAT_KINDS, ODD_VALUES, PLAIN_KINDS, RELATIONS } from './vocabulary.mjs';

const KEYS = ['a', 'b', 'c'];
const quote = JSON.stringify;
const oneOf = (list) => fc.constantFrom(...list);
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const sometimes = (arbitrary, odds, otherwise) => weighted([odds, fc.constant(otherwise)], [1, arbitrary]);

const shape = (code, values) => ({ code, values: weighted([8, values], [1, oneOf(ODD_VALUES)]) });
const mostlyFirst = (values) => weighted([3, fc.constant(values[0])], [2, oneOf(values)]);

const text = (calls) => quote(calls.join('|'));

function method(call) {
  const [name, args = ''] = call.split(/:(.*)/);
  if (/^(?:even|unlike|zip)$/.test(name)) return '';
  const literal = (arg) => (/^(?:[\d.]+|true|false|null)$/.test(arg) ? arg : quote(arg));
  const list = name.endsWith('regex') || !args ? args : args.split(',').map(literal).join(', ');
  return `.${name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())}(${list})`;
}

function builder({ type, checks, flags }) {
  // `v.object` has no methods for named rules.
  if (type === 'object') return text([...flags, type, ...checks]);
  const presence = flags.includes('required') ? flags.filter((flag) => flag !== 'required') : ['optional', ...flags];
  return `v.${type}()${[...presence, ...checks].map(method).join('')}`;
}

const WRAPPERS = [
  (rule) => `optional(${rule})`,
  (rule) => `lazy(() => (${rule}))`,
  (rule) => `anyOf(${rule})`,
  (rule) => `when(() => true, ${rule})`,
];

/** The ways to write one field's named rules. */
const SPELLINGS = weighted(
  [8, fc.constant(({ flags, type, checks }) => text([...flags, type, ...checks]))],
  [3, fc.constant(({ flags, checks }) => text([...flags, ...checks]))],
  [1, fc.constant(({ flags, type, checks }) => quote([...checks, type, ...flags]))],
  [1, fc.constant(({ flags, type, checks }) => `{ rule: ${text([...flags, type, ...checks])}, trigger: 'blur' }`)],
  [4, fc.constant(builder)],
  [1, fc.constant((field) => `[${builder({ ...field, checks: [] })}, ${text(field.checks)}]`)],
  [
    2,
    oneOf(WRAPPERS).chain((wrap) =>
      oneOf([
        ({ flags, type, checks }) => `[${wrap(text([...flags, type]))}, ${text(checks)}]`,
        ({ flags, type, checks }) => `[${text([...flags, type])}, ${wrap(text(checks))}]`,
      ]),
    ),
  ],
);

const relation = fc
  .tuple(oneOf(RELATIONS), oneOf([...KEYS, ...KEYS, 'rows.*.a', 'home.a']))
  .map(([call, other]) => [call.replace('$', other)]);

const named = weighted([3, oneOf(PLAIN_KINDS)], [1, oneOf(FORMAT_KINDS)]).chain(({ type, checks, values }) =>
  fc
    .tuple(
      SPELLINGS,
      fc.uniqueArray(oneOf(FLAGS), { maxLength: 2 }),
      fc.shuffledSubarray(checks, { maxLength: Math.min(2, checks.length) }),
      sometimes(relation, 4, []),
    )
    .map(([spell, flags, own, related]) =>
      shape(spell({ type, flags, checks: [...own, ...related] }), mostlyFirst(values)),
    ),
);

const listed = (table) => oneOf(table).map(([code, ...values]) => shape(code, mostlyFirst(values)));

const entries = (fields, prefix = '') => fields.map(([key, { code }]) => `${quote(prefix + key)}: ${code}`);
const byName = (fields) => `{ ${entries(fields).join(', ')} }`;
const listOf = ({ values }) => fc.array(values, { maxLength: 3 });

/** Objects for some fields. A few have a key too many, or a confirmation. */
function objectOf(fields) {
  const pairs = fc.tuple(...fields.map(([key, { values }]) => values.map((value) => [key, value])));
  return fc.tuple(pairs, fc.nat(7)).map(([all, twist]) => {
    const given = all.filter(([, value]) => value !== undefined);
    if (twist === 1) given.reverse().push(['extra', 1]);
    if (twist === 2) given.push(...given.map(([key, value]) => [`${key}_confirmation`, value]));
    return Object.fromEntries(given);
  });
}

const fieldsOf = (rule) =>
  fc.uniqueArray(fc.tuple(oneOf(KEYS), rule), { minLength: 1, selector: ([key]) => key, maxLength: 3 });

const OBJECTS = [
  (fields) => `{ type: 'object', required: true, fields: ${fields} }`,
  (fields) => `{ type: 'object', fields: ${fields} }`,
  (fields) => `new Schema(${fields})`,
  (fields) => `['nullable', new Schema(${fields}, { unknown: 'reject', coerce: true })]`,
  (fields) => `v.object(${fields})`,
  (fields) => `v.object(${fields}).optional()`,
];

const LISTS = [
  (item) => `{ type: 'array', defaultField: ${item} }`,
  (item) => `v.array(${item})`,
  (item) => `v.array(${item}).distinct().optional()`,
];

const CHOICES = [
  (one, other) => `anyOf(${one}, ${other})`,
  (one, other) => `v.union([${one}, ${other}])`,
  (one, other) => `when((parent) => parent.a === 'ab', ${one}, ${other})`,
  (one, other) => `when(async (_parent, root) => !root.b, ${one}, ${other})`,
  (one, other) => `[${one}, not(${other})]`,
  (one, other) => `[${one}, ${other}]`,
];

const { rule } = fc.letrec((tie) => ({
  rule: fc.oneof(
    { maxDepth: 2 },
    { weight: 12, arbitrary: weighted([12, named], [4, listed(DESCRIPTORS)], [1, listed(CODE)]) },
    fc.tuple(oneOf(OBJECTS), fieldsOf(tie('rule'))).map(([spell, it]) => shape(spell(byName(it)), objectOf(it))),
    fc.tuple(oneOf(LISTS), tie('rule')).map(([spell, it]) => shape(spell(it.code), listOf(it))),
    fc.tuple(oneOf(WRAPPERS), tie('rule')).map(([spell, it]) => shape(spell(it.code), it.values)),
    fc
      .tuple(oneOf(CHOICES), tie('rule'), tie('rule'))
      .map(([spell, one, other]) => shape(spell(one.code, other.code), fc.oneof(one.values, other.values))),
    fc.oneof(
      fc
        .tuple(tie('rule'), tie('rule'))
        .map(([one, other]) => shape(`tuple(${one.code}, ${other.code})`, fc.tuple(one.values, other.values))),
      tie('rule').map((it) =>
        shape(
          `record('alpha', ${it.code})`,
          fc.dictionary(oneOf([...KEYS, '1']), it.values, { noNullPrototype: true }),
        ),
      ),
      fieldsOf(tie('rule')).map((it) =>
        shape(
          `variant('kind', { one: ${byName(it)}, two: new Schema({}) })`,
          objectOf([...it, ['kind', { values: mostlyFirst(['one', 'two', 'three']) }]]),
        ),
      ),
    ),
  ),
}));

/** A field whose keys have their rules written as paths: the entries for its schema, and values for it. */
function below(name, parents, prefix, toValues) {
  return fc.tuple(oneOf(parents), fieldsOf(rule)).map(([parent, fields]) => ({
    name,
    entries: [...(parent ? [`${name}: ${parent}`] : []), ...entries(fields, prefix)],
    values: shape('', toValues(shape('', objectOf(fields)))).values,
  }));
}

const PATHS = [
  below('rows', ['', `'array'`, `'required|array|max:2'`, `'nullable|array|distinct'`], 'rows.*.', listOf),
  below(
    'home',
    ['', `'object'`, `'nullable'`, `optional('object')`, `'object|prohibited_if:a,ab'`, `v.object({ a: 'trim' })`],
    'home.',
    ({ values }) => values,
  ),
  rule.map((item) => ({ name: 'list', entries: [`'list.*': ${item.code}`], values: shape('', listOf(item)).values })),
];

const options = fc.record(
  {
    unknown: oneOf(['strip', 'keep', 'reject']),
    coerce: fc.boolean(),
    literal: fc.boolean(),
    singleLabelHosts: fc.boolean(),
    maxErrors: oneOf([2, 50]),
    maxDepth: oneOf([2, 9]),
  },
  { requiredKeys: [], noNullPrototype: true },
);

const DERIVATIONS = [
  () => '.partial()',
  (key) => `.pick('${key}')`,
  (key) => `.omit('${key}')`,
  () => `.extend({ b: 'integer|default:2' })`,
  (key) => `.refine((data) => data.${key} !== 'AB', { path: '${key}' })`,
];

const callOptions = oneOf([{}, {}, {}, { first: true }, { firstFields: true }, { keys: ['a', 'rows'] }]);

function withInputs(code, fields, rulesByField = {}) {
  return fc.record(
    {
      code: fc.constant(code),
      fields: fc.constant(rulesByField),
      config: sometimes(options, 7, {}),
      callOptions,
      inputs: fc.array(objectOf(fields), { minLength: 3, maxLength: 3 }),
    },
    { noNullPrototype: true },
  );
}

/** `code` makes a schema, `fields` has each top-level field's part of it, `config` is for `setValidationConfig`, and `callOptions` are for `validate`. */
export const schemaTrial = fc
  .tuple(
    fieldsOf(rule),
    sometimes(options, 2, {}),
    sometimes(oneOf(DERIVATIONS), 4),
    ...PATHS.map((it) => sometimes(it, 4)),
  )
  .chain(([fields, settings, derive, ...optionalPaths]) => {
    const paths = optionalPaths.filter(Boolean);
    const rules = [...entries(fields), ...paths.flatMap((path) => path.entries)].join(', ');
    const code = `new Schema({ ${rules} }, ${quote(settings)})${derive?.(fields[0][0]) ?? ''}`;
    const rulesByField = Object.fromEntries([
      ...fields.map(([key, it]) => [key, it.code]),
      ...paths.map((path) => [path.name, path.entries.join(', ')]),
    ]);
    return withInputs(code, [...fields, ...paths.map((path) => [path.name, path])], rulesByField);
  });

const { descriptor } = fc.letrec((tie) => ({
  descriptor: fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: listed(DESCRIPTORS) },
    fieldsOf(tie('descriptor')).map((it) => shape(OBJECTS[0](byName(it)), objectOf(it))),
    tie('descriptor').map((it) => shape(LISTS[0](it.code), listOf(it))),
  ),
}));

/** The same, with only what `rulewright/lite` takes. */
export const descriptorTrial = fieldsOf(descriptor).chain((fields) =>
  withInputs(`new Schema(${byName(fields)})`, fields),
);
