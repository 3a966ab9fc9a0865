import { describe, expect, test } from 'vitest';
import { ruleNames } from '../../src/rule/named/catalog.js';
import { compile } from './compiler.js';

const header = `
  import Schema, { optional, when, type Descriptor, type RuleItem, type Rules } from 'rulewright';
  import { v } from 'rulewright/builder';
  import { parseForm, toAntdRules, toElementRules, toNaiveRules } from 'rulewright/forms';
  import { toJSONSchema } from 'rulewright/json-schema';
  import { parseArgs, parseEnv } from 'rulewright/node';
  import { useFormRules, useValidation } from 'rulewright/vue';
  import { computed, reactive, ref, shallowReactive, shallowRef, toRefs, type Ref } from 'vue';
  import type { Dayjs } from 'dayjs';
  const model = reactive({
    email: '', password: '', born: new Date(), address: { city: '' }, items: [{ qty: 1, gift: false }],
  });
`;

/** Each adapter that is given a model. */
const adapters = {
  useFormRules: (rules, model = 'model') => `useFormRules(${rules}, ${model}, { form: ref(), library: 'element' });`,
  useValidation: (rules, model = 'model') => `useValidation(${model}, ${rules});`,
  toElementRules: (rules, model = 'model') => `toElementRules(${rules}, ${model});`,
  toNaiveRules: (rules, model = 'model') => `toNaiveRules(${rules}, ${model});`,
  toAntdRules: (rules, model = 'model') => `toAntdRules(${rules}, { model: ${model} });`,
};

const modelless = {
  'new Schema': (rules) => `new Schema(${rules});`,
  'v.object': (rules) => `v.object(${rules});`,
  toJSONSchema: (rules) => `toJSONSchema(${rules});`,
  parseEnv: (rules) => `parseEnv(${rules});`,
  parseArgs: (rules) => `parseArgs(${rules});`,
  parseForm: (rules) => `parseForm(${rules}, {});`,
  'toAntdRules in React': (rules) => `toAntdRules(${rules});`,
};

/** What an editor offers at the `^` of each line. */
function offered(lines) {
  const parts = (header + lines.join('\n')).split('^');
  const { completions } = compile(parts.join(''));
  return lines.map((_, index) => completions(parts.slice(0, index + 1).join('').length).sort());
}

/** Each line has one error, which holds the text beside it. */
function expectErrors(cases) {
  const errors = compile(header + cases.map(([line]) => line).join('\n')).errors();
  expect(errors.map(({ line }) => line.trim())).toEqual(cases.map(([line]) => line));
  errors.forEach(({ line, message }, index) => expect(message, line).toContain(cases[index][1]));
}

const expectNoErrors = (lines) => expect(compile(header + lines.join('\n')).errors()).toEqual([]);

describe('rule names complete', () => {
  const after = (start) => ruleNames.map((name) => start + name).sort();
  const texts = [
    ['^', ['', ...after('')]],
    ['required|^', ['required|', ...after('required|')]],
    ['nul^', ['nullable']],
    ['min:3|em^', ['min:3|email', 'min:3|email_domain']],
    ['nul^|min:3', ['nullable|min:3']],
    ['regex:/a|b/|nul^', ['regex:/a|b/|nullable']],
  ];
  const places = [
    (text) => `{ email: '${text}', password: 'required' }`,
    (text) => `{ email: ['string', '${text}'] }`,
    (text) => `{ email: { rule: '${text}', trigger: 'blur' } }`,
    (text) => `{ email: [{ required: true }, { rule: ['${text}'] }] }`,
    (text) => `{ address: { type: 'object', fields: { city: '${text}' } } }`,
  ];

  test.each(Object.entries({ ...modelless, ...adapters }))('in %s', (_, call) => {
    for (const place of places) {
      expect(offered(texts.map(([text]) => call(place(text)))), place('')).toEqual(texts.map(([, names]) => names));
    }
  });

  test('in rules that are nested by key, in a getter, and beside a function', () => {
    const lines = [
      `new Schema({ address: { city: 'required|^' } });`,
      `new Schema({}).extend({ email: 'required|^' });`,
      adapters.useFormRules(`() => ({ email: 'required|^' })`),
      adapters.useValidation(`{ email: 'required|^', password: { validator: (_rule, value) => !!value } }`),
    ];
    for (const names of offered(lines)) expect(names).toContain('required|email');
  });

  test("with the user's own", () => {
    const declared = `declare module 'rulewright' { interface CustomRules { even: number } }`;
    expect(offered([`${declared} new Schema({ a: 'integer|ev^' });`])).toEqual([['integer|even']]);
  });
});

test.each(Object.entries(adapters))("the model's keys complete in %s", (_, call) => {
  const paths = ['address', 'address.city', 'born', 'email', 'items', 'items.*', 'items.*.gift', 'items.*.qty'];
  const rules = [`{ password: 'required', ^ }`, `{ password: 'required', '^' }`, `{ password: 'required', em^ }`];
  const lines = [...rules.map((it) => call(it)), call(`() => (${rules[0]})`, 'ref(model)')];
  const unquoted = offered(lines).map((names) => names.map((name) => name.replaceAll('"', '')));
  for (const names of unquoted) expect(names.filter((name) => name !== 'password').sort()).toEqual(paths);
});

