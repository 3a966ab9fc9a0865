import { expect, test } from 'vitest';
import { definitions, ruleNames } from '../../src/rule/named/catalog.js';
import { compile } from './compiler.js';

const imports = `import Schema, { anyOf, lazy, not, optional, record, tuple, variant, when, type Infer } from 'rulewright';
import { v } from 'rulewright/builder';\n`;

test('the declarations are sound, and what a user exports can be declared', () => {
  const source = `${imports}
    export const either = anyOf('string', tuple('integer'));
    export const schema = new Schema({ a: either, 'b.c': 'required' }, { coerce: true });
    export const derived = schema.partial().pick('b').extend({ d: optional(schema) });
    export const builders = [v.email().optional(), v.enum([1]), v.date().transform(String), v.array(v.file())] as const;
    export const object = v.object({ a: v.number(), b: v.boolean(), c: v.numeric() }).omit('c');
    export const more = [v.bigint(), v.set(object), v.map('string', v.uuid().brand<'Id'>()), v.rule('email').catch(''), object.strict().deepPartial()] as const;
    export const data = object.parse({});
    export const all: Schema[] = [schema, derived, object];`;
  expect(compile(source, { skipLibCheck: false, declaration: true }).errors()).toEqual([]);
});

test('what the adapters give can be declared', () => {
  const source = `${imports}
    import { toAntdRules, toElementRules, toNaiveRules } from 'rulewright/forms';
    import { expressValidator, fastifyValidator, formatResponse } from 'rulewright/http';
    import { fromJSONSchema, withJSONSchema } from 'rulewright/json-schema';
    import { useFormRules, useValidation } from 'rulewright/vue';
    const body = new Schema({ a: 'required|string' });
    export const forms = [toElementRules(body, {}), toNaiveRules(body, {}), toAntdRules(body)] as const;
    export const validators = [expressValidator({ body }), fastifyValidator({ body })] as const;
    export const documents = [withJSONSchema(body), fromJSONSchema({ properties: { a: { type: 'string' } } })] as const;
    export const roots = [fromJSONSchema({ type: 'array' }), fromJSONSchema({ $ref: 'a.json' }), fromJSONSchema(true)] as const;
    export const mixed = fromJSONSchema({ type: ['object', 'null'], properties: { a: { type: 'string', format: 'binary' } } });
    export const sent = [formatResponse(body, {}, { missing: 'keep', unknown: 'keep' }), withJSONSchema(v.email())] as const;
    export const form = { ...useValidation({}, body) };
    export const bound = { ...useFormRules(body, {}, { form: {}, library: 'element' }) };`;
  expect(compile(source, { declaration: true }).errors()).toEqual([]);
});

test('hovering shows a plain object type', () => {
  const { hover } = compile(`${imports}
    const schema = new Schema({
      name: 'string', role: 'in:guest|default:guest', pets: 'required|array', 'pets.*.age': 'required|nullable|numeric',
      home: new Schema({ zip: { type: 'number' } }), stock: record('slug', v.integer().nullable()),
    });
    const data = schema.parse({});
    type Picked = Infer<ReturnType<typeof schema.pick<'name'>>>;`);
  expect(hover('data')).toBe(
    'const data: { name?: string | undefined; role: "guest"; pets: { age: string | number; }[]; ' +
      'home: { zip?: number | null | undefined; }; stock: Record<string, number | null>; }',
  );
  expect(hover('Picked')).toBe('type Picked = { name?: string | undefined; }');
});

test('a misspelt name is an error that shows it, wherever it stands', () => {
  const lines = [
    `new Schema({ a: 'required|emial' });`,
    `new Schema({ a: 'emial:1|required' });`,
    `new Schema({ a: 'regex:/a|b/|in:"c|d"|emial' });`,
    'new Schema({ a: `min:${Math.random()}|emial` });',
    `new Schema({ a: { rule: 'emial', trigger: 'blur' } });`,
    `new Schema({ a: ['required', ['emial'], (_rule, value) => !value] });`,
    `new Schema({ a: { type: 'object', fields: { b: { type: 'array', defaultField: 'emial' } } } });`,
    `new Schema({ a: 'string' }).extend({ b: 'emial' });`,
    `new Schema({ a: optional(anyOf('string', 'emial')) });`,
    `tuple('emial');`,
    `not('emial');`,
    `when(() => true, 'emial');`,
    `when(() => true, 'string', 'emial');`,
    `record('emial', 'string');`,
    `record('string', 'emial');`,
    `variant('kind', { a: { b: 'emial' } });`,
    `lazy(() => 'emial');`,
  ];
  const errors = compile(imports + lines.join('\n')).errors();
  expect(errors.map(({ line }) => line)).toEqual(lines);
  for (const { message } of errors) expect(message).toContain('UnknownRule<"emial">');
});

test('names are declared by merging', () => {
  const { errors, hover } = compile(`${imports}
    declare module 'rulewright' {
      interface CustomRules { even: number; unique: unknown }
      interface CustomTypes { money: bigint }
    }
    const data = new Schema({
      a: 'required|even', b: 'even', c: 'required|email|unique:users', d: 'required|money',
      e: { type: 'money', required: true },
    }).parse({});`);
  expect(errors()).toEqual([]);
  expect(hover('data')).toBe('const data: { a: number; b?: number | undefined; c: string; d: bigint; e: bigint; }');
});

test('the types know the same rules as the engine', () => {
  const { hover } = compile(`
    import type { BuiltInName, FileName, NumericName, TextName } from './node_modules/rulewright/infer/names.js';
    type Spelt<Name> = (Name extends string ? [Name] : never)[0];
    type All = Spelt<BuiltInName>; type OfText = Spelt<TextName>; type OfFiles = Spelt<FileName>;
    type OfNumbers = Spelt<NumericName>;`);
  const names = (alias) => JSON.parse(`[${hover(alias).split('=')[1].replaceAll('|', ',')}]`).sort();
  expect(names('All')).toEqual([...ruleNames].sort());

  const field = { argsOf: (name) => (name === 'distinct' ? [] : undefined) };
  const implied = (name) => {
    for (const args of [[], ['1'], ['1', '2'], ['/a/'], ['Y'], ['a.com'], ['a/b']]) {
      try {
        return definitions[name](args, field, name).implies;
      } catch {
        // It takes other arguments.
      }
    }
    throw new Error(`No arguments suit ${name}`);
  };
  const implying = (type) => Object.keys(definitions).filter((name) => implied(name) === type);
  expect([names('OfText'), names('OfFiles')]).toEqual([implying('string').sort(), implying('file').sort()]);
  expect(names('OfNumbers')).toEqual(implying('numeric').sort());
});

test('a schema of 200 fields checks, with work in proportion to its size', () => {
  const rules = [
    (n) => `f${n}: 'required|trim|string|between:1,${n}'`,
    (n) => `f${n}: 'nullable|in:a${n},b,c|default:b'`,
    (n) => `'g${n % 7}.f${n}': 'coerce|integer|min:${n}'`,
    (n) => `'rows.*.f${n}': 'required|regex:/^(a|b${n})$/'`,
    (n) => `f${n}: [{ type: 'number', required: true, max: ${n} }]`,
  ];
  const work = (count) => {
    const fields = Array.from({ length: count }, (_, index) => rules[index % rules.length](index + 1));
    const { errors, hover, program } = compile(`${imports} const data = new Schema({ ${fields} }).parse({});`);
    expect(errors()).toEqual([]);
    expect(hover('data')).toContain(`f${count}: number;`);
    return program.getInstantiationCount();
  };
  expect(work(200)).toBeLessThan(work(100) * 2.2);
});
