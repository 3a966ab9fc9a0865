import { typeTests } from '../rule/named/type.js';
import { hasOwn } from '../rule/property.js';
import { SchemaError } from '../validator/schema-error.js';
import type { FieldSpec, RuleCall } from './node.js';

export const call = (name: string, ...args: unknown[]): RuleCall => ({ name, args: args.map(String) });

export const isType = ({ name }: RuleCall): boolean => hasOwn(typeTests, name);

export function hasCall({ calls }: Pick<FieldSpec, 'calls'>, rule: string): boolean {
  return calls.some(({ name }) => name === rule);
}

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
