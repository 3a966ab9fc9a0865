// Stored data keeps opening: rules in JSON that the release could use can still be used. No correction excuses this.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../support/seeded.ts';
import { current, released, releasedRuleNames } from './support/builds.mjs';

// Unlike the schemas of random/, these need not make sense: a store holds whatever was once accepted.

const oneOf = (...list) => fc.constantFrom(...list);
const plain = { noNullPrototype: true };

const argument = oneOf(
  ...['', ' ', '0', '1', '2', '-1', '1.5', '1e3', 'a', 'a?', 'a.b', 'rows.*.a', 'rows[*].a', 'true', 'null', '"a,b"'],
  ...['ascii', 'strict', 'today', 'next week', '2024-03-05', '10:30', 'Y-m-d', 'H:i', 'https', 'b.co', 'image/*'],
  ...['/a/', '/\\A[[:alpha:]]\\p{L}/', '/a/u'],
);

const call = fc
  .tuple(oneOf(...releasedRuleNames), fc.array(argument, { maxLength: 2 }))
  .map(([name, args]) => (args.length > 0 ? `${name}:${args}` : name));

const accepted = (rule) => opens(released, { a: rule });
const ruleString = fc.array(call.filter(accepted), { maxLength: 4 }).map((calls) => calls.join('|'));

const name = oneOf(
  'a',
  'b',
  'a.b',
  'a.0',
  'a.*',
  '*',
  '*.a',
  'rows.*.a',
  'rows[*].a',
  'rows[].a',
  'a\\.b',
  'a?',
  '',
  'a.',
);
const json = oneOf(null, true, false, 0, 2, '', 'a', 'required', 'Enter a name', [], ['a'], {});

const { rules } = fc.letrec((tie) => ({
  rules: fc.dictionary(name, tie('rule'), { minKeys: 1, maxKeys: 3, ...plain }),
  rule: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: ruleString },
    fc.constant(null),
    fc.array(tie('rule'), { maxLength: 3 }),
    fc.dictionary(oneOf('city', 'key', 'label', 'description', 'trigger', 'meta'), fc.oneof(json, ruleString), plain),
    fc.dictionary(oneOf('required', 'min', 'max', 'len', 'enum', 'pattern', 'whitespace', 'message'), json, plain),
    fc.record(
      {
        type: oneOf('string', 'number', 'array', 'object', 'enum', 'date', 'any'),
        rule: ruleString,
        fields: tie('rules'),
        defaultField: tie('rule'),
      },
      { requiredKeys: [], ...plain },
    ),
  ),
}));

/** Whether a build makes a schema of the rules, and can run it. Some mistakes show only then. */
function opens({ index: { Schema } }, stored) {
  try {
    const schema = new Schema(JSON.parse(JSON.stringify(stored)));
    for (const value of [undefined, 'a', { a: 'a', b: {} }, [{}]])
      schema.safeParse({ a: value, b: value, rows: value });
    return true;
  } catch {
    return false;
  }
}

test('rules that were stored as JSON still make a schema', () => {
  fc.assert(
    fc.property(rules, (stored) => {
      fc.pre(opens(released, stored));
      expect(opens(current, stored)).toBe(true);
    }),
    seeded(5000),
  );
});
