// The rules of models.ts, written out again without the library, for the first law.

const sizeOf = (value, type) => (type === 'string' ? value.length : +value);

const TYPES = {
  string: (it) => typeof it === 'string',
  integer: Number.isInteger,
  numeric: (it) => /^-?\d+$/.test(it),
  boolean: (it) => typeof it === 'boolean',
};

const CHECKS = {
  min: (it, [min], type) => sizeOf(it, type) >= min,
  gte: (it, [min], type) => sizeOf(it, type) >= min,
  gt: (it, [min], type) => sizeOf(it, type) > min,
  max: (it, [max], type) => sizeOf(it, type) <= max,
  lt: (it, [max], type) => sizeOf(it, type) < max,
  between: (it, [min, max]) => +it >= min && +it <= max,
  in: (it, values) => values.includes(`${it}`),
  not_in: (it, values) => !values.includes(`${it}`),
  lowercase: (it) => !/[A-Z]/.test(it),
  alpha: (it) => /^[a-z]+$/i.test(it),
  password: (it) => it.length >= 2 && /[a-z]/.test(it),
  regex: (it) => /^\d$/.test(it),
  multiple_of: (it, [step]) => it % step === 0,
};

/** The values at a dotted name, each with the index of its row. */
function valuesAt(data, name) {
  const [head, ...rest] = name.split('.');
  const read = (value, keys) => keys.reduce((it, key) => it?.[key], value);
  if (rest[0] !== '*') return [{ value: read(data[head], rest) }];
  return Array.from(data[head] ?? [], (item, row) => ({ value: read(item, rest.slice(1)), row }));
}

/** What the spellings give `when`. */
const meetsCondition = (value) => ['ab', 2, '2', true, 1].includes(value);

/** The rules that some output breaks, as `name:rule`. In a patch, any field may be absent. */
export function brokenRules({ fields }, data, isPatch) {
  const gaps = ['rows', 'list'].filter((head) => Array.from(data[head] ?? []).includes(undefined));
  const broken = fields.flatMap(({ name, kind, presence, hasDefault, checks, condition }) =>
    valuesAt(data, name).flatMap(({ value, row }) => {
      if (condition && !valuesAt(data, condition).some((it) => (it.row ?? row) === row && meetsCondition(it.value)))
        return [];
      // A default does not make a parent that has rules of its own.
      const isNeeded = presence === 'required' && !isPatch && !(hasDefault && !data.home);
      if (value === undefined) return isNeeded ? `${name}:required` : [];
      if (value === null) return presence === 'nullable' ? [] : `${name}:nullable`;
      if (!TYPES[kind.type](value)) return `${name}:${kind.type}`;
      const passes = ([rule, args = '']) => CHECKS[rule](value, args.split(','), kind.type);
      return checks.filter((it) => !passes(it.split(':'))).map((it) => `${name}:${it}`);
    }),
  );
  return [...gaps.map((head) => `${head}:gap`), ...broken];
}
