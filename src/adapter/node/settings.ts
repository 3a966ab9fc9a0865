import { format } from '../../messages/format.js';
import { ruleMessages } from '../../messages/rule-messages.js';
import { conversions } from '../../rule/coerce.js';
import { read } from '../../rule/field-path.js';
import { ruleNames } from '../../rule/named/catalog.js';
import { escapeKey } from '../../rule/path.js';
import { isContainer } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import { ValidationError, type Issue } from '../../schema/validation-error.js';
import { stepsOf, type Keys } from '../../tree/node.js';
import { survey, type Located } from '../../tree/survey.js';
import type { Meta } from '../../validator/descriptor.js';
import { outlineOf, type Outline } from '../outline.js';
import { toSchema } from '../to-schema.js';
import { ifSet, Input, issueAt, strayPaths, type Setting } from './input.js';

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** The fields of an outline that have no named fields below them. `above` stops a recursive rule. */
export function settingsOf(outline: Outline, path: string[] = [], above: Keys[] = []): Setting[] {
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

/** The codes whose messages were written before any value was known. */
const FIXED_WORDS = [...ruleNames, 'not'];

/** A refinement's message may be one that it has returned, unless it is the one that the rules give it. */
function hasFixedWords({ code, message }: Issue, schema: Schema): boolean {
  const gives = ({ node }: Located): boolean => stepsOf(node, 'refine').some((it) => it.message === message);
  return code === 'refine' ? survey(schema._parse().tree, true).some(gives) : FIXED_WORDS.includes(code);
}

function textsIn(value: unknown): string[] {
  if (isContainer(value)) return Object.values(value).flatMap(textsIn);
  return isString(value) || typeof value === 'number' ? [`${value}`] : [];
}

/** Our messages never hold a value, but a user's validator or another library may quote a secret. */
function withoutValues(issue: Issue, label: string, given: unknown[]): Issue {
  const values = textsIn(given);
  // As it was given, or as modifiers and coercion left it.
  const forms = values.flatMap((value) => (value.trim() ? [value.trim(), `${conversions.number!(value)}`] : []));
  const leaks = forms.some((form) => `${issue.message}`.toLowerCase().includes(form.toLowerCase()));
  return leaks ? { ...issue, message: format(ruleMessages.invalid, [label]) } : issue;
}

/** A setting is no box to tick: its reader types `true` or `false`, in any language. */
const AS_TYPED = { rules: { value_true: 'true', value_false: 'false' } };

interface Sources {
  heading: string;
  /** What was wrong with how the settings were given. */
  issues: Issue[];
  meta: Meta;
  config?: object;
  /** The flags that have no rule and are kept. Rules may read them too. */
  extra?: object;
}

/** Checks the settings, beside `variables` that rules may read. Throws one error that lists `issues` and every broken rule. */
export function parseSettings(
  schema: Schema,
  settings: Setting[],
  variables: [string, unknown][],
  { heading, issues: found, meta, config = {}, extra }: Sources,
): object {
  const top = outlineOf(schema._parse().tree);
  const readable = variables.filter(
    ([name, value]) => ifSet(value) !== undefined && top.admits(name) && !top.keys.has(name),
  );
  const input = new Input({ ...config, ...Object.fromEntries(readable), ...extra }, top);
  input.addAll(settings);
  const { labels, unknown } = schema._parse().options;
  const strays = unknown === 'reject' ? strayPaths(config, top) : [];
  const issues = [
    ...found,
    ...input.issues,
    ...strays.map((path) => issueAt('unknown_key', path, `${path.join('.')} in the config is not a known setting`)),
  ];
  const generated = Object.fromEntries(settings.map(({ path, label }) => [path.map(escapeKey).join('.'), label]));
  const result = toSchema(schema, {
    coerce: true,
    maxErrors: Infinity,
    // The environment is full of other programs' variables.
    unknown: unknown === 'keep' ? 'keep' : 'strip',
    labels: { ...generated, ...labels },
  }).safeParse(input.data, { meta, messages: AS_TYPED });
  // An imported schema keeps unknown keys, which here are other programs' secrets.
  if (result.success && !issues.length) {
    const ruled = Object.entries(result.data).filter(([name]) => top.child(name));
    const kept = unknown === 'keep' ? Object.entries(config).filter(([name]) => !top.child(name)) : [];
    return { ...Object.fromEntries([...ruled, ...kept]), ...extra };
  }

  const reported = new Set(issues.map(({ field }) => field));
  const errors = [...issues];
  const lines = issues.map(({ message }) => message);
  const byPath = new Map(settings.map((setting) => [JSON.stringify(setting.path), setting]));
  for (const failed of result.errors ?? []) {
    if (failed.field && reported.has(failed.field)) continue;
    const keys = failed.path.map(String);
    const own = keys.map((_, index) => byPath.get(JSON.stringify(keys.slice(0, keys.length - index)))).find(Boolean);
    const label = own?.label ?? failed.field;
    const values = own ? [own.value, read(input.data, own.path)] : [config, ...settings.map(({ value }) => value)];
    const issue = hasFixedWords(failed, schema) ? failed : withoutValues(failed, label || 'input', values);
    errors.push(issue);
    lines.push(`${issue.message}`.includes(label) ? issue.message : `${label}: ${issue.message}`);
  }
  throw Object.assign(new ValidationError(errors), { message: [heading, ...lines].join('\n  ') });
}
