import Default, { AsyncValidationError, Schema } from 'rulewright';
import { expect, test } from 'vitest';

test('the default and the named exports arrive', async () => {
  expect(Default).toBe(Schema);
  await expect(new Schema({ v: { required: true } }).validate({})).rejects.toBeInstanceOf(AsyncValidationError);
});
