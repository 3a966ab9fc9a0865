import fc from 'fast-check';

// Generators for descriptors and sources that stay clear of the faults we correct, which have tests of their own.

const KEYS = ['a', 'b', 'c', '0', '1', 'x.y', 'list[0].x'];
const TYPES = 'string number boolean method regexp integer float array object enum date url hex email pattern any';
const aFunction = () => {};

export const leaf = fc.oneof(
  fc.constantFrom(undefined, null, '', ' ', 'a', 'abc', ' abc ', '12', '𠮷𠮷', '#fff', '(', '%s $&'),
  fc.constantFrom('a@b.co', 'http://a.co', '2024-03-05', true, false, aFunction, /x/, new Date(2), new Date(NaN)),
  fc.constantFrom(0, -0, 1, 2, 3, 2.5, -1, NaN, Infinity, 1e21, 1e-7),
);

export const { value, source } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: leaf, weight: 3 },
    fc.array(tie('value'), { maxLength: 3 }),
    tie('source'),
  ),
  source: fc.dictionary(fc.constantFrom(...KEYS), tie('value'), { maxKeys: 5, noNullPrototype: true }),
}));

const named = (name, fn) => Object.assign(fn, { [fc.toStringMethod]: () => name });
const ticks = async (count) => {
  while (count-- > 0) await null;
};
// The message shows what the validator was given.
const seen = (rule, value, source) =>
  `${rule.field} ${rule.fullField} ${rule.fullFields} ${rule.type} ${typeof value} ${typeof source.b}`;

const ANSWERS = {
  nothing: () => undefined,
  text: seen,
  blank: () => '',
  error: (...args) => new Error(seen(...args)),
  list: () => ['one', new Error('two')],
  none: () => [],
  shaped: () => ({ message: 'shaped', field: 'b', extra: 1 }),
};
const answer = fc.constantFrom(...Object.keys(ANSWERS));

const callsBack = fc.tuple(answer, fc.nat(3)).map(([name, delay]) =>
  named(`calls back ${name} after ${delay}`, (rule, value, callback, source) => {
    const reply = () => callback(ANSWERS[name](rule, value, source));
    if (delay) ticks(delay).then(reply);
    else reply();
  }),
);
const promises = fc
  .tuple(
    answer.filter((name) => name !== 'none'),
    fc.nat(3),
  )
  .map(([name, delay]) =>
    named(`settles ${name} after ${delay}`, async (rule, value, _callback, source) => {
      await ticks(delay);
      if (name !== 'nothing') throw ANSWERS[name](rule, value, source);
    }),
  );
const returns = fc.constantFrom(
  named('true', () => true),
  named('false', () => false),
  named('truthy value', (_rule, value) => !!value),
  named('Error', () => new Error('returned')),
  named('list', () => ['one', 'two']),
  named('[]', () => []),
  named('sets message', (rule) => ((rule.message = 'set'), false)),
  named('reads options', (_rule, _value, _callback, _source, options) => [
    `${options.foreign} ${options.messages.required}`,
  ]),
);
const validator = fc.oneof(callsBack, promises, returns);

const rarely = (arbitrary, odds = 3) => fc.oneof({ arbitrary: fc.constant(undefined), weight: odds }, arbitrary);
const defined = (record) => Object.fromEntries(Object.entries(record).filter(([, item]) => item !== undefined));
const some = (shape) => fc.record(shape, { noNullPrototype: true }).map(defined);
const bound = rarely(fc.constantFrom(0, 1, 2, 3, 2.5, NaN, '2'));

const flow = {
  first: rarely(fc.boolean()),
  firstFields: rarely(fc.oneof(fc.boolean(), fc.subarray(KEYS)), 1),
  suppressWarning: rarely(fc.boolean()),
};

const constraints = {
  required: rarely(fc.boolean(), 1),
  min: bound,
  max: bound,
  len: rarely(bound, 1),
  pattern: rarely(fc.constantFrom(/^a/, /b/g, '^\\d+$', '')),
  enum: rarely(fc.subarray(['a', 1, true, null, undefined, '', NaN])),
  whitespace: rarely(fc.boolean()),
  message: rarely(
    fc.constantFrom(
      'mine',
      '',
      ['m1', 'm2'],
      named('fn', (...args) => `fn ${args.length}`),
      { vnode: 1 },
    ),
  ),
  trigger: rarely(fc.constant('blur'), 8),
  fullField: rarely(fc.constant('Label'), 20),
  validator: rarely(validator, 6),
  asyncValidator: rarely(fc.oneof(callsBack, promises), 8),
};

const transform = fc.constantFrom(
  named('trim', (it) => (typeof it === 'string' ? it.trim() : it)),
  named('length', (it) => it?.length),
  named('list', (it) => [it]),
);
const type = fc.constantFrom(...TYPES.split(' '));
const fieldsOf = (rule) => fc.dictionary(fc.constantFrom(...KEYS), rule, { maxKeys: 3, noNullPrototype: true });

const { item, rule } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: some({ type: rarely(type, 0), ...constraints }), weight: 4 },
    some(constraints),
    some({ required: fc.boolean(), message: constraints.message }),
    some({ type, transform, ...constraints }),
    {
      arbitrary: some({
        type: fc.constantFrom('object', 'object', 'array', 'string', undefined),
        ...constraints,
        fields: rarely(fieldsOf(tie('rule')), 0),
        defaultField: rarely(tie('rule'), 1),
        options: rarely(some(flow), 5),
      }),
      weight: 3,
    },
  ),
  rule: fc.oneof(tie('item'), fc.array(tie('item'), { maxLength: 3 })),
}));

export const descriptor = fieldsOf(fc.oneof({ arbitrary: rule, weight: 9 }, validator, fc.tuple(item, validator)));

export const options = some({
  ...flow,
  foreign: rarely(fc.constant('passed on')),
  messages: rarely(fc.constantFrom({ required: '%s! %% %d %j' }, { string: { min: (name, min) => `${min}<${name}` } })),
  error: rarely(fc.constant(named('error', (rule, message) => ({ message, field: `made ${rule.fullField}` }))), 8),
  keys: rarely(fc.shuffledSubarray(KEYS), 6),
});
