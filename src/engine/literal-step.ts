import { isFunction } from '../rule/type.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { BLANK, ENUM, isNumber, PATTERN, SIZE, typeValidators, WHITESPACE } from '../validator/types.js';
import { DescriptorStep } from './descriptor-step.js';
import type { Outcome, Place, Planner, Step, Turn } from './model.js';
import { schedule } from './schedule.js';

/** A descriptor under `literal`: every constraint written on it is enforced, and no type is assumed. */
export class LiteralStep extends DescriptorStep {
  /** The user's functions, which run in turn once the constraints hold. */
  readonly functions: Step[];

  constructor(planner: Planner, rule: InternalRuleItem, name: string, nested: boolean) {
    const { validator, asyncValidator, ...constraints } = rule;
    super(planner, { ...constraints, type: rule.type || ('required' as 'any') }, name, nested);
    const { descriptor } = this;
    const flat = { ...rule, fields: undefined, defaultField: undefined, transform: undefined };
    const functions = [
      !descriptor.builtIn && { ...flat, validator: undefined, asyncValidator: undefined },
      isFunction(validator) && { ...flat, asyncValidator: undefined },
      asyncValidator && flat,
    ];
    this.functions = functions.flatMap((part) => (part ? new DescriptorStep(planner, part, name, nested) : []));

    const { test, checks } = descriptor.builtIn ?? typeValidators.required;
    const blank = /^(?:integer|float|enum)$/.test(descriptor.type) ? BLANK : 0;
    descriptor.builtIn = {
      test: test && test === typeValidators.float.test ? isNumber : test,
      checks: checks | blank | SIZE | PATTERN | WHITESPACE | (rule.enum ? ENUM : 0),
    };
    descriptor.deep = !!(rule.fields || rule.defaultField);
  }

  protected override runConstraints(place: Place, turn: Turn): Outcome {
    const { functions } = this;
    const own = super.runConstraints(place, turn);
    if (own || !functions.length) return own;
    const start = (index: number): Outcome => functions[index].run(place, turn);
    return schedule(undefined, 0, functions.length, start, { serial: true, limit: 1, ordered: true });
  }
}
