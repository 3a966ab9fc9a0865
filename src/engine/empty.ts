// What becomes of `''`, and of an item that is absent.
import type { Key } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { boundOf, isRelation, nowhere, type BoundCheck } from '../tree/bind.js';
import { hasCall } from '../tree/calls.js';
import { memoized, type DescriptorRule, type Node, type Step } from '../tree/node.js';
import { check } from '../validator/check.js';
import { BLANK } from '../validator/types.js';
import { optionAt } from './labels.js';
import type { Scope } from './scope.js';

/** Whether the key is that of an item which its list has, and not of one past the end. */
export const isItem = ({ parent, input }: Scope, key: Key): boolean =>
  Array.isArray(input) && !!parent && +key < input.length;

/** Whether a descriptor's constraints hold for `''` as for any text. A validator decides for itself. */
function describesBlank({ constraints }: DescriptorRule): boolean {
  const { builtIn } = constraints;
  if (!builtIn) return true;
  if (builtIn.test && builtIn.test !== isString) return false;
  return !check({ checks: builtIn.checks & ~BLANK }, constraints, '', true);
}

/** Whether `''` is sure to meet a field's rules. The user's functions are not asked, so it is not sure to meet those. */
export const passesBlank = memoized((node: Node): boolean => {
  const isAskedFor = hasCall(node, 'present') || node.calls.some(({ exact }) => exact);
  const passesCheck = (it: BoundCheck): boolean =>
    !!(it.call.exact || it.call.allowsBlank || it.judgesBlank) || (!isRelation(it) && it.test('', nowhere));
  const passesStep = (step: Step): boolean => {
    if (step.kind === 'descriptor') return describesBlank(step as DescriptorRule);
    return !!step.exact || (step.after === 'steps' ? isAskedFor : step.kind !== 'custom' && step.kind !== 'not');
  };
  return boundOf(node).checks.every(passesCheck) && node.steps.every(passesStep);
});

/** Whether a value is an item that may not be absent. async-validator lets that of a descriptor be. */
export const isNeededItem = (node: Node, scope: Scope, key: Key): boolean =>
  isItem(scope, key) && (!scope.call.plan.validating || node.calls.length > 0);

/** Whether `''` counts as absent on a field. */
export function dropsBlank(node: Node, scope: Scope, key: Key): boolean {
  if (!boundOf(node).isText) return true;
  const option = optionAt(scope, 'blank') ?? (scope.call.plan.validating ? 'keep' : 'strip');
  return (option !== 'keep' || isNeededItem(node, scope, key)) && !passesBlank(node);
}

/** In a form that keeps its record, a field with only descriptors keeps `null`, as its rules were written to expect. */
export function keepsNull({ calls, steps }: Node, { call: { plan } }: Scope): boolean {
  const { isForm, blank } = plan.options;
  return !!isForm && blank === 'keep' && !calls.length && steps.some(({ kind }) => kind === 'descriptor');
}
