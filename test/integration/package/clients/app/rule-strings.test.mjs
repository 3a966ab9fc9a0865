import { describe, expect, test } from 'vitest';
import { expectMessages, open } from './forms.mjs';

test.each(['Element Plus', 'Naive UI'])('%s takes a rule string under the key `rule`', async (client) => {
  const form = open(client, [{ rule: 'required|email', trigger: 'blur' }]);
  await expectMessages(form, 'ada@', ['email must be a valid email address']);
  await expectMessages(form, '', ['email is required']);
  await expectMessages(form, 'ada@example.com', []);
});

describe.each(['Element Plus', 'Ant Design Vue', 'antdv-next', '@rc-component/form'])('%s', (client) => {
  test('refuses a bad value under a rule string', async () => {
    const form = open(client, [{ rule: 'email', message: 'No address' }]);
    await expectMessages(form, 'ada@', ['No address']);
  });

  // This SchemaError comes from the constructor, which Ant Design calls outside its `try`.
  test('does not report valid when a rule name is misspelt', async () => {
    const form = open(client, [{ rule: 'emial' }]);
    await form.type('ada@');
    expect(await form.submit()).toBe('invalid');
  });
});
