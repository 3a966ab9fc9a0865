import { isDate } from '../rule/date.js';
import { isNumeric } from '../rule/decimal.js';
import { isFunction } from '../rule/type.js';
import type { InternalRuleItem } from './descriptor.js';
import { readDescriptor, type Descriptor, type TypeSource } from './read-descriptor.js';
import { BLANK, ENUM, isNumber, PATTERN, SIZE, typeValidators, WHITESPACE } from './types.js';

/** async-validator passes over a bound that is no number, such as `'5'` from a JSON file, or a `Date`. */
function toBound(bound: unknown): number | undefined {
  return isNumeric(bound) || isDate(bound) ? +bound : (bound as number | undefined);
}

/** A descriptor under `literal`: every constraint written on it is enforced, and no type is assumed. */
export function readLiteral(types: TypeSource, rule: InternalRuleItem, name: string, nested: boolean): Descriptor {
  const { validator, asyncValidator, ...constraints } = rule;
  const descriptor = readDescriptor(types, { ...constraints, type: rule.type || ('required' as 'any') }, name, nested);
  const flat = { ...rule, fields: undefined, defaultField: undefined, transform: undefined };
  const functions = [
    !descriptor.builtIn && { ...flat, validator: undefined, asyncValidator: undefined },
    isFunction(validator) && { ...flat, asyncValidator: undefined },
    asyncValidator && flat,
  ];
  const { test, checks } = descriptor.builtIn ?? typeValidators.required;
  const blank = ['integer', 'float', 'enum'].includes(descriptor.type) ? BLANK : 0;
  return {
    ...descriptor,
    min: toBound(descriptor.min),
    max: toBound(descriptor.max),
    len: toBound(descriptor.len),
    builtIn: {
      test: test && test === typeValidators.float.test ? isNumber : test,
      checks: checks | blank | SIZE | PATTERN | WHITESPACE | (rule.enum ? ENUM : 0),
    },
    deep: !!(rule.fields || rule.defaultField),
    functions: functions.flatMap((part) => part || []),
  };
}
