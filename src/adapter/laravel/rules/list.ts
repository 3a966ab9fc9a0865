import { LooseValues } from '../php/loose.js';
import { isArray, isList, keysOf, toText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { listing, needArguments, valueRule, type Definition, type Family } from './definition.js';

/** A rule on the keys of an array. */
const keyRule =
  (passes: (keys: string[], values: string[]) => boolean): Definition =>
  (values) => ({ ...listing(values), passes: ({ value }) => isArray(value) && passes(keysOf(value), values) });

const strayKeys = (keys: string[], values: string[]): string[] => keys.filter((key) => !values.includes(key));

const contents =
  (passes: (values: string[], isItem: (value: string) => boolean) => boolean): Definition =>
  (values) => ({
    ...listing(values),
    passes(scene) {
      const items = new LooseValues(scene.items().map(({ value }) => value));
      return isArray(scene.value) && passes(values, (value) => items.count(value) > 0);
    },
  });

/** Whether a value is one of the arguments; beside the rule `array`, whether each of its items is. */
const membership =
  (wanted: boolean): Definition =>
  (values, { argsOf }) => {
    const members = new Set<unknown>(values);
    const isMember = ({ value }: Scene): boolean => members.has(toText(value));
    const takesItems = !!argsOf('array');
    const isIn = (scene: Scene): boolean =>
      takesItems && isArray(scene.value) ? scene.items().every(isMember) : isMember(scene);
    return { ...listing(values), passes: (scene) => isIn(scene) === wanted };
  };

const onlyKeys = keyRule((keys, values) => !strayKeys(keys, values).length);

export const listRules: Family = {
  array: (args, subject) => (args.length ? onlyKeys : valueRule(isArray))(args, subject),
  list: valueRule(isList),
  array_keys(args, subject) {
    needArguments(args, 1, 'one or more keys');
    const rule = onlyKeys(args, subject);
    const unexpected = ({ value }: Scene): string[] => (isArray(value) ? strayKeys(keysOf(value), args) : []);
    return { ...rule, words: (scene, names) => ({ ...rule.words!(scene, names), unexpected: unexpected(scene) }) };
  },
  required_array_keys: keyRule((keys, values) => values.every((value) => keys.includes(value))),
  in_array_keys: keyRule((keys, values) => values.some((value) => keys.includes(value))),
  contains: contents((values, isItem) => values.every(isItem)),
  doesnt_contain: contents((values, isItem) => !values.some(isItem)),
  in: membership(true),
  not_in: membership(false),
};
