import { newMessages } from '../messages/defaults.js';
import { format, toText } from '../messages/format.js';
import { inflectIn } from '../messages/locale.js';
import { fillNames } from '../messages/placeholders.js';
import { inflector, type Inflect } from '../messages/plurals.js';
import { englishNouns, ruleMessages } from '../messages/rule-messages.js';
import type { Template } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import { read } from '../rule/field-path.js';
import type { Check, Reference, Wording } from '../rule/named/definition.js';
import { getOwn, isIndex, type Key } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { positionOf } from '../tree/labels.js';
import type { RuleCall } from '../tree/node.js';
import { toError, toFailures } from '../validator/answer.js';
import { templateOf } from '../validator/check.js';
import type { ValidateError } from '../validator/descriptor.js';
import type { Call } from './call.js';
import { listed, Words } from './labels.js';
import { locate } from './locate.js';
import { Place } from './place.js';
import { inRuleOrder, type Failure } from './report.js';
import { Scope } from './scope.js';

/** Why a value has failed. A named rule's check is one as it stands. */
export interface Reason {
  readonly params?: Record<string, unknown>;
  /** The key of the message, and its arguments. By default, the failure's code and its `params`. */
  readonly fault?: Fault | Check['fault'];
  readonly words?: Check['words'];
  readonly call?: RuleCall;
  /** The rule's own, in which named placeholders are filled. */
  readonly message?: unknown;
  /** What a function has answered, to be shown as it is. */
  readonly errors?: readonly unknown[];
  /** `fieldMessages` comes before `errors`. */
  readonly yieldsErrors?: boolean;
  /** The rule is the user's. Its `message` is for where no table has one. */
  readonly own?: { message?: Template };
  /** A descriptor's message is async-validator's to the letter, so it gets no plurals. */
  readonly isDescriptor?: boolean;
  /** In place of the field's dotted path. */
  readonly field?: string;
}

/** A failure in words. */
export interface Worded {
  code: string;
  path: Key[];
  params: Record<string, unknown> | undefined;
  /** As `validate` reports it. */
  error: ValidateError;
}

let inflectEnglish: Inflect | undefined;

/** Puts one failure into words, and gives its rule the labels that it needs. */
export class Phrasing implements Wording {
  readonly path: Key[];
  readonly field: string;
  private readonly place: Place;

  constructor(
    private readonly failure: Failure,
    private readonly words: Words,
  ) {
    const { place, keys, reason } = failure;
    this.place = place;
    this.path = keys?.length ? [...place.path, ...indexed(place.value, keys)] : place.path;
    this.field = reason.field || (keys?.length ? this.path.join('.') : place.name);
    if (reason.call) place.origin = reason.call.origin;
  }

  addTo(all: Worded[]): void {
    const { path, field, place, words } = this;
    const { code, keys, reason } = this.failure;
    const { params, errors, message = reason.call?.message } = reason;
    const fieldValue = keys ? read(place.value, keys as Key[]) : place.value;
    if (!errors && message == null) {
      all.push({ code, path, params, error: { message: this.message(), fieldValue, field } });
      return;
    }
    const fill = (item: unknown): unknown => (isString(item) ? this.fillNames(item) : item);
    for (const item of errors ?? toFailures(message).map(fill)) {
      const error = toError(item, field, fieldValue, path.length < 2 ? place.parent : undefined);
      const at = error.field === field ? path : `${error.field}`.split('.');
      const template = reason.yieldsErrors ? words.lookUp('fieldMessages', at, code) : undefined;
      if (template !== undefined) error.message = this.fill(template, [words.label(at, error.field)]);
      all.push({ code, path: at, params, error });
    }
  }

