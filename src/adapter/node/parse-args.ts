import { parseArgs as tokenize } from 'node:util';
import { SchemaError } from '../../validator/schema-error.js';
import { conversions } from '../../rule/coerce.js';
import { isNumeric } from '../../rule/decimal.js';
import { isBoolean } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import { didYouMean } from '../../syntax/nearest.js';
import type { Checked, Coerced, ObjectRules } from '../object-rules.js';
import { namedRulesOf, outlineOf } from '../../tree/outline.js';
import type { ParseOptions } from '../../schema/parse.js';
import { toSchema } from '../to-schema.js';
import { kebabCase, parseSettings, settingsOf, type Environment, type Setting } from './settings.js';
import { encodingIssues, readVariable, withPlainNames } from './variables.js';

declare const process: { argv: string[]; env: Environment };

/** The options of `parseArgs`. */
export interface ParseArgsOptions extends Pick<ParseOptions, 'meta'> {
  /** Other names for fields: `{ p: 'port' }` adds `-p`. */
  aliases?: Readonly<Record<string, string>>;
  /** The fields that take the arguments with no flag, in order. A list in last place takes all that are left. */
  positionals?: readonly string[];
  /** Turns on the fall-back to the environment: under `'APP_'`, `db.host` reads `APP_DB_HOST`. It may be `''`. */
  envPrefix?: string;
  /** The variables to fall back to: `process.env` by default. */
  env?: Environment;
}

function settingNamed(name: string, settings: Setting[]): Setting {
  const names = settings.map(({ path }) => path.join('.'));
  if (names.includes(name)) return settings[names.indexOf(name)];
  throw new SchemaError(`There is no field "${name}"${didYouMean(name, names)}`);
}

const dashed = (name: string): string => (name.length > 1 ? `--${name}` : `-${name}`);
const isSwitch = (setting: Setting | undefined): boolean => setting?.outline.type === 'boolean';

/** Every name that a flag may have. A field's own spelling comes before another's kebab case. */
function flagsOf(settings: Setting[], aliases: ParseArgsOptions['aliases'] = {}): Map<string, Setting> {
  const flags = new Map<string, Setting>();
  for (const setting of settings) {
    const name = setting.path.map(kebabCase).join('.');
    setting.label = dashed(name.length > 1 ? name : setting.path[0]);
    if (name.length > 1) flags.set(name, setting);
  }
  for (const setting of settings) flags.set(setting.path.join('.'), setting);
  for (const [alias, name] of Object.entries(aliases)) {
    if (flags.has(alias)) throw new SchemaError(`The alias "${alias}" is already the name of a flag`);
    flags.set(alias, settingNamed(name, settings));
  }
  return flags;
}

/** A list gathers its values. Otherwise the last one wins, so that a script's flags can be overridden. */
function give(setting: Setting, value: unknown): void {
  if (setting.outline.isList) ((setting.value ??= []) as unknown[]).push(value);
  else setting.value = value;
}

/** Node reads `-v=false` as seven flags, but knows `--v=false`. */
function withSwitchValues(args: readonly string[], flags: Map<string, Setting>): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.flatMap((arg, index) => {
    const [, group = '', value] = /^-([^-=]+)=(.*)/s.exec(arg) ?? [];
    const letters = [...group];
    if (index >= end || !group || !letters.every((letter) => isSwitch(flags.get(letter)))) return arg;
    const last = `--${letters.pop()}=${value}`;
    return [...letters.map((letter) => `-${letter}`), last];
  });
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

/** Gives the settings their values, and lists the arguments that fit none. No message repeats a secret. */
function readArguments(argv: readonly string[], flags: Map<string, Setting>, slots: Setting[]): Issue[] {
  const args = withSwitchValues(argv, flags);
  const issues: Issue[] = [];
  const refuse = (code: string, message: string, path: string[] = []): void =>
    void issues.push({ code, path, field: path.join('.'), message, params: {} });
  const options = Object.fromEntries(
    [...flags].map(([name, setting]) => [name, { type: isSwitch(setting) ? 'boolean' : 'string' } as const]),
  );
  const negations = [...flags].flatMap(([name, setting]) => (isSwitch(setting) ? `no-${name}` : []));
  const positionals: string[] = [];
  // Node reads `-12` as the two flags `1` and `2`.
  let lastNumber: number | undefined;

  for (const token of tokenize({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const setting = flags.get(name);
    const arg = args[token.index];
    if (/^-\d+(?:\.\d+)?$/.test(arg) && !flags.has(arg[1])) {
      if (token.index !== lastNumber) positionals.push(arg);
      lastNumber = token.index;
    } else if (setting) {
      const isFlag = !inlineValue && /^-./.test(value ?? '') && !isNumeric(value);
      const next = args[token.index + 1];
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
    } else if (!negations.includes(name)) {
      refuse(
        'unknown_flag',
        `${rawName} is not a known flag${didYouMean(name, [...flags.keys(), ...negations], dashed)}`,
      );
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

/** Reads typed settings from command-line arguments. Throws one `ValidationError` that lists every mistake. */
export function parseArgs<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  argv: readonly string[] = process.argv.slice(2),
  { aliases, positionals = [], envPrefix, env, meta }: ParseArgsOptions = {},
): Coerced<Rules> {
  if (!Array.isArray(argv)) throw new TypeError('parseArgs takes the arguments second, and its options third');
  const schema = toSchema(rules);
  const top = outlineOf(schema._parse().tree);
  const settings = settingsOf(top);
  const flags = flagsOf(settings, aliases);
  const slots = positionals.map((name) => settingNamed(name, settings));
  if (slots.slice(0, -1).some(({ outline }) => outline.isList))
    throw new SchemaError('Only the last positional may be a list');
  for (const slot of slots) slot.label = `<${slot.path.join('.')}>`;

  const issues = readArguments(argv, flags, slots);
  env = withPlainNames(env ?? (envPrefix === undefined ? {} : process.env));
  const unset = settings.filter(({ value }) => value === undefined);
  for (const setting of unset) {
    const variable = readVariable(env, setting, envPrefix);
    if (variable[1] !== undefined) [setting.label, setting.value] = variable;
  }
  issues.push(...encodingIssues(env, unset));
  // As in `parseEnv`, a condition may read a variable that has no rule. A wildcard would take it for a setting.
  const others = Object.entries(env).filter(([name]) => !top.child(name));
  return parseSettings(schema, settings, others, { heading: 'Invalid arguments', issues, meta }) as Coerced<Rules>;
}
