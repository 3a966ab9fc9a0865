import { spellPath } from '../../rule/path.js';
import type { Finding } from '../../syntax/mistakes.js';
import { didYouMean } from '../../syntax/nearest.js';
import { stepsOf, type DescriptorRule } from '../../tree/node.js';
import type { Located } from '../../tree/survey.js';
import { writtenAs } from '../../tree/written.js';
import { descriptorKeys } from '../../validator/nested-rules.js';
import { ENUM, PATTERN, SIZE, WHITESPACE } from '../../validator/types.js';

const KNOWN_KEYS = [...descriptorKeys, 'description'];

/** What other libraries call a descriptor's keys. */
const SYNONYMS = new Map(Object.entries({ minlength: 'min', maxlength: 'max', length: 'len', regex: 'pattern' }));

const CHECKS = Object.entries({
  min: SIZE,
  max: SIZE,
  len: SIZE,
  pattern: PATTERN,
  whitespace: WHITESPACE,
  enum: ENUM,
});

/** Each of a descriptor's own keys that has no effect, with the reason. */
function unheeded({ rule, literal, constraints }: DescriptorRule): [key: string, reason: string][] {
  const { builtIn, type, deep, code } = constraints;
  const has = (key: string): boolean => ![undefined, null, false].includes(rule[key as 'required']);
  const reasonFor = (key: string, check: number): string | undefined => {
    if (!builtIn) return code === 'custom' || rule.asyncValidator ? 'beside a validator' : undefined;
    if (check && !(builtIn.checks & check)) return `under the type "${type}"`;
    if (check !== SIZE) return;
    if (typeof rule[key as 'min'] !== 'number') return 'unless it is a number';
    return key !== 'len' && has('len') ? 'beside "len"' : undefined;
  };
  const constraining = [...CHECKS, ['required', 0] as const].filter(([key]) => has(key));
  // A transform may give a value of another type.
  const nesting = deep || literal || rule.transform ? [] : ['fields', 'defaultField'].filter(has);
  return [
    ...constraining.flatMap(([key, check]): [string, string][] => {
      const reason = reasonFor(key, check);
      return reason ? [[key, reason]] : [];
    }),
    ...nesting.map((key): [string, string] => [key, 'unless the type is "object" or "array"']),
  ];
}

/** The keys of a descriptor or a `{ rule }` that check nothing. */
export function ignoredKeys({ node, path }: Located): Finding[] {
  const field = spellPath(path);
  const finding = (key: string, rest: string): Finding => ({
    field,
    code: 'ignored_key',
    message: `The key "${key}" of field "${field}" is ignored${rest}`,
  });
  const descriptors = stepsOf(node, 'descriptor');
  // A user's validator gets the descriptor, and may read any key of it.
  const isUsers = (rule: object): boolean =>
    descriptors.some((it) => it.rule === rule && (!it.constraints.builtIn || !!it.constraints.functions?.length));
  const unknown = writtenAs(node).flatMap((rule) =>
    Object.keys(rule).flatMap((key) => (KNOWN_KEYS.includes(key) ? [] : { key, rule })),
  );
  return [
    ...unknown.flatMap(({ key, rule }) => {
      const question = didYouMean(SYNONYMS.get(key.toLowerCase()) ?? key, KNOWN_KEYS);
      return isUsers(rule) && !question ? [] : finding(key, question);
    }),
    ...descriptors.flatMap((it) =>
      unheeded(it).map(([key, why]) => finding(key, `${it.literal ? '' : ' by validate'} ${why}`)),
    ),
  ];
}
