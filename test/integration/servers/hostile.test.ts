import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { bare } from './servers.js';

let child;
let urls;
beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL('hostile-servers.ts', import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', packages: 'external', write: false });
  child = spawn(process.execPath, ['--max-old-space-size=128', '--input-type=module'], {
    stdio: ['pipe', 'inherit', 'inherit', 'ipc'],
  });
  child.stdin.end(outputFiles[0].text);
  [urls] = await once(child, 'message');
});
afterAll(() => void child.kill());

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';
const keys = Array.from({ length: 100_000 }, (_, index) => index.toString(36));
const nested = `{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`;

async function post(name, body, type, query = '') {
  const response = await fetch(`${urls[name]}/any/1?${query}`, {
    method: 'POST',
    body,
    headers: { 'content-type': type },
  });
  return [response.status, await response.json()];
}

const refusal = (status, cause) => [status, { message: expect.stringContaining(cause), errors: {} }];

describe.each(Object.keys(bare))('%s, under a 128 MB heap', (name) => {
  afterEach(async () => {
    expect(await post(name, 'x=1', FORM)).toEqual([200, { query: {}, body: { x: '1' } }]);
    child.send('Is Object.prototype intact?');
    expect(await once(child, 'message')).toContainEqual({ polluted: false });
  });

  test('__proto__', async () => {
    expect(await post(name, '', FORM, '__proto__[x]=1')).toEqual(refusal(400, '__proto__'));
    expect(await post(name, 'map[__proto__][x]=1', FORM)).toEqual(refusal(400, '__proto__'));
    expect(await post(name, 'constructor[prototype][x]=1', FORM)).toEqual([200, { query: {}, body: {} }]);
    expect(await post(name, '{"__proto__":{"x":"1"}}', JSON_TYPE)).toEqual([200, { query: {}, body: {} }]);
  });

  test('a huge index', async () => {
    const field = 'a[4294967294]=1';
    expect(await post(name, field, FORM, field)).toEqual([200, { query: { a: ['1'] }, body: { a: ['1'] } }]);
  });

  test('100,000 keys', async () => {
    expect(await post(name, keys.join('=1&'), FORM)).toEqual(refusal(413, '1000 fields'));
    const json = JSON.stringify({ map: Object.fromEntries(keys.map((key) => [key, 1])) });
    const [status, { errors }] = await post(name, json, JSON_TYPE);
    expect([status, Object.keys(errors).length]).toEqual([422, 100]);
  });

  test('100,000 nested brackets', async () => {
    expect(await post(name, `a${'[b]'.repeat(100_000)}=1`, FORM)).toEqual(refusal(400, '32 levels'));
    expect(await post(name, nested, JSON_TYPE)).toEqual(refusal(400, '256 levels'));
    expect((await post(name, `a${'['.repeat(100_000)}=1`, FORM))[0]).toBe(400);
  });

  test('a long key above many bad values', async () => {
    const json = JSON.stringify({ map: { ['k'.repeat(900_000)]: Array(2000).fill('') } });
    expect(await post(name, json, JSON_TYPE)).toEqual(refusal(400, '2048 characters'));
  });

  test('a body with no end', async () => {
    const socket = connect(+new URL(urls[name]).port, '127.0.0.1');
    let answer = '';
    socket.on('data', (data) => (answer += data)).on('error', () => {});
    const closed = new Promise((resolve) => socket.on('close', resolve));
    socket.write(`POST /any/1 HTTP/1.1\r\nHost: a\r\nContent-Type: ${JSON_TYPE}\r\nTransfer-Encoding: chunked\r\n\r\n`);
    // The last chunk is never sent. The bound only keeps a broken server from being fed for ever.
    for (let sent = 0; sent < 1024 && !socket.destroyed; sent++) {
      await new Promise((resolve) => socket.write(`10000\r\n${' '.repeat(0x10000)}\r\n`, () => setTimeout(resolve, 2)));
    }
    await closed;
    expect(answer).toMatch(/^HTTP\/1.1 413 /);
  });
});

test.each(['Express 5 with simple parsers', 'Fastify with its own parsers'])(
  '%s: nested JSON is refused',
  async (name) => {
    expect(await post(name, nested, JSON_TYPE)).toEqual(refusal(400, '256 levels'));
  },
);
