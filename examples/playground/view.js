import { isBlank, tokenize } from './tokens.js';

/** An element. Its text is only ever text, so nothing that is typed can become markup. */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const WORD_COLOURS = new Map([
  ...['true', 'false', 'null', 'undefined'].map((word) => [word, 'literal']),
  ...['const', 'let', 'new', 'as'].map((word) => [word, 'keyword']),
]);
const KIND_COLOURS = { string: 'string', number: 'literal', regex: 'regex', comment: 'comment' };

/** JSON or JavaScript literals, whole or half-typed, as coloured nodes. */
export function highlight(text) {
  const tokens = tokenize(text);
  const significant = tokens.filter((token) => !isBlank(token));
  const keys = new Set(
    significant.filter(({ kind }, index) => kind !== 'sign' && significant[index + 1]?.text === ':'),
  );
  const nodes = document.createDocumentFragment();
  for (const token of tokens) {
    const colour = keys.has(token) ? 'key' : (KIND_COLOURS[token.kind] ?? WORD_COLOURS.get(token.text));
    nodes.append(colour ? element('span', colour, token.text) : token.text);
  }
  nodes.normalize();
  return nodes;
}

/** Indented JSON in which a short object or list of plain values stays on one line. */
export function toJSON(value, indent = '') {
  if (value instanceof RegExp) return String(value);
  if (value instanceof File) return JSON.stringify(`${value.name} (a file)`);
  if (typeof value !== 'object' || !value || value instanceof Date) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const [open, close] = isList ? '[]' : '{}';
  const inner = `${indent}  `;
  const parts = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + toJSON(item ?? null, inner),
  );
  const line = parts.join(', ');
  if (isList || !line ? line.length < 36 : indent && line.length < 36 && !line.includes('{')) {
    return isList || !line ? open + line + close : `{ ${line} }`;
  }
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
