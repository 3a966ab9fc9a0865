import type { Place } from '../../engine/model.js';
import { put } from '../../engine/walk.js';
import { hasOwn, isContainer, setOwn, type Container, type Key } from '../../rule/property.js';
import { Agenda } from './agenda.js';
import { callOf, runWith } from './call.js';
import { NO, type Code } from './signals.js';

// What generated code calls for the rarer ways through the keys of a value.

/** Walks the keys of a value that is missing. The output is what their defaults have made, if anything. */
export function walkMissing(walk: Code, place: Place): unknown {
  const output = walk({}, place);
  return output === NO || Object.keys(output as Container).length ? output : undefined;
}

/** The same where there may be tasks, which have to run before it is known whether they make anything. */
export function walkMissingWithTasks(walk: Code, place: Place): unknown {
  const agenda = new Agenda();
  callOf(place).agenda.items.push(agenda);
  const converted: Code = (value) => {
    const output = runWith(agenda, walk, value, place);
    return output !== NO && agenda.convert() ? output : NO;
  };
  return walkMissing(converted, place);
}

/** An instance of a class as a plain object, so that reading a key cannot find what it inherits. */
export function withoutPrototype(value: Container, keys: readonly string[]): Container {
  const copy = { ...value };
  for (const key of keys) if (hasOwn(value, key) && !hasOwn(copy, key)) setOwn(copy, key, value[key]);
  return copy;
}

/** The keys that a wildcard covers, and the named ones, in the order in which the engine visits them. */
export function keysToVisit(holder: Container, named: readonly string[]): string[] {
  const keys = Array.isArray(holder) ? Array.from(holder.keys(), String) : Object.keys(holder);
  if (named.every((key) => Object.prototype.propertyIsEnumerable.call(holder, key))) return keys;
  return Object.keys(Object.fromEntries([...keys, ...named].map((key) => [key])));
}

export function store(output: Container, key: Key, value: unknown, given: unknown, strips: boolean): void {
  if ((strips && value !== undefined) || !Object.is(value, given)) put(output, key, value);
}

/** What a rule that comes after a walk is given: the value before it, and not the output. */
export function beforeWalk(given: unknown, output: unknown): unknown {
  if (!isContainer(output)) return output;
  return given === '' ? undefined : given;
}
