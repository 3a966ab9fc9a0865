import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromLaravel } from '../../src/laravel.js';
import { laravelCase } from '../laravel/cases.js';
import { table } from '../laravel/table.js';
import { seeded } from '../support/seeded.js';
import { compile } from './compiler.js';

const header = `import Schema, { type Infer } from 'rulewright';
  import { fromLaravel } from 'rulewright/laravel';
  type Mutable<T> = T extends File ? T : { -readonly [K in keyof T]: Mutable<T[K]> };
  // Object types are open, so keys beyond those that a type names do not count against it.
  declare function open<const T>(value: T): Mutable<T>;
  declare const file: File;`;

const literal = (data) =>
  JSON.stringify(data, (_, it) => (it instanceof File ? '<file>' : it)).replaceAll('"<file>"', 'file');

test("a type from Laravel's rules is never narrower than what passes", async () => {
  const settings = seeded(1500);
  const tabled = table.flatMap(({ rules, passing, beside }) =>
    passing.map((v) => ({ rules: { v: rules }, data: { ...beside, v }, middleware: true })),
  );
  const cases = [...tabled, ...fc.sample(laravelCase, settings)];
  const results = await Promise.all(
    cases.map(({ rules, data, middleware }) => fromLaravel(rules, { middleware }).safeParseAsync(data)),
  );
  const lines = cases.flatMap(({ rules, middleware }, index) => {
    const result = results[index];
    const schema = `fromLaravel(${literal(rules)}, { middleware: ${middleware} })`;
    return result.success
      ? `{ const s = ${schema}; const it = open(${literal(result.data)}); const _: Infer<typeof s> = it; }`
      : [];
  });
  expect(lines.length).toBeGreaterThan((settings.numRuns * 7) / 15);
  const errors = compile([header, ...lines].join('\n')).errors();
  // TypeScript distrusts an object that shares no key with a type whose keys are all optional.
  const narrower = errors.filter(({ message }) => !/has no properties in common/.test(message));
  expect(narrower.map(({ line, message }) => `${line} ${message}`)).toEqual([]);
});

test('a large schema of them can be declared, and its data is shown plainly', () => {
  const rules = Array.from({ length: 200 }, (_, index) => `f${index}: 'required|string|max:${index}'`);
  const { errors, hover } = compile(
    `${header}
    export const large = fromLaravel({ ${rules}, any: 'present', 'rows.*.at': 'image', 'a.b': '' });
    export const text: string = large.parse({}).f199;
    export const all: Schema[] = [large, fromLaravel(JSON.parse('{}'))];
    export const parsed = fromLaravel({ lines: 'required|list', 'lines.*.sku': 'required|string', note: 'nullable' }).parse({});`,
    { declaration: true },
  );
  expect(errors()).toEqual([]);
  expect(hover('parsed')).toBe('const parsed: { lines: { sku: string; }[]; note?: unknown; }');
});
