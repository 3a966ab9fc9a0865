import { applications } from './applications.mjs';
import { compositions } from './compositions.mjs';

// Each workload, other than the applications, is written once, in a neutral form that every contender translates. So
// all check the same constraints. Every field is required.

const text = (min, max) => ({ kind: 'string', min, max });
const object = (fields) => ({ kind: 'object', fields });

const form = object({
  username: text(3, 20),
  email: { kind: 'email' },
  password: text(8, 64),
  age: { kind: 'integer', min: 18, max: 120 },
  role: { kind: 'enum', values: ['admin', 'editor', 'viewer'] },
  active: { kind: 'boolean' },
  score: { kind: 'number', min: 0, max: 100 },
  zip: { kind: 'pattern', pattern: /^\d{5}$/ },
  city: text(1, 50),
  bio: text(1, 200),
  tags: { kind: 'array', item: text(1, 20), length: 3 },
});

const line = object({
  sku: text(1, 20),
  quantity: { kind: 'integer', min: 1, max: 999 },
  price: { kind: 'number', min: 0, max: 10_000 },
  gift: { kind: 'boolean' },
});

const order = object({ id: text(1, 40), lines: { kind: 'array', item: line, length: 100 } });

/** Schemas that each process runs first, since no application has only one. */
export const others = Array.from({ length: 8 }, (_, index) => {
  const fields = Object.entries({ ...form.fields, ...line.fields }).filter((_, at) => (at + index) % 3);
  const inner = object(Object.fromEntries(fields.map(([name, field]) => [`${name}${index}`, field])));
  return index % 2 ? inner : object({ [`rows${index}`]: { kind: 'array', item: inner, length: 3 } });
});

const word = (seed, length) =>
  Array.from({ length }, (_, at) => String.fromCharCode(97 + ((seed * 7 + at * 11) % 26))).join('');

const good = {
  string: ({ min, max }, seed) => word(seed, min + (seed % Math.min(max - min, 16))),
  email: (_, seed) => `${word(seed, 4 + (seed % 6))}@${word(seed + 1, 7)}.com`,
  integer: ({ min, max }, seed) => min + ((seed * 13) % (max - min)),
  number: ({ min, max }, seed) => min + ((seed * 13) % (max - min)) + 0.25,
  enum: ({ values }, seed) => values[seed % values.length],
  boolean: (_, seed) => seed % 2 === 0,
  pattern: (_, seed) => `${10_000 + ((seed * 37) % 89_999)}`,
  array: ({ item, length }, seed) => Array.from({ length }, (_, index) => sample(item, seed + index)),
  object: ({ fields }, seed) =>
    Object.fromEntries(Object.entries(fields).map(([name, it], at) => [name, sample(it, seed + at)])),
};
export const sample = (field, seed) => (field.sample ? field.sample(seed) : good[field.kind](field, seed));

/** Varied rows, with the shapes and strings that `JSON.parse` gives. */
export const rowsOf = (spec, change = (row) => row) =>
  Array.from({ length: 64 }, (_, seed) => JSON.parse(JSON.stringify(change(sample(spec, seed)))));

/** A value for each way of breaking a field. Every contender has to refuse them all. */
export function breaches(field) {
  const { kind, min, max } = field;
  if (field.breaches) return field.breaches(sample(field, 1)).map((change) => ({ ...sample(field, 1), ...change }));
  if (kind === 'array')
    return [
      undefined,
      ...breaches(field.item)
        .filter(Boolean)
        .map((item) => [item]),
    ];
  if (kind === 'object') {
    const broken = ([name, inner]) => breaches(inner).map((value) => ({ ...sample(field, 1), [name]: value }));
    return Object.entries(field.fields).flatMap(broken);
  }
  const outOfRange = {
    string: () => [word(1, min - 1), word(1, max + 1)],
    integer: () => [min - 1, max + 1, min + 0.5],
    number: () => [min - 1, max + 1],
  };
  return [undefined, 'x'.repeat(300), ...(outOfRange[kind]?.() ?? [])];
}

const threeErrors = (row) => ({
  ...row,
  username: row.username.slice(0, 2),
  email: row.email.replace('@', ''),
  age: 7,
});
const keyPress = object({ username: form.fields.username });
const tooShort = (row) => ({ username: row.username.slice(0, 2) });

const pastStock = (row) => ({ ...row, lines: row.lines.map((it, at) => (at === 6 ? { ...it, quantity: '99' } : it)) });

const composed = { valid: true, only: /safeParse$|Zod|Valibot/ };
const pressed = { spec: keyPress, fresh: true, only: /^validate|async-validator/ };
const written = { valid: true, only: /(?:safeParse|isValid), strings|Zod|Valibot/ };

/** `only` matches the contenders that a workload is for. */
export const workloads = {
  'key press': { ...pressed, valid: true },
  'key press, invalid': { ...pressed, valid: false, change: tooShort },
  'key press with a table': { ...pressed, valid: true, table: true },
  'key press with a table, invalid': { ...pressed, valid: false, table: true, change: tooShort },
  form: { spec: form, valid: true },
  'three errors': { spec: form, valid: false, change: threeErrors },
  order: { spec: order, valid: true },
  checkout: { ...written, spec: applications.checkout },
  'checkout, one error': { ...written, spec: applications.checkout, valid: false, change: pastStock },
  catalogue: { ...written, spec: applications.catalogue },
  ...Object.fromEntries(Object.entries(compositions).map(([name, spec]) => [name, { ...composed, spec }])),
};
