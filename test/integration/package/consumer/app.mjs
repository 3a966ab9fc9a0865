import Schema from 'rulewright';

new Schema({ v: { required: true } }).validate({}, { suppressWarning: true }, ([error]) => console.log(error.message));
