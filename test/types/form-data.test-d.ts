import type { Dayjs } from 'dayjs';
import { describe, expectTypeOf, test } from 'vitest';
import { computed, reactive, ref, toRefs } from 'vue';
import { parseForm } from '../../src/forms.js';
import Schema, { type ExistingFile, type ParseResult, type Values } from '../../src/index.js';
import { useFormRules, useValidation, type UseValidationOptions } from '../../src/vue.js';

declare function dataOf<Data>(result: Promise<ParseResult<Data>>): Data;

const options = { form: ref(), library: 'element' } as const;
const model = reactive({ id: 1, age: '', rows: [{ key: 1, qty: '' }], home: { zip: '', city: '' } });
const rules = {
  age: 'required|integer',
  rows: 'required|array',
  'rows.*.qty': 'required|integer',
  'home.zip': 'required|integer',
} as const;

interface Whole {
  id: number;
  age: number;
  rows: { key: number; qty: number }[];
  home: { zip: number; city: string };
}

interface Stripped {
  age: number;
  rows: { qty: number }[];
  home: { zip: number };
}

describe('the data is the whole record, converted', () => {
  test('however the rules are given', () => {
    expectTypeOf(dataOf(useValidation(model, rules).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useFormRules(rules, model, options).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useFormRules(new Schema(rules), model, options).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useFormRules(ref(rules), model, options).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useFormRules(reactive(rules), model, options).validate())).toEqualTypeOf<Whole>();
    const changing = computed(() => rules);
    expectTypeOf(dataOf(useFormRules(changing, model, options).validate())).toEqualTypeOf<Whole>();
    const inline = useFormRules(() => ({ age: 'required|integer' }), model, options);
    expectTypeOf(dataOf(inline.validate()).age).toEqualTypeOf<number>();
  });

  test('however the model is given', () => {
    expectTypeOf(dataOf(useValidation(ref(model), rules).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useValidation(() => model, rules).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useValidation(toRefs(model), rules).validate())).toEqualTypeOf<Whole>();
    const nested = useValidation({ a: { b: ref(1) }, c: [ref('')] }, {});
    expectTypeOf(dataOf(nested.validate())).toEqualTypeOf<{ a: { b: number }; c: string[] }>();
  });

  test('a field may be named value', () => {
    const { validate } = useValidation(reactive({ value: '' }), { value: 'required|integer' });
    expectTypeOf(dataOf(validate())).toEqualTypeOf<{ value: number }>();
  });

  test('what has no rule keeps its type, its optional mark and its union', () => {
    type Held = { id?: number; day: Dayjs | null; tags: string[]; more: { a: 1 }; age: string };
    const { validate } = useValidation({} as Held, { tags: 'required|array', more: 'required|object', age: 'integer' });
    expectTypeOf(dataOf(validate())).toEqualTypeOf<{
      id?: number;
      day: Dayjs | null;
      tags: string[];
      more: { a: 1 };
      age?: number;
    }>();
    const either = useValidation({} as { kind: 'a'; n: string } | { kind: 'b' }, { n: 'integer' });
    expectTypeOf(dataOf(either.validate())).toEqualTypeOf<{ kind: 'a'; n?: number } | { kind: 'b'; n?: number }>();
  });

  test('the model tells a list from an object, and leaves a converted value alone', () => {
    const held = { rows: [{ key: 1, qty: '' }], day: '', photo: [{ uid: 1 }] };
    const { validate } = useValidation(held, {
      'rows.*.qty': 'required|integer',
      day: 'required|date',
      photo: 'required|file:or_existing',
    });
    const data = dataOf(validate());
    expectTypeOf(data.rows).toEqualTypeOf<Whole['rows'] | undefined>();
    expectTypeOf(data.day).toEqualTypeOf<Date>();
    expectTypeOf(data.photo).toExtend<File | ExistingFile>();
    expectTypeOf<File | ExistingFile>().toExtend<typeof data.photo>();
  });

  test('a type may hold itself', () => {
    type Json = string | Json[] | { [key: string]: Json };
    type Tree = { n: string; extra: Json; kids: Tree[] };
    const data = dataOf(useValidation({} as Tree, { n: 'required|integer' }).validate());
    expectTypeOf(data.n).toEqualTypeOf<number>();
    expectTypeOf(data.kids[0].kids[0].n).toEqualTypeOf<string>();
    expectTypeOf(data.extra).toExtend<Json>();
  });

  test('an untyped model may have any other key', () => {
    type Open = { [key: string]: unknown; age: number };
    const age = { age: 'required|integer' } as const;
    expectTypeOf(dataOf(useValidation(ref({}), age).validate())).toEqualTypeOf<Open>();
    expectTypeOf(dataOf(useValidation(JSON.parse(''), age).validate())).toEqualTypeOf<Open>();
    expectTypeOf(dataOf(useValidation({} as Values, age).validate()).age).toEqualTypeOf<number>();
    const empty = useValidation({ rows: [] }, { rows: 'required|array', 'rows.*.age': age.age });
    expectTypeOf(dataOf(empty.validate())).toEqualTypeOf<{ rows: Open[] }>();
  });
});