describe('what the model lacks does not compile', () => {
  const lacking = (name) => `UnknownField<"${name}">`;

  test.each(Object.entries(adapters))('in %s, however the rules and the model are given', (_, call) => {
    const slips = [
      [`{ emial: 'required' }`, lacking('emial')],
      [`{ 'items.*.qyt': 'required' }`, lacking('items.*.qyt')],
      [`{ email: 'same:pasword' }`, lacking('pasword')],
      [`{ email: 'requierd' }`, 'UnknownRule<"requierd">'],
    ];
    const forms = [
      (rules) => call(rules),
      (rules) => call(`() => (${rules})`),
      (rules) => call(`ref(${rules} as const)`),
      (rules) => call(`computed(() => (${rules} as const))`),
      (rules) => call(`reactive(${rules} as const)`),
      (rules) => call(rules, 'ref(model)'),
      (rules) => call(rules, 'ref<typeof model | null>()'),
      (rules) => call(rules, '() => model'),
      (rules) => call(rules, 'toRefs(model)'),
    ];
    expectErrors(forms.flatMap((form) => slips.map(([rules, message]) => [form(rules), message])));
  });

  test('in each rule that names a field', () => {
    const rules = [
      ...['same', 'different', 'confirmed', 'gt', 'gte', 'lt', 'lte'].map((name) => `${name}:slip`),
      ...['after', 'after_or_equal', 'before', 'before_or_equal'].map((name) => `${name}:slip?`),
      ...ruleNames.filter((name) => /_(if|unless)$/.test(name)).map((name) => `${name}:slip,a,b`),
      ...ruleNames.filter((name) => name.startsWith('required_with')).map((name) => `${name}:password, slip`),
      'required_if:slip,"a,b"',
    ];
    expectErrors(rules.map((rule) => [adapters.useValidation(`{ email: 'string|${rule}|min:1' }`), lacking('slip')]));
  });

  test('wherever it stands', () => {
    const cases = [
      [`{ email: ['required', ['same:slip']] }`, 'slip'],
      [`{ email: [{ rule: 'same:slip', trigger: 'blur' }] }`, 'slip'],
      [`{ email: when(() => true, optional('same:slip')) }`, 'slip'],
      [`{ email: 'same:address.ctiy' }`, 'address.ctiy'],
      [`{ email: 'same:qty' }`, 'qty'],
      [`{ password: 'confirmed' }`, 'password_confirmation'],
      [`{ 'items.*.qty': 'required_if:gfit,true' }`, 'gfit'],
      [`{ 'items.qty': 'required' }`, 'items.qty'],
      [`{ 'items[0].qyt': 'required' }`, 'items[0].qyt'],
      [`{ 'email.domain': 'required' }`, 'email.domain'],
      [`{ address: { ctiy: 'required' } }`, 'address.ctiy'],
      [`{ address: { type: 'object', fields: { ctiy: { required: true } } } }`, 'address.ctiy'],
      [`{ items: { type: 'array', defaultField: { type: 'object', fields: { qyt: 'required' } } } }`, 'items.*.qyt'],
      [`{ address: new Schema({ city: 'same:email' }) }`, 'email'],
      [`new Schema({ emial: 'required' })`, 'emial'],
      [`{ emial: [{ validator: (_rule, value) => !!value }] }`, 'emial'],
      [`{ password: String(1), email: 'same:slip' }`, 'slip'],
    ];
    expectErrors(cases.map(([rules, name]) => [adapters.useFormRules(rules), lacking(name)]));
  });

  test('in a model with optional, union and recursive parts', () => {
    const type = `interface Node { name: string; next?: Node | null; pay: { iban: string } | { card: string } }`;
    const cases = ['next.next.nmae', 'pay.crad'].map((path) => [
      `{ ${type} ${adapters.useValidation(`{ '${path}': 'required' }`, '{} as Node')} }`,
      lacking(path),
    ]);
    expectErrors(cases);
  });
});

