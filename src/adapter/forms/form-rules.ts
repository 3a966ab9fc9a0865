import type { Path } from '../../rule/field-path.js';
import { getOwn } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { findByPath, isRowKey } from '../../tree/labels.js';
import { memoized, type Node } from '../../tree/node.js';
import { survey } from '../../tree/survey.js';
import { isWarning, writtenAs } from '../../tree/written.js';
import { SchemaError } from '../../validator/schema-error.js';
import { mayCallUser, trail } from '../trail.js';
import { toFormSchema, type ReadingOptions } from './form-schema.js';
import { isSame, snapshotAt, takeSnapshot } from './snapshot.js';
import { current, type Source } from './source.js';

/** The options of `toElementRules`, `toNaiveRules` and `toAntdRules`. */
export interface FormRulesOptions extends ReadingOptions {
  /** The events that check a field, such as `'blur'`. A `trigger` written on a field's own rule comes first. */
  trigger?: string | string[];
  /** Milliseconds without another edit before an asynchronous rule of yours is asked. A submit never waits. */
  debounce?: number;
  /** Fields that show every error below them, even those that have a form item of their own. */
  deep?: string[];
}

const hasWarnings = memoized((root: Node) => survey(root, true).some(({ node }) => writtenAs(node).some(isWarning)));

const triggersOf = (rule: unknown): string | string[] => (getOwn(rule, 'trigger') as string | string[]) || [];

/** A form's rules, as they stand at one time. */
export class FormRules {
  /** The same schema with the rules that only warn, if it has any. */
  readonly warning: Schema | undefined;
  /** A submit then differs from an event: it asks them afresh, and at once. */
  readonly hasFunctions: boolean;
  private readonly deep: Record<string, boolean>;

  constructor(
    readonly schema: Schema,
    readonly options: FormRulesOptions,
  ) {
    const whole = schema._derive(schema.rules, [], { dropsWarnings: false });
    const { tree } = whole._parse();
    this.warning = hasWarnings(tree) ? whole : undefined;
    this.hasFunctions = mayCallUser(tree);
    this.deep = Object.fromEntries((options.deep ?? []).map((name) => [name, true]));
  }

  /** With the rules that only warn. */
  get whole(): Schema {
    return this.warning ?? this.schema;
  }

  /** The events written on a field's own rules, or else those of the options. */
  triggers(path: Path): string[] | undefined {
    const asRow = path.map((key) => (isRowKey(key) ? '*' : key));
    const rules = [
      ...[path, asRow].flatMap((it): unknown => findByPath(this.schema.rules, it) ?? []),
      ...this.nodesAt(path).flatMap(writtenAs),
    ];
    // A warning's trigger must not keep the errors from the events that they would have had.
    const own = rules.filter((rule) => !isWarning(rule)).flatMap(triggersOf);
    const triggers = own.length ? own : this.options.trigger;
    return triggers === undefined ? undefined : [...new Set([triggers, rules.flatMap(triggersOf)].flat())];
  }

  /** Whether a rule of a field, or of one below it, only warns. */
  hasWarnings(path: Path): boolean {
    return !!this.warning && this.nodesAt(path).some((node) => hasWarnings(node));
  }

  showsAllBelow(path: Path): boolean {
    return !!findByPath(this.deep, path);
  }

  private nodesAt(path: Path): Node[] {
    return trail(this.whole._parse().tree, path)[path.length].map(({ node }) => node);
  }
}

/**
 * Gives a function for the rules as they are now, which gives the same object for as long as they stay the same.
 * Each item of a form asks, so given an item's name, it looks for edits only in that field's rules.
 */
export function followRules(source: Source<unknown>, options: FormRulesOptions): (name?: string) => FormRules {
  if (!((options.debounce ?? 0) >= 0)) throw new SchemaError('debounce must be a number of milliseconds');
  const made = new WeakMap();
  let seen = takeSnapshot(current(source));
  let rules = new FormRules(toFormSchema(source, options, made), options);
  return (name) => {
    const given = Object(current(source));
    const isKnown = name !== undefined && given === seen.value;
    if (isKnown && (!seen.fields || isSame(snapshotAt(seen, [name]), takeSnapshot(given[name])))) return rules;
    const schema = toFormSchema(source, options, made);
    seen = takeSnapshot(given);
    return rules.schema === schema ? rules : (rules = new FormRules(schema, options));
  };
}
