// eslint-disable-next-line @typescript-eslint/no-require-imports
const Schema = require('rulewright');

new Schema({ v: { required: true } }).validate({}, { suppressWarning: true }, ([error]) => console.log(error.message));
