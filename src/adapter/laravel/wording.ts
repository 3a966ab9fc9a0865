import { englishNouns } from '../../messages/rule-messages.js';
import { isContainer, isIndex } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { SchemaError } from '../../validator/schema-error.js';
import { english } from './english.js';
import type { LaravelOptions } from './options.js';
import { isArray, ordinalSuffix, toText } from './php/values.js';
import type { Names, Rule } from './rules/definition.js';
import type { Scene } from './scene.js';

const MOST_LEVELS = 32;

/** Texts by dotted key, however they were nested. A `*` in a key stands for any one key, or for part of one. */
class Texts {
  private readonly exact = new Map<string, string>();
  private readonly wild: [RegExp, string][] = [];

  constructor(table: unknown, option: string) {
    if (table != null && !isContainer(table)) throw new SchemaError(`${option} must be an object`);
    this.add(table, []);
  }

  find(...keys: string[]): string | undefined {
    for (const key of keys) {
      const text = this.exact.get(key) ?? this.wild.find(([pattern]) => pattern.test(key))?.[1];
      if (text !== undefined) return text;
    }
  }

  private add(value: unknown, keys: string[]): void {
    if (isContainer(value) && keys.length < MOST_LEVELS)
      for (const [key, inner] of Object.entries(value)) this.add(inner, [...keys, key]);
    if (!isString(value)) return;
    const key = keys.join('.').replace(/\\\./g, '.');
    const parts = key.split(/\*+/).map((part) => part.replace(/\W/g, '\\$&'));
    if (parts.length > 1) this.wild.push([new RegExp(`^${parts.join('[^.]*')}$`), value]);
    else this.exact.set(key, value);
  }
}

const LONGEST_SHOWN = 1000;

/** One huge key or value may be in the message of every row. */
const clipped = (text: string): string => (text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);

const nameOf = ({ keys }: Scene): string => keys.map(clipped).join('.');

const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');

/** `:index` and `:position` are of the outermost row, and `:second-index` of the next. */
function positionsOf({ keys }: Scene): Record<string, unknown> {
  const entries = keys
    .map(clipped)
    .filter(isIndex)
    .flatMap((key, level) => {
      const position = +key + 1;
      const prefixes = level ? [`${ORDINALS[level]}-`] : ['', 'first-'];
      return prefixes.flatMap((it) => [
        [`${it}index`, key],
        [`${it}position`, position],
        [`${it}ordinal-position`, position + ordinalSuffix(position)],
      ]);
    });
  return Object.fromEntries(entries);
}

/** `first_name` and `firstName` are both shown as "first name". */
const spaced = (name: string): string =>
  name
    .replace(/\s+/g, '_')
    .replace(/(?<=.)[A-Z]/g, '_$&')
    .replace(/_/g, ' ')
    .toLowerCase();

const capitalised = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase());

/** Fills each placeholder in, once, in the case that it is written in. What is filled in stays text. */
function fill(template: string, words: Record<string, unknown>): string {
  const names = Object.keys(words).filter((name) => /^[-\w]+$/.test(name));
  const placeholder = new RegExp(`:(${names.sort((a, b) => b.length - a.length).join('|')})`, 'gi');
  return template.replace(placeholder, (written, name: string) => {
    const word = words[name.toLowerCase()];
    if (word === undefined) return written;
    const inCase = (item: unknown): string => {
      if (name === name.toUpperCase()) return `${item}`.toUpperCase();
      return name === name.toLowerCase() ? `${item}` : capitalised(`${item}`);
    };
    return [word].flat().map(inCase).join(', ');
  });
}

/** Our English has "1 character", where Laravel's files have one form for every count. */
function inflected(template: string, words: Record<string, unknown>): string {
  return template.replace(/:(\w+) (decimal places|\w+)/g, (phrase, name: string, noun: string) =>
    `${words[name]}` === '1' && englishNouns[noun] ? `:${name} ${englishNouns[noun].one}` : phrase,
  );
}

let ours: Texts | undefined;

/** Finds and fills in messages as Laravel does. */
export class Wording implements Names {
  private readonly messages: Texts;
  private readonly attributes: Texts;
  private readonly lang: Texts;

  constructor({ messages, attributes, lang }: LaravelOptions) {
    this.messages = new Texts(messages, 'messages');
    this.attributes = new Texts(attributes, 'attributes');
    this.lang = new Texts(lang, 'lang');
  }

  /** What the application calls a field, if it says. */
  label(name: string): string | undefined {
    return this.attributes.find(name) ?? this.lang.find(`attributes.${name}`);
  }

  /** A field that a wildcard stands for is shown by its path. */
  field(scene: Scene, name = nameOf(scene)): string {
    const label = this.label(name);
    if (label !== undefined) return fill(label, positionsOf(scene));
    return scene.field?.pattern.includes(null) ? name : spaced(name);
  }

  value(scene: Scene, value: unknown): string {
    if (isArray(value)) return 'array';
    const text = clipped(toText(value ?? null) ?? '');
    const worded = this.lang.find(`values.${nameOf(scene)}.${text}`);
    return worded ?? (value == null ? 'empty' : typeof value === 'boolean' ? `${value}` : text);
  }

  message(rule: Rule, scene: Scene): string {
    const field = nameOf(scene);
    const { name } = rule.call;
    const keys = rule.unit ? [`${name}.${rule.unit(scene)}`, name] : [name];
    const own = keys.map((key) => `${field}.${key}`);
    const words = {
      ...rule.params,
      ...rule.words?.(scene, this),
      ...positionsOf(scene),
      attribute: this.field(scene),
      input: this.value(scene, scene.value),
    };
    const template =
      this.messages.find(...own, ...keys, field) ?? this.lang.find(...own.map((key) => `custom.${key}`), ...keys);
    // Ours says which keys are wanted, if the value is an array that has others.
    if (name === 'array' && isArray(scene.value)) keys.unshift('array_keys');
    return fill(template ?? inflected((ours ??= new Texts(english(), '')).find(...keys, 'invalid')!, words), words);
  }
}
