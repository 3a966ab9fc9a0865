import { isLengthWithin } from '../size.js';
import { need, needCounts, textCheck, type Definition } from './definition.js';

/** The classes that `password` may ask for: the characters of each, and the key of the word for it. */
export const PASSWORD_CLASSES: Record<string, [characters: RegExp, word: string]> = {
  lower: [/\p{Ll}/u, 'a_lower'],
  upper: [/\p{Lu}/u, 'an_upper'],
  letter: [/\p{L}/u, 'a_letter'],
  digit: [/\p{N}/u, 'a_digit'],
  symbol: [/[\p{P}\p{S}\p{Z}]/u, 'a_symbol'],
};

const USUAL = ['lower', 'upper', 'digit', 'symbol'];

/** The least length, and the classes that the arguments name, if any. */
export function readPassword(args: string[]): { min: number; classes: string[] } {
  const names = Object.keys(PASSWORD_CLASSES);
  const hasLength = /^\d/.test(args[0] ?? '');
  const [min] = hasLength ? needCounts([args[0]], 1) : [8];
  const classes = args.slice(hasLength ? 1 : 0);
  need(
    classes.every((name) => names.includes(name)),
    `a length, and any of ${names.join(', ')}`,
  );
  return { min, classes };
}

export const patternsOf = (classes: string[]): RegExp[] =>
  (classes.length ? classes : USUAL).map((name) => PASSWORD_CLASSES[name][0]);

export const password: Definition = (args, field) => {
  const { min, classes } = readPassword(args);
  const patterns = patternsOf(classes);
  const test = (text: string): boolean => isLengthWithin(text, min, Infinity) && patterns.every((it) => it.test(text));
  if (!classes.length) return textCheck(field, test, { min });
  return {
    ...textCheck(field, test, { min, classes }),
    fault: (_value, around) => [
      'rules',
      'password_with',
      min,
      classes.map((it) => around.word(PASSWORD_CLASSES[it][1])),
    ],
  };
};
