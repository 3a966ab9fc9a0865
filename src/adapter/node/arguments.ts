import { parseArgs as tokenize } from 'node:util';
import { conversions } from '../../rule/coerce.js';
import { isNumeric } from '../../rule/decimal.js';
import { isBoolean } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import { didYouMean } from '../../syntax/nearest.js';
import { namedRulesOf } from '../../tree/outline.js';
import { dashed, isSwitch } from './flags.js';
import { issueAt, type Setting } from './input.js';

/** A list gathers its values. Otherwise the last one wins, so that a script's flags can be overridden. */
function give(setting: Setting, value: unknown): void {
  if (setting.outline.isList) ((setting.value ??= []) as unknown[]).push(value);
  else setting.value = value;
}

/** After `--`, nothing is a flag. */
const endOfFlags = (args: readonly string[]): number => (args.includes('--') ? args.indexOf('--') : args.length);

/** Node reads `-v=false` as seven flags, but knows `--v=false`. */
function withSwitchValues(args: readonly string[], flags: Map<string, Setting>): string[] {
  const end = endOfFlags(args);
  return args.flatMap((arg, index) => {
    const [, group = '', value] = /^-([^-=]+)=(.*)/s.exec(arg) ?? [];
    const letters = [...group];
    if (index >= end || !group || !letters.every((letter) => isSwitch(flags.get(letter)))) return arg;
    const last = `--${letters.pop()}=${value}`;
    return [...letters.map((letter) => `-${letter}`), last];
  });
}

/** Node reads `-Dforce` letter by letter, which would set real flags. One that starts unknown becomes one long flag. */
function withWholeWords(args: readonly string[], flags: Map<string, Setting>): string[] {
  const end = endOfFlags(args);
  return args.map((arg, index) => (index < end && /^-[^-\d.]./.test(arg) && !flags.has(arg[1]) ? `--${arg}` : arg));
}

/** Whether the argument after a switch is a boolean that no positional asks for, as in `--cache false`. */
function isMeantForSwitch(arg: string | undefined, slots: Setting[]): boolean {
  const asksFor = ({ outline }: Setting): boolean => {
    const own = (outline.isList && outline.child('0')) || outline;
    const lists = namedRulesOf(own).some(({ checks }) => checks.some(({ values }) => values?.includes(arg)));
    return lists || own.type === 'boolean' || (isNumeric(arg) && /^(?:number|integer|numeric)$/.test(own.type ?? ''));
  };
  return isBoolean(conversions.boolean!(arg)) && !slots.some(asksFor);
}

/** What arguments may be given to. */
interface Reading {
  flags: Map<string, Setting>;
  /** The positionals. */
  slots: Setting[];
  /** Takes a flag that has no rule, or says that it will not. */
  keep?(name: string, value: string | true): boolean;
}

/** Gives the settings their values, and lists the arguments that fit none. No message repeats a secret. */
export function readArguments(argv: readonly string[], { flags, slots, keep }: Reading): Issue[] {
  const args = withSwitchValues(keep ? withWholeWords(argv, flags) : argv, flags);
  const issues: Issue[] = [];
  const refuse = (code: string, message: string, path: string[] = []): void =>
    void issues.push(issueAt(code, path, message));
  const options = Object.fromEntries(
    [...flags].map(([name, setting]) => [name, { type: isSwitch(setting) ? 'boolean' : 'string' } as const]),
  );
  const negations = new Set([...flags].flatMap(([name, setting]) => (isSwitch(setting) ? `no-${name}` : [])));
  const positionals: string[] = [];
  // Node reads `-12` as the two flags `1` and `2`.
  let lastNumber: number | undefined;

  /** The argument that an unknown flag has taken for its value. */
  let taken: number | undefined;

  for (const token of tokenize({ args, options, strict: false, tokens: true }).tokens) {
    if (token.index === taken) continue;
    if (token.kind === 'positional') positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const setting = flags.get(name);
    const [arg, next] = args.slice(token.index, token.index + 2);
    if (/^-\d+(?:\.\d+)?$/.test(arg) && !flags.has(arg[1])) {
      if (token.index !== lastNumber) positionals.push(arg);
      lastNumber = token.index;
    } else if (setting) {
      const isFlag = !inlineValue && /^-./.test(value ?? '') && !isNumeric(value);
      if (value === undefined && isSwitch(setting)) {
        give(setting, true);
        if ((arg === rawName || arg.endsWith(name)) && isMeantForSwitch(next, slots))
          refuse('unexpected_value', `${rawName} takes its value after "=": write ${rawName}=${next}`, setting.path);
      } else if (value === undefined || isFlag) {
        const advice = isFlag ? `. Write ${rawName}=VALUE for one that starts with a dash` : '';
        refuse('missing_value', `${rawName} needs a value${advice}`, setting.path);
      }
      // Node leaves the sign of `-p=80` in the value.
      else give(setting, inlineValue && !rawName.startsWith('--') ? value.replace(/^=/, '') : value);
    } else if (!negations.has(name)) {
      // Nothing says whether it takes a value, so a word after it is one only where it can be no positional.
      const takesNext = arg === rawName && !slots.length && (/^(?!-.)/s.test(next ?? '--') || isNumeric(next));
      if (!keep?.(name.replace(/^-/, ''), value ?? (takesNext ? next : true)))
        refuse(
          'unknown_flag',
          `${rawName} is not a known flag${didYouMean(name, [...flags.keys(), ...negations], dashed)}`,
        );
      else if (takesNext) taken = token.index + 1;
    } else if (value === undefined) give(flags.get(name.slice(3))!, false);
    else refuse('unexpected_value', `${rawName} takes no value`);
  }

  // What follows an unknown flag is probably its value.
  const misread = issues.length > 0;
  const free = slots.filter((slot) => slot.outline.isList || slot.value === undefined);
  for (const value of positionals) {
    if (!free.length) {
      if (!misread)
        refuse('unexpected_argument', `Too many arguments with no flag: expected ${slots.length || 'none'}`);
      break;
    }
    give(free[0].outline.isList ? free[0] : free.shift()!, value);
  }
  return issues;
}
