import { resetValidationConfig, setValidationConfig } from 'rulewright';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { expectMessages, open } from './forms.mjs';

afterEach(() => resetValidationConfig());

// The Ant Design family brings its own message tables, most of which quote the name.
describe.each([
  ['Element Plus', 'email'],
  ['Naive UI', 'email'],
  ['Ant Design Vue', "'email'"],
  ['antdv-next', 'email', 'Please enter email'],
  ['@rc-component/form', "'email'"],
])('%s', (client, label, required = `${label} is required`) => {
  test('shows the message for a bad value, and clears it for a good one', async () => {
    const form = open(client, [{ required: true }, { type: 'email' }]);
    await expectMessages(form, 'ada@', [`${label} is not a valid email`]);
    await expectMessages(form, '', [required]);
    await expectMessages(form, 'ada@example.com', []);
  });

  test("shows a rule's own message", async () => {
    await expectMessages(open(client, [{ min: 3, message: 'Too short' }]), 'ab', ['Too short']);
  });

  test('waits for an asynchronous validator', async () => {
    const validator = async (_rule, value) => {
      await new Promise((resolve) => setTimeout(resolve, 10));
      if (value === 'admin') throw new Error('Taken');
    };
    const form = open(client, [{ validator }]);
    await expectMessages(form, 'admin', ['Taken']);
    await expectMessages(form, 'ada', []);
  });

  test('runs our code: it obeys a configuration that async-validator does not have', async () => {
    const email = vi.fn(() => false);
    setValidationConfig({ typeValidators: { email } });
    await expectMessages(open(client, [{ type: 'email' }]), 'ada@example.com', [`${label} is not a valid email`]);
    expect(email.mock.calls[0][0]).toBe('ada@example.com');
  });

  test('gives up on a validator that never answers, under a configured timeout', async () => {
    setValidationConfig({ timeout: 10 });
    await expectMessages(open(client, [{ validator: () => new Promise(() => {}) }]), 'ada', [
      'email took too long to check',
    ]);
  });
});

// These take an exception for a pass unless it carries `fields` (Element Plus) or `errors` (Ant Design).
test.each(['Element Plus', 'Ant Design Vue', 'antdv-next', '@rc-component/form'])(
  '%s does not report valid when a rule type is mistyped',
  async (client) => {
    const form = open(client, [{ type: 'emial' }]);
    await form.type('ada@example.com');
    expect(await form.submit()).toBe('invalid');
  },
);
