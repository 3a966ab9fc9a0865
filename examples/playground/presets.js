/** Each preset is the text of the two editors. */
export const presets = {
  Order: {
    rules: `const order = new Schema({
  email: 'required|trim|email',
  delivery: 'required|in:pickup,post',
  // The form's required mark follows this.
  address: 'required_if:delivery,post',
  items: 'required|array|max:20',
  'items.*.sku': 'required|distinct',
  'items.*.qty': 'required|integer|min:1',
}, {
  labels: {
    email: 'Email',
    delivery: 'Delivery',
    address: 'Address',
    items: 'Items',
    'items.*.sku': 'SKU',
    'items.*.qty': 'Quantity',
  },
  valueLabels: {
    delivery: { pickup: 'Pick-up', post: 'Post' },
  },
});`,
    data: `{
  email: 'ada@example',
  delivery: 'post',
  items: [
    { sku: 'TEA-01', qty: 2 },
    { sku: 'MUG-07', qty: 0 },
    { qty: 1 },
  ],
}`,
  },
  'Query string': {
    rules: `const search = new Schema({
  q: 'required|trim|to_lower',
  page: 'integer|min:1|default:1',
  size: 'integer|between:1,100',
  archived: 'boolean',
  tags: 'array',
}, { coerce: true });`,
    data: `{
  q: '  Green Tea ',
  size: '25',
  archived: 'no',
  tags: 'organic',
  utm_source: 'newsletter',
}`,
  },
  Booking: {
    rules: `const booking = new Schema({
  arrive: 'required|date',
  leave: 'required|date|after:arrive',
  guests: 'required|integer|between:1,6',
  extras: 'array',
  'extras.*': 'in:breakfast,parking,cot',
  terms: 'accepted',
}, { unknown: 'reject' });`,
    data: `{
  arrive: '2030-05-12',
  leave: '2030-05-09',
  guests: 8,
  extras: ['breakfast'],
  terms: false,
  discount: 100,
}`,
  },
  Descriptors: {
    rules: `{
  name: { type: 'string', required: true, min: 2 },
  role: { type: 'enum', enum: ['admin', 'guest'] },
  address: {
    type: 'object',
    required: true,
    fields: {
      city: 'string|max:40',
      zip: {
        required: true,
        pattern: /^\\d{5}$/,
        description: 'Five digits.',
        message: 'That is not a ZIP code',
      },
    },
  },
}`,
    data: `{
  name: 'A',
  role: 'owner',
  address: { zip: '123' },
}`,
  },
  Laravel: {
    rules: `// A FormRequest's rules(), with Laravel's meaning.
const invoice = fromLaravel({
  email: ['required', 'email:rfc', 'unique:users'],
  kind: 'required|in:person,company',
  vat_id: [
    'exclude_unless:kind,company',
    'required',
    'regex:/\\\\A[[:upper:]]{2}\\\\d+\\\\z/',
  ],
  due_on: 'nullable|date|after:1 March 2024',
  lines: 'required|array',
  'lines.*.qty': 'required|int|between:1,9',
}, {
  server: 'skip',
  attributes: {
    vat_id: 'VAT number',
    'lines.*.qty': 'quantity :position',
  },
  lang: { regex: ':Attribute looks wrong.' },
});`,
    data: `{
  email: ' ada@example.com ',
  kind: 'company',
  vat_id: 'de123',
  due_on: '2024-02-29',
  lines: [{ qty: '2' }, { qty: 12 }],
}`,
  },
  'Likely mistakes': {
    rules: `// All of this is legal, and none of it is meant.
new Schema({
  name: { type: 'string', maxLength: 5 },
  age: 'required|min:18',
  country: 'required|in:US,CA',
  state: 'required_if:contry,US',
  code: { pattern: /\\A[0-9]+/ },
}, { labels: { nmae: 'Name' } });`,
    data: `{
  name: 'Augusta Ada',
  age: 36,
  country: 'US',
}`,
  },
};
