import type { Path } from '../../rule/field-path.js';
import { matchesPath, parsePath } from '../../rule/path.js';
import { getOwn } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { once } from '../../tree/node.js';
import { isWarning, writtenAs } from '../../tree/written.js';
import { SchemaError } from '../../validator/schema-error.js';
import { trail } from '../trail.js';
import { dependenciesOf, type Dependencies } from './dependencies.js';
import { toFormSchema, type ReadingOptions } from './form-schema.js';
import { hasWarnings } from './warnings.js';

/** The options of `toElementRules`, `toNaiveRules` and `toAntdRules`. */
export interface FormRulesOptions extends ReadingOptions {
  /** The events that check a field, such as `'blur'`. A `trigger` written on a field's own rule comes first. */
  trigger?: string | string[];
  /** Milliseconds without another check before an asynchronous rule of yours is asked. A submit never waits. */
  debounce?: number;
  /** Fields that show every error below them, even those that have a form item of their own. */
  deep?: string[];
}

/** What an adapter was given. */
export interface FormRules {
  readonly schema: Schema;
  /** The same with the rules that only warn. */
  warning(): Schema;
  readonly options: FormRulesOptions;
}

export function readFormRules(rules: unknown, options: FormRulesOptions): FormRules {
  if (!((options.debounce ?? 0) >= 0)) throw new SchemaError('debounce must be a number of milliseconds');
  return { schema: toFormSchema(rules, options), warning: once(() => toFormSchema(rules, options, false)), options };
}

const triggersOf = (rule: unknown): string | string[] => (getOwn(rule, 'trigger') as string | string[]) || [];

/** What the rules say of one field of a form. */
export class FormField {
  readonly name: string;
  readonly dependencies = once<Dependencies>(() => dependenciesOf(this.rules.warning(), this.path, true));

  constructor(
    readonly rules: FormRules,
    readonly path: Path,
  ) {
    this.name = path.join('.');
  }

  /** The events written on the field's own rules, or else those of the options. */
  triggers(): string[] | undefined {
    const { schema, options } = this.rules;
    const rules = [
      ...Object.keys(schema.rules).flatMap((name) =>
        matchesPath(parsePath(name), this.path) ? schema.rules[name] : [],
      ),
      ...trail(schema._parse().tree, this.path)[this.path.length].flatMap(({ node }) => writtenAs(node)),
    ];
    // A warning's trigger must not keep the errors from the events that they would have had.
    const own = rules.filter((rule) => !isWarning(rule)).flatMap(triggersOf);
    const forWarnings = rules.filter(isWarning).flatMap(triggersOf);
    const triggers = own.length ? own : options.trigger;
    return triggers === undefined ? undefined : [...new Set([triggers, forWarnings].flat())];
  }

  /** Whether a rule of the field, or of one below it, only warns. */
  hasWarnings(): boolean {
    const parts = trail(this.rules.warning()._parse().tree, this.path)[this.path.length];
    return parts.some(({ node }) => hasWarnings(node));
  }

  showsAllBelow(): boolean {
    return !!this.rules.options.deep?.some((name) => matchesPath(parsePath(name), this.path));
  }
}
