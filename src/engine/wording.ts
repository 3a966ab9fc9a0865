import { newMessages } from '../messages/defaults.js';
import { format, toText } from '../messages/format.js';
import { fillNames } from '../messages/placeholders.js';
import { inflectIn, inflector, type Inflect } from '../messages/plurals.js';
import { englishNouns, ruleMessages } from '../messages/rule-messages.js';
import type { Template } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import { getOwn } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { positionOf } from '../tree/labels.js';
import { templateOf } from '../validator/check.js';
import { withMessage } from './answer.js';
import { labelOf, listed, listedValues, lookUp, ruleTemplate } from './labels.js';
import type { Context, Failure, Place } from './model.js';
import { failure, nameOf, pathOf, tablesOf } from './place.js';

/** What a failure has besides its code and its fault. */
export interface Details {
  params?: Failure['params'];
  /** Words for those of `params` that a reader would not know, such as the label of a field in place of its name. */
  words?: () => Record<string, unknown> | undefined;
  /** For where no table has a message. */
  template?: Template;
  /** A descriptor's message is async-validator's to the letter, so it gets no plurals. */
  isDescriptor?: boolean;
  field?: string;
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

/** The failure of a rule, with its message from `fieldMessages` or the tables. */
export function refuse(place: Place, code: string, fault: Fault, details: Details = {}): Failure {
  const { context } = place;
  const { field = nameOf(place) } = details;
  const result = failure(place, code, undefined, field);
  result.params = details.params;
  const isNamed = fault[0] === 'rules';
  let template: Template | undefined = fieldMessage(result, context);
  if (template === undefined) {
    template = isNamed
      ? (ruleTemplate(context, fault[1], details.template) ?? ruleTemplate(context, 'invalid'))
      : templateOf(tablesOf(context), fault);
    if (!details.isDescriptor) template = inflected(template, fault, context);
  }
  const args: unknown[] = new Array(fault.length - 1);
  args[0] = labelOf(context, result.path, field);
  for (let index = 2; index < fault.length; index++) {
    const arg = fault[index];
    args[index - 1] = isNamed && Array.isArray(arg) ? listed(arg) : arg;
  }
  result.error.message = fill(template, args, result, context, details);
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
