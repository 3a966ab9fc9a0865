// Registers through one door and configures through another, then prints what each way of loading sees.
import { createRequire } from 'node:module';
import Imported, { setValidationConfig } from 'rulewright';
import ImportedLite from 'rulewright/lite';

const require = createRequire(import.meta.url);
const Required = require('rulewright');

Required.register('custom', (_rule, _value, callback) => callback(['registered']));
setValidationConfig({ messages: { required: 'configured' } });

const messages = (Schema) =>
  new Schema({ registered: { type: 'custom' }, configured: { required: true } })
    .validate({ registered: 1 }, { suppressWarning: true })
    .catch(({ errors }) => errors.map(({ message }) => message));

const classes = [Imported, Required, ImportedLite, require('rulewright/lite')];
console.log(JSON.stringify(await Promise.all(classes.map(messages))));
