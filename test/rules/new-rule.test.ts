// What docs/architecture.md promises of a new named rule: its definition is all that the run time needs.
import { expect, it, vi } from 'vitest';

vi.mock('../../src/rule/named/format.js', async (original) => {
  const { formatRules } = await original();
  const { textRule } = await import('../../src/rule/named/definition.js');
  return { formatRules: { ...formatRules, airport_code: textRule(/^[A-Z]{3}$/) } };
});

it('the builder, compile and JSON Schema follow from its facts', async () => {
  const [{ v }, { compile }, { toJSONSchema }] = await Promise.all([
    import('../../src/builder.js'),
    import('../../src/compile.js'),
    import('../../src/json-schema.js'),
  ]);
  const schema = v.object({ from: v.string().airportCode() });

  for (const door of [schema, compile(schema)]) {
    expect(door.parse({ from: 'OSL' })).toEqual({ from: 'OSL' });
    expect(door.safeParse({ from: 'osl' }).errors[0].code).toBe('airport_code');
  }
  expect(JSON.stringify(toJSONSchema(schema))).toContain('^[A-Z]{3}$');
});
