// Schemas that are put together from builders and combinators, each written out for each library. `breaches` holds all
// of them to the same constraints. `build` is given the exports of `rulewright`, and `v`.

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const inList = (key, changes) => (row) => changes.map((change) => ({ [key]: [{ ...row[key][0], ...change }] }));

const builderRows = {
  build: ({ v }) =>
    v.object({
      rows: v.array(
        v.object({ id: v.integer().min(1), name: v.string().max(40), price: v.number().min(0), sold: v.boolean() }),
      ),
    }),
  zod: (z) =>
    z.object({
      rows: z
        .array(
          z.object({
            id: z.int().min(1),
            name: z.string().min(1).max(40),
            price: z.number().min(0),
            sold: z.boolean(),
          }),
        )
        .min(1),
    }),
  valibot(v) {
    const row = v.object({
      id: v.pipe(v.number(), v.integer(), v.minValue(1)),
      name: v.pipe(v.string(), v.minLength(1), v.maxLength(40)),
      price: v.pipe(v.number(), v.minValue(0)),
      sold: v.boolean(),
    });
    return v.object({ rows: v.pipe(v.array(row), v.minLength(1)) });
  },
  sample: (seed) => ({
    rows: range(20, (at) => ({ id: seed + at + 1, name: `Item ${seed} ${at}`, price: at + 0.5, sold: at % 3 > 0 })),
  }),
  breaches: inList('rows', [{ id: 0 }, { name: '' }, { price: -1 }, { sold: 1 }]),
};

/** The fields of three kinds of event, given each library's text and its whole number from 0 on. */
const eventFields = (text, count) => ({
  click: { x: count, y: count },
  key: { key: text, repeats: count },
  view: { page: text },
});
const eventSamples = [
  (at) => ({ kind: 'click', x: at, y: 2 * at }),
  (at) => ({ kind: 'key', key: `Key${at}`, repeats: at % 4 }),
  (at) => ({ kind: 'view', page: `/products/${at}` }),
];
const tagged = (fields, object, literal) =>
  Object.entries(fields).map(([kind, own]) => object({ kind: literal(kind), ...own }));
const zodEvents = (z) => tagged(eventFields(z.string().min(1), z.int().min(0)), z.object, z.literal);
const valibotEvents = (v) =>
  tagged(
    eventFields(v.pipe(v.string(), v.minLength(1)), v.pipe(v.number(), v.integer(), v.minValue(0))),
    v.object,
    v.literal,
  );

const events = {
  sample: (seed) => ({ events: range(12, (at) => eventSamples[(seed + at) % 3](seed + at)) }),
  breaches: inList('events', [{ kind: 'drag' }, { key: '' }, { repeats: -1 }]),
};

const variant = {
  ...events,
  build: ({ v, variant }) =>
    v.object({ events: v.array(variant('kind', eventFields(v.string(), v.integer().min(0)))) }),
  zod: (z) => z.object({ events: z.array(z.discriminatedUnion('kind', zodEvents(z))).min(1) }),
  valibot: (v) => v.object({ events: v.pipe(v.array(v.variant('kind', valibotEvents(v))), v.minLength(1)) }),
};

const union = {
  ...events,
  build: ({ v }) =>
    v.object({
      events: v.array(v.union(tagged(eventFields(v.string(), v.integer().min(0)), v.object, (it) => v.literal(it)))),
    }),
  zod: (z) => z.object({ events: z.array(z.union(zodEvents(z))).min(1) }),
  valibot: (v) => v.object({ events: v.pipe(v.array(v.union(valibotEvents(v))), v.minLength(1)) }),
};

const thread = (seed, depth) => ({
  id: seed,
  text: `Comment ${seed}`,
  replies: range(depth && 3, (at) => thread(seed + at, depth - 1)),
});

const recursion = {
  build({ v, lazy }) {
    const comment = v.object({ id: v.integer(), text: v.string(), replies: v.array(lazy(() => comment)).min(0) });
    return comment;
  },
  zod(z) {
    const comment = z.object({ id: z.int(), text: z.string().min(1), replies: z.array(z.lazy(() => comment)) });
    return comment;
  },
  valibot(v) {
    const comment = v.object({
      id: v.pipe(v.number(), v.integer()),
      text: v.pipe(v.string(), v.minLength(1)),
      replies: v.array(v.lazy(() => comment)),
    });
    return comment;
  },
  sample: (seed) => thread(seed, 3),
  breaches: inList('replies', [{ id: 0.5 }, { text: '' }, { replies: [{}] }]),
};

const isFree = (name) => name !== 'admin';
const toList = (text) => text.split(',');
const isInOrder = ({ from, to }) => from <= to;
const booking = {
  sample: (seed) => ({ name: `guest${seed}`, tags: `a,b${seed}`, from: seed, to: seed + 3 }),
  breaches: () => [{ name: 'admin' }, { name: '' }, { from: 0.5 }],
};

const functions = {
  ...booking,
  build: ({ v }) =>
    v
      .object({
        name: v.string().refine(isFree),
        tags: v.string().transform(toList),
        from: v.integer(),
        to: v.integer(),
      })
      .refine(isInOrder),
  zod: (z) =>
    z
      .object({
        name: z.string().min(1).refine(isFree),
        tags: z.string().min(1).transform(toList),
        from: z.int(),
        to: z.int(),
      })
      .refine(isInOrder),
  valibot(v) {
    const whole = v.pipe(v.number(), v.integer());
    const fields = {
      name: v.pipe(v.string(), v.minLength(1), v.check(isFree)),
      tags: v.pipe(v.string(), v.minLength(1), v.transform(toList)),
    };
    return v.pipe(v.object({ ...fields, from: whole, to: whole }), v.check(isInOrder));
  },
  expected: (row) => ({ ...row, tags: toList(row.tags) }),
  breaches: () => [...booking.breaches(), { from: 99 }],
};

const lookUp = async (name) => isFree(name);

const asynchronous = {
  ...booking,
  isAsync: true,
  build: ({ v }) => v.object({ name: v.string().refine(lookUp), tags: v.string(), from: v.integer(), to: v.integer() }),
  zod: (z) => z.object({ name: z.string().min(1).refine(lookUp), tags: z.string().min(1), from: z.int(), to: z.int() }),
  valibot(v) {
    const whole = v.pipe(v.number(), v.integer());
    const name = v.pipeAsync(v.string(), v.minLength(1), v.checkAsync(lookUp));
    return v.objectAsync({ name, tags: v.pipe(v.string(), v.minLength(1)), from: whole, to: whole });
  },
};

export const compositions = {
  'builder rows': builderRows,
  variant,
  union,
  recursion,
  'refine and transform': functions,
  'one asynchronous rule': asynchronous,
};