describe('there is no false alarm', () => {
  test('for an argument that is no field, or a sibling', () => {
    const rules = [
      `{ born: 'after:today|before:+2 days|after:2020-01-01|before:09:00|after:-18 years|after:Jan 5 2020|before:now' }`,
      `{ email: 'gte:5|lt:-1.5|gt:.5|lte:password?|in:a,b|required_if:password,a,"b,c"|required_with:born, items' }`,
      `{ email: 'regex:/same:x|a/|in:"x|same:y"|required_if:"password",a|required_if:items.*.gift,true' }`,
      `{ 'items.*.qty': 'required_if:gift,true|lte:items.*.qty|different:email', 'items[0].gift': 'same:qty' }`,
      `{ address: { city: 'same:email' }, 'items[]': new Schema({ qty: 'required_with:gift' }), 'address.*': 'string' }`,
      '{ email: `same:${String(1)}|gte:${Math.random()}`, [`items.${Math.random()}.qty`]: "required" }',
      `{ email: '', password: ['required|', null], born: { message: 'same:x', required: true } }`,
      `{ email: {} as RuleItem[], password: {} as any, born: String(1) }`,
      `{} as Descriptor`,
      `{} as Rules`,
      `{} as Schema`,
      `{} as any`,
      `{}`,
    ];
    expectNoErrors(rules.flatMap((it) => Object.values(adapters).map((call) => call(it))));
  });

  test('for any kind of model', () => {
    const untyped = ['{}', 'ref({})', 'ref()', '{} as any', '{} as object', 'reactive<Record<string, any>>({})'];
    const cases = [
      ...untyped.map((model) => [`{ 'a.*.b': 'same:c' }`, model]),
      [`{ 'a.*.b': 'same:c', 'd.e': 'string', 'f.g': 'string' }`, 'reactive({ a: [], d: {}, f: null })'],
      [`{ 'a.*.b': 'same:c', 'd.e': 'string' }`, '{} as { a: never[]; d: unknown }'],
      [`{ 'a.b': 'same:c' }`, '{} as { a?: { b?: string } | null; c?: 1 }'],
      [`{ iban: 'same:card', card: 'string' }`, '{} as { iban: string } | { card: string }'],
      [
        `{ 'a.x.b': 'string', 'a.*.b': 'string', 'n.1': 'string' }`,
        '{} as { a: Record<string, { b: 1 }>; n: { 1: 1 } }',
      ],
      [
        `{ 'a.*': 'date', 'b.0': 'date', 'c.*': 'file', d: 'date' }`,
        `{} as { a: string; b: [Dayjs, Dayjs]; c: FileList; d: Dayjs }`,
      ],
      [`{ 'a.b': 'string', 'c.*.d': 'string' }`, `{ a: ref({ b: '' }), c: [shallowRef({ d: '' })] }`],
      [`{ value: 'required', label: 'same:value' }`, `reactive({ value: '', label: '' })`],
      [`{ value: 'required' }`, `shallowReactive({ value: '' })`],
      [`{ 'a\\\\.b': 'required' }`, `{ 'a.b': '' }`],
      [`{ 'a.b.c': 'string' }`, '{} as { a: Json; b: Json }'],
      [`{ a: 'confirmed' }`, `{ a: '', a_confirmation: '' }`],
      [`{ 'kids.*.kids.*.kids.*.name': { validator: (_rule, value) => !!value } }`, '{} as Tree'],
    ];
    const lines = cases.flatMap((it) => Object.values(adapters).map((call) => call(...it)));
    expectNoErrors([
      'interface Tree { name: string; parent?: Tree; kids: Tree[] }',
      'type Json = string | Json[] | { [key: string]: Json };',
      ...lines,
    ]);
  });

  test('in a generic function that hands on its rules or its model', () => {
    const bodies = Object.values(adapters).flatMap((call) => [
      call('rules'),
      call('() => rules', 'values'),
      call('rules', 'held'),
      call(`{ a: 'required' }`, 'values'),
      call('schema', 'values'),
    ]);
    expectNoErrors([
      'function use<D extends Descriptor, M extends object>(rules: D, schema: Schema<D>, values: M, held: Ref<M>) {',
      ...bodies,
      ...Object.values(modelless).map((call) => call('rules')),
      '}',
    ]);
  });
});

test('what is no rule still does not compile, and a function gets the types of its parameters', () => {
  const wrong = [`{ email: 1 }`, `{ email: { type: 'emial' } }`, `{ email: { required: true, min: true } }`, `'email'`];
  expectErrors(wrong.flatMap((rules) => Object.values(adapters).map((call) => [call(rules), 'is not assignable'])));

  const typed = `{ email: { validator: (rule) => rule.nothing, message: (name) => name ?? '' } }`;
  const calls = Object.values(adapters).flatMap((call) => [call(typed), call(`() => (${typed})`)]);
  expectErrors(calls.map((line) => [line, `'nothing' does not exist on type 'InternalRuleItem'`]));
});

test('a model of 200 fields adds less than a fifth to the work of checking their rules', () => {
  const keys = Array.from({ length: 50 }, (_, index) => `f${index}`);
  const rules = keys.flatMap((key, index) => [
    `${key}: 'required|trim|string|between:1,${index}${index % 5 ? '' : '|different:f1'}'`,
    `n${key}: [{ type: 'number', required: true, max: ${index} }]`,
    `'part.${key}': 'coerce|integer|min:${index}'`,
    `'rows.*.${key}': 'nullable|in:a${index},b,c|default:b'`,
  ]);
  const fields = (start) => keys.map((key) => `${start}${key}: string;`).join(' ');
  const work = (type) => {
    const call = adapters.useFormRules(`{ ${rules} }`, `{} as ${type}`);
    const use = `export const last: number = (await validate()).data!.nf49;`;
    const { errors, program } = compile(`${header} const { validate } = ${call} ${use}`);
    expect(errors()).toEqual([]);
    return program.getInstantiationCount();
  };
  const typed = `{ ${fields('')} ${fields('n')} part: { ${fields('')} }; rows: { ${fields('')} }[] }`;
  expect(work(typed)).toBeLessThan(work('object') * 1.2);
});
