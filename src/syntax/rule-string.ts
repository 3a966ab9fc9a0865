import { badRule } from '../tree/calls.js';
import type { RuleCall } from '../tree/node.js';

const NAME = /[^:|]*/y;
// As in CSV, quotes guard commas and pipes, and a quote inside them is doubled.
const ARGUMENT = /"((?:[^"]|"")*)"(?![^,|])|(?!")[^,|]*/y;
// Up to the first slash that is not escaped, is outside a class and ends the rule.
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\\\]])*\]|[^[\\])+?\/[a-z]*(?![^|])/sy;

// Past these, a match would run out of stack, and rules that read each other would take quadratic time.
const LONGEST = 2e6;
export const MOST_RULES = 1000;

/** Splits `name:arg,arg|name` into its rules. `field` is for the error. */
export function parseRuleString(text: string, field: string): RuleCall[] {
  if (text.length > LONGEST)
    throw badRule(`${text.slice(0, 20)}…`, field, `is past the limit of ${LONGEST} characters`);
  const calls: RuleCall[] = [];
  let position = 0;
  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = position;
    const match = token.exec(text);
    position = token.lastIndex;
    return match;
  };

  for (; position < text.length; position++) {
    const name = take(NAME)![0];
    const args: string[] = [];
    const isPattern = name === 'regex' || name === 'not_regex';
    for (let separator = ':'; text[position] === separator; separator = ',') {
      position++;
      const match = take(isPattern ? PATTERN : ARGUMENT);
      if (!match) throw badRule(name, field, isPattern ? 'takes a pattern between slashes' : 'has a stray quote');
      args.push(match[1]?.replace(/""/g, '"') ?? match[0]);
    }
    // `in:` has no argument, where `in:""` has an empty one.
    const endsAtColon = text[position - 1] === ':' && args.join() === '';
    if (name || args.length) calls.push({ name, args: endsAtColon ? [] : args });
    if (calls.length > MOST_RULES) throw badRule(name, field, `is past the limit of ${MOST_RULES} rules`);
  }
  return calls;
}
