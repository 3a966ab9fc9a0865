import { getOwn, isOpaque, setOwn } from '../rule/property.js';
import type { SchemaOptions } from '../validator/options.js';
import { GIVE_UP, type Program } from './program.js';

// The bodies of the functions that walk one object or array `v`. Each gives the output, or `NO`.

/** How a container's output is made. */
export interface Output {
  builds: boolean;
  unknown: SchemaOptions['unknown'];
}

/** The code that checks the variable `item`, and leaves the output in it. */
export type ItemCode = (item: string) => string;

/** Every item of an array, or every key of an object. */
export function rowsBody(program: Program, code: ItemCode, { builds, unknown }: Output): string {
  // Objects are rare here, so their items go through a function, and the loop over an array stays small.
  const check = code('item');
  const checkItem = program.define(`let item = v;\n${check}\nreturn item;`);
  const overKeys = program.define(`
    if (${program.call(isOpaque, 'v')}) ${GIVE_UP}
    const out = ${!builds ? 'v' : unknown === 'keep' ? '{ ...v }' : '{}'};
    for (const key of Object.keys(v)) {
      const item = ${checkItem}(v[key]);
      if (item === NO) return NO;
      ${builds ? `if (item !== undefined) ${program.call(setOwn, 'out', 'key', 'item')};` : ''}
      ${builds ? 'else if (v[key] !== undefined) delete out[key];' : ''}
    }
    return out;`);
  return `
    if (!Array.isArray(v)) return ${overKeys}(v);
    const out = ${builds ? 'v.slice()' : 'v'};
    for (let index = 0; index < v.length; index++) {
      let item = v[index];
      ${check}
      ${builds ? 'if (item !== undefined || v[index] !== undefined) out[index] = item;' : ''}
    }
    return out;`;
}

export interface FieldCode {
  key: string;
  code: ItemCode;
  /** It may pass with no output. */
  optional: boolean;
}

/**
 * The named keys of a plain object. What such an object has under a key is its own, provided that `Object.prototype`
 * lacks the key; those keys are added to `assumed`, to be checked at each call.
 */
export function objectBody(
  program: Program,
  fields: FieldCode[],
  { builds, unknown }: Output,
  assumed: Set<string>,
): string {
  const names = fields.map(({ key }) => program.literal(key));
  // Asking for a key shows V8 the object's shape, from which it knows the prototype without a call.
  const lines = [`${names[0] ?? '""'} in v;`, 'const prototype = Object.getPrototypeOf(v);'];
  lines.push(`if (prototype !== Object.prototype && prototype !== null) ${GIVE_UP}`);
  fields.forEach(({ key, code }, index) => {
    const isInherited = key in Object.prototype;
    if (!isInherited) assumed.add(key);
    const read = isInherited ? program.call(getOwn, 'v', names[index]) : `v[${names[index]}]`;
    lines.push(`const given${index} = ${read};`, `let item${index} = given${index};`, code(`item${index}`));
  });
  if (unknown === 'reject') {
    const known = program.reference(new Set(fields.map(({ key }) => key)));
    lines.push(`for (const key in v) if (!${known}.has(key)) ${GIVE_UP}`);
  }
  if (!builds) return [...lines, 'return v;'].join('\n');

  // The keys that are always there go in one literal, as far as that keeps the order.
  const firstLate = unknown === 'keep' ? 0 : fields.findIndex(({ key, optional }) => optional || key === '__proto__');
  const early = names.slice(0, firstLate < 0 ? undefined : firstLate).map((name, index) => `${name}: item${index}`);
  lines.push(`const out = { ${unknown === 'keep' ? '...v' : early.join(', ')} };`);
  for (let index = early.length; index < fields.length; index++) {
    const [name, item] = [names[index], `item${index}`];
    const write =
      fields[index].key === '__proto__' ? program.call(setOwn, 'out', name, item) : `out[${name}] = ${item}`;
    lines.push(`if (${item} !== undefined) ${write};`);
    if (unknown === 'keep') lines.push(`else if (given${index} !== undefined) delete out[${name}];`);
  }
  return [...lines, 'return out;'].join('\n');
}
