// Bodies that are made to cost a server much. Each gives a call to time, for a count of items.
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const failingRows = (count) => ({ rows: range(count, () => ({ gift: true })) });

const comments = (depth, more) => (library, count) => {
  const { Schema, lazy } = library;
  const comment = new Schema({ text: 'required|string', replies: 'array', 'replies.*': lazy(() => comment), ...more });
  let input = { text: 'a', replies: range(count, () => ({ text: 'b' })) };
  for (let level = 1; level < depth; level++) input = { text: 'a', replies: [input] };
  return { schema: comment, input, valid: true };
};

export const hostile = {
  'comments at depth 1': comments(1),
  'comments at depth 120': comments(120),
  'the same with required_with': comments(120, { author: 'required_with:title' }),
  'a list past its max, with a look-up for each item': ({ Schema, v }, count) => ({
    schema: new Schema({ ids: 'array|max:50', 'ids.*': v.integer().refine(async () => true) }),
    input: { ids: range(count, Number) },
  }),
  'rows that all fail required_if': ({ Schema }, count) => ({
    schema: new Schema({ 'rows.*.note': 'required_if:rows.*.gift,true' }),
    input: failingRows(count),
  }),
  'rows that all fail a union': ({ Schema, anyOf }, count) => ({
    schema: new Schema({ 'rows.*': anyOf(new Schema({ a: 'required' }), new Schema({ b: 'required' })) }),
    input: failingRows(count),
  }),
  'rows that all fail under fromLaravel': ({ fromLaravel }, count) => ({
    schema: fromLaravel({ 'rows.*.note': 'required_if:rows.*.gift,true' }),
    input: failingRows(count),
  }),
};
