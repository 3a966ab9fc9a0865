import { read } from '../../rule/field-path.js';
import { isOpaque, isPlainObject } from '../../rule/property.js';
import { isObject } from '../../rule/type.js';
import type { ParseOptions } from '../../schema/parse.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { Checked, Coerced, ObjectRules } from '../object-rules.js';
import { outlineOf, type Outline } from '../outline.js';
import { toSchema } from '../to-schema.js';
import { readArguments } from './arguments.js';
import { addWildcardFlags, flagsOf, settingNamed } from './flags.js';
import type { Setting } from './input.js';
import { parseSettings, settingsOf, type Environment } from './settings.js';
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
  /** Settings from a file, nested as the rules are. They rank below variables and above defaults. */
  config?: object;
  /** A flag that has no rule is an error. Under `'keep'` it is in the data, by its name as written. */
  unknown?: 'reject' | 'keep';
}

/** Gives a setting that has no argument its variable, or else what `config` has for it. */
function fallBack(setting: Setting, env: Environment, { envPrefix, config }: ParseArgsOptions): void {
  const [name, value] = readVariable(env, setting, envPrefix);
  const configured = read(config, setting.path);
  if (value === undefined && configured !== undefined)
    [setting.label, setting.value] = [`${setting.path.join('.')} in the config`, configured];
  else if (value !== undefined) [setting.label, setting.value] = [name, value];
}

/** Gathers the flags that have no rule. None may stand in for a field, which would then be unchecked. */
function keeper(kept: Map<string, unknown[]>, top: Outline): (name: string, value: unknown) => boolean {
  return (name, value) => {
    if (top.child(name) || name === '__proto__') return false;
    if (!kept.has(name)) kept.set(name, []);
    kept.get(name)!.push(value);
    return true;
  };
}

/** Reads typed settings from command-line arguments. Throws one `ValidationError` that lists every mistake. */
export function parseArgs<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  argv: readonly string[] | undefined,
  options: ParseArgsOptions & { unknown: 'keep' },
): Coerced<Rules> & Record<string, unknown>;
/** Reads typed settings from command-line arguments. Throws one `ValidationError` that lists every mistake. */
export function parseArgs<const Rules extends ObjectRules>(
  rules: Checked<Rules>,
  argv?: readonly string[],
  options?: ParseArgsOptions,
): Coerced<Rules>;
export function parseArgs(
  rules: unknown,
  argv: readonly string[] = process.argv.slice(2),
  options: ParseArgsOptions = {},
): unknown {
  const { aliases, positionals = [], envPrefix, config = {}, unknown = 'reject', meta } = options;
  if (!Array.isArray(argv)) throw new TypeError('parseArgs takes the arguments second, and its options third');
  if (!isObject(config) || (!isPlainObject(config) && isOpaque(config)))
    throw new TypeError('The option config of parseArgs must be an object of settings');
  if (unknown !== 'reject' && unknown !== 'keep') throw new SchemaError('unknown must be "reject" or "keep"');
  const schema = toSchema(rules);
  const top = outlineOf(schema._parse().tree);
  const named = settingsOf(top);
  const flags = flagsOf(named, aliases);
  const slots = positionals.map((name) => settingNamed(name, named));
  if (slots.slice(0, -1).some(({ outline }) => outline.isList))
    throw new SchemaError('Only the last positional may be a list');
  for (const slot of slots) slot.label = `<${slot.path.join('.')}>`;

  const wild = addWildcardFlags(flags, top, argv);
  const kept = new Map<string, unknown[]>();
  const issues = readArguments(argv, { flags, slots, keep: unknown === 'keep' ? keeper(kept, top) : undefined });
  const env = withPlainNames(options.env ?? (envPrefix === undefined ? {} : process.env));
  const unset = named.filter(({ value }) => value === undefined);
  for (const setting of unset) fallBack(setting, env, options);
  issues.push(...encodingIssues(env, unset));
  // As in `parseEnv`, a condition may read a variable that has no rule. A wildcard would take it for a setting.
  const others = Object.entries(env).filter(([name]) => !top.child(name));
  const extra = Object.fromEntries([...kept].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
  return parseSettings(schema, [...named, ...wild], others, {
    heading: 'Invalid arguments',
    issues,
    meta,
    config,
    extra,
  });
}
