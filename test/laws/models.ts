// Random schemas for the laws. A model says what each field's rules are; a spelling is one of the ways to write them.
import fc from 'fast-check';

const words = (text) => text.split(' ');
const oneOf = (list) => fc.constantFrom(...list);
const maybe = (arbitrary, odds = 2) =>
  fc.oneof({ weight: odds, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const fewOf = (list, most) => fc.shuffledSubarray(list, { maxLength: Math.min(most, list.length) });

/** The first values of each kind are the most likely to pass. */
const KINDS = [
  {
    type: 'string',
    modifiers: words('trim to_lower'),
    checks: words('min:2 max:3 not_in:admin,AB lowercase alpha gt:1 password:2,lower'),
    fallback: 'Ab',
    values: ['ab', 'cd', ' ab ', 'AB', ' Admin', ' a ', '500', 7],
  },
  {
    type: 'integer',
    modifiers: ['coerce'],
    checks: words('min:1 max:100 gt:0 gte:0 not_in:3 regex:/^\\d$/ multiple_of:2'),
    fallback: 2,
    values: [2, 4, '2', 1, '500', '3', 500, 'x'],
  },
  {
    type: 'numeric',
    modifiers: ['trim'],
    checks: words('min:0 max:100 between:2,5 lt:10'),
    fallback: '2',
    values: ['2', 4, '5', ' 2', '500', '-50', 'x'],
  },
  { type: 'boolean', modifiers: ['coerce'], checks: ['in:true'], fallback: true, values: [true, false, 'yes', '0', 2] },
];

const NAMES = ['a', 'b', 'home.a', 'home.b', 'rows.*.a', 'rows.*.b', 'list.*'];
const PRESENCE = words(
  'required_if:$,ab,2,1 required_unless:$,ab,2 required_with:$ required_without:$ prohibited_if:$,ab,4',
);
const COMPARISONS = words('same:$ different:$ lte:$ gte:$?');
const PARENT_RULES = {
  home: words('object object|min:2 object|max:1 object|prohibited_if:a,ab'),
  rows: words('array array|distinct'),
  list: words('array array|distinct array|not_in:ab,2 array|contains:ab'),
};

const field = (name) =>
  oneOf(KINDS).chain((kind) => {
    const others = NAMES.filter((it) => it !== name && (!it.includes('*') || it.split('.')[0] === name.split('.')[0]));
    const related = (rules) => fc.tuple(oneOf(rules), oneOf(others)).map(([rule, other]) => rule.replace('$', other));
    return fc.record({
      name: fc.constant(name),
      kind: fc.constant(kind),
      presence: maybe(fc.oneof(oneOf(['required', 'nullable']), related(PRESENCE))),
      hasDefault: fc.nat(4).map((it) => !it && name !== 'list.*'),
      modifiers: fewOf(kind.modifiers, 2),
      checks: fewOf(kind.checks, 2),
      relation: maybe(
        name.includes('*') ? fc.oneof(related(COMPARISONS), fc.constant('distinct')) : related(COMPARISONS),
      ),
      /** The rules hold only where this field has one of some values. */
      condition: maybe(oneOf(others), 6),
      /** Decides how the field is spelt. */
      choices: fc.array(fc.nat(1000), { minLength: 8, maxLength: 8 }),
    });
  });

const EMPTY = [undefined, undefined, null, '', ' '];

function inputFor({ fields }, withEmpty) {
  const valueOf = (name) => {
    const { values } = fields.find((it) => it.name === name)?.kind ?? {};
    if (!values) return fc.constant(undefined);
    const usual = [
      { weight: 6, arbitrary: oneOf(values.slice(0, 3)) },
      { weight: 2, arbitrary: oneOf(values) },
    ];
    return fc.oneof(...usual, { weight: withEmpty ? 2 : 0, arbitrary: oneOf(EMPTY) });
  };
  const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, it]) => it !== undefined));
  const object = (prefix) =>
    fc.record({ a: valueOf(`${prefix}a`), b: valueOf(`${prefix}b`), extra: maybe(fc.nat(1)) }).map(present);
  const ifRuled = (head, arbitrary) => {
    if (!fields.some(({ name }) => name.startsWith(head))) return fc.constant(undefined);
    return withEmpty ? fc.option(arbitrary, { nil: undefined }) : arbitrary;
  };
  return fc
    .record({
      a: valueOf('a'),
      b: valueOf('b'),
      home: ifRuled('home', object('home.')),
      rows: ifRuled('rows', fc.array(object('rows.*.'), { minLength: 1, maxLength: 2 })),
      list: ifRuled('list', fc.array(valueOf('list.*'), { minLength: 1, maxLength: 2 })),
    })
    .map(present);
}

const headOf = (name) => name.split('.')[0];

/** A name with no rule at the root means a sibling. Conditions are spelt out, so that their circles can be seen. */
function withFullConditions(fields) {
  const has = (name) => fields.some((it) => it.name === name);
  return fields.map((it) => {
    const sibling = it.name.replace(/[^.]+$/, it.condition);
    return it.condition && !has(it.condition) && sibling !== it.name && has(sibling)
      ? { ...it, condition: sibling }
      : it;
  });
}

/** Two `when` rules may not depend on each other, so a condition that would close a circle is left out. */
function withoutCircles(fields) {
  const kept = [];
  const leadsTo = (from, to) => from === to || kept.some(([reader, read]) => reader === from && leadsTo(read, to));
  return fields.map((it) => {
    if (!it.condition) return it;
    // An object with a transform is read as a whole.
    const names = [it.name, it.condition];
    const [reader, read] = headOf(it.name) === headOf(it.condition) ? names : names.map(headOf);
    return leadsTo(read, reader) ? { ...it, condition: undefined } : (kept.push([reader, read]), it);
  });
}

const model = fc.record({
  fields: fc
    .shuffledSubarray(NAMES, { minLength: 1, maxLength: 4 })
    .chain((names) => fc.tuple(...names.map(field)))
    .map(withFullConditions)
    .map(withoutCircles),
  parents: fc.record({
    home: maybe(oneOf(PARENT_RULES.home), 1),
    rows: maybe(oneOf(PARENT_RULES.rows), 1),
    list: maybe(oneOf(PARENT_RULES.list), 1),
  }),
  coerce: fc.nat(3).map((it) => !it),
  isAsync: fc.nat(2).map((it) => !it),
});

export const INPUTS_PER_MODEL = 10;

/** A model with inputs for it. Without `withEmpty`, every value that has rules is there. */
export const trials = (withEmpty = true) =>
  model.chain((it) =>
    fc.record({
      model: fc.constant(it),
      inputs: fc.array(inputFor(it, withEmpty), { minLength: INPUTS_PER_MODEL, maxLength: INPUTS_PER_MODEL }),
    }),
  );
