import { isOpaque, isPlainObject, type Container } from '../../rule/property.js';
import { isObject } from '../../rule/type.js';
import { schemaOfBuilder } from '../../schema/builder-schema.js';
import { didYouMean } from '../../syntax/nearest.js';
import { groupByField } from '../../validator/group-by-field.js';
import { SchemaError } from '../../validator/schema-error.js';
import { namesReadBy, outlineOf, type Outline } from '../outline.js';
import { splitHeader } from '../split-list.js';
import { checkAwaited } from '../to-schema.js';
import { warnInDevelopment } from '../warn.js';
import { readBody, type Body } from './body.js';
import { checkSize, limitsOf, type Limits } from './limits.js';
import { nest, type Field } from './nest.js';
import { splitNumbers } from './repeated.js';
import { RequestError } from './request-error.js';
import { schemaFor, type Medium } from './schemas.js';
import type { RequestOptions, RequestRules } from './types.js';

/** A request, whatever it came from. Each part is read only if it has rules. */
export interface Source {
  /** By name in lower case. */
  headers: Map<string, string>;
  params(): object | PromiseLike<object>;
  query(): Iterable<Field>;
  body(limits: Limits): Body | Promise<Body>;
}

export type Part = keyof RequestRules;

const PARTS: Part[] = ['params', 'query', 'headers', 'body'];
const MAX_ERRORS = 100;

/** An import that has not loaded is `undefined`. So is a part that a table of routes leaves out, so this cannot throw. */
function describeUnchecked(rules: RequestRules): string | undefined {
  const unset = PARTS.find((part) => part in rules && rules[part] === undefined);
  if (unset)
    return `The rules for a request's ${unset} are undefined, so it is not checked. If that is meant, leave the key out`;
  if (!PARTS.some((part) => part in rules))
    return `A request is not checked: its rules have none of ${PARTS.join(', ')}`;
}

/** The parts that have rules, which are planned by now. A misspelt part would go unchecked, so it throws. */
export function partsWithRules(rules: RequestRules): Part[] {
  checkAwaited(rules);
  if (!isObject(rules as unknown) || '~rule' in rules || isOpaque(rules as Container))
    throw new SchemaError('Give the rules as { body, query, params, headers }');
  const stray = Object.keys(rules).find((key) => !PARTS.includes(key as Part));
  if (stray !== undefined) {
    throw new SchemaError(
      `"${stray}" is not a part of a request${didYouMean(stray, PARTS) || `: use ${PARTS.join(', ')}`}`,
    );
  }
  const ofValue = PARTS.find((part) => part !== 'body' && schemaOfBuilder(rules[part]));
  if (ofValue) throw new SchemaError(`Give the rules of ${ofValue} by field name. Only a body may be any builder`);
  warnInDevelopment(() => describeUnchecked(rules));
  return PARTS.filter((part) => rules[part] !== undefined && schemaFor(rules[part], 'json'));
}

/** Headers by name in lower case, with repeated ones joined as HTTP joins them. */
export function headerMap(entries: Iterable<[string, unknown]>): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [given, value] of entries) {
    const name = given.toLowerCase();
    const values = [headers.get(name), value].flat().filter((it) => it != null);
    if (values.length) headers.set(name, values.join(name === 'cookie' ? '; ' : ', '));
  }
  return headers;
}

/** The headers, under the spellings that the rules use, in their names and in their arguments. */
function spell(headers: Map<string, string>, outline: Outline): object {
  const reads = [...outline.keys].flatMap((name) => namesReadBy(outline.child(name)?.nodes ?? []));
  const named = [...outline.keys, ...reads.filter((name) => outline.admits(name))].flatMap((name): Field[] => {
    const value = headers.get(name.toLowerCase());
    return value === undefined ? [] : [[name, outline.child(name)?.isList ? splitHeader(value) : value]];
  });
  return Object.fromEntries([...[...headers].filter(([name]) => outline.admits(name)), ...named]);
}

function withNumberLists(params: object, outline: Outline): object {
  if (!isPlainObject(params)) return params;
  return Object.fromEntries(Object.entries(params).map(([name, it]) => [name, splitNumbers(it, outline.child(name))]));
}

async function read(source: Source, part: Part, rules: object, limits: Limits): Promise<[unknown, Medium]> {
  const { headers } = source;
  const outlineFor = (medium: Medium): Outline => outlineOf(schemaFor(rules, medium)._parse().tree);
  if (part === 'params') return [withNumberLists(await source.params(), outlineFor('text')), 'text'];
  if (part === 'query') return [nest(source.query(), outlineFor('text'), 'query', limits), 'text'];
  if (part === 'headers') return [spell(headers, outlineFor('headers')), 'headers'];
  checkSize(Number(headers.get('content-length')), limits);
  return readBody(await source.body(limits), headers, rules, limits);
}

/** Frameworks show an error's message, stack or status to the client, so the real one goes behind `cause`. */
function conceal(cause: unknown): never {
  throw new Error('The request could not be validated', { cause });
}

/** Reads and checks the parts that have rules. `request` is only handed to the options `messages` and `meta`. */
export async function validate<Request>(
  source: Source,
  request: Request,
  rules: RequestRules,
  options: RequestOptions<Request>,
): Promise<Partial<Record<Part, unknown>>> {
  const limits = limitsOf(options);
  const inputs: [Part, unknown, Medium][] = [];
  // No rule runs for a request that cannot be read.
  for (const part of partsWithRules(rules)) inputs.push([part, ...(await read(source, part, rules[part]!, limits))]);

  const data: Partial<Record<Part, unknown>> = {};
  const failures: { field: string; message: string }[] = [];
  try {
    const messages = typeof options.messages === 'function' ? options.messages(request) : options.messages;
    const meta = typeof options.meta === 'function' ? options.meta(request) : options.meta;
    for (const [part, input, medium] of inputs) {
      const result = await schemaFor(rules[part]!, medium).safeParseAsync(input, {
        messages,
        meta,
        timeout: options.timeout,
      });
      data[part] = result.data;
      for (const { field, message } of result.errors?.slice(0, MAX_ERRORS - failures.length) ?? []) {
        failures.push({ field: field || part, message });
      }
    }
  } catch (error) {
    conceal(error);
  }
  if (!failures.length) return data;
  const errors = Object.entries(groupByField(failures)).map(([field, own]) => [field, own.map((it) => it.message)]);
  throw new RequestError(422, failures[0].message, Object.fromEntries(errors));
}
