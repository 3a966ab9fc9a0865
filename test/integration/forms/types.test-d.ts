import type { Rule as AntdVueRule } from 'ant-design-vue/es/form/interface.js';
import type { FormItemProps } from 'antd';
import type { FormItemRule, FormRules } from 'element-plus';
import type { FormItemRule as NaiveRule, FormRules as NaiveRules } from 'naive-ui';
import { expectTypeOf, test } from 'vitest';
import { computed, reactive, ref, shallowRef } from 'vue';
import { fromBeanValidation } from '../../../src/bean-validation.js';
import { parseForm, toAntdRules, toElementRules, toNaiveRules } from '../../../src/forms.js';
import Schema, { type ExistingFile, type Value, type Values } from '../../../src/index.js';
import { toJSONSchema } from '../../../src/json-schema.js';
import { useFormRules, useValidation } from '../../../src/vue.js';

const schema = new Schema({ name: 'required|string', age: 'required|integer' });
const model = reactive({ name: '', age: '' });

test("the adapters give each library's own rule type", () => {
  expectTypeOf(toElementRules(schema, model)).toExtend<FormRules>();
  expectTypeOf(toElementRules({ name: 'required' }, ref(model)).name).toExtend<FormItemRule[]>();
  expectTypeOf(toNaiveRules(schema, () => model)).toExtend<NaiveRules>();
  expectTypeOf(toAntdRules(schema).name).toExtend<NonNullable<FormItemProps['rules']>>();
  expectTypeOf(toAntdRules(schema).name.dependencies).toExtend<NonNullable<FormItemProps['dependencies']>>();
  expectTypeOf(toAntdRules(schema, { model })).toExtend<Record<string, AntdVueRule[]>>();
  expectTypeOf(toAntdRules(schema).name).not.toExtend<AntdVueRule[]>();
});

test("validate gives the schema's data", async () => {
  type Data = { name: string; age: number } | undefined;
  expectTypeOf((await useValidation(model, schema).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useValidation(model, () => schema).validate()).data).toEqualTypeOf<Data>();
  const inline = useValidation(model, { name: 'required|string', age: 'required|integer' });
  expectTypeOf((await inline.validate()).data).toEqualTypeOf<Data>();
});

test("useFormRules gives its library's rules, and the parsed data", async () => {
  const form = ref();
  expectTypeOf(useFormRules(schema, model, { form, library: 'element' }).rules).toExtend<FormRules>();
  expectTypeOf(useFormRules(schema, model, { form, library: 'naive' }).rules).toExtend<NaiveRules>();
  const { rules, validate } = useFormRules({ on: 'required|date' }, { on: '' }, { form, library: 'antd' });
  expectTypeOf(rules).toExtend<Record<string, AntdVueRule[]>>();
  expectTypeOf((await validate()).data).toEqualTypeOf<{ on: Date } | undefined>();
  // @ts-expect-error: misspelt
  useFormRules({ name: 'requierd' }, model, { form, library: 'antd' });
});

test("a warning says nothing of a form's data", async () => {
  const rules = { a: ['string', { rule: 'required', warningOnly: true }] } as const;
  expectTypeOf((await parseForm(rules, {})).data).toEqualTypeOf<{ a?: string } | undefined>();
  expectTypeOf((await useValidation({ a: '' }, new Schema(rules)).validate()).data).toEqualTypeOf<
    { a?: string } | undefined
  >();
  expectTypeOf(new Schema(rules).parse({})).toEqualTypeOf<{ a: string }>();
});

test('isValid is still a predicate for filter', () => {
  expectTypeOf([{}].filter(schema.isValid.bind(schema))).toBeArray();
});

test('rules may be reactive, and keep their type', async () => {
  type Data = { name: string; age: number } | undefined;
  expectTypeOf((await useValidation(model, ref(schema)).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useValidation(model, shallowRef(schema)).validate()).data).toEqualTypeOf<Data>();
  const rules = computed(() => ({ name: 'required|string', age: 'required|integer' }) as const);
  expectTypeOf((await useValidation(model, rules).validate()).data).toEqualTypeOf<Data>();
  useValidation(model, reactive({ name: 'required' }));
  useValidation(model, () => ({ name: model.age ? 'required' : 'string' }));
});

test('a misspelt rule does not compile', () => {
  const rules = { name: 'requierd' } as const;
  // @ts-expect-error: misspelt
  toElementRules(rules, model);
  // @ts-expect-error: misspelt
  toNaiveRules(rules, model);
  // @ts-expect-error: misspelt
  toAntdRules(rules);
  // @ts-expect-error: misspelt
  useValidation(model, rules);
  // @ts-expect-error: misspelt
  useValidation(model, () => rules);
  // @ts-expect-error: misspelt
  toJSONSchema(rules);
  // @ts-expect-error: misspelt
  fromBeanValidation([], rules);
});

