/* eslint-disable @typescript-eslint/no-explicit-any -- async-validator's public types have `any` here */
import type { RuleMessages } from './rule-messages.js';

/** A template with `%s` placeholders, or a function of the same arguments. */
export type Template<Args extends any[] = any[]> = string | ((...args: Args) => string);

type Field = string | undefined;
type Bound = number | undefined;
type TypeTemplate = Template<[field: Field, type: string | undefined]>;

interface SizeMessages {
  len?: Template<[field: Field, len: Bound]>;
  min?: Template<[field: Field, min: Bound]>;
  max?: Template<[field: Field, max: Bound]>;
  range?: Template<[field: Field, min: Bound, max: Bound]>;
}

/** A table of messages. Whatever it leaves out keeps its default. */
export interface ValidateMessages {
  default?: Template<unknown[]>;
  required?: Template<[field: Field]>;
  enum?: Template<[field: Field, values: string | undefined]>;
  whitespace?: Template<[field: Field]>;
  date?: { format?: Template<unknown[]>; parse?: Template<unknown[]>; invalid?: Template<unknown[]> };
  /** By type name, your own types included. */
  types?: { [Type in 'string' | 'method' | 'array' | 'object' | 'number' | 'date' | 'boolean']?: TypeTemplate } & {
    [Type in 'integer' | 'float' | 'regexp' | 'email' | 'url' | 'hex' | 'tel']?: TypeTemplate;
  } & { [type: string]: TypeTemplate | undefined };
  string?: SizeMessages;
  number?: SizeMessages;
  array?: SizeMessages;
  pattern?: { mismatch?: Template<[field: Field, value: any, pattern: string | RegExp | undefined]> };
  /** The messages of rule strings, by rule name, your own rules included. */
  rules?: { [Key in keyof RuleMessages]?: Template } & { [rule: string]: Template | undefined };
}

/** A whole table, as `Schema.messages` and `newMessages()` give it. */
export interface InternalValidateMessages extends ValidateMessages {
  clone: () => InternalValidateMessages;
}

type Tree = Record<string, unknown>;

/** A copy of `base` with `overlay` on top. Both stay untouched. */
export function mergeMessages(base: InternalValidateMessages, overlay?: ValidateMessages): InternalValidateMessages {
  const merged: Tree = { ...base, ...overlay };
  for (const key in base) {
    const under = (base as unknown as Tree)[key];
    const over = merged[key] ?? under;
    merged[key] = typeof under === 'object' && typeof over === 'object' ? { ...under, ...over } : over;
  }
  return merged as unknown as InternalValidateMessages;
}

/** Tables from the defaults up. Messages are looked up through them, since merging would cost more than validating. */
export type Layers = (ValidateMessages | undefined)[];

export function findTemplate(layers: Layers, group: string | undefined, key: string): Template | undefined {
  for (let index = layers.length; index--;) {
    const table = layers[index] as Record<string, any> | undefined;
    const template = (group ? table?.[group] : table)?.[key];
    if (typeof template === 'string') return template;
    // A key such as `constructor` finds a member of every object, which is no message.
    if (template != null && template !== (Object.prototype as Tree)[key]) return template;
  }
}

export function mergeLayers(layers: Layers): InternalValidateMessages {
  const [defaults, ...overlays] = layers.filter(Boolean);
  return overlays.reduce<InternalValidateMessages>(mergeMessages, defaults as InternalValidateMessages);
}

/** `mergeLayers`, put off until the table is first used. `onUse` says that it has been. */
export function mergeOnUse(layers: Layers, onUse: () => void): InternalValidateMessages {
  let merged: object | undefined;
  const trap =
    (_: object, name: 'get') =>
    (target: object, ...args: [key: string]): unknown => {
      if (!merged) onUse();
      merged ??= Object.defineProperties(target, Object.getOwnPropertyDescriptors(mergeLayers(layers)));
      return Reflect[name](merged, ...args);
    };
  return new Proxy({}, new Proxy({}, { get: trap })) as InternalValidateMessages;
}
