import { createRequire } from 'node:module';
import { descriptors, mapFields, ruleStrings } from './spellings.mjs';

const require = createRequire(import.meta.url);

/** `await schema.validate(...)`. A key press makes its schema and its rules anew, as form libraries do. */
const validating = (name, strings) => () => {
  const Schema = require(name).default;
  const keyPressRules = (min, max) =>
    strings
      ? { username: [`required|string|between:3,20`] }
      : {
          username: [
            { required: true, message: 'Enter a name' },
            { min, max, message: 'Use 3 to 20 characters' },
          ],
        };
  return ({ spec, fresh, table }) => {
    if (fresh) {
      const { min, max } = spec.fields.username;
      const messages = JSON.parse(JSON.stringify(require('async-validator').default.messages));
      return (row) => {
        const schema = new Schema(keyPressRules(min, max));
        if (table) schema.messages(messages);
        return schema.validate(row, { firstFields: true });
      };
    }
    const schema = new Schema(strings ? ruleStrings(spec) : descriptors(spec));
    return (row) => schema.validate(row);
  };
};

/** VineJS has only an asynchronous call. */
async function vinejs() {
  const { default: vine } = await import('@vinejs/vine');
  const translate = (field) =>
    ({
      string: () => vine.string().minLength(field.min).maxLength(field.max),
      email: () => vine.string().email(),
      integer: () => vine.number({ strict: true }).withoutDecimals().range([field.min, field.max]),
      number: () => vine.number({ strict: true }).range([field.min, field.max]),
      enum: () => vine.enum(field.values),
      boolean: () => vine.boolean({ strict: true }),
      pattern: () => vine.string().regex(field.pattern),
      array: () => vine.array(translate(field.item)).minLength(1),
      object: () => vine.object(mapFields(field, translate)),
    })[field.kind]();
  return ({ spec }) => {
    const validator = vine.compile(translate(spec));
    return (row) => validator.validate(row);
  };
}

export const validators = {
  validate: validating('rulewright'),
  'validate, strings': validating('rulewright', true),
  'validate, lite': validating('rulewright/lite'),
  'async-validator': validating('async-validator'),
  '@rc-component/async-validator': validating('@rc-component/async-validator'),
  VineJS: vinejs,
};
