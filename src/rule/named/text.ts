import { compilePattern, matches } from '../pattern.js';
import { isString } from '../type.js';
import {
  asListed,
  mayHoldKeys,
  need,
  needValues,
  textCheck,
  textRule,
  valuesOf,
  type Definition,
  type Family,
} from './definition.js';
import { password } from './password.js';

/**
 * Finds what is no letter, no mark and none of `others`. Persian and the Indian scripts spell words with joiners. In
 * Latin text a joiner only hides a difference, so it has to follow a letter of a later script, and to end no word.
 */
const strayBeside = (others: string): RegExp =>
  new RegExp(`[^${others}\\p{L}\\p{M}\\p{Join_C}]|(?:^|[\\0-\\u05ff\\p{Join_C}])\\p{Join_C}|\\P{M}\\p{Join_C}$`, 'u');

/** Text with no character that `stray` finds; with the argument `ascii`, none that `asciiStray` finds. */
const letters =
  (stray: RegExp, asciiStray: RegExp): Definition =>
  (args, field, rule) => {
    need(!args.length || `${args}` === 'ascii', 'no arguments, or "ascii"');
    return {
      ...textCheck(field, (text) => text !== '' && !(args.length ? asciiStray : stray).test(text)),
      // "May only contain letters" would puzzle someone who typed `é`.
      fault: (value) => ['rules', isString(value) && value && !stray.test(value) ? 'ascii' : rule],
    };
  };

const affix =
  (method: 'startsWith' | 'endsWith'): Definition =>
  (values, field) => {
    needValues(values);
    return textCheck(field, (text) => values.some((it) => text[method](it)), { values });
  };

/** The RegExp that `/source/flags` spells. */
export function readPattern(args: string[]): RegExp {
  const parts = args.length === 1 && /^\/(.+)\/([a-z]*)$/s.exec(args[0]);
  need(parts, 'a pattern between slashes');
  return compilePattern(parts[1], parts[2]);
}

const pattern =
  (wanted: boolean): Definition =>
  (args, field) => {
    const regex = readPattern(args);
    return textCheck(field, wanted ? regex : (text) => !matches(regex, text), { pattern: args[0] });
  };

export const textRules: Family = {
  alpha: letters(strayBeside(''), /[^a-z]/i),
  alpha_num: letters(strayBeside('\\p{N}'), /[^\da-z]/i),
  alpha_dash: letters(strayBeside('-_\\p{N}'), /[^-\w]/),
  ascii: textRule((text) => !/[\x80-\uffff]/.test(text)),
  lowercase: textRule((text) => text === text.toLowerCase()),
  uppercase: textRule((text) => text === text.toUpperCase()),
  starts_with: affix('startsWith'),
  ends_with: affix('endsWith'),
  contains(values, field) {
    needValues(values);
    const isIn = (value: unknown, wanted: string): boolean =>
      Array.isArray(value)
        ? [...valuesOf([wanted])].some((item) => value.some((it) => asListed(it) === item))
        : isString(value) && value.includes(wanted);
    return {
      params: { values },
      readsContents: mayHoldKeys(field),
      test: (value) => values.every((wanted) => isIn(value, wanted)),
    };
  },
  regex: pattern(true),
  not_regex: pattern(false),
  password,
};
