import type { RuleCall } from '../../tree/node.js';
import { call } from '../../tree/calls.js';
import type { Draft, Lowerer } from '../../syntax/composed.js';
import { SchemaError } from '../../validator/schema-error.js';
import { isDate } from '../../rule/date.js';
import { ruleNames } from '../../rule/named/catalog.js';
import { presenceRules } from '../../rule/named/presence.js';
import { typeTests } from '../../rule/named/type.js';
import { hasOwn, isContainer } from '../../rule/property.js';
import { isFunction } from '../../rule/type.js';
import { refineNode, type Refinement, type RefineOptions } from '../../syntax/refinement.js';
import { lower, type Recipe } from './lower.js';

/** A builder at run time. One class serves every type: it is `Builder` that offers each type its own methods. */
export class Chain {
  constructor(private readonly recipe: Recipe) {}

  '~rule'(draft: Draft, lowerer: Lowerer, alone: boolean): void {
    lower(this.recipe, draft, lowerer, alone);
  }

  optional(): Chain {
    return new Chain({ ...this.recipe, required: false });
  }

  nullable(): Chain {
    return new Chain({ ...this.recipe, nullable: true });
  }

  default(value: unknown): Chain {
    if (value == null) throw new SchemaError('default takes a value other than null, or a function that makes one');
    const copy = (): unknown => (isContainer(value) ? structuredClone(value) : value);
    const make = isFunction(value) ? (value as () => unknown) : copy;
    const calls = [
      ...this.recipe.calls.filter(({ name }) => name !== 'default'),
      { ...call('default'), make, dynamic: make === value },
    ];
    // Without `required`, which would refuse a default of '' or [].
    return new Chain({ ...this.recipe, required: false, calls });
  }

  refine(check: Refinement<unknown>, options?: RefineOptions): Chain {
    if (!isFunction(check)) throw new SchemaError('refine takes a function');
    return new Chain({ ...this.recipe, effects: [...this.recipe.effects, refineNode(check, options)] });
  }

  transform(change: (value: unknown) => unknown): Chain {
    if (!isFunction(change)) throw new SchemaError('transform takes a function');
    return new Chain({ ...this.recipe, effects: [...this.recipe.effects, { kind: 'transform', change }] });
  }

  static {
    for (const name of ruleNames) {
      if (name in this.prototype || name === 'required' || (hasOwn(typeTests, name) && name !== 'integer')) continue;
      const method = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
      // These say when the field is needed, in place of `required`.
      const governs = hasOwn(presenceRules, name) && name !== 'accepted' && name !== 'declined';
      const value = function (this: Chain, ...args: unknown[]): Chain {
        const { required, calls, effects } = this.recipe;
        if (effects.some(({ kind }) => kind === 'transform') && !governs && name !== 'sometimes') {
          throw new SchemaError(`Cannot call ${method} after transform: it checks the input, so call it first`);
        }
        return new Chain({ ...this.recipe, required: required && !governs, calls: [...calls, spell(name, args)] });
      };
      Object.defineProperty(this.prototype, method, { value, writable: true, configurable: true });
    }
  }
}

/** A rule with a method's arguments, as a rule string would have them. */
export function spell(name: string, args: readonly unknown[]): RuleCall {
  const text = (arg: unknown): string => {
    if (!isDate(arg)) return String(arg);
    if (isNaN(+arg)) throw new SchemaError(`${name} was given an invalid Date`);
    return arg.toISOString();
  };
  return {
    name,
    args: args
      .flat()
      .filter((arg) => arg !== undefined)
      .map(text),
  };
}

export function chain(recipe: Partial<Recipe>): Chain {
  return new Chain({ required: true, nullable: false, calls: [], effects: [], ...recipe });
}
