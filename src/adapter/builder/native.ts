import { conversions } from '../../rule/coerce.js';
import type { Check, Surroundings } from '../../rule/named/definition.js';
import type { Modifier } from '../../rule/named/modifier.js';
import { isContainer, isPlainObject } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { lower } from '../../syntax/lower.js';
import { composed, siteBelow } from '../../syntax/site.js';
import { newNode, type NativeType, type RuleCall } from '../../tree/node.js';

// The types that no rule string spells. Each is checked by the named rules of a type that one does.

interface Native {
  name: string;
  /** As JavaScript spells it, for the message. */
  title: string;
  /** The type that named rules take it for. */
  like: string;
  test(value: unknown): boolean;
  /** The value as one of that type. */
  view(value: never): unknown;
  convert: Modifier;
  unpack?: NativeType['unpack'];
  pack?: NativeType['pack'];
}

function adapted(check: Check, { test, view }: Native): Check {
  // These compare whole values, and the other one is native too.
  if ((check.reads && !check.measures) || check.compares === 'confirmation' || check.compares === 'rows') return check;
  const seen = (value: unknown): unknown => (test(value) ? view(value as never) : value);
  const seeing = <Around extends Pick<Surroundings, 'read' | 'cached'>>(around: Around): Around => {
    const read: Surroundings['read'] = (other) => around.cached(seen, around.read(other));
    return check.reads ? Object.create(around, { read: { value: read } }) : around;
  };
  const { params, words, fault, reads, compares, measures } = check;
  return {
    test: (value, around) => check.test(seen(value), seeing(around)),
    fault: fault && ((value, around) => fault(seen(value), seeing(around))),
    // Items that a modifier makes equal become one, so a size waits for them.
    readsContents: check.readsContents || measures,
    params,
    words,
    reads,
    compares,
    measures,
  };
}

function typeRule(native: Native): (message: unknown) => RuleCall {
  const { name, title, like, test, convert, unpack, pack } = native;
  return (message) => {
    const check: Check = { test, fault: () => ['rules', 'of_type', title] };
    return {
      name: like,
      args: [],
      message,
      native: { name, check, convert, unpack, pack, adapt: (it) => adapted(it, native) },
    };
  };
}

/** By its tag, so that one from another realm, or behind Vue's proxy, counts. */
const isTagged = (value: unknown, tag: string): boolean =>
  isContainer(value) && Symbol.iterator in value && Object.prototype.toString.call(value) === `[object ${tag}]`;

const isSet = (value: unknown): value is Set<unknown> => isTagged(value, 'Set');
const isMap = (value: unknown): value is Map<unknown, unknown> => isTagged(value, 'Map');

export const bigintRule = typeRule({
  name: 'bigint',
  title: 'BigInt',
  like: 'numeric',
  test: (value) => typeof value === 'bigint',
  view: String,
  convert(value) {
    const text = conversions.numeric!(value);
    const isWhole = isString(text) ? /^[+-]?\d{1,308}$/.test(text) : Number.isSafeInteger(text);
    return isWhole ? BigInt(text as string | number) : value;
  },
});

export const setRule = typeRule({
  name: 'set',
  title: 'Set',
  like: 'array',
  test: isSet,
  view: (set: Set<unknown>) => [...set],
  convert: (value) => (isSet(value) || isMap(value) ? value : new Set(conversions.array!(value) as unknown[])),
  unpack: (set: Set<unknown>) => [...set],
  pack: (items: unknown[]) => (collide(items) ? undefined : new Set(items)),
});

export const mapRule = typeRule({
  name: 'map',
  title: 'Map',
  like: 'object',
  test: isMap,
  view: (map: Map<unknown, unknown>) => ({ ...[...map.values()] }),
  convert: (value) => (isPlainObject(value) ? new Map(Object.entries(value)) : value),
  unpack: (map: Map<unknown, unknown>) => Array.from(map, ([key, value]) => ({ key, value })),
  pack: (entries: MapEntry[]) =>
    collide(entries.map(({ key }) => key)) ? undefined : new Map(entries.map(({ key, value }) => [key, value])),
});

type MapEntry = { key: unknown; value: unknown };

const MOST_ALIKE = 256;

/** V8 hashes a bigint by its lowest 64 bits, so a set of many that share those takes quadratic time to build. */
function collide(keys: unknown[]): boolean {
  const counts = new Map<bigint, number>();
  return keys.some((key) => {
    if (typeof key !== 'bigint' || BigInt.asIntN(65, key) === key) return false;
    const low = BigInt.asUintN(64, key);
    const count = (counts.get(low) ?? 0) + 1;
    counts.set(low, count);
    return count > MOST_ALIKE;
  });
}

/** The rule of a map's entry. Its `key` and its `value` are no fields, so `deepPartial` leaves them required. */
export const entryOf = (rules: MapEntry): unknown =>
  composed((site) => {
    const named = new Map(Object.entries(rules).map(([key, rule]) => [key, lower(rule, siteBelow(site, key))]));
    return newNode({ keys: { named, strict: true, arePositions: true } });
  });
