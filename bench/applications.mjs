// Two schemas as applications have them, with modifiers, relations, dates and URLs. No neutral form could say those, so
// each is written out for each library. `breaches` and `expected` hold all of them to the same constraints and output.

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const day = (seed) => `20${20 + (seed % 9)}-0${1 + (seed % 9)}-${10 + (seed % 18)}`;
const SKU = /^[A-Z]{3}-\d{4}$/;
const SLUG = /^[a-z\d]+(?:-[a-z\d]+)*$/;
const areDistinct = (lines) => new Set(lines.map(({ sku }) => sku)).size === lines.length;
const withLine = (row, change) => ({ ...row, lines: [{ ...row.lines[0], ...change }, ...row.lines.slice(1)] });
const withVariant = (row, change) => ({ ...row, variants: [{ ...row.variants[0], ...change }] });

const checkout = {
  rules: {
    name: 'required|trim|string|max:80',
    email: 'required|trim|to_lower|email',
    password: 'required|string|min:8',
    again: 'required|string|same:password',
    shipping: 'required|in:post,pickup',
    address: 'required_if:shipping,post|trim|string|max:200',
    currency: 'in:EUR,USD|default:EUR',
    lines: 'required|array|max:50',
    'lines.*.sku': `required|trim|string|regex:${SKU}|distinct`,
    'lines.*.stock': 'required|integer|min:0',
    'lines.*.quantity': 'required|coerce|integer|min:1|lte:lines.*.stock',
    'lines.*.price': 'required|number|min:0',
    'lines.*.gift': 'boolean|default:false',
  },
  zod(z) {
    const line = z
      .object({
        sku: z.string().trim().regex(SKU),
        stock: z.int().min(0),
        quantity: z.coerce.number().int().min(1),
        price: z.number().min(0),
        gift: z.boolean().default(false),
      })
      .refine((it) => it.quantity <= it.stock, { path: ['quantity'] });
    return z
      .object({
        name: z.string().trim().min(1).max(80),
        email: z.string().trim().toLowerCase().pipe(z.email()),
        password: z.string().min(8),
        again: z.string(),
        shipping: z.enum(['post', 'pickup']),
        address: z.string().trim().max(200).optional(),
        currency: z.enum(['EUR', 'USD']).default('EUR'),
        lines: z.array(line).min(1).max(50).refine(areDistinct),
      })
      .refine((it) => it.again === it.password, { path: ['again'] })
      .refine((it) => it.shipping !== 'post' || !!it.address, { path: ['address'] });
  },
  valibot(v) {
    const checkAt = (key, holds) => v.forward(v.check(holds), [key]);
    const line = v.pipe(
      v.object({
        sku: v.pipe(v.string(), v.trim(), v.regex(SKU)),
        stock: v.pipe(v.number(), v.integer(), v.minValue(0)),
        quantity: v.pipe(v.unknown(), v.transform(Number), v.integer(), v.minValue(1)),
        price: v.pipe(v.number(), v.minValue(0)),
        gift: v.optional(v.boolean(), false),
      }),
      checkAt('quantity', (it) => it.quantity <= it.stock),
    );
    return v.pipe(
      v.object({
        name: v.pipe(v.string(), v.trim(), v.minLength(1), v.maxLength(80)),
        email: v.pipe(v.string(), v.trim(), v.toLowerCase(), v.email()),
        password: v.pipe(v.string(), v.minLength(8)),
        again: v.string(),
        shipping: v.picklist(['post', 'pickup']),
        address: v.optional(v.pipe(v.string(), v.trim(), v.maxLength(200))),
        currency: v.optional(v.picklist(['EUR', 'USD']), 'EUR'),
        lines: v.pipe(v.array(line), v.minLength(1), v.maxLength(50), v.check(areDistinct)),
      }),
      checkAt('again', (it) => it.again === it.password),
      checkAt('address', (it) => it.shipping !== 'post' || !!it.address),
    );
  },
  sample: (seed) => ({
    name: ` Customer ${seed} `,
    email: `Customer${seed}@Example.com`,
    password: `a long secret ${seed}`,
    again: `a long secret ${seed}`,
    shipping: seed % 4 ? 'post' : 'pickup',
    address: seed % 4 ? `${seed} Station Road ` : undefined,
    currency: seed % 2 ? 'USD' : undefined,
    lines: range(10, (index) => ({
      sku: `ABC-${1000 + seed * 10 + index}${index % 3 ? '' : ' '}`,
      stock: 10 + index,
      quantity: `${1 + ((seed + index) % 9)}`,
      price: 4.5 + seed + index,
      gift: index % 2 ? true : undefined,
    })),
  }),
  expected: (row) => ({
    ...row,
    name: row.name.trim(),
    email: row.email.toLowerCase(),
    address: row.address.trim(),
    lines: row.lines.map((it) => ({ ...it, sku: it.sku.trim(), quantity: +it.quantity, gift: !!it.gift })),
  }),
  breaches: (row) => [
    ...[{ name: ' ' }, { email: 'no' }, { password: 'short', again: 'short' }, { again: 'another one' }],
    ...[{ shipping: 'air' }, { address: ' ' }, { currency: 'GBP' }, { lines: [] }],
    ...[
      { sku: 'abc' },
      { sku: row.lines[1].sku },
      { quantity: '11' },
      { quantity: '1.5' },
      { price: -1 },
      { gift: 1 },
    ].map((change) => withLine(row, change)),
  ],
};

