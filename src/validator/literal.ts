import { isDate } from '../rule/date.js';
import { isNumeric } from '../rule/decimal.js';
import { typeTests } from '../rule/named/type.js';
import { hasOwn } from '../rule/property.js';
import { isBoolean, isFunction, isObject } from '../rule/type.js';
import type { InternalRuleItem } from './descriptor.js';
import { readDescriptor, type Descriptor, type TypeSource } from './read-descriptor.js';
import { registry } from './registry.js';
import { BLANK, ENUM, PATTERN, singleLabelUrl, SIZE, typeValidators, WHITESPACE, type TypeValidator } from './types.js';

/** async-validator passes over a bound that is no number, such as `'5'` from a JSON file, or a `Date`. */
function toBound(bound: unknown): number | undefined {
  return isNumeric(bound) || isDate(bound) ? +bound : (bound as number | undefined);
}

const SCRIPT_URL = /^(?:javascript|vbscript|data):/i;
const withoutScripts = ({ test }: TypeValidator): [unknown, Test] => [
  test,
  (it) => test!(it) && !SCRIPT_URL.test(it as string),
];

type Test = (value: unknown) => boolean;

/** What takes the place of the tests that pass what nobody means: `Infinity`, `true` as a date, a script as a link. */
export const stricter = new Map<unknown, Test>([
  [typeValidators.number.test, Number.isFinite],
  [typeValidators.float.test, Number.isFinite],
  [typeValidators.date.test, (it) => !isBoolean(it) && !Array.isArray(it) && typeValidators.date.test!(it)],
  withoutScripts(typeValidators.url),
  withoutScripts(singleLabelUrl),
]);

/** A descriptor under `literal`: every constraint written on it is enforced, and no type is assumed. */
export function readLiteral(types: TypeSource, rule: InternalRuleItem, name: string, nested: boolean): Descriptor {
  const { validator, asyncValidator, ...constraints } = rule;
  // Beside a validator, async-validator never looks the type up, so applications have names of their own there.
  const hasType =
    !!rule.type &&
    (!isFunction(validator) || hasOwn(registry.validators, rule.type) || types.type?.(rule.type, rule, name));
  const descriptor = readDescriptor(
    types,
    { ...constraints, type: (hasType ? rule.type : 'required') as 'any' },
    name,
    nested,
  );
  const flat = { ...rule, fields: undefined, defaultField: undefined, transform: undefined };
  const functions = [
    !descriptor.builtIn && { ...flat, validator: undefined, asyncValidator: undefined },
    isFunction(validator) && { ...flat, asyncValidator: undefined },
    asyncValidator && flat,
  ];
  const { test, checks } = descriptor.builtIn ?? typeValidators.required;
  const deep = !!(rule.fields || rule.defaultField);
  const blank = ['integer', 'float', 'enum'].includes(descriptor.type) ? BLANK : 0;
  return {
    ...descriptor,
    min: toBound(descriptor.min),
    max: toBound(descriptor.max),
    len: toBound(descriptor.len),
    builtIn: {
      // The data of a Map or a Date is under no key, so rules for keys would lose it.
      test: deep && test === isObject ? typeTests.object : (stricter.get(test) ?? test),
      checks: checks | blank | SIZE | PATTERN | WHITESPACE | (rule.enum ? ENUM : 0),
    },
    deep,
    functions: functions.flatMap((part) => part || []),
  };
}