test('where coerce may be off, a date may still be text', async () => {
  const model = reactive({ day: '' });
  const rules = { day: 'required|date' } as const;
  const coercing = new Schema(rules, { coerce: true });
  type Loose = { day: Date | string } | undefined;
  expectTypeOf((await useValidation(model, rules, { on: 'change' }).validate()).data!.day).toEqualTypeOf<Date>();
  expectTypeOf((await useValidation(model, rules, { coerce: true }).validate()).data!.day).toEqualTypeOf<Date>();
  expectTypeOf((await useValidation(model, rules, { coerce: false }).validate()).data).toEqualTypeOf<Loose>();
  expectTypeOf((await useValidation(model, rules, { coerce: !model.day }).validate()).data).toEqualTypeOf<Loose>();
  expectTypeOf((await useValidation(model, coercing, { coerce: false }).validate()).data).toEqualTypeOf<Loose>();
});

test('parseForm gives what coercion makes, and or_existing shows in the type', async () => {
  const rules = {
    day: 'required|date',
    at: 'required|time',
    old: 'required|file:or_existing',
    new: 'required|file',
  } as const;
  const { data } = await parseForm(rules, new FormData());
  expectTypeOf(data).toEqualTypeOf<{ day: Date; at: string; old: File | ExistingFile; new: File } | undefined>();
  expectTypeOf((await parseForm(rules, {}, { coerce: false })).data!.day).toEqualTypeOf<Date | string>();
  expectTypeOf((await parseForm(new Schema(rules), {})).data!.day).toEqualTypeOf<Date>();
  expectTypeOf((await parseForm(new Schema(rules, { coerce: false }), {})).data!.day).toEqualTypeOf<Date | string>();
  // @ts-expect-error: a misspelt rule
  await parseForm({ a: 'emial' }, {});
});

test("rules that are typed as a library's are accepted, and the data has the model's keys", async () => {
  const options = { form: ref(), library: 'element' } as const;
  const record = reactive({ id: 1, born: new Date(), home: { city: '' }, rows: [{ qty: 1 }] });
  type Data = Record<keyof typeof record, Value> | undefined;
  const element: FormRules = {};
  const typed: FormRules<typeof record> = {};
  const naive: NaiveRules = {};
  const antd: Record<string, AntdVueRule[]> = {};
  const changing = computed<FormRules<typeof record>>(() => ({}));

  expectTypeOf((await useFormRules(element, record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(typed, record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(reactive<FormRules>({}), record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(reactive(typed), record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(changing, record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(naive, record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(ref(naive), record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useFormRules(antd, record, options).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useValidation(record, () => antd).validate()).data).toEqualTypeOf<Data>();
  expectTypeOf((await useValidation({}, element).validate()).data).toEqualTypeOf<Values | undefined>();
  expectTypeOf((await parseForm(typed, record)).data).toEqualTypeOf<Values | undefined>();
  toElementRules(element, record);
  toNaiveRules(naive, record);
  toAntdRules(antd, { model: record });
});

test("a library's rules move to rule strings one field at a time", async () => {
  const element: FormItemRule[] = [];
  const naive: NaiveRule = {};
  const antd: AntdVueRule[] = [];
  const record = reactive({ a: '', b: '', c: '', age: '' });
  const { validate } = useValidation(record, { a: element, b: naive, c: antd, age: 'required|integer' });
  expectTypeOf((await validate()).data!.age).toEqualTypeOf<number>();
  const typed: FormRules<typeof record> = {};
  const spread = useValidation(record, { ...typed, age: 'required|integer' });
  expectTypeOf((await spread.validate()).data!.age).toEqualTypeOf<number>();
  // @ts-expect-error: misspelt
  useValidation(record, { ...typed, age: 'requierd' });
  // @ts-expect-error: no rule
  useValidation(record, { age: 1 });
  // @ts-expect-error: no such type
  useValidation(record, { age: { type: 'intger', required: true } });
});

test('an optional descriptor keeps null in the record of a form', async () => {
  const rules = { n: { type: 'number' } } as const;
  expectTypeOf((await useValidation({}, rules).validate()).data!.n).toEqualTypeOf<number | null | undefined>();
  expectTypeOf((await parseForm(rules, {})).data!.n).toEqualTypeOf<number | undefined>();
});
