import { format, toText } from '../messages/format.js';
import { wordedByUser } from '../messages/locale.js';
import { ruleMessages } from '../messages/rule-messages.js';
import { findTemplate, type Template } from '../messages/table.js';
import { getOwn, type Key } from '../rule/property.js';
import { findByPath, isRowKey, withPosition } from '../tree/labels.js';
import type { SchemaOptions } from '../validator/options.js';
import type { Context } from './model.js';
import { tablesOf } from './place.js';
import type { SchemaMode } from './schema-mode.js';

// What messages call fields and values.

type TableName = 'labels' | 'valueLabels' | 'fieldMessages';

/** Looks a path up in one of the options, with a `code` in `fieldMessages`. A schema has the last word on those nested in it. */
export function lookUp<Name extends TableName>(
  { mode, outer }: Context,
  name: Name,
  path: Key[],
  code?: string,
): NonNullable<SchemaOptions[Name]>[string] | undefined {
  const table = (mode as SchemaMode).options[name] as Record<string, never> | undefined;
  const found = outer && lookUp(outer.context, name, path, code);
  return found ?? (table && findByPath(table, path.slice(outer?.depth).concat(code ?? [])));
}

/** Whether nothing in a call has a label or a message for a field by its path, so that its name is its label. */
export function hasNoWordsForPaths({ mode, outer, run }: Context): boolean {
  return !(mode as SchemaMode).wordsPaths && !outer && !run.itemLabel;
}

/** The template under `rules`. A user's `own` rule never gets that of a built-in one with the same name. */
export function ruleTemplate(context: Context, key: string, own?: { message?: Template }): Template | undefined {
  const tables = own ? wordedByUser(tablesOf(context), key) : tablesOf(context);
  return (
    findTemplate(tables, 'rules', key) ?? (own ? own.message : (getOwn(ruleMessages, key) as Template | undefined))
  );
}

function givenLabel(context: Context, path: Key[]): string | undefined {
  const { itemLabel } = context.run;
  const label = lookUp(context, 'labels', path) ?? itemLabel?.(path);
  // In a form, a list of values is one control, such as a range or an upload.
  const isItem = label === undefined && !!itemLabel && isRowKey(path[path.length - 1]);
  return isItem ? givenLabel(context, path.slice(0, -1)) : label;
}

export function labelOf(context: Context, path: Key[], field = path.join('.')): string {
  const label = givenLabel(context, path);
  if (label !== undefined) return withPosition(label, path);
  // "0 must be a number" would read as if it were about the value 0.
  const isBareIndex = context.mode.host._takesAnyValue && isRowKey(field);
  if (field && !isBareIndex) return field;
  const input = format(ruleTemplate(context, 'input'), []);
  return field ? [input, ...path].join('.') : input;
}

/** A reader takes in no more of a list than this, and the issue's `params` have the rest. */
const MOST_SHOWN = 12;

export function listed(values: readonly unknown[]): string {
  const shown = values.slice(0, MOST_SHOWN).map((value) => toText(value ?? ''));
  return `${shown.join(', ')}${values.length > MOST_SHOWN ? ', …' : ''}`;
}

/** Values of the field at `path`, as `valueLabels` words them. A list and its items share their words. */
export function listedValues(context: Context, path: Key[], values: readonly unknown[]): string {
  const kin = isRowKey(path[path.length - 1]) ? path.slice(0, -1) : [...path, '*'];
  const words = lookUp(context, 'valueLabels', path) ?? lookUp(context, 'valueLabels', kin);
  return listed(words ? values.slice(0, MOST_SHOWN + 1).map((it) => getOwn(words, toText(it)) ?? it) : values);
}
