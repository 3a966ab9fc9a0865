import { format, toText } from '../messages/format.js';
import { ruleMessages } from '../messages/rule-messages.js';
import { findTemplate, type Template } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import { matchesPath, parsePath, type Pattern } from '../rule/path.js';
import { getOwn, type Key } from '../rule/property.js';
import { templateOf } from '../validator/check.js';
import type { Context, Failure, Place } from './model.js';
import { failure, nameOf, tablesOf } from './place.js';
import type { SchemaMode } from './schema-mode.js';

const parsedTables = new WeakMap<object, [Pattern, string][]>();

/** A table's entries, those with the fewest wildcards first. */
function entriesOf(table: Record<string, string>): [Pattern, string][] {
  let entries = parsedTables.get(table);
  if (!entries) {
    const wildcards = ([pattern]: [Pattern, string]): number => pattern.filter((key) => key === null).length;
    entries = Object.keys(table).map((name) => [parsePath(name), name]);
    parsedTables.set(
      table,
      entries.sort((a, b) => wildcards(a) - wildcards(b)),
    );
  }
  return entries;
}

/** Looks a path up in `labels`, or with a code in `fieldMessages`. A schema has the last word on those nested in it. */
export function lookUp({ mode, outer }: Context, path: Key[], code?: string): string | undefined {
  const { labels, fieldMessages } = (mode as SchemaMode).options;
  const table = code ? fieldMessages : labels;
  const found = outer && lookUp(outer.context, path, code);
  if (found !== undefined || !table) return found;
  const own = path.slice(outer?.depth).concat(code ?? []);
  // By its spelling first, which also finds the dotted keys that form libraries pass.
  const name = getOwn(table, own.join('.'))
    ? own.join('.')
    : entriesOf(table).find(([it]) => matchesPath(it, own))?.[1];
  return getOwn(table, name!) as string | undefined;
}

/** The template of a user's `own` rule comes before a built-in one of the same name. */
export function ruleTemplate(context: Context, key: string, own?: Template): Template | undefined {
  return findTemplate(tablesOf(context), 'rules', key) ?? own ?? (getOwn(ruleMessages, key) as Template | undefined);
}

export function labelOf(context: Context, path: Key[], field = path.join('.')): string {
  return lookUp(context, path) ?? (field || format(ruleTemplate(context, 'input'), []));
}

/** A message shows no more of a list than this, or a long one would be repeated in every issue. */
export const MOST_LISTED = 100;

export function listed(values: unknown[]): string {
  return values.length > MOST_LISTED ? `${values.slice(0, MOST_LISTED).map(toText).join(', ')}, …` : values.join(', ');
}

/** The failure of a rule, with its message from `fieldMessages` or the tables, or else from `fallback`. */
export function refuse(
  place: Place,
  code: string,
  fault: Fault,
  params?: Failure['params'],
  fallback?: Template,
  field = nameOf(place),
): Failure {
  const { context } = place;
  const result = failure(place, code, undefined, field);
  const isNamed = fault[0] === 'rules';
  const template =
    lookUp(context, result.path, code) ??
    (isNamed
      ? (ruleTemplate(context, fault[1], fallback) ?? ruleTemplate(context, 'invalid'))
      : templateOf(tablesOf(context), fault));
  const args: unknown[] = new Array(fault.length - 1);
  args[0] = labelOf(context, result.path, field);
  for (let index = 2; index < fault.length; index++) {
    const arg = fault[index];
    args[index - 1] = isNamed && Array.isArray(arg) ? listed(arg) : arg;
  }
  result.error.message = format(template, args);
  result.params = params;
  return result;
}

/** The failure whose code is also the key of its message. */
export function refuseAs(place: Place, code: string, params?: Failure['params']): Failure[] {
  return [refuse(place, code, ['rules', code, ...Object.values(params ?? {})], params)];
}
