// What the release understood, with values on both sides of each rule. Do not add what came later: it has no released result.

const png = new File(['x'.repeat(1500)], 'a.png', { type: 'image/png', lastModified: 0 });
const exe = new File(['x'], 'a.exe', { type: 'application/x-msdownload', lastModified: 0 });

const words = (text) => text.split(' ');
const format = (checks, ...values) => ({ type: 'string', checks: words(checks), values });

/** Each has a type, checks and modifiers that suit it, and values of which the first is the most likely to pass. */
export const PLAIN_KINDS = [
  {
    type: 'string',
    checks: words('min:2 max:3 between:1,3 size:2 length:2 gt:1 lte:2 in:ab,AB not_in:admin,AB contains:a default:ab'),
    values: ['ab', 'AB', ' ab ', 'abcd', 'a', ' Admin', '𠮷𠮷', '500', 7],
  },
  {
    type: 'string',
    checks: words('trim to_lower to_upper lowercase uppercase alpha alpha:ascii alpha_num alpha_dash ascii max:2'),
    values: ['ab', 'AB', ' ab ', 'é', 'a1', 'a-b', '12'],
  },
  {
    type: 'integer',
    checks: words('min:1 max:100 between:1,5 gt:0 lt:10 gte:2 multiple_of:2 digits:1 in:1,2 not_in:0 default:2 even'),
    values: [2, 1, 0, -3, 500, 1.5, '2', '1,000', '４'],
  },
  {
    type: 'number',
    checks: words('min:0 max:100 size:2 gt:0 lte:2.5 multiple_of:0.5 decimal:0,1 default:1'),
    values: [2, 1, 2.5, 0.25, -50, 500, '2.5', '1e3', Infinity],
  },
  {
    type: 'numeric',
    checks: words('min:0 max:100 between:1,5 gt:0 lt:10 multiple_of:5 decimal:2 digits:3 digits_between:1,2'),
    values: ['5', 5, '500', '-3', '-50.00', '1.50', 9.9, '007', '9007199254740993'],
  },
  { type: 'boolean', checks: words('accepted declined default:false in:true'), values: [true, false, 1, '0', 'on'] },
  {
    type: 'date',
    checks: words('after:2020-01-01 before:today after_or_equal:2024-03-05 before_or_equal:now after:yesterday'),
    values: ['2024-03-05', new Date(17e11), '2019-12-31T23:00-02:00', '2099-01-01', '2024/3/5', '2024-02-30', 17e11],
  },
  {
    type: 'array',
    checks: words('min:1 max:2 size:2 distinct distinct:strict distinct:ignore_case in:ab,1 contains:ab default:ab'),
    values: [['ab', 1], ['ab'], [1, '1'], ['ab', 'AB'], [{ a: 1 }, { a: 1 }], [1, 2, 3], 'ab'],
  },
  { type: 'object', checks: words('min:1 max:1'), values: [{ a: 1 }, { a: 1, b: 2 }, [1]] },
];

export const FORMAT_KINDS = [
  { type: 'file', checks: words('mimetypes:image/* extensions:png max:1 min:1'), values: [png, exe] },
  format('starts_with:a ends_with:b regex:/^(a|b)+$/i not_regex:/c/', 'ab', 'AB', 'bc'),
  format('password password:12', 'Abcdefg1!', 'abcdefgh'),
  format('email email_domain:b.co not_email_domain:c.co trim', 'a@b.co', ' a@c.co', 'a@b', '"a b"@b.co', 'é@例.jp'),
  format('url url:https,ftp', 'https://a.co/b?c', 'http://localhost:80', 'ftp://[::1]', 'javascript://a.co', 'a.co'),
  format('hostname', 'db-1.example', '-a.co'),
  format('ip ipv4 ipv6', '192.0.2.1', '::1', '192.0.2.01'),
  format('mac_address', '00:00:5e:00:53:01', '00:00:5e'),
  format('uuid uuid:4', '9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d', '00000000-0000-0000-0000-000000000000', '9b1d'),
  format('ulid', '01ARZ3NDEKTSV4RRFFQ69G5FAV', '81ARZ3NDEKTSV4RRFFQ69G5FAV'),
  format('hex_color', '#0f08', '0f0'),
  format('json base64 slug', '1234', '[1]', 'Zm8=', 'my-post'),
  format('tel', '+1 (202) 555-0123', '202.555.0123', '1'),
  format('iban', 'GB82 WEST 1234 5698 7654 32', 'GB83WEST12345698765432'),
  format('timezone', 'Asia/Tokyo', 'PST'),
  format('datetime after:2020-01-01', '2024-03-05T10:30:00Z', '2024-03-05T10:30', '2019-03-05T10:30:00+01:00'),
  format('date_format:d/m/Y date_format:Y-m-d before:tomorrow', '05/03/2024', '2024-03-05', '31/02/2024'),
  format('zip', '12345', '123'),
];

