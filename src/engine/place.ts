import { mergeLayers, type Layers } from '../messages/table.js';
import { getOwn, isIndex, type Container, type Key } from '../rule/property.js';
import type { ValidateOption } from '../validator/descriptor.js';
import type { Context, Failure, Level, Mode, Place } from './model.js';

export function newPlace(context: Context, value: unknown, parent?: Place, level?: Level): Place {
  const depth = parent ? parent.depth + 1 : 0;
  const holder = value as Container;
  return {
    context,
    parent,
    below: undefined,
    level,
    depth,
    holder,
    key: '',
    own: true,
    value,
    output: value,
    frame: undefined,
  };
}

/** The place of a call's input. */
export function rootPlace(mode: Mode, options: ValidateOption, input: unknown): Place {
  const run = { over: false, slack: 0 };
  return newPlace({ run, mode, options, resolved: undefined, alias: undefined }, input);
}

/** The place of a value further down, for a failure that belongs there. */
export function placeBelow(place: Place, keys: readonly Key[]): Place {
  return keys.reduce<Place>(
    (at, key) => ({ ...newPlace(at.context, at.value, at), key, value: getOwn(at.value, key) }),
    place,
  );
}

/** Gives a place another value, for the checks to come and for the result. */
export function replace(place: Place, value: unknown): void {
  place.value = value;
  place.output = value;
  place.own = true;
}

/** Takes over what steps made of a copy of a place. */
export function adopt(place: Place, { value, output, own }: Pick<Place, 'value' | 'output' | 'own'>): void {
  place.value = value;
  place.output = output;
  place.own = own;
}

/** The keys from the root to a place, with numbers for an array's indices. */
export function pathOf(place: Place): Key[] {
  // Most fields are at the top, and a literal is far quicker to make.
  const path: Key[] = place.depth === 1 ? [''] : new Array(place.depth);
  for (; place.parent; place = place.parent) {
    const { key } = place;
    path[place.depth - 1] = Array.isArray(place.holder) && isIndex(key) ? +key : key;
  }
  return path;
}

/** The dotted path that an error shows as its `field`. */
export function nameOf(place: Place): string {
  const { parent, key, context } = place;
  if (place.depth === context.alias?.depth) return context.alias.name;
  return parent?.parent ? `${nameOf(parent)}.${key}` : `${key}`;
}

export function failure(place: Place, code: string, message: unknown, field = nameOf(place)): Failure {
  const error = { message: message as string, fieldValue: place.value, field };
  return { error, code, path: pathOf(place), params: undefined };
}

export function tablesOf({ mode, options }: Context): Layers {
  return options.messages ? [...mode.host._tables(), options.messages] : mode.host._tables();
}

/** The call's options as a validator receives them. */
export function optionsOf(context: Context): NonNullable<Context['resolved']> {
  const { options, mode } = context;
  return (context.resolved ??= {
    ...options,
    messages: mergeLayers([mode.host.messages(), options.messages]),
  });
}
