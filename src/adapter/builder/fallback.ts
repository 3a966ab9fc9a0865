import { onlyGiven } from '../../rule/copy.js';
import { isContainer } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import { single } from '../../syntax/composed.js';
import { call } from '../../tree/calls.js';
import { makeField } from '../../tree/field.js';
import type { RuleCall } from '../../tree/node.js';

// The values that stand in for others: `default` for an absent one, and `catch` for one that fails.

/** The rule `default`, for a value or a function that makes one. An object is copied, so that no two results share it. */
export function defaultOf(value: unknown): RuleCall {
  const copy = (): unknown => (isContainer(value) ? structuredClone(value) : value);
  return { ...call('default'), make: isFunction(value) ? value : copy, dynamic: isFunction(value) };
}

/** `rule`, or else `value`: a union whose last branch turns anything into it. */
export function caught(rule: unknown, value: unknown): unknown {
  const fill = defaultOf(value);
  return single((lowerer, name) => {
    // In a patch, what is absent stays so.
    const { patch } = lowerer.purpose;
    const field = makeField({
      calls: [call('catch'), fill],
      exact: true,
      foreign: true,
      optional: patch,
    });
    const fallback = {
      ...field,
      modifiers: [(given: unknown) => (patch ? onlyGiven(fill.make!(), given) : fill.make!())],
    };
    return { kind: 'anyOf', catches: true, branches: [lowerer.node(rule, name), fallback] };
  });
}
