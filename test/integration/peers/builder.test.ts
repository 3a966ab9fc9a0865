import { once } from 'node:events';
import { FieldApi, FormApi } from '@tanstack/form-core';
import { createTRPCClient, httpLink } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import { expect, onTestFinished, test } from 'vitest';
import { v } from '../../../src/builder.js';

const user = v.object({ name: v.string().trim(), role: v.enum(['admin', 'guest']).default('guest') });
const UUID = 'f47ac10b-58cc-4372-a567-0e02b2c3d479';

test('tRPC takes builders as inputs and outputs', async () => {
  const t = initTRPC.create();
  const router = t.router({
    byId: t.procedure.input(v.uuid()).query(({ input }) => input.toUpperCase()),
    page: t.procedure.input(v.int().positive().default(1)).query(({ input }) => input),
    add: t.procedure
      .input(v.array(user))
      .output(v.array(v.string()))
      .mutation(({ input }) => input.map(({ name, role }) => `${name} ${role}`)),
  });
  const server = createHTTPServer({ router }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const client = createTRPCClient({ links: [httpLink({ url: `http://127.0.0.1:${server.address().port}` })] });

  expect(await client.byId.query(UUID)).toBe(UUID.toUpperCase());
  expect(await client.page.query()).toBe(1);
  expect(await client.add.mutate([{ name: ' Ada ' }])).toEqual(['Ada guest']);
  await expect(client.byId.query('7')).rejects.toMatchObject({
    data: { code: 'BAD_REQUEST' },
    message: expect.stringContaining('input must be a valid UUID'),
  });
  await expect(client.add.mutate([{}])).rejects.toThrow('0.name is required');
});

test('TanStack Form takes builders as the validators of a field and of the form', async () => {
  const sent = [];
  const form = new FormApi({
    defaultValues: { email: '', people: [{ name: '' }] },
    validators: { onSubmit: v.object({ people: v.array(user) }) },
    onSubmit: ({ value }) => void sent.push(value),
  });
  const free = v.string().refine(async (email) => email !== 'taken@example.com' || 'That one is taken');
  const email = new FieldApi({
    form,
    name: 'email',
    validators: { onChange: v.email('Enter an address'), onChangeAsync: free },
  });
  const name = new FieldApi({ form, name: 'people[0].name' });
  for (const part of [form, email, name]) part.mount();
  const shown = (field) => field.state.meta.errors.map(({ message }) => message);

  email.handleChange('ada');
  expect(shown(email)).toEqual(['Enter an address']);
  email.handleChange('taken@example.com');
  await expect.poll(() => shown(email)).toEqual(['That one is taken']);
  email.handleChange('ada@example.com');
  await expect.poll(() => shown(email)).toEqual([]);
  await form.handleSubmit();
  expect([shown(name), sent]).toEqual([['people.0.name is required'], []]);
  name.handleChange('Ada');
  await form.handleSubmit();
  expect(sent).toEqual([{ email: 'ada@example.com', people: [{ name: 'Ada' }] }]);
});
