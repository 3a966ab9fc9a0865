import { parseArgs as tokenize } from 'node:util';
import { conversions } from '../../rule/coerce.js';
import { isNumeric } from '../../rule/decimal.js';
import { isBoolean } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import { didYouMean } from '../../syntax/nearest.js';
import { boundOf } from '../../tree/bind.js';
import { isNumberType } from '../field-types.js';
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
    const lists = own.all.some((node) => boundOf(node).checks.some(({ values }) => values?.includes(arg)));
    return lists || own.type === 'boolean' || (isNumeric(arg) && isNumberType(own.type));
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

/** A flag as Node has read it. */
interface Flag {
  /** The argument that it is in. Flags that share one dash, as in `-vf`, share an index. */
  index: number;
  name: string;
  rawName: string;
  value: string | undefined;
  inlineValue: boolean | undefined;
}

/** Whether an argument looks like a flag, and so is not the value of the one before it. */
const looksLikeFlag = (arg: string): boolean => /^-./s.test(arg) && !isNumeric(arg);

/** A flag up to where a value may have been joined to it by mistake, as in `--password:x` or a quoted `--password x`. */
const withoutValue = (flag: string): string => flag.split(/[\s:]/, 1)[0];

/** One pass over the arguments. No message repeats a value, which may be a secret. */
class ArgumentReader {
  readonly issues: Issue[] = [];
  private readonly positionals: string[] = [];
  /** The names such as `no-cache`. */
  private readonly negations: Set<string>;
  /** The indices of the arguments that are dealt with, whatever more Node has made of them. */
  private readonly finished = new Set<number>();

  constructor(
    private readonly args: readonly string[],
    private readonly reading: Reading,
  ) {
    this.negations = new Set([...reading.flags].flatMap(([name, setting]) => (isSwitch(setting) ? `no-${name}` : [])));
  }

  read(): void {
    const options = Object.fromEntries(
      [...this.reading.flags].map(([name, it]) => [name, { type: isSwitch(it) ? 'boolean' : 'string' } as const]),
    );
    for (const token of tokenize({ args: this.args, options, strict: false, tokens: true }).tokens) {
      if (this.finished.has(token.index)) continue;
      if (token.kind === 'positional') this.positionals.push(token.value);
      else if (token.kind === 'option') this.readFlag(token);
    }
    this.fillSlots();
  }

  private readFlag(flag: Flag): void {
    const { flags } = this.reading;
    const arg = this.args[flag.index];
    const setting = flags.get(flag.name);
    if (/^-\d+(?:\.\d+)?$/.test(arg) && !flags.has(arg[1])) {
      // Node reads `-12` as the two flags `1` and `2`.
      this.positionals.push(arg);
      this.finished.add(flag.index);
    } else if (setting && isSwitch(setting) && flag.value === undefined) this.turnOn(flag, setting);
    else if (setting) this.readValue(flag, setting);
    else if (!this.negations.has(flag.name)) this.readUnknown(flag);
    else if (flag.value === undefined) give(flags.get(flag.name.slice('no-'.length))!, false);
    else this.refuse('unexpected_value', `${flag.rawName} takes no value`);
  }

  private turnOn({ index, name, rawName }: Flag, setting: Setting): void {
    const [arg, next] = this.args.slice(index, index + 2);
    give(setting, true);
    if (arg.endsWith(name) && isMeantForSwitch(next, this.reading.slots))
      this.refuse('unexpected_value', `${rawName} takes its value after "=": write ${rawName}=${next}`, setting.path);
  }

  private readValue({ rawName, value, inlineValue }: Flag, setting: Setting): void {
    if (value === undefined) this.refuse('missing_value', `${rawName} needs a value`, setting.path);
    else if (!inlineValue && looksLikeFlag(value)) {
      const advice = `Write ${rawName}=VALUE for one that starts with a dash`;
      this.refuse('missing_value', `${rawName} needs a value. ${advice}`, setting.path);
    } else {
      // Node leaves the sign of `-p=80` in the value.
      give(setting, inlineValue && !rawName.startsWith('--') ? value.replace(/^=/, '') : value);
    }
  }

  private readUnknown({ index, name, rawName, value }: Flag): void {
    const { flags, slots, keep } = this.reading;
    const [arg, next] = this.args.slice(index, index + 2);
    // Nothing says whether it takes a value, so a word after it is one only where it can be no positional.
    const takesNext = arg === rawName && !slots.length && next !== undefined && !looksLikeFlag(next);
    if (keep?.(name.replace(/^-/, ''), value ?? (takesNext ? next : true))) {
      if (takesNext) this.finished.add(index + 1);
      return;
    }
    const advice = didYouMean(withoutValue(name), [...flags.keys(), ...this.negations], dashed);
    const shown = withoutValue(rawName);
    this.refuse('unknown_flag', `${shown}${shown === rawName ? '' : '…'} is not a known flag${advice}`);
    // The rest of `-phunter2` may be a password, which an error for each letter would spell out.
    this.finished.add(index);
  }

  private fillSlots(): void {
    const { slots } = this.reading;
    const free = slots.filter((slot) => slot.outline.isList || slot.value === undefined);
    for (const value of this.positionals) {
      if (free.length) give(free[0].outline.isList ? free[0] : free.shift()!, value);
      // After another mistake, such as an unknown flag, this is probably that flag's value.
      else if (!this.issues.length)
        this.refuse('unexpected_argument', `Too many arguments with no flag: expected ${slots.length || 'none'}`);
    }
  }

  private refuse(code: string, message: string, path: string[] = []): void {
    this.issues.push(issueAt(code, path, message));
  }
}

/** Gives the settings their values, and lists the arguments that fit none. */
export function readArguments(argv: readonly string[], reading: Reading): Issue[] {
  const { flags, keep } = reading;
  const reader = new ArgumentReader(withSwitchValues(keep ? withWholeWords(argv, flags) : argv, flags), reading);
  reader.read();
  return reader.issues;
}