export const FLAGS = words('required required required nullable sometimes present filled prohibited bail coerce');

/** Rules that read other fields, for which `$` stands. */
export const RELATIONS = words(
  'required_if:$,ab,2,true required_if:$,1 required_if:$,null required_unless:$,ab,2 prohibited_if:$,ab,true ' +
    'prohibited_unless:$,ab,2 required_with:$ required_with_all:$,b required_without:$ required_without_all:$,b ' +
    'same:$ different:$ confirmed confirmed:$ distinct gt:$ gte:$ lt:$ lte:$ after:$ before_or_equal:$ unlike:$',
);

/** Descriptors, as source code, and values for them. */
export const DESCRIPTORS = [
  [`{ required: true }`, 'ab', 0],
  [`{ required: true, trigger: 'blur' }`, 'ab', 2],
  [`{ type: 'string', min: 2, max: 3, pattern: /^a/, whitespace: true }`, 'ab', 'b', 'abcd', 12],
  [`{ type: 'string', required: true, len: 2, message: 'mine' }`, 'ab', 'a'],
  [`[{ required: true }, { max: 2 }]`, 'ab', 'abc'],
  [`{ pattern: '^a', min: 3 }`, 'abc', 'ab', 'b'],
  [`{ type: 'number', min: 1, max: 3 }`, 2, 4, '2'],
  [`{ type: 'integer', required: true, min: 1 }`, 2, 1.5, '2'],
  [`{ type: 'float' }`, 1.5, 2],
  [`{ type: 'boolean', required: true }`, true, 'on'],
  [`{ type: 'enum', enum: ['ab', 2] }`, 'ab', 2, '2'],
  [`{ type: 'email', required: true, max: 5 }`, 'a@b.co', 'a@b', 'a@-b.co'],
  [`{ type: 'url' }`, 'http://a.co', 'http://registry:5000'],
  [`{ type: 'hex' }`, '#fff', '#ff'],
  [`{ type: 'tel' }`, '202-555-0123', '1', 'x'],
  [`{ type: 'regexp' }`, 'a+', '('],
  [`{ type: 'date', min: 1 }`, '2024-03-05', new Date(17e11), 0],
  [`{ type: 'array', required: true, max: 1 }`, ['ab'], [1, 2], 'ab'],
  [`{ type: 'object' }`, { a: 1 }, [1]],
  [`{ type: 'any', required: true }`, 'ab'],
  [`{ type: 'zip' }`, '12345', '123'],
  [`{ transform: (it) => (typeof it === 'string' ? it.trim() : it), type: 'string', len: 2 }`, ' ab ', 'abc'],
  [`(_rule, value) => value !== 'AB' || 'no'`, 'ab', 'AB'],
  [
    `{ required: true, validator: (_rule, value, done) => done(value === 1 ? new Error('an Error') : undefined) }`,
    2,
    1,
  ],
  [`{ async asyncValidator(_rule, value) { if (value === 1) throw 'no'; } }`, 2, 1],
];

/** Rules that only code can spell, and values for them. */
export const CODE = [
  [`z.string().trim().default('ab')`, ' ab ', 2],
  [`zodRule(z.object({ a: z.coerce.number() }), 'mine')`, { a: '2', b: 1 }, { a: 'x' }],
  [`v.string().transform((it) => it.length).refine((it) => it < 3)`, 'ab', 'abcd'],
  [`v.integer().default(() => 2).refine(async (it) => it !== 1)`, 2, 1],
  [`v.array().transform((it) => it.length)`, [1, 2], []],
  [`v.enum(['ab', 'AB']).optional()`, 'ab', 'a'],
  [`v.literal(2)`, 2, '2'],
];

/** What any field may be given. */
export const ODD_VALUES = [
  undefined,
  undefined,
  undefined,
  null,
  null,
  '',
  '',
  ' ',
  0,
  NaN,
  true,
  'ab',
  2,
  '5',
  [],
  {},
];

/** Gives a build the rules and the type of a user's that the vocabulary names. */
export function defineOwnNames({ index: { defineRule, Schema } }) {
  defineRule('even', { test: (value) => value % 2 === 0 });
  defineRule('unlike', { test: (value, [other], { get }) => value !== get(other) });
  Schema.register('zip', (_rule, value) => value == null || /^\d{5}$/.test(value));
}
