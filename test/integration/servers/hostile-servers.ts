import { bare, withParsers } from './servers.js';

// Run by hostile.test.ts, in a process with a small heap.
const rules = { a: 'array', 'a.*': 'string', 'map.*.*': 'integer', x: 'string' };
const urls = {};
for (const [name, start] of Object.entries({ ...bare, ...withParsers })) {
  urls[name] = (await start({ any: { query: rules, body: rules } })).url;
}
process.on('message', () => process.send({ polluted: 'x' in {} }));
process.on('disconnect', () => process.exit());
process.send(urls);
