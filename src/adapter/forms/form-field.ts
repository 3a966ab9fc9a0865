import { fieldsBelow, trail } from '../../tree/trail.js';
import type { ValidateMessages } from '../../messages/table.js';
import { matchesPath, parsePath } from '../../rule/path.js';
import { getOwn } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue } from '../../schema/validation-error.js';
import { read, type Path } from '../../rule/field-path.js';
import { checkField, issueForException } from '../../schema/check-field.js';
import { listDependencies } from './dependencies.js';
import type { ReadingOptions } from './form-schema.js';
import { isRequired } from './required-mark.js';
import { current, modelOf, type Source } from './source.js';

/** The options of `toElementRules`, `toNaiveRules` and `toAntdRules`. */
export interface FormRulesOptions extends ReadingOptions {
  /** The events that check a field, such as `'blur'`. A `trigger` written on a field's own rule comes first. */
  trigger?: string | string[];
  /** Fields whose one control holds an object, and which therefore show the errors of the fields below them. */
  deep?: string[];
}

/** One field of a form, as each library's adapter needs it. */
export class FormField {
  private latest: Promise<Error[]> | undefined = undefined;

  constructor(
    private readonly schema: Schema,
    private readonly path: Path,
    private readonly options: FormRulesOptions,
  ) {}

  /** The events written on the field's own rules, or else those of the options. */
  triggers(): string[] | undefined {
    const { schema, path } = this;
    const rules = [
      ...Object.keys(schema.rules).flatMap((name) => (matchesPath(parsePath(name), path) ? schema.rules[name] : [])),
      ...trail(schema._parse().tree, path)[path.length].map(({ node }) => node.kind === 'descriptor' && node.rule),
    ];
    const own = new Set(rules.flatMap((rule) => (getOwn(rule, 'trigger') as string | string[] | undefined) ?? []));
    const triggers = own.size ? [...own] : this.options.trigger;
    return triggers === undefined ? undefined : [triggers].flat();
  }

  isRequired(model: Source<unknown>): boolean {
    return isRequired(this.schema, () => modelOf(model), this.path);
  }

  dependencies(model: Source<unknown>): Path[] {
    return listDependencies(this.schema, modelOf(model), this.path);
  }

  /** The field's errors. It never rejects: form libraries read some exceptions as a pass. */
  async check(source: Source<unknown>): Promise<Error[]> {
    const { schema, path, options } = this;
    let issues: Issue[];
    let messages: ValidateMessages | undefined;
    try {
      messages = current(options.messages);
      const model = modelOf(source);
      const settings = { deep: this.isDeep(model), shared: true, messages, timeout: options.timeout };
      ({ issues } = await checkField(schema, model, path, settings));
    } catch (error) {
      issues = [issueForException(schema, path, error, { messages })];
    }
    // Assigned, since a message may be an element rather than text.
    return issues.map(({ message }) => Object.assign(new Error(), { message }));
  }

  /** `check`, for libraries that show whichever answer comes last: an overtaken check gives the newest one's answer. */
  async checkInOrder(model: Source<unknown>): Promise<Error[]> {
    let awaited = (this.latest = this.check(model));
    let errors = await awaited;
    while (awaited !== this.latest) errors = await (awaited = this.latest);
    return errors;
  }

  /** A list of plain values is most often one control, such as a multiple select, whose items have nowhere else to fail. */
  private isDeep(model: unknown): boolean {
    if (this.options.deep?.some((name) => matchesPath(parsePath(name), this.path))) return true;
    const value = read(model, this.path);
    const isRow = (item: unknown): boolean =>
      Array.isArray(item) || Object.prototype.toString.call(item) === '[object Object]';
    if (!Array.isArray(value) || value.some(isRow)) return false;
    // Ant Design adds a row as `undefined`. Only the rules can tell that from a value that is missing.
    const gap = value.findIndex((item) => item === undefined);
    return gap < 0 || !fieldsBelow(this.schema._parse().tree, [...this.path, `${gap}`], undefined).length;
  }
}
