import { newMessages } from '../messages/defaults.js';
import { format, toText } from '../messages/format.js';
import { inflectIn } from '../messages/locale.js';
import { fillNames } from '../messages/placeholders.js';
import { inflector, type Inflect } from '../messages/plurals.js';
import { englishNouns, ruleMessages } from '../messages/rule-messages.js';
import type { Template } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import { getOwn } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { positionOf } from '../tree/labels.js';
import { templateOf } from '../validator/check.js';
import { withMessage } from './answer.js';
import { hasNoWordsForPaths, labelOf, listed, listedValues, lookUp, ruleTemplate } from './labels.js';
import type { Context, Failure, Place } from './model.js';
import { keepPhrase, rephrased } from './phrase.js';
import { failure, nameOf, pathOf, tablesOf } from './place.js';

/** What a failure has besides its code and its fault. */
export interface Details {
  params?: Failure['params'];
  /** Words for those of `params` that a reader would not know, such as the label of a field in place of its name. */
  words?: () => Record<string, unknown> | undefined;
  /** The rule is the user's. Its `message` is for where no table has one. */
  own?: { message?: Template };
  /** A descriptor's message is async-validator's to the letter, so it gets no plurals. */
  isDescriptor?: boolean;
  field?: string;
  /** What stands for the rule from one call to the next. */
  rule?: object;
}

/** What a named placeholder stands for in the message of a failure. */
function placeholder(name: string, { path, error, params }: Failure, context: Context, { words }: Details): unknown {
  if (name === 'field') return labelOf(context, path, error.field);
  return name === 'position' ? positionOf(path) : (getOwn(words?.(), name) ?? getOwn(params, name));
}

/** `template` with its named placeholders filled in. `escape` protects their values from what reads it next. */
function named(template: string, about: Failure, context: Context, details: Details, escape = false): string {
  return fillNames(template, (name) => {
    const value = placeholder(name, about, context, details);
    if (value === undefined) return;
    const text = Array.isArray(value) ? listed(value) : toText(value);
    return escape ? text.replace(/%/g, '%%') : text;
  });
}

/** The message for a failure, from a template that may have placeholders of both kinds. */
export function fill(
  template: Template | undefined,
  args: unknown[],
  about: Failure,
  context: Context,
  details: Details = {},
): string {
  return format(
    isString(template) && template.includes('{') ? named(template, about, context, details, true) : template,
    args,
  );
}

let inflectEnglish: Inflect | undefined;

/** The form of a template that agrees with its last argument. */
function inflected(template: Template | undefined, fault: Fault, context: Context): Template | undefined {
  if (fault.length < 3 || !isString(template)) return template;
  const count = fault[fault.length - 1];
  inflectEnglish ??= inflector('en', [newMessages().string!, ruleMessages], englishNouns);
  return inflectEnglish(template, count) ?? inflectIn(tablesOf(context), template, count) ?? template;
}

export function fieldMessage({ path, code }: Failure, context: Context): string | undefined {
  return lookUp(context, 'fieldMessages', path, code);
}

function tableTemplate(context: Context, fault: Fault, details: Details): Template | undefined {
  const template =
    fault[0] === 'rules'
      ? (ruleTemplate(context, fault[1], details.own) ?? ruleTemplate(context, 'invalid'))
      : templateOf(tablesOf(context), fault);
  return details.isDescriptor ? template : inflected(template, fault, context);
}

/** What a template's `%s` stand for: the label, and then what the fault has after its message's key. */
function argumentsOf(fault: Fault, label: string): unknown[] {
  const args = fault.slice(1);
  args[0] = label;
  return fault[0] === 'rules' ? args.map((arg, index) => (index && Array.isArray(arg) ? listed(arg) : arg)) : args;
}

/** The failure of a rule, with its message from `fieldMessages` or the tables. */
export function refuse(place: Place, code: string, fault: Fault, details: Details = {}): Failure {
  const { context } = place;
  const { field = nameOf(place), rule } = details;
  const result = failure(place, code, undefined, field);
  result.params = details.params;
  const isPlain = !!field && hasNoWordsForPaths(context);
  const own = isPlain ? undefined : fieldMessage(result, context);
  const template = own ?? tableTemplate(context, fault, details);
  const label = isPlain ? field : labelOf(context, result.path, field);
  result.error.message = rule && isString(label) ? rephrased(rule, template, fault, label) : undefined;
  if (result.error.message !== undefined) return result;

  result.error.message = fill(template, argumentsOf(fault, label), result, context, details);
  if (rule) keepPhrase(rule, template, fault);
  return result;
}

/** The failure whose code is also the key of its message. */
export function refuseAs(place: Place, code: string, params?: Failure['params']): Failure[] {
  return [refuse(place, code, ['rules', code, ...Object.values(params ?? {})], { params })];
}

/** The failure of `in`, for a choice that has no branch for the value. */
export function refuseAsUnlisted(place: Place, values: readonly unknown[]): Failure[] {
  const visible = values.map((it) => (it === '' || typeof it === 'object' ? format('%j', [it]) : it));
  const shown = listedValues(place.context, pathOf(place), visible);
  return [refuse(place, 'in', ['rules', 'in', shown], { params: { values }, words: () => ({ values: shown }) })];
}

/** `like`, or the failures for a rule's own `message`. That is no template, so only its named placeholders count. */
export function withOwnMessage(message: unknown, like: Failure, place: Place, details: Details = {}): Failure[] {
  const filled = (item: unknown): unknown => (isString(item) ? named(item, like, place.context, details) : item);
  return withMessage(Array.isArray(message) ? message.map(filled) : filled(message), like, place);
}
