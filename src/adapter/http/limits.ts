import { isContainer } from '../../rule/property.js';
import { RequestError } from './request-error.js';

export interface Limits {
  maxBytes: number;
  maxFields: number;
}

const MAX_DEPTH = 256;
// Every error repeats its path, so one long key above many bad values would multiply.
const MAX_PATH = 2048;

const DEFAULTS: Limits = { maxBytes: 1024 * 1024, maxFields: 1000 };

/** For a body that a parser has read, and has held to its own limits. */
export const NO_LIMITS: Limits = { maxBytes: Infinity, maxFields: Infinity };

export function limitsOf(options: Partial<Limits>, defaults = DEFAULTS): Limits {
  const { maxBytes = defaults.maxBytes, maxFields = defaults.maxFields } = options;
  for (const [name, limit] of Object.entries({ maxBytes, maxFields })) {
    if (typeof limit !== 'number' || !(limit >= 0)) throw new TypeError(`${name} must be a number, 0 or more`);
  }
  return { maxBytes, maxFields };
}

export function checkSize(size: number, { maxBytes }: Limits): void {
  if (size > maxBytes) throw new RequestError(413, `The body is larger than ${maxBytes} bytes`);
}

export function checkCount(count: number, subject: string, { maxFields }: Limits): void {
  if (count > maxFields)
    throw new RequestError(subject === 'body' ? 413 : 400, `The ${subject} has more than ${maxFields} fields`);
}

/** Bounds the depth and the paths of data, in the parts that no rule follows too. */
export function checkTree(root: unknown, subject: string): void {
  const visit = (value: unknown, depth: number, length: number): void => {
    if (length > MAX_PATH) {
      throw new RequestError(400, `The ${subject} has a field whose path is longer than ${MAX_PATH} characters`);
    }
    if (!isContainer(value) || ArrayBuffer.isView(value)) return;
    if (depth >= MAX_DEPTH) throw new RequestError(400, `The ${subject} is nested more than ${MAX_DEPTH} levels deep`);
    if (Array.isArray(value)) return value.forEach((item) => visit(item, depth + 1, length));
    for (const key of Object.keys(value)) visit(value[key], depth + 1, length + key.length);
  };
  visit(root, 0, 0);
}
