import { textRules as ownRules } from '../../../rule/named/text.js';
import { isString } from '../../../rule/type.js';
import { nowhere } from '../../../tree/bind.js';
import { newAllowance } from '../pcre/match.js';
import { readPattern } from '../pcre/read-pattern.js';
import { scalarText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { listing, needArguments, textRule, valueRule, type Definition, type Family, type Test } from './definition.js';

/** The test of one of our own rules on text, where Laravel's means the same. */
function ownTest(name: string, args: string[] = []): (text: string) => boolean {
  const { test } = ownRules[name](args, { type: 'string', unit: 'string', argsOf: () => undefined }, name);
  return (text) => test(text, nowhere);
}

/** A test of text, which reads a number as it prints, and which nothing else passes. */
function onScalars(passes: (text: string, scene: Scene) => boolean): Test['passes'] {
  return (scene) => {
    const text = scalarText(scene.value);
    return text !== undefined && passes(text, scene);
  };
}

const letters =
  (name: string): Definition =>
  (args) => {
    const passes = onScalars(ownTest(name, args[0] === 'ascii' ? ['ascii'] : []));
    return { passes: (scene) => (name !== 'alpha' || isString(scene.value)) && passes(scene) };
  };

const affix =
  (method: 'startsWith' | 'endsWith', wanted: boolean): Definition =>
  (values) => ({
    ...listing(values),
    passes: onScalars((text) => values.some((it) => it !== '' && text[method](it)) === wanted),
  });

const pattern =
  (wanted: boolean): Definition =>
  (args) => {
    needArguments(args, 1, 'a pattern between delimiters');
    const isMatch = readPattern(args[0]);
    return {
      params: { pattern: args[0] },
      passes: onScalars(
        (text, { request }) => isMatch(text, request.call.remember(newAllowance, newAllowance)) === wanted,
      ),
    };
  };

export const textRules: Family = {
  alpha: letters('alpha'),
  alpha_num: letters('alpha_num'),
  alpha_dash: letters('alpha_dash'),
  // Of the control characters, Laravel counts these five.
  // eslint-disable-next-line no-control-regex
  ascii: textRule((text) => !/[^\t\n\r\x10\x13 -~]/.test(text)),
  lowercase: textRule(ownTest('lowercase')),
  uppercase: textRule(ownTest('uppercase')),
  starts_with: affix('startsWith', true),
  ends_with: affix('endsWith', true),
  doesnt_start_with: affix('startsWith', false),
  doesnt_end_with: affix('endsWith', false),
  regex: pattern(true),
  not_regex: pattern(false),
};

/** What is no text fails the password's `string`, and nothing more is said of it. */
const holding = (...patterns: RegExp[]): Definition =>
  valueRule((value) => !isString(value) || patterns.every((it) => it.test(value)));

/** What a `Password` may ask for. Laravel has no text for these rules. */
export const passwordRules: Family = {
  'password.mixed': holding(/\p{Ll}/u, /\p{Lu}/u),
  'password.letters': holding(/\p{L}/u),
  'password.symbols': holding(/[\p{Z}\p{S}\p{P}]/u),
  'password.numbers': holding(/\p{N}/u),
};
