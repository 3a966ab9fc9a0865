import { newMessages } from '../../messages/defaults.js';
import { format } from '../../messages/format.js';
import { ruleMessages as own } from '../../messages/rule-messages.js';
import type { Template } from '../../messages/table.js';

/** One of our own messages, with Laravel's placeholders. Where ours shows an argument in a customer's words, this shows it as written. */
const like = (template: Template | undefined, ...placeholders: string[]): string =>
  format(template, [':attribute', ...placeholders, ...placeholders.slice(-1)]);

// prettier-ignore
const PLAIN = [
  'accepted', 'alpha', 'alpha_dash', 'alpha_num', 'base64', 'boolean', 'confirmed', 'date', 'declined', 'distinct',
  'email', 'file', 'filled', 'hex_color', 'integer', 'ip', 'ipv4', 'ipv6', 'json', 'lowercase', 'mac_address', 'not_regex',
  'numeric', 'present', 'prohibited', 'regex', 'string', 'timezone', 'ulid', 'uppercase', 'uuid',
] as const;

function sizes(): object {
  const { string, number } = newMessages();
  const inUnits = ([numeric, text, array, file]: (Template | undefined)[], ...bounds: string[]): object => ({
    numeric: like(numeric, ...bounds),
    string: like(text, ...bounds),
    array: like(array, ...bounds),
    file: like(file, ...bounds, ...bounds.slice(0, -1), `${bounds[bounds.length - 1]} kilobytes`),
  });
  const least = [own.gte, string!.min, own.min_array, own.min_file];
  const most = [own.lte, string!.max, own.max_array, own.max_file];
  return {
    min: inUnits(least, ':min'),
    max: inUnits(most, ':max'),
    size: inUnits([number!.len, string!.len, own.size_array, own.size_file], ':size'),
    between: inUnits([number!.range, string!.range, own.between_array, own.between_file], ':min', ':max'),
    gt: inUnits([own.gt, own.gt_string, own.gt_array, own.gt_file], ':value'),
    gte: inUnits(least, ':value'),
    lt: inUnits([own.lt, own.lt_string, own.lt_array, own.lt_file], ':value'),
    lte: inUnits(most, ':value'),
  };
}

/** Our English, in the shape of Laravel's language file. `invalid` is for a rule that has no message anywhere. */
export const english = (): object => ({
  ...Object.fromEntries(PLAIN.map((name) => [name, like(own[name])])),
  ...sizes(),
  invalid: like(own.invalid),

  required: like(newMessages().required),
  required_if: like(own.required_if, ':other', ':value'),
  required_unless: like(own.required_unless, ':other', ':values'),
  required_if_accepted: ':attribute is required when :other is accepted',
  required_if_declined: ':attribute is required when :other is declined',
  required_with: like(own.required_with, ':values'),
  required_with_all: like(own.required_with_all, ':values'),
  required_without: like(own.required_without, ':values'),
  required_without_all: like(own.required_without_all, ':values'),
  present_if: ':attribute must be present when :other is :value',
  present_unless: ':attribute must be present unless :other is :values',
  present_with: ':attribute must be present along with :values',
  present_with_all: ':attribute must be present along with :values',
  missing: ':attribute must be left out',
  missing_if: ':attribute must be left out when :other is :value',
  missing_unless: ':attribute must be left out unless :other is :values',
  missing_with: ':attribute must be left out when there is :values',
  missing_with_all: ':attribute must be left out when there are :values',
  accepted_if: like(own.accepted_if, ':other', ':value'),
  declined_if: ':attribute must be declined when :other is :value',
  prohibited_if: like(own.prohibited_if, ':other', ':value'),
  prohibited_unless: like(own.prohibited_unless, ':other', ':values'),
  prohibited_if_accepted: ':attribute must be left empty when :other is accepted',
  prohibited_if_declined: ':attribute must be left empty when :other is declined',
  prohibits: ':attribute cannot be filled in along with :other',

  decimal: like(own.decimal, ':decimal'),
  multiple_of: like(own.multiple_of, ':value'),
  digits: like(own.digits, ':digits'),
  digits_between: like(own.digits_between, ':min', ':max'),
  min_digits: ':attribute must have at least :min digits',
  max_digits: ':attribute must have at most :max digits',

  starts_with: like(own.starts_with, ':values'),
  ends_with: like(own.ends_with, ':values'),
  doesnt_start_with: ':attribute must not start with :values',
  doesnt_end_with: ':attribute must not end with :values',
  ascii: ':attribute may only contain ASCII characters',
  url: ':attribute must be a valid URL',
  encoding: ':attribute must be :encoding text',
  password: {
    mixed: ':attribute must have an upper-case and a lower-case letter',
    letters: ':attribute must have a letter',
    symbols: ':attribute must have a symbol',
    numbers: ':attribute must have a digit',
    uncompromised: ':attribute has appeared in a data leak',
  },

  array: ':attribute must be a list or an object',
  list: like(own.array),
  array_keys: ':attribute may have no keys but :values',
  required_array_keys: ':attribute must have the keys :values',
  in_array_keys: ':attribute must have one of the keys :values',
  contains: like(own.contains, ':values'),
  doesnt_contain: ':attribute must not contain :values',
  in: like(own.in, ':values'),
  not_in: like(own.not_in, ':values'),
  in_array: ':attribute must be one of the values in :other',
  same: like(own.same, ':other'),
  different: like(own.different, ':other'),

  date_format: like(own.date_format, ':format'),
  date_equals: ':attribute must be the same date as :date',
  after: like(own.after, ':date'),
  after_or_equal: like(own.after_or_equal, ':date'),
  before: like(own.before, ':date'),
  before_or_equal: like(own.before_or_equal, ':date'),

  image: ':attribute must be an image',
  mimes: ':attribute must be a file of type :values',
  mimetypes: ':attribute must be a file of type :values',
  extensions: like(own.extensions, ':values'),

  active_url: ':attribute must be the URL of a host that exists',
  current_password: ':attribute is not the current password',
  dimensions: ':attribute does not have the right width and height',
  exists: ':attribute was not found',
  unique: ':attribute is already in use',
});
