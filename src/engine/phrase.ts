import { format } from '../messages/format.js';
import type { Template } from '../messages/table.js';
import type { Fault } from '../rule/fault.js';
import { isContainer } from '../rule/property.js';

// A rule fails in much the same words each time, and filling them in is a third of what a failure costs.

/** A rule's message, on both sides of the field's label. */
interface Phrase {
  readonly template: string;
  readonly fault: Fault;
  readonly sides: string[];
}

const phrases = new WeakMap<object, Phrase>();

/** Stands in for the label. Where a message has it more than once, or not at all, none is kept. */
const LABEL = '\0';

function isSameFault(fault: Fault, other: Fault): boolean {
  for (let index = 0; index < fault.length; index++) if (fault[index] !== other[index]) return false;
  return fault.length === other.length;
}

/** The message that was kept for `rule`, with `label` in it, if its template and its fault are as they were. */
export function rephrased(
  rule: object,
  template: Template | undefined,
  fault: Fault,
  label: string,
): string | undefined {
  const phrase = phrases.get(rule);
  if (!phrase || phrase.template !== template || !isSameFault(phrase.fault, fault)) return;
  return phrase.sides[0] + label + phrase.sides[1];
}

/** Keeps a rule's first message, unless more than its fault and the text of its label go into it. */
export function keepPhrase(rule: object, template: Template | undefined, fault: Fault): void {
  if (phrases.has(rule) || typeof template !== 'string' || /\{|[%$][dj]/.test(template) || fault.some(isContainer))
    return;
  const sides = format(template, [LABEL, ...fault.slice(2)]).split(LABEL);
  if (sides.length === 2) phrases.set(rule, { template, fault, sides });
}
