import { expectTypeOf, test } from 'vitest';
import { parseForm } from '../../src/forms.js';
import type { Values } from '../../src/index.js';
import { fromLaravel } from '../../src/laravel.js';

type Flag = boolean | 0 | 1 | '0' | '1';

test('a field has the type of what passes all of its rules', () => {
  const schema = fromLaravel(
    {
      name: 'required|string|max:255',
      email: ['nullable', 'email:rfc', 'unique:users'],
      age: 'integer|min:18',
      count: 'required|integer:strict',
      code: 'required|string|integer',
      news: 'sometimes|required|bool',
      plan: 'required|in:free,pro',
      level: 'required|in:1,2',
      terms: 'accepted',
      avatar: 'nullable|image',
      note: 'required|max:5',
      extra: '',
    },
    { server: 'skip' },
  );
  expectTypeOf(schema.parse({})).toEqualTypeOf<{
    name: string;
    email?: string | null;
    age?: string | number | true;
    count: number;
    code: string;
    news?: Flag;
    plan: 'free' | 'pro';
    level: '1' | '2' | 1 | 2 | true;
    terms: true | 1 | '1' | 'yes' | 'on' | 'true';
    avatar?: File | null;
    note: unknown;
    extra?: unknown;
  }>();
});

test('what may be excluded or pruned away is optional', () => {
  const schema = fromLaravel({
    vat: 'excludeIf:kind,person|required|string',
    address: 'required|array',
    'address.city': ' Nullable|string',
    'owner.name': 'required|string',
  });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{
    vat?: string;
    address?: { city?: string | null };
    owner: { name: string };
  }>();
});

test('an array may have keys, unless it is a list that loses no item', () => {
  const schema = fromLaravel({
    tags: 'required|array',
    'tags.*': 'string',
    lines: 'required|list',
    'lines.*.sku': 'required|string',
    notes: 'list',
    'notes.*.text': 'string',
    loose: 'required',
    'loose.*': 'string',
  });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{
    tags: string[] | Record<string, string>;
    lines: { sku: string }[];
    notes?: { text?: string }[] | Record<string, { text?: string }>;
    loose: unknown;
  }>();
});

test('without the middleware, blank text passes any rule that is not implicit', () => {
  const schema = fromLaravel({ a: 'boolean:strict', b: 'required|boolean:strict' }, { middleware: false });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{ a?: boolean | string; b: boolean }>();
});

test('rules that are known only at run time tell nothing', () => {
  const either = 'required|string' as 'required|string' | 'nullable|integer';
  const schema = fromLaravel({ a: either, b: ['required', 'string' as string], c: ['required', 'string'] as string[] });
  expectTypeOf(schema.parse({})).toEqualTypeOf<{ a?: unknown; b?: unknown; c?: unknown }>();
  expectTypeOf(fromLaravel(JSON.parse('{}')).parse({})).toEqualTypeOf<Values>();
  expectTypeOf(fromLaravel({} as Record<string, string[]>).parse({})).toEqualTypeOf<Values>();
});

test('adapters and derived schemas keep the types', async () => {
  const schema = fromLaravel({ name: 'required|string', born: 'required|date' });
  expectTypeOf(schema.pick('name').parse({})).toEqualTypeOf<{ name: string }>();
  expectTypeOf((await parseForm(schema, {})).data).toEqualTypeOf<{ name: string; born: string | number } | undefined>();
});

test('the functions of `server` need no annotations', () => {
  fromLaravel({}, { server: { unique: async (_value, args, { field }) => args[0] === field, exists: 'skip' } });
});
