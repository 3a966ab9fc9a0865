import { mergeLayers } from '../../messages/table.js';
import type { Container } from '../../rule/property.js';
import type { ValidateOption } from '../descriptor.js';
import type { Context, Host, Level, Place } from './model.js';

export function newPlace(context: Context, value: unknown, parent?: Place, level?: Level): Place {
  const depth = parent ? parent.depth + 1 : 0;
  const holder = value as Container;
  return { context, parent, below: undefined, level, depth, holder, key: '', own: true, value, output: value };
}

/** The place of a call's input. */
export function rootPlace(host: Host, options: ValidateOption, input: unknown): Place {
  return newPlace({ run: { host, over: false }, options, resolved: undefined, alias: undefined }, input);
}

/** The keys from the root to a place. */
export function keysTo({ parent, key }: Place): string[] {
  return parent ? [...keysTo(parent), `${key}`] : [];
}

/** The dotted path that an error shows as its `field`. */
export function nameOf(place: Place): string {
  const { parent, key, context } = place;
  if (place.depth === context.alias?.depth) return context.alias.name;
  return parent?.parent ? `${nameOf(parent)}.${key}` : `${key}`;
}

/** The call's options as a validator receives them. */
export function optionsOf(context: Context): NonNullable<Context['resolved']> {
  const { options, run } = context;
  return (context.resolved ??= { ...options, messages: mergeLayers([run.host.messages(), options.messages]) });
}
