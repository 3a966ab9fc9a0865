import Schema from 'async-validator';
import { expect, test } from 'vitest';
import { expectMessages, open } from './forms.mjs';

test('Element Plus runs on the lite class, which is ours and has no parse', async () => {
  Schema.register('mine', (_rule, value) => value === 'ada' || 'Not mine');
  const form = open('Element Plus', [{ type: 'mine' }]);
  await expectMessages(form, 'bob', ['Not mine']);
  await expectMessages(form, 'ada', []);
  expect(Schema.Schema).toBe(Schema);
  expect(Schema.prototype).not.toHaveProperty('parse');
});

test('Element Plus does not report valid for a rule string, which lite cannot read', async () => {
  const form = open('Element Plus', [{ rule: 'email' }]);
  await form.type('ada@example.com');
  expect(await form.submit()).toBe('invalid');
});
