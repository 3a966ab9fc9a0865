import { isFile } from './file.js';
import { isContainer } from './property.js';
import { isObject, isString } from './type.js';

// What file inputs and upload components hold.

/** Where Ant Design, Element Plus and Naive UI keep the `File` of an entry. */
const FILE_KEYS = ['originFileObj', 'raw', 'file'];

const isFileList = (value: unknown): value is FileList => Object.prototype.toString.call(value) === '[object FileList]';

/** A form sends an empty file for an input that was left alone. It has no name, or one that a server made up. */
export function isUnusedFile(value: unknown): boolean {
  if (!isContainer(value) || value.size !== 0 || !isFile(value)) return false;
  return !value.name || (/^(?:blob|undefined)$/.test(value.name) && value.type === 'application/octet-stream');
}

/** An object from a file input, as data: a `FileList` is an array, and an input that was left alone is `undefined`. */
export function fromFileInput(value: object): unknown {
  const given = isFileList(value) ? Array.from(value) : value;
  if (!Array.isArray(given)) return isUnusedFile(given) ? undefined : given;
  return (given.length || given !== value) && given.findIndex((item) => !isUnusedFile(item)) < 0 ? undefined : given;
}

/** The entries in the change event of Ant Design's upload, which is what a form item keeps unless told otherwise. */
export function entriesIn(value: unknown): unknown {
  return isObject(value) && 'file' in value && Array.isArray(value.fileList) ? value.fileList : value;
}

/** The `File` that a control for one file holds. Such controls hold a list too, which is empty until they are used. */
export function toFile(value: unknown): unknown {
  const given = entriesIn(value);
  const entry = Array.isArray(given) && given.length < 2 ? given[0] : given;
  if (!isObject(entry) || isFile(entry)) return isObject(entry) || entry === undefined ? entry : value;
  return FILE_KEYS.map((key) => entry[key]).find(isFile) ?? entry;
}

/** An entry for a file that the server already has. A `blob:` or `data:` URL is only the browser's preview. */
export function isExistingFile(value: unknown): boolean {
  if (!isObject(value) || isFile(value) || !isString(value.url)) return false;
  return /^(?!blob:|data:)./i.test(value.url.trim()) && FILE_KEYS.every((key) => value[key] == null);
}