const catalogue = {
  rules: {
    id: 'required|uuid',
    slug: `required|string|regex:${SLUG}`,
    title: 'required|string|max:120',
    page: 'required|url',
    created: 'required|datetime',
    tags: 'required|array|max:10',
    'tags.*': 'required|string|max:20',
    variants: 'required|array',
    'variants.*.sku': `required|string|regex:${SKU}`,
    'variants.*.price': 'required|number|min:0',
    'variants.*.available': 'required|date',
    'variants.*.images': 'required|array|max:8',
    'variants.*.images.*.url': 'required|url',
    'variants.*.images.*.width': 'required|integer|min:1',
  },
  zod(z) {
    const url = z.url({ protocol: /^https?$/ });
    const variant = z.object({
      sku: z.string().regex(SKU),
      price: z.number().min(0),
      available: z.iso.date(),
      images: z
        .array(z.object({ url, width: z.int().min(1) }))
        .min(1)
        .max(8),
    });
    return z.object({
      id: z.uuid(),
      slug: z.string().regex(SLUG),
      title: z.string().min(1).max(120),
      page: url,
      created: z.iso.datetime({ offset: true }),
      tags: z.array(z.string().min(1).max(20)).min(1).max(10),
      variants: z.array(variant).min(1),
    });
  },
  valibot(v) {
    const url = v.pipe(v.string(), v.url(), v.regex(/^https?:/i));
    const list = (item, ...more) => v.pipe(v.array(item), v.minLength(1), ...more);
    const variant = v.object({
      sku: v.pipe(v.string(), v.regex(SKU)),
      price: v.pipe(v.number(), v.minValue(0)),
      available: v.pipe(v.string(), v.isoDate()),
      images: list(v.object({ url, width: v.pipe(v.number(), v.integer(), v.minValue(1)) }), v.maxLength(8)),
    });
    return v.object({
      id: v.pipe(v.string(), v.uuid()),
      slug: v.pipe(v.string(), v.regex(SLUG)),
      title: v.pipe(v.string(), v.minLength(1), v.maxLength(120)),
      page: url,
      created: v.pipe(v.string(), v.isoTimestamp()),
      tags: list(v.pipe(v.string(), v.minLength(1), v.maxLength(20)), v.maxLength(10)),
      variants: list(variant),
    });
  },
  sample: (seed) => ({
    id: `3f2b8c1e-4a5d-4e6f-9a7b-${`${seed}`.padStart(12, 'c')}`,
    slug: `linen-shirt-${seed}`,
    title: `Linen shirt, model ${seed}`,
    page: `https://shop.example.com/products/linen-shirt-${seed}?ref=list`,
    created: `${day(seed)}T10:${10 + (seed % 50)}:00Z`,
    tags: range(4, (index) => `tag-${seed + index}`),
    variants: range(3, (index) => ({
      sku: `ABC-${1000 + seed * 3 + index}`,
      price: 19.5 + seed,
      available: day(seed + index),
      images: range(2, (at) => ({ url: `https://cdn${at}.example.com/images/${seed}/${index}.jpg`, width: 400 + at })),
    })),
  }),
  expected: (row) => row,
  breaches: (row) => [
    ...[{ id: 'x' }, { slug: 'A b' }, { title: '' }, { page: 'ftp://example.com' }, { created: '2030-01-01' }],
    ...[{ tags: [] }, { tags: ['x'.repeat(21)] }, { variants: [] }],
    ...[{ price: -1 }, { available: '2030-13-01' }, { images: [] }, { images: [{ url: 'no', width: 1 }] }].map(
      (change) => withVariant(row, change),
    ),
  ],
};

export const applications = { checkout, catalogue };
