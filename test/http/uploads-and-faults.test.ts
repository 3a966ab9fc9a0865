import { expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import { parseRequest } from '../../src/http.js';
import { tuple } from '../../src/index.js';

const post = (body, rules, headers?) =>
  parseRequest(new Request('http://localhost/', { method: 'POST', body, headers }), { body: rules });
const picture = v.file().mimetypes('image/*');

test.each([
  ['a map', v.map(v.string(), picture), ['f[a]']],
  ['a tuple', tuple('file', picture), ['f[]', 'f[]']],
  ['a tuple with a repeated name', tuple('file', picture), ['f', 'f']],
  ['rows with no numbers', v.array(v.object({ photo: picture })), ['f[][photo]']],
])('a file in %s goes by its first bytes', async (_, f, names) => {
  const send = (contents) => {
    const form = new FormData();
    for (const name of names) form.append(name, new File([contents], 'a.gif', { type: 'image/gif' }));
    return post(form, { f }).then(
      () => 200,
      ({ statusCode }) => statusCode,
    );
  };
  expect(await Promise.all(['GIF89a', '#!/bin/sh', '<?php // <svg'].map(send))).toEqual([200, 422, 422]);
});

test.each([
  ['utf-8', 'a=x\ufffdy', 'x\ufffdy'],
  ['iso-2022-jp', 'a=%1B%24B%24%22%1B%28B', 'あ'],
])('a form in %s is read as it was sent', async (charset, body, a) => {
  const headers = { 'content-type': `application/x-www-form-urlencoded; charset=${charset}` };
  expect(await post(body, { a: 'string' }, headers)).toEqual({ body: { a } });
});

test('an error of a database that a refinement returns is a fault', async () => {
  const cause = Object.assign(new Error('db-7.internal'), { code: 'ECONNREFUSED' });
  const sent = post(new URLSearchParams('a=1'), { a: v.string().refine(async () => cause) });
  await expect(sent).rejects.toMatchObject({ message: 'The request could not be validated', cause });
});
