// GitHub's description of its REST API, from the package @octokit/openapi, with Ajv's verdicts on its examples.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { fromJSONSchema } from '../../../src/json-schema.js';

const text = readFileSync(
  createRequire(import.meta.url).resolve('@octokit/openapi/generated/api.github.com.json'),
  'utf8',
);
const api = JSON.parse(text);
const { components } = api;

/** By its text, each schema of a component or of a JSON body, with the examples that are given for it. */
const cases = new Map();
function add(schema, examples) {
  const key = JSON.stringify(schema);
  cases.set(key, new Set([...(cases.get(key) ?? []), ...examples.filter((it) => it !== undefined)]));
}
for (const [name, { example }] of Object.entries(components.schemas))
  add({ $ref: `#/components/schemas/${name}` }, [example]);
const bodies = Object.values(api.paths)
  .flatMap((path) => Object.values(path))
  .flatMap(({ requestBody, responses = {} }) => [requestBody, ...Object.values(responses)]);
for (const body of [...bodies, ...Object.values(components.responses)]) {
  const { schema, examples = {} } = body?.content?.['application/json'] ?? {};
  const values = Object.values(examples).map(
    (it) => (it.$ref ? components.examples[it.$ref.split('/').pop()] : it).value,
  );
  if (schema) add(schema, values);
}

/** Ajv refuses `nullable` where there is no `type`. */
const forAjv = (_key, it) =>
  it?.nullable === true && !it.type
    ? { anyOf: [{ type: 'null' }, { ...it, nullable: undefined }] }
    : it?.nullable === false
      ? { ...it, nullable: undefined }
      : it;
const asAjvReads = (schema) =>
  JSON.parse(JSON.stringify(schema).replaceAll('"#/components/', '"api#/components/'), forAjv);

/** Each example, and that example with one of its first keys spoilt or gone. */
function variantsOf(example) {
  if (Array.isArray(example)) return [example, ...variantsOf(example[0]).map((it) => [it])];
  const keys = typeof example === 'object' ? Object.keys(example ?? {}).slice(0, 8) : [];
  const without = (key) => Object.fromEntries(Object.entries(example).filter(([it]) => it !== key));
  return [
    example ?? null,
    ...keys.flatMap((key) => [without(key), ...[null, 1.5, 'a b'].map((it) => ({ ...example, [key]: it }))]),
  ];
}

test("every schema loads with no option, and its examples get Ajv's verdicts", { timeout: 600_000 }, () => {
  const ajv = addFormats.default(
    new Ajv({ strict: false, logger: false, inlineRefs: false, validateSchema: false, code: { optimize: false } }),
  );
  ajv.addSchema({ components: { schemas: asAjvReads(components.schemas) } }, 'api');
  const counts = { passed: 0, failed: 0 };
  const differences = [];
  for (const [key, examples] of cases) {
    const schema = fromJSONSchema({ ...JSON.parse(key), components });
    const theirs = examples.size && ajv.compile(asAjvReads(JSON.parse(key)));
    for (const value of [...examples].flatMap(variantsOf)) {
      const { success, errors } = schema.safeParse(value);
      counts[success ? 'passed' : 'failed']++;
      if (success !== theirs(value)) differences.push([key.slice(0, 28), value, errors?.[0].code]);
    }
  }
  // One body has properties and no type, and `null` as its example. We take it for an object's, as the docs say.
  expect(differences).toEqual([['{"properties":{"query_suite"', null, 'object']]);
  expect(cases.size).toBeGreaterThan(1000);
  expect(Math.min(counts.passed, counts.failed)).toBeGreaterThan(1000);
});