  /** The message from `fieldMessages` or the tables. */
  message(): string {
    const { place, words, path, field } = this;
    const { code, reason } = this.failure;
    const own = typeof reason.fault === 'function' ? reason.fault(place.output ?? place.value, this) : reason.fault;
    const fault: Fault = own ?? (reason.params ? ['rules', code, ...Object.values(reason.params)] : ['rules', code]);
    const template = (words.isPlain ? undefined : words.lookUp('fieldMessages', path, code)) ?? this.template(fault);
    const args: unknown[] = [words.label(path, field)];
    for (let index = 2; index < fault.length; index++) {
      const arg = fault[index];
      args.push(fault[0] === 'rules' && Array.isArray(arg) ? listed(arg) : arg);
    }
    return this.fill(template, args);
  }

  label({ pattern }: Reference): string {
    return this.words.label(locate(this.place, pattern));
  }

  valueLabels(values: readonly unknown[], other?: Reference): string {
    return this.words.values(other ? locate(this.place, other.pattern) : this.path, values);
  }

  word(key: string): string {
    return format(this.words.ruleTemplate(key), []);
  }

  hasMessage(key: string): boolean {
    return this.words.ruleTemplate(key) !== undefined;
  }

  read(other: Reference): unknown {
    return this.place.read(other);
  }

  cached<Result>(derive: (value: unknown) => Result, value: unknown): Result {
    return this.place.cached(derive, value);
  }

  /** The template from the tables, in the form that agrees with its last argument. */
  private template(fault: Fault): Template | undefined {
    const { words } = this;
    const { own, isDescriptor } = this.failure.reason;
    const template =
      fault[0] === 'rules'
        ? (words.ruleTemplate(fault[1], own) ?? words.ruleTemplate('invalid'))
        : templateOf(words.tables, fault);
    if (isDescriptor || fault.length < 3 || !isString(template)) return template;
    const count = fault[fault.length - 1];
    inflectEnglish ??= inflector('en', [newMessages().string!, ruleMessages], englishNouns);
    return inflectEnglish(template, count) ?? inflectIn(words.tables, template, count) ?? template;
  }

  /** A template may have placeholders of both kinds. */
  private fill(template: Template | undefined, args: unknown[]): string {
    return format(isString(template) && template.includes('{') ? this.fillNames(template, true) : template, args);
  }

  /** `escape` protects the values from the `%` placeholders that are filled next. */
  private fillNames(template: string, escape = false): string {
    const {
      path,
      failure: { reason },
    } = this;
    return fillNames(template, (name) => {
      const value =
        name === 'field'
          ? this.words.label(path, this.field)
          : name === 'position'
            ? positionOf(path)
            : (getOwn(reason.words?.(this), name) ?? getOwn(reason.params, name));
      if (value === undefined) return;
      const text = Array.isArray(value) ? listed(value) : toText(value);
      return escape ? text.replace(/%/g, '%%') : text;
    });
  }
}

/** `keys`, with numbers for the indices of the arrays in `value`. */
function indexed(value: unknown, keys: readonly Key[]): Key[] {
  return keys.map((key, depth) => (Array.isArray(read(value, keys.slice(0, depth))) && isIndex(key) ? +key : key));
}

/** Failures in words, in the order of the rules. */
export function wordAll(call: Call, found: Failure[], maxErrors = call.plan.maxErrors): Worded[] {
  const failures = call.isUnordered && found.length > 1 ? inRuleOrder(found) : found;
  const all: Worded[] = [];
  let words: Words | undefined;
  // A huge key is in the name of each failure below it. Long names share a million characters, which keeps that linear.
  let room = 1e6;
  let index = 0;
  for (; index < failures.length && all.length < maxErrors && room >= 0; index++) {
    const { scope } = failures[index].place;
    if (!index || scope !== failures[index - 1].place.scope) words = new Words(scope);
    const phrasing = new Phrasing(failures[index], words!);
    phrasing.addTo(all);
    room += 1000 - phrasing.field.length;
    if (call.options.first) return all;
  }
  if (index === failures.length && all.length <= maxErrors) return all;
  const max = (all.length = Math.min(all.length, maxErrors));
  const top = Scope.top(call, Infinity, undefined);
  new Place(top, '', undefined).failAs('max_errors', { max });
  return [...all, ...wordAll(call, top.report.failures)];
}
