import { isNumeric } from '../../rule/decimal.js';
import { isString } from '../../rule/type.js';
import { boundOf } from '../../tree/bind.js';
import { hasCall, isNamed } from '../../tree/calls.js';
import { childrenOf, stepsOf } from '../../tree/node.js';
import { isNumberType } from '../field-types.js';
import { typesOf, type Outline } from '../outline.js';

// The ways in which clients spell one value with several texts, and several values with one.

const CONSENT_RULES = ['accepted', 'accepted_if', 'declined'];

/** A form sends `0` from a hidden field, and then `1` from a checkbox of the same name if that is ticked. */
export function isCheckbox(values: unknown[], outline: Outline | undefined): boolean {
  if (!outline || outline.isList || values.length < 2 || !values.every(isString)) return false;
  const asksConsent = outline.all.some(({ calls }) => calls.some(({ name }) => CONSENT_RULES.includes(name)));
  return outline.type === 'boolean' || asksConsent;
}

const LIST_RULES = ['distinct', 'contains'];

/** Whether a rule such as `max:3`, with no type beside it, would count these texts in place of their characters. */
export function wouldBeCounted(values: unknown[], outline: Outline | undefined): boolean {
  if (!outline || outline.type || outline.containers.length || values.length < 2 || !values.some(isString))
    return false;
  const fields = outline.all;
  const asksForList = fields.some((field) => LIST_RULES.some((rule) => hasCall(field, rule)));
  if (asksForList || typesOf(outline).includes('array')) return false;
  return fields.some((node) => boundOf(node).checks.some(({ measures, call }) => measures && isNamed(call)));
}

/** Whether a request's rules are Laravel's, which are written for what PHP makes of a form. */
export function isForPhp(request: Outline | undefined): boolean {
  const fields = request?.all.flatMap(childrenOf) ?? [];
  return fields.length > 0 && fields.every((node) => stepsOf(node, 'laravel').length);
}

/** In `1,000` the comma groups digits: nobody writes a list's item as `000`. */
const isItem = (text: string): boolean => isNumeric(text.trim()) && !/^0\d\d(?!\d)/.test(text);

/** The numbers in `1,2,3`, where the rules want a list of numbers. Text may hold commas of its own, so it is not split. */
export function splitNumbers(value: unknown, outline: Outline | undefined): unknown {
  if (!isString(value) || !value.includes(',') || !outline?.isList) return value;
  const items = value.split(',');
  const wantsNumber = (index: number): boolean => {
    const item = outline.child(`${index}`);
    const types = item ? typesOf(item) : [];
    return types.length > 0 && types.every(isNumberType);
  };
  return items.every((item, index) => isItem(item) && wantsNumber(index)) ? items : value;
}
