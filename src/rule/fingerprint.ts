import { isDate } from './date.js';
import { isFile } from './file.js';
import { isContainer } from './property.js';
import { isString } from './type.js';

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/**
 * Text that two values share only if they hold the same data, whatever the order of their keys.
 * `undefined` for a value more than `depth` levels deep, as every cyclic one is.
 */
export function fingerprint(value: unknown, depth: number): string | undefined {
  // Its length shows where a text ends, whatever it holds.
  if (!isContainer(value)) return isString(value) ? `${value.length}"${value}` : typeof value + String(value);
  if (isDate(value)) return `@${+value}`;
  if (depth <= 0) return;
  const data: Record<string, unknown> = isFile(value) ? { file: [value.name, value.size, value.lastModified] } : value;
  const keys = Object.keys(data).sort();
  let print = Object.prototype.toString.call(value);
  // A Map or a Blob keeps its data out of sight, so it is the same only as itself.
  if (!keys.length && !/(?:Object|Array)\]/.test(print)) {
    if (!identities.has(value)) identities.set(value, ++lastIdentity);
    print += identities.get(value);
  }
  for (const key of keys) {
    // However large `maxDepth` is, the stack is not.
    const inner = fingerprint(data[key], Math.min(depth, 1000) - 1);
    if (inner === undefined) return;
    print += `${JSON.stringify(key)}:${inner},`;
  }
  return `${print}}`;
}

export const printWhole = (value: unknown): string | undefined => fingerprint(value, Infinity);
