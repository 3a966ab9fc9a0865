import { isObject } from './model.js';

const LONGEST_LINE = 36;

function quote(text) {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (match) => ({ '\\"': '"', "'": "\\'" })[match] ?? match)}'`;
}

const writeKey = (key) => (/^[a-z_$][\w$]*$/i.test(key) ? key : quote(key));

const isFiles = (value) => [value].flat().some((item) => item instanceof Blob);

/** The text that `parseData` reads as `value`. Files are left out, so nothing of them gets into a link. */
export function writeData(value, indent = '') {
  if (typeof value === 'string') return quote(value);
  if (value instanceof Blob) return 'undefined';
  const isList = Array.isArray(value);
  if (!isList && !isObject(value)) return String(value);

  const inner = `${indent}  `;
  const parts = isList
    ? Array.from(value, (item) => writeData(item, inner))
    : Object.entries(value).flatMap(([key, item]) =>
        isFiles(item) ? [] : `${writeKey(key)}: ${writeData(item, inner)}`,
      );
  const [open, close] = isList ? '[]' : '{}';
  if (!parts.length) return open + close;
  const line = parts.join(', ');
  if (indent && line.length <= LONGEST_LINE && !line.includes('{')) return isList ? `[${line}]` : `{ ${line} }`;
  return `${open}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close}`;
}