describe("the options come first, then a schema's own", () => {
  const stripping = new Schema(rules, { unknown: 'strip' });

  test('unknown', () => {
    expectTypeOf(dataOf(useValidation(model, rules, { unknown: 'strip' }).validate())).toEqualTypeOf<Stripped>();
    const bound = useFormRules(rules, model, { ...options, unknown: 'strip', debounce: 1 });
    expectTypeOf(dataOf(bound.validate())).toEqualTypeOf<Stripped>();
    expectTypeOf(dataOf(useValidation(model, stripping).validate())).toEqualTypeOf<Stripped>();
    expectTypeOf(dataOf(useValidation(model, stripping, { unknown: 'keep' }).validate())).toEqualTypeOf<Whole>();
    expectTypeOf(dataOf(useValidation(model, rules, {} as UseValidationOptions).validate())).toEqualTypeOf<Stripped>();
    const home = new Schema({ zip: 'required|integer' }, { unknown: 'strip' });
    expectTypeOf(dataOf(useValidation(model, { home }).validate()).home).toEqualTypeOf<{ zip: number }>();
  });

  test('blank', () => {
    const pick = { age: { type: 'enum', enum: ['a'] } } as const;
    const asGiven = { coerce: false } as const;
    type Picked = 'a' | null | undefined;
    expectTypeOf(dataOf(useValidation(model, pick, asGiven).validate()).age).toEqualTypeOf<Picked | ''>();
    const { validate } = useValidation(model, pick, { ...asGiven, blank: 'strip' });
    expectTypeOf(dataOf(validate()).age).toEqualTypeOf<Picked>();
    expectTypeOf(dataOf(parseForm(pick, model, asGiven)).age).toEqualTypeOf<Picked>();
    expectTypeOf(dataOf(parseForm(pick, model, { ...asGiven, blank: 'keep' })).age).toEqualTypeOf<Picked | ''>();
  });

  test('parseForm strips, unless it is told to keep', () => {
    expectTypeOf(dataOf(parseForm(rules, model))).toEqualTypeOf<Stripped>();
    expectTypeOf(dataOf(parseForm(ref(rules), model))).toEqualTypeOf<Stripped>();
    expectTypeOf(dataOf(parseForm(() => stripping, model))).toEqualTypeOf<Stripped>();
    expectTypeOf(dataOf(parseForm(rules, model, { unknown: 'keep' })).id).toBeUnknown();
  });

  test('a misspelt option does not compile', () => {
    // @ts-expect-error: no such option
    useValidation(model, rules, { unknown: 'keep', blanc: 'keep' });
    // @ts-expect-error: no such value
    useValidation(model, rules, { unknown: 'kept' });
  });
});

test("under check: 'mounted' a field may stay as the model holds it", () => {
  const mounted = { ...options, check: 'mounted' } as const;
  const data = dataOf(useFormRules(rules, model, mounted).validate());
  expectTypeOf(data).pick<'id' | 'age'>().toEqualTypeOf<{ id: number; age?: number | string }>();
  expectTypeOf(data.rows![0].qty).toEqualTypeOf<number | string | undefined>();
  expectTypeOf(data.rows![0].key).toEqualTypeOf<number>();
  expectTypeOf(dataOf(useFormRules(rules, {}, mounted).validate()).age).toBeUnknown();
});

test('validate gives only the fields that it is asked for', () => {
  const { validate } = useFormRules(rules, model, options);
  expectTypeOf(dataOf(validate('age', 'rows'))).toEqualTypeOf<Pick<Whole, 'age' | 'rows'>>();
  expectTypeOf(dataOf(useValidation(model, rules).validate('age'))).toEqualTypeOf<{ age: number }>();
  expectTypeOf(dataOf(validate('home.zip'))).toEqualTypeOf<{ home: { zip: number } }>();
  expectTypeOf(dataOf(validate('rows.0.qty'))).toEqualTypeOf<{ rows: { key?: number; qty?: number }[] }>();
  expectTypeOf(dataOf(validate(...([] as ('age' | 'id')[])))).toEqualTypeOf<{ age?: number; id?: number }>();
  expectTypeOf(dataOf(validate('age' as 'age' | 'id'))).toEqualTypeOf<{ age?: number; id?: number }>();
  expectTypeOf(dataOf(validate(...([] as string[])))).toEqualTypeOf<Values>();
  expectTypeOf(dataOf(useValidation({}, rules).validate('age'))).toEqualTypeOf<{ age: number }>();
});
