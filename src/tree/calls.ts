import { exclusionRules } from '../rule/named/exclusion.js';
import { typeTests } from '../rule/named/type.js';
import { hasOwn } from '../rule/property.js';
import { SchemaError } from '../validator/schema-error.js';
import type { Node, RuleCall } from './node.js';

export const call = (name: string, ...args: unknown[]): RuleCall => ({ name, args: args.map(String) });

/** Whether a call is one of the named rules, and not a check of an adapter's that borrows a name. */
export const isNamed = ({ check, modifier }: RuleCall): boolean => !check && !modifier;

export const isType = (call: RuleCall): boolean => isNamed(call) && hasOwn(typeTests, call.name);

export function hasCall({ calls }: Pick<Node, 'calls'>, rule: string): boolean {
  return calls.some((call) => call.name === rule && isNamed(call));
}

/** Whether a node has `required`, and not within `optional`. */
export const isRequired = ({ calls }: Node): boolean => calls.some((it) => it.name === 'required' && !it.skipsAbsent);

export const spellCall = ({ name, args }: RuleCall): string => (args.length ? `${name}:${args}` : name);

export function badRule(rule: string, field: string, problem: string): SchemaError {
  return new SchemaError(`Rule "${rule}" of field "${field}" ${problem}`, field);
}

/** Runs `bind`, and says of any mistake which rule of which field it is in. */
export function binding<Result>(call: RuleCall, field: string, bind: () => Result): Result {
  try {
    return bind();
  } catch (error) {
    throw badRule(spellCall(call), field, (error as Error).message);
  }
}

export const isExclusion = (call: RuleCall): boolean => isNamed(call) && hasOwn(exclusionRules, call.name);
