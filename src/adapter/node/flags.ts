import { MOST_KEYS } from '../../rule/path.js';
import { isIndex } from '../../rule/property.js';
import { didYouMean } from '../../syntax/nearest.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { Outline } from '../outline.js';
import type { Setting } from './input.js';
import { kebabCase } from './settings.js';

// The names that flags have.

export function settingNamed(name: string, settings: Setting[]): Setting {
  const names = settings.map(({ path }) => path.join('.'));
  if (names.includes(name)) return settings[names.indexOf(name)];
  throw new SchemaError(`There is no field "${name}"${didYouMean(name, names)}`);
}

export const dashed = (name: string): string => (name.length > 1 ? `--${name}` : `-${name}`);
export const isSwitch = (setting: Setting | undefined): boolean => setting?.outline.type === 'boolean';

/** Every name that a flag may have. A field's own spelling comes before another's kebab case. */
export function flagsOf(settings: Setting[], aliases: Readonly<Record<string, string>> = {}): Map<string, Setting> {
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

/** The setting that a flag's name leads to, if a `*` stands for one of its keys. */
function settingUnderWildcard(top: Outline, name: string): Setting | undefined {
  const words = name.split('.');
  const path: string[] = [];
  let outline: Outline | undefined = top;
  let isWild = false;
  while (words.length && path.length < MOST_KEYS) {
    const word = words.shift()!;
    const named: string | undefined = outline.keys.has(word)
      ? word
      : [...outline.keys].find((it) => kebabCase(it) === word);
    const child: Outline | undefined = outline.child(named ?? word);
    if (!child || !word || word === '__proto__' || (outline.type === 'array' && !isIndex(word))) return;
    // A key such as `app.example.com` has dots of its own.
    const takesRest = named === undefined && !child.containers.length && outline.type !== 'array';
    path.push(named ?? [word, ...(takesRest ? words.splice(0) : [])].join('.'));
    isWild ||= named === undefined;
    outline = child;
  }
  const isLeaf = !words.length && (outline.isList || !outline.keys.size);
  return isWild && isLeaf ? { path, outline, isWild, label: `--${name}` } : undefined;
}

/** Adds the flags in `argv` that only a `*` covers, and gives their settings. */
export function addWildcardFlags(flags: Map<string, Setting>, top: Outline, argv: readonly string[]): Setting[] {
  const byPath = new Map<string, Setting>();
  for (const arg of argv) {
    if (arg === '--') break;
    const [, given] = /^--([^=]+)/.exec(arg) ?? [];
    if (!given || flags.has(given)) continue;
    const negated = given.replace(/^no-/, '');
    const name = isSwitch(flags.get(negated) ?? settingUnderWildcard(top, negated)) ? negated : given;
    const setting = !flags.has(name) && settingUnderWildcard(top, name);
    if (!setting) continue;
    const path = JSON.stringify(setting.path);
    if (!byPath.has(path)) byPath.set(path, setting);
    flags.set(name, byPath.get(path)!);
  }
  return [...byPath.values()];
}
