// Requests that are made to cost much. Each gives its rules, a body of up to so many bytes, and the status that it earns.
import Schema, { lazy, variant } from 'rulewright';
import { v } from 'rulewright/builder';
import { fromLaravel } from 'rulewright/laravel';

/** As many items as fit, with a separator of one byte. */
function fill(bytes, item) {
  const items = [];
  for (let size = 100; (size += item(items.length).length + 1) < bytes;) items.push(item(items.length));
  return items;
}

const rows = (item) => (bytes) => `{"rows":[${fill(bytes, item)}]}`;
const keys = (bytes) => `{"rows":{${fill(bytes, (index) => `"${index.toString(36)}":1`)}}}`;
const text = (bytes) => `{"text":"${'a'.repeat(bytes - 100)}!"}`;
const most = (bytes) => Math.floor(bytes / 1049);

const comment = new Schema({ rows: 'array', 'rows.*': lazy(() => comment) });

export const costlyRequests = {
  'a list of numbers': { rules: { 'rows.*': 'integer|min:0' }, body: rows(() => '0'), status: 200 },
  'empty rows with defaults and `required_if`': {
    rules: { 'rows.*.qty': 'integer|default:1', 'rows.*.note': 'required_if:rows.*.gift,true' },
    body: rows(() => '{}'),
    status: 200,
  },
  'rows that all fail a variant': {
    rules: { 'rows.*': variant('kind', { a: {}, b: {} }) },
    body: rows(() => '{}'),
    status: 422,
  },
  'empty rows under recursion': { rules: comment, body: rows(() => '{}'), status: 200 },
  '`distinct` texts': {
    rules: { 'rows.*': 'string|distinct' },
    body: rows((index) => `"${index.toString(36)}"`),
    status: 200,
  },
  'an asynchronous rule for each item': {
    rules: { 'rows.*': v.int().refine(async () => true) },
    body: rows(() => '0'),
    status: 200,
  },
  'an object with many keys': { rules: { 'rows.*': 'integer' }, body: keys, status: 200 },
  'a form with deep names': {
    rules: { rows: 'object' },
    type: 'application/x-www-form-urlencoded',
    body: (bytes) =>
      Array.from({ length: most(bytes) }, (_, index) => `rows[k${index}]${`[${'k'.repeat(30)}]`.repeat(30)}=1`).join(
        '&',
      ),
    status: 200,
  },
  'an upload of many files': {
    rules: { 'rows.*': 'mimetypes:text/plain' },
    type: 'multipart/form-data; boundary=b',
    body: (bytes) =>
      `--b\r\nContent-Disposition: form-data; name="rows[]"; filename="a.txt"\r\n\r\n${'\r\n-'.repeat(320)}\r\n`.repeat(
        most(bytes),
      ) + '--b--\r\n',
    status: 200,
  },
  'Laravel: `exclude_unless` on empty rows': {
    rules: fromLaravel({ rows: 'array', 'rows.*.vat': 'exclude_unless:rows.*.kind,company|required|string' }),
    body: rows(() => '{}'),
    status: 200,
  },
  'Laravel: `exclude_unless` on a list of numbers': {
    rules: fromLaravel({ rows: 'array', 'rows.*.vat': 'exclude_unless:rows.*.kind,company|required|string' }),
    body: rows(() => '0'),
    status: 200,
  },
  'Laravel: a `regex` beside a failed `max`': {
    rules: fromLaravel({ text: ['string', 'max:255', String.raw`regex:/^([a-z]+\s?)*$/`] }),
    body: text,
    status: 422,
  },
  'Laravel: an object with many keys': { rules: fromLaravel({ rows: 'required|array' }), body: keys, status: 200 },
};
