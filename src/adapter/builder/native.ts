import { conversions } from '../../rule/coerce.js';
import type { Surroundings } from '../../rule/named/definition.js';
import type { Modifier } from '../../rule/named/modifier.js';
import { isContainer, isPlainObject } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { single } from '../../syntax/composed.js';
import { makeContainer } from '../../tree/container.js';
import { bound } from '../../tree/field.js';
import type { BoundCheck, Packing, RuleCall } from '../../tree/node.js';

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
}

function adapted(check: BoundCheck, { test, view }: Native): BoundCheck {
  // These compare whole values, and the other one is native too.
  if ((check.reads && !check.measures) || check.compares === 'confirmation' || check.compares === 'rows') return check;
  const seen = (value: unknown): unknown => (test(value) ? view(value as never) : value);
  const seeing = <Around extends Surroundings>(around: Around): Around => {
    const read: Surroundings['read'] = (other) => around.cached(seen, around.read(other));
    return check.reads ? Object.create(around, { read: { value: read } }) : around;
  };
  const { call, params, words, fault, reads, compares, measures } = check;
  return bound(call, {
    test: (value, around) => check.test(seen(value), seeing(around)),
    fault: fault && ((value, around) => fault(seen(value), seeing(around))),
    // Items that a modifier makes equal become one, so a size waits for them.
    readsContents: check.readsContents || measures,
    params,
    words,
    reads,
    compares,
    measures,
  });
}

function typeRule(native: Native): (message: unknown) => RuleCall {
  const { name, title, like, test, convert } = native;
  return (message) => {
    const check = bound({ name, args: [], message }, { test, fault: () => ['rules', 'of_type', title] });
    return { name: like, args: [], message, native: { check, convert, adapt: (it) => adapted(it, native) } };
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
});

export const mapRule = typeRule({
  name: 'map',
  title: 'Map',
  like: 'object',
  test: isMap,
  view: (map: Map<unknown, unknown>) => ({ ...[...map.values()] }),
  convert: (value) => (isPlainObject(value) ? new Map(Object.entries(value)) : value),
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

const ofSet: Packing = {
  unpack: (value) => (isSet(value) ? [...value] : undefined),
  pack: (items) => (collide(items) ? undefined : new Set(items)),
};

const ofMap: Packing = {
  unpack: (map) => (isMap(map) ? Array.from(map, ([key, value]) => ({ key, value })) : undefined),
  pack(items) {
    const entries = items as MapEntry[];
    return collide(entries.map(({ key }) => key)) ? undefined : new Map(entries.map(({ key, value }) => [key, value]));
  },
};

/** The rule that gives each item of a set `item`. */
export const itemsOfSet = (item: unknown): unknown =>
  single((lowerer, name) => ({ ...makeContainer([], lowerer.nodes(item ?? [], `${name}.*`)), packing: ofSet }));

/** The rule that gives each entry of a map the rules of its `key` and its `value`. */
export const entriesOfMap = (rules: MapEntry): unknown =>
  single((lowerer, name) => {
    const parts = Object.entries(rules).map(([key, rule]) => [key, lowerer.nodes(rule, `${name}.*.${key}`)] as const);
    return { ...makeContainer([], [{ ...makeContainer(parts), isEntry: true }]), packing: ofMap };
  });
