import { evaluateSoon } from '../../engine/evaluate.js';
import { isOpaque, isPlainObject, type Container } from '../../rule/property.js';
import { isObject } from '../../rule/type.js';
import { schemaOfBuilder } from '../../schema/builder-schema.js';
import { toResult } from '../../schema/parse.js';
import { didYouMean } from '../../syntax/nearest.js';
import { groupByField } from '../../validator/group-by-field.js';
import { SchemaError } from '../../validator/schema-error.js';
import { namesReadBy, outlineOf, type Outline } from '../outline.js';
import { splitHeader } from '../split-list.js';
import { checkAwaited } from '../to-schema.js';
import { warnInDevelopment } from '../warn.js';
import { readBody, type Body } from './body.js';
import { limitsOf, type Limits } from './limits.js';
import { nest, type Field } from './nest.js';
import { splitNumbers } from './repeated.js';
import { RequestError, type RequestIssue } from './request-error.js';
import { schemaFor, type Medium } from './schemas.js';
import type { RequestOptions, RequestRules } from './types.js';

/** A request, whatever it came from. Each part is read only if it has rules. */
export interface Source {
  /** By name in lower case. */
  headers: Map<string, string>;
  /** Aborts when the client has gone. */
  signal?: AbortSignal;
  params(): object | PromiseLike<object>;
  query(): Field[];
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
  const named = [...outline.keys, ...reads.filter((name) => outline.admits(name))].flatMap((name) => {
    const value = headers.get(name.toLowerCase());
    return value === undefined ? [] : [[name, outline.child(name)?.isList ? splitHeader(value) : value]];
  });
  return Object.fromEntries([...[...headers].filter(([name]) => outline.admits(name)), ...named]);
}

function withNumberLists(params: object, outline: Outline): object {
  if (!isPlainObject(params)) return params;
  return Object.fromEntries(Object.entries(params).map(([name, it]) => [name, splitNumbers(it, outline.child(name))]));
}

async function read(source: Source, part: Part, rules: object, options: Partial<Limits>): Promise<[unknown, Medium]> {
  const [{ headers }, limits] = [source, limitsOf(options)];
  if (part === 'body') return readBody(await source.body(limits), headers, rules, options);
  const medium = part === 'headers' ? part : 'text';
  const parser = schemaFor(rules, medium)._parse();
  if (part === 'query') return [nest(source.query(), parser, 'query', limits), medium];
  const outline = outlineOf(parser.tree);
  return [part === 'params' ? withNumberLists(await source.params(), outline) : spell(headers, outline), medium];
}

/** Reads and checks the parts that have rules. `request` is only handed to the options `messages` and `meta`. */
export async function validate<Request>(
  source: Source,
  request: Request,
  rules: RequestRules,
  options: RequestOptions<Request>,
): Promise<Partial<Record<Part, unknown>>> {
  const inputs: [Part, unknown, Medium][] = [];
  // No rule runs for a request that cannot be read.
  for (const part of partsWithRules(rules)) inputs.push([part, ...(await read(source, part, rules[part]!, options))]);

  const data: Partial<Record<Part, unknown>> = {};
  const issues: RequestIssue[] = [];
  const [{ signal }, { timeout, concurrency = 16 }] = [source, options];
  try {
    const messages = typeof options.messages === 'function' ? options.messages(request) : options.messages;
    const meta = typeof options.meta === 'function' ? options.meta(request) : options.meta;
    const call = { messages, meta, signal, timeout, concurrency, throwsAccidents: true, suppressValidatorError: true };
    for (const [part, input, medium] of inputs) {
      const result = await evaluateSoon(schemaFor(rules[part]!, medium)._parse(), input, call, toResult);
      data[part] = result.data;
      for (const issue of result.errors?.slice(0, MAX_ERRORS - issues.length) ?? []) issues.push({ part, ...issue });
    }
  } catch (cause) {
    if (signal?.aborted) throw new RequestError(400, 'The request was cancelled before it had been checked');
    // Frameworks show an error's message, stack or status to the client, so the real one goes behind `cause`.
    throw new Error('The request could not be validated', { cause });
  }
  if (!issues.length) return data;
  const byField = groupByField(issues.map(({ field, part, message }) => ({ field: field || part, message })));
  const errors = Object.entries(byField).map(([field, own]) => [field, own.map((it) => it.message)]);
  throw new RequestError(422, issues[0].message, Object.fromEntries(errors), issues);
}
