import { isIPv6 } from '../../rule/format/ip.js';
import { trimText } from '../../rule/invisible.js';
import { getOwn, hidesData, isContainer } from '../../rule/property.js';
import { isString, isThenable } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import { roundedNumbers } from '../rounded-numbers.js';
import { splitHeader, splitList } from '../split-list.js';
import { ifSet, issueAt, type Setting } from './input.js';
import { kebabCase, type Environment } from './settings.js';

/** `db.poolSize` as `DB_POOL_SIZE`. */
function variableName(path: string[]): string {
  return path.map(kebabCase).join('_').replace(/[-.]/g, '_').toUpperCase();
}

/** After a byte-order mark or an indent, Node's `--env-file` leaves in a name all that stands before it: comments too. */
const plainName = (name: string): string => trimText(name.slice(name.lastIndexOf('\n') + 1)).replace(/^export\s+/, '');

/** The variables, under their plain names too. One that is set under its plain name comes first. */
export function withPlainNames(env: Environment): Environment {
  // Every variable would seem to be unset.
  if (!isContainer(env) || isThenable(env) || hidesData(env))
    throw new TypeError('The environment must be an object of variables, such as process.env');
  const untidy = Object.keys(env).filter((name) => plainName(name) !== name && env[plainName(name)] === undefined);
  return untidy.length ? { ...env, ...Object.fromEntries(untidy.map((name) => [plainName(name), env[name]])) } : env;
}

/** Node reads a file as UTF-8, and leaves U+FFFD for what is not. Of one in UTF-16, only the byte-order mark is left. */
export function encodingIssues(env: Environment, settings: Setting[]): Issue[] {
  const isUtf16 = Object.keys(env).some((name) => name.startsWith('\ufffd\ufffd'));
  const garbled = settings.filter(({ value }) => [value].flat().some((it) => isString(it) && it.includes('\ufffd')));
  return [
    ...(isUtf16 ? [issueAt('encoding', [], 'The file of variables is in UTF-16: save it as UTF-8')] : []),
    ...garbled.map(({ path, label }) => issueAt('encoding', path, `${label} has bytes that are not valid UTF-8`)),
  ];
}

function parseJsonList(text: string): unknown[] | undefined {
  try {
    const list: unknown[] = JSON.parse(text);
    // As text, long numbers keep their digits. Within objects there is no such way, and the list fails as one text.
    return !roundedNumbers(text).size ? list : list.some(isContainer) ? [text] : undefined;
  } catch {
    return undefined;
  }
}

/** `a,b`, or a list in brackets as JSON, Python or YAML write it. The brackets of `[::1]` are its own. */
function readList(text: string): unknown[] {
  if (!/^\[.*\]$/s.test(text)) return splitList(text);
  const inner = text.slice(1, -1);
  const isAddress = isIPv6(inner);
  const unquoted = (item: string): string => item.replace(/^(["'])(.*)\1$/s, '$2');
  return (
    parseJsonList(text) ?? (isAddress || /^[^[]*\]/.test(inner) ? splitList(text) : splitHeader(inner).map(unquoted))
  );
}

/** The name and the value of a setting's variable. */
export function readVariable(env: Environment, { path, outline }: Setting, prefix = ''): [string, unknown] {
  const valueOf = (name: string): unknown => ifSet(name in Object.prototype ? getOwn(env, name) : env[name]);
  // Some variables are known by a name that is not upper case, such as `no_proxy`.
  const isSetAsWritten = path.length === 1 && valueOf(prefix + path[0]) !== undefined;
  const name = prefix + (isSetAsWritten ? path[0] : variableName(path));
  const value = valueOf(name);
  return [name, isString(value) && outline.isList ? readList(value.trim()) : value];
}
