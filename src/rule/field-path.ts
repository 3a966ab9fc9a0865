import { parsePath } from './path.js';
import { getOwn, type Key } from './property.js';

/** The keys from the model to one field. */
export type Path = string[];

/** Reads `items.2.qty` or `items[2].qty`. `''` is the model itself. */
export function toPath(name: string): Path {
  return name ? parsePath(name).map((key) => key ?? '*') : [];
}

export function startsWith(path: Key[], start: Key[]): boolean {
  return start.length <= path.length && start.every((key, index) => `${key}` === `${path[index]}`);
}

export function isSamePath(path: Key[], other: Key[]): boolean {
  return path.length === other.length && startsWith(path, other);
}

export function read(model: unknown, path: Key[]): unknown {
  return path.reduce<unknown>(getOwn, model);
}
