import { readdirSync } from 'node:fs';
import { afterEach, describe, expect, it } from 'vitest';
import Schema, { newMessages, resetValidationConfig, setValidationConfig } from '../src/index.js';
import { ruleMessages } from '../src/messages/rule-messages.js';
import { messagesOf } from './support/outcomes.js';

const tags = readdirSync(new URL('../src/messages/locales/', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const locales = Object.fromEntries(
  await Promise.all(tags.map(async (tag) => [tag, (await import(`../src/messages/locales/${tag}.ts`)).default])),
);

const flatten = (table, prefix = '') =>
  Object.entries(table).flatMap(([key, value]) =>
    typeof value === 'object' ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );

const english = Object.fromEntries(
  flatten({ ...newMessages(), rules: ruleMessages }).filter(([key]) => key !== 'clone'),
);

/** The arguments that a template shows, as `2s`; and any `%` that is not a placeholder. */
function placeholders(template) {
  let next = 0;
  return [...template.matchAll(/%(?:(?:(\d)\$)?([sdj]))?/g)]
    .map(([token, position, kind]) => (kind ? `${position ?? ++next}${kind}` : token))
    .sort();
}

afterEach(resetValidationConfig);

it('has these locales', () => {
  expect([...tags].sort()).toEqual(['de', 'en', 'es', 'fr', 'it', 'ja', 'ko', 'pt-BR', 'ru', 'vi', 'zh-CN', 'zh-TW']);
});

it('has the default messages as en', () => {
  expect(Object.fromEntries(flatten(locales.en))).toEqual(english);
});

describe.each(tags.filter((tag) => tag !== 'en'))('%s', (tag) => {
  const messages = flatten(locales[tag]);

  it('has every message, and no other', () => {
    expect(messages.map(([key]) => key).sort()).toEqual(Object.keys(english).sort());
  });

  it('has the placeholders of English, less the English name of a type', () => {
    for (const [key, template] of messages) {
      const wanted = placeholders(english[key]).filter((it) => !(key.startsWith('types.') && it === '2s'));
      expect(placeholders(template), key).toEqual(wanted);
    }
  });

  it('leaves nothing in English, but the symbols of units that the language shares', () => {
    const shared = ['fr', 'ru'].includes(tag)
      ? []
      : [
          ['rules.unit_kb', 'KB'],
          ['rules.unit_mb', 'MB'],
        ];
    expect(messages.filter(([key, template]) => !template || template === english[key])).toEqual(shared);
  });
});

describe('one setValidationConfig', () => {
  const schema = new Schema(
    {
      name: { type: 'string', required: true },
      age: { type: 'integer' },
      mail: 'email',
      tax: 'required_if:kind,company',
      start: 'date|after:today',
    },
    { labels: { name: '名前', age: '年齢', mail: 'メール', tax: '法人番号', kind: '区分', start: '開始日' } },
  );
  const input = { age: 1.5, mail: 'x', kind: 'company', start: '2000-01-01' };

  it('translates descriptors and rule strings, in validate and in parse', async () => {
    setValidationConfig({ messages: locales.ja });
    const japanese = [
      '名前は必須です',
      '年齢は整数で入力してください',
      'メールには有効なメールアドレスを入力してください',
      '区分がcompanyの場合、法人番号は必須です',
      '開始日は今日より後にしてください',
    ];
    expect(await messagesOf(schema, input, { suppressWarning: true })).toEqual(japanese);
    expect(schema.safeParse(input).errors.map(({ message }) => message)).toEqual(japanese);
  });

  it('gives way to en for one call', () => {
    const before = schema.safeParse(input);
    setValidationConfig({ messages: locales.ja });
    expect(schema.safeParse(input, { messages: locales.en })).toEqual(before);
  });
});
