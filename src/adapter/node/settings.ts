import type { ContainerNode } from '../../tree/node.js';
import { format } from '../../messages/format.js';
import { ruleMessages } from '../../messages/rule-messages.js';
import { conversions } from '../../rule/coerce.js';
import { ruleNames } from '../../rule/named/catalog.js';
import { escapeKey } from '../../rule/path.js';
import { getOwn, isContainer, setOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { ValidationError, type Issue } from '../../schema/validation-error.js';
import { read } from '../../rule/field-path.js';
import { excusesAbsence, outlineOf, type Outline } from '../../tree/outline.js';
import type { Meta } from '../../validator/descriptor.js';
import { toSchema } from '../to-schema.js';

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** A field that takes one variable or one flag. */
export interface Setting {
  path: string[];
  outline: Outline;
  /** What its user knows it as: `--db.host`, `DB_HOST`. */
  label: string;
  value?: unknown;
}

/** The fields of an outline that have no named fields below them. `above` stops a recursive rule. */
export function settingsOf(outline: Outline, path: string[] = [], above: ContainerNode[] = []): Setting[] {
  if (outline.containers.some((it) => above.includes(it))) return [];
  if (path.length && (outline.isList || !outline.keys.size)) return [{ path, outline, label: path.join('.') }];
  return [...outline.keys].flatMap((key) =>
    settingsOf(outline.child(key)!, [...path, key], [...above, ...outline.containers]),
  );
}

/** `maxHTTPRetries` as `max-http-retries`. */
export function kebabCase(key: string): string {
  // A name in upper case, such as `K8S_HOST`, has its words parted already.
  const words = /[a-z]/.test(key) ? key.replace(/([a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z]{2}))/g, '$1-') : key;
  return words.replace(/_/g, '-').toLowerCase();
}

function assign(holder: object, [key, ...below]: string[], value: unknown): void {
  if (!below.length) return setOwn(holder, key, value);
  if (typeof getOwn(holder, key) !== 'object') setOwn(holder, key, {});
  assign(getOwn(holder, key) as object, below, value);
}

/** Nobody can set an empty object, so a nested schema with nothing set gets one, for its defaults and its errors. */
function openSchemas(input: object, outline: Outline, path: string[]): void {
  for (let depth = 1; depth < path.length; depth++) {
    const at = path.slice(0, depth);
    outline = outline.child(path[depth - 1])!;
    if (read(input, at) !== undefined) continue;
    if (outline.parts.some(excusesAbsence)) return;
    if (outline.parts.some(({ kind }) => kind === 'schema')) assign(input, at, {});
  }
}

/** The codes whose messages were written before any value was known. */
const FIXED_WORDS = [...ruleNames, 'refine', 'not'];

const textsIn = (value: unknown): string[] =>
  isContainer(value)
    ? Object.values(value).flatMap(textsIn)
    : isString(value) || typeof value === 'number'
      ? [`${value}`]
      : [];

/** Our messages never hold a value, but a user's validator or another library may quote a secret. */
function withoutValues(issue: Issue, label: string, settings: Setting[]): Issue {
  const values = settings.flatMap(({ value }) => textsIn(value));
  // As it was given, or as modifiers and coercion left it.
  const forms = values.flatMap((value) => (value.trim() ? [value.trim(), `${conversions.number!(value)}`] : []));
  const leaks = forms.some((form) => `${issue.message}`.toLowerCase().includes(form.toLowerCase()));
  return leaks && !FIXED_WORDS.includes(issue.code)
    ? { ...issue, message: format(ruleMessages.invalid, [label]) }
    : issue;
}

/** Checks the settings, beside `variables` that rules may read. Throws one error that lists `issues` and every broken rule. */
export function parseSettings(
  schema: Schema,
  settings: Setting[],
  variables: [string, unknown][],
  { heading, issues, meta }: { heading: string; issues: Issue[]; meta: Meta },
): unknown {
  const top = outlineOf(schema._parse().tree);
  const input = Object.fromEntries(variables.filter(([name]) => top.admits(name) && !top.keys.has(name)));
  for (const { path, value } of settings) if (value !== undefined) assign(input, path, value);
  for (const { path } of settings) openSchemas(input, top, path);
  const generated = Object.fromEntries(settings.map(({ path, label }) => [path.map(escapeKey).join('.'), label]));
  const { labels, unknown } = schema._parse().options;
  const result = toSchema(schema, {
    coerce: true,
    maxErrors: Infinity,
    // The environment is full of other programs' variables.
    unknown: unknown === 'keep' ? 'keep' : 'strip',
    labels: { ...generated, ...labels },
  }).safeParse(input, { meta });
  // An imported schema keeps unknown keys, which here are other programs' secrets.
  if (result.success && !issues.length)
    return Object.fromEntries(Object.entries(result.data).filter(([name]) => top.child(name)));

  const reported = new Set(issues.map(({ field }) => field));
  const errors = [...issues];
  const lines = issues.map(({ message }) => message);
  for (const found of result.errors ?? []) {
    if (found.field && reported.has(found.field)) continue;
    const own = settings.find(({ path }) => path.every((key, index) => key === `${found.path[index]}`));
    const label = own?.label ?? found.field;
    const issue = withoutValues(found, label || 'input', own ? [own] : settings);
    errors.push(issue);
    lines.push(`${issue.message}`.includes(label) ? issue.message : `${label}: ${issue.message}`);
  }
  throw Object.assign(new ValidationError(errors), { message: [heading, ...lines].join('\n  ') });
}
