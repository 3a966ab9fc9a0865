import fc from 'fast-check';
import { expect, test } from 'vitest';
import { v } from '../../src/builder.js';
import * as rulewright from '../../src/index.js';
import { seeded } from '../support/seeded.js';
import { compile } from './compiler.js';

// Rules are made as source text, so that the same text can be run and type-checked.
const pick = (text) => fc.constantFrom(...text.split(' '));
const some = (...parts) => fc.tuple(...parts.map((it) => fc.option(it, { freq: 2 }))).map((it) => it.filter(Boolean));

const string = some(
  pick('required required present filled sometimes accepted'),
  pick('string integer numeric boolean array object date alpha url'),
  pick('nullable in:1,a,true min:1 bail exclude_if:z,null exclude_unless:z,null'),
  pick('trim to_upper coerce default:1'),
).map((names) => `'${names.join('|')}'`);

const { rule } = fc.letrec((tie) => {
  const inner = tie('rule');
  const call = (name, ...args) => fc.tuple(...args).map((given) => `${name}(${given})`);
  const descriptor = some(
    pick('string number integer boolean array object date enum any email').map((type) => `type: '${type}'`),
    pick('required:true'),
    fc.oneof(
      pick(`enum:[1,'a'] pattern:/1/ trigger:'blur' validator:()=>true transform:(it)=>[it] transform:Number`),
      string.map((it) => `rule: ${it}`),
      string.map((it) => `fields: { b: ${it} }`),
      string.map((it) => `defaultField: ${it}`),
    ),
  ).map((keys) => `{ ${keys} }`);
  const builder = some(
    pick('.optional() .present() .sometimes() .default(1)'),
    pick('.nullable()'),
    pick('.transform(String)'),
  ).chain((methods) =>
    pick('v.integer() v.integer().coerce() v.enum([1]) v.url() v.union([v.number(),"boolean"])').map(
      (start) => start + methods.join('').replace('(1)', start === 'v.url()' ? `('https://a.co')` : '(1)'),
    ),
  );
  return {
    rule: fc.oneof(
      { maxDepth: 2, depthSize: 'medium' },
      fc.oneof(string, descriptor),
      string,
      descriptor,
      builder,
      fc.tuple(inner, inner).map((rules) => `[${rules}]`),
      fc.oneof(
        call('anyOf', inner, inner),
        call('optional', inner),
        call('not', inner),
        call('tuple', inner),
        call('v.array', inner),
        call(
          'v.array',
          inner.map((it) => `v.object({ b: ${it}, c: 'default:1' })`),
        ),
        call('when', pick('()=>true ()=>false'), inner),
        call('record', pick(`'string'`), inner),
        call(
          'new Schema',
          inner.map((it) => `{ b: ${it} }`),
        ),
      ),
    ),
  };
});

const schemas = fc
  .tuple(
    rule,
    fc.option(fc.tuple(pick('a.b a.* a.0'), rule), { freq: 2 }),
    pick(`{} {} {coerce:true} {literal:false} {unknown:'keep'}`),
    fc.constantFrom('', '', '.partial()', '.deepPartial()'),
  )
  .map(
    ([own, below, options, derived]) =>
      `new Schema({ a: ${own}, ${below ? `'${below[0]}': ${below[1]}` : ''} }, ${options})${derived}`,
  );

const scalars = [undefined, null, '', ' ', 'a', ' a', '1', 'true', '2024-03-05', 1, 1.5, true];
const inputs = [
  {},
  ...[[], {}, new Date(0), ...scalars.flatMap((it) => [it, [it], [{ b: it }], { b: it, 0: it }])].map((a) => ({ a })),
];

function literal(value) {
  if (value instanceof Date) return 'date';
  if (Array.isArray(value)) return `[${Array.from(value, literal)}]`;
  if (value === null || typeof value !== 'object')
    return typeof value === 'string' ? JSON.stringify(value) : `${value}`;
  const entries = Object.entries(value).map(([key, it]) => `${key}: ${literal(it)}`);
  return `{ ${entries.length === 1 && !('a' in value) ? '...keys, ' : ''}${entries} }`;
}

test('an inferred type is never narrower than what passes', () => {
  const settings = seeded(300);
  const lines = [
    `import { Schema, anyOf, not, optional, record, tuple, when, type Infer, type InferInput } from 'rulewright';`,
    `import { v } from 'rulewright/builder';`,
  ];
  let checked = 0;
  fc.sample(schemas, settings).forEach((source, index) => {
    let passes;
    try {
      const scope = { ...rulewright, default: undefined, v };
      const schema = new Function('scope', `with (scope) return ${source}`)(scope);
      passes = inputs.map((input) => [input, schema.safeParse(input)]).filter(([, { success }]) => success);
    } catch (error) {
      // Such as a default that its type cannot hold.
      if (error instanceof rulewright.SchemaError) return;
      throw error;
    }
    // Object types are open, so keys beyond those that a type names do not count against it.
    const fits = (type, values) =>
      [...new Set(values.map(literal))].map(
        (it) => `{ const it = open(${it}); const _: ${type}<typeof s${index}> = it; } // ${source}`,
      );
    lines.push(
      `const s${index} = ${source};`,
      ...fits(
        'InferInput',
        passes.map(([input]) => input),
      ),
      ...fits(
        'Infer',
        passes.map(([, { data }]) => data),
      ),
    );
    checked += passes.length;
  });
  lines.unshift(
    'type Mutable<T> = T extends Date ? T : { -readonly [K in keyof T]: Mutable<T[K]> };',
    // TypeScript distrusts an object that shares no key with a type whose keys are all optional.
    'declare const keys: { 0?: never; b?: never };',
    // A Date passes as an object with no keys.
    'declare const date: Date & Record<string, never> & typeof keys;',
    'declare function open<const T>(value: T): Mutable<T>;',
  );
  expect(checked).toBeGreaterThan((settings.numRuns * 10) / 3);
  const errors = compile(lines.join('\n')).errors();
  expect(errors.map(({ line, message }) => line ?? message)).toEqual([]);
});
