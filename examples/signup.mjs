import Schema from 'rulewright';

const signup = new Schema({
  name: { type: 'string', required: true, min: 2 },
  email: { type: 'email', required: true },
  age: { type: 'integer', min: 18 },
});

const valid = { name: 'Ada', email: 'ada@example.com', age: 36 };
const invalid = { name: 'A', email: 'ada@', age: 12 };

function report(source, errors, fields) {
  console.log(`  ${errors ? '✗' : '✓'} ${JSON.stringify(source)}`);
  if (!errors) return;
  console.log(`      fields: ${Object.keys(fields).join(', ')}`);
  for (const { message } of errors) console.log(`      ${message}`);
}

console.log('With a callback');
for (const source of [valid, invalid]) {
  signup.validate(source, (errors, fields) => report(source, errors, fields));
}

console.log('\nWith a promise');
for (const source of [valid, invalid]) {
  await signup
    .validate(source)
    .then(() => report(source))
    .catch(({ errors, fields }) => report(source, errors, fields));
}

console.log('\nWith a type from Schema.register');
// In TypeScript, also write: declare module 'rulewright' { interface CustomTypes { zip: string } }
Schema.register('zip', (rule, value, callback) => {
  callback(/^\d{5}$/.test(value) ? [] : [`${rule.field} must be five digits`]);
});
const address = new Schema({ code: { type: 'zip' } });
for (const source of [{ code: '10115' }, { code: '123' }]) {
  address.validate(source, (errors, fields) => report(source, errors, fields));
}
