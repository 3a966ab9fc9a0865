// What messages call fields and values.
import { format, toText } from '../messages/format.js';
import { wordedByUser } from '../messages/locale.js';
import { ruleMessages } from '../messages/rule-messages.js';
import { findTemplate, type Layers, type Template } from '../messages/table.js';
import { getOwn, type Key } from '../rule/property.js';
import { findByPath, isRowKey, positionOf, textOf, withPosition } from '../tree/labels.js';
import type { NestedSchema } from '../tree/node.js';
import type { Label, SchemaOptions } from '../validator/options.js';
import type { Call } from './call.js';
import type { Scope } from './scope.js';

type TableName = 'labels' | 'valueLabels' | 'fieldMessages';

/** The nested schemas that a scope is in, from the outermost on, each with the length of the path to its object. */
function schemasAround(scope: Scope): [NestedSchema, number][] {
  const found: [NestedSchema, number][] = [];
  for (; scope.parent; scope = scope.parent)
    for (const schema of scope.walker.schemas) if (schema.isWorded()) found.unshift([schema, scope.depth]);
  return found;
}

/** An option of the innermost schema that sets it. */
export function optionAt<Name extends keyof SchemaOptions>(scope: Scope, name: Name): SchemaOptions[Name] {
  for (; scope.parent; scope = scope.parent)
    for (const { options } of scope.walker.schemas) if (options[name] !== undefined) return options[name];
  return scope.call.plan.options[name];
}

/** The words that hold in one scope: its message tables, and the options that are keyed by path. */
export class Words {
  readonly tables: Layers;
  /** Nothing has a label or a message for a field by its path, so that its name is its label. */
  readonly isPlain: boolean;
  private readonly nested: [NestedSchema, number][];
  private readonly call: Call;

  constructor(scope: Scope) {
    const { plan, options } = (this.call = scope.call);
    this.nested = schemasAround(scope);
    this.tables = plan.host._tables();
    if (this.nested.length || options.messages)
      this.tables = [...this.tables, ...this.nested.flatMap(([schema]) => schema.tables()), options.messages];
    const { labels, fieldMessages } = plan.options;
    this.isPlain = !(labels || fieldMessages || this.nested.length || options.hooks?.label || plan.host._takesAnyValue);
  }

  /** Looks a path up in one of the options. A schema has the last word on those nested in it. */
  lookUp<Name extends TableName>(
    name: Name,
    path: Key[],
    code?: string,
  ): NonNullable<SchemaOptions[Name]>[string] | undefined {
    const find = ({ options }: { options: SchemaOptions }, depth: number): undefined =>
      options[name] && findByPath(options[name] as Record<string, never>, path.slice(depth).concat(code ?? []));
    return this.nested.reduce((found, [schema, depth]) => found ?? find(schema, depth), find(this.call.plan, 0));
  }

  /** The template under `rules`. A user's `own` rule never gets that of a built-in one with the same name. */
  ruleTemplate(key: string, own?: { message?: Template }): Template | undefined {
    const tables = own ? wordedByUser(this.tables, key) : this.tables;
    return (
      findTemplate(tables, 'rules', key) ?? (own ? own.message : (getOwn(ruleMessages, key) as Template | undefined))
    );
  }

  label(path: Key[], field = path.join('.')): string {
    const label = this.isPlain ? undefined : this.givenLabel(path);
    if (label !== undefined) return withPosition(label, path);
    // In a form, `items.1.qty` would be shown to a customer.
    const row = this.call.options.hooks?.label && positionOf(path);
    if (row) return `${path.filter((key) => !isRowKey(key)).pop() ?? ''} #${row}`;
    // "0 must be a number" would read as if it were about the value 0.
    const isBareIndex = this.call.plan.host._takesAnyValue && isRowKey(field);
    if (field && !isBareIndex) return field;
    const input = format(this.ruleTemplate('input'), []);
    return field ? [input, ...path].join('.') : input;
  }

  /** Values of the field at `path`, as `valueLabels` words them. A list and its items share their words. */
  values(path: Key[], values: readonly unknown[]): string {
    const related = isRowKey(path[path.length - 1]) ? path.slice(0, -1) : [...path, '*'];
    const words = this.lookUp('valueLabels', path) ?? this.lookUp('valueLabels', related);
    const wordFor = (value: unknown): unknown => textOf(getOwn(words, toText(value)) as Label) ?? value;
    return listed(words ? values.slice(0, MOST_SHOWN + 1).map(wordFor) : values);
  }

  private givenLabel(path: Key[]): Label | undefined {
    const itemLabel = this.call.options.hooks?.label;
    const label = this.lookUp('labels', path) ?? itemLabel?.(path);
    // In a form, a list of values is one control, such as a range or an upload.
    const isItem = label === undefined && !!itemLabel && isRowKey(path[path.length - 1]);
    return isItem ? this.givenLabel(path.slice(0, -1)) : label;
  }
}

/** A reader takes in no more of a list than this, and the issue's `params` have the rest. */
const MOST_SHOWN = 12;

export function listed(values: readonly unknown[]): string {
  const shown = values.slice(0, MOST_SHOWN).map((value) => toText(value ?? ''));
  return `${shown.join(', ')}${values.length > MOST_SHOWN ? ', …' : ''}`;
}
