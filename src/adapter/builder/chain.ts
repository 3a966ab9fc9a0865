import { transformStep } from '../../engine/functions.js';
import { ruleNames } from '../../rule/named/catalog.js';
import { exclusionRules } from '../../rule/named/exclusion.js';
import { presenceRules } from '../../rule/named/presence.js';
import { typeTests } from '../../rule/named/type.js';
import { hasOwn } from '../../rule/property.js';
import { isFunction, isString } from '../../rule/type.js';
import { refinement, type Effect, type Refinement, type RefineOptions } from '../../syntax/refinement.js';
import type { Site } from '../../syntax/site.js';
import { newNode, type Node } from '../../tree/node.js';
import { SchemaError } from '../../validator/schema-error.js';
import { spell } from './arguments.js';
import { caught, defaultOf } from './fallback.js';
import { lowerRecipe, takesEmpty, type Recipe } from './lower.js';
import { SelfParsing } from './self-parsing.js';

/** Zod's spellings: for each method, the named rule and its first arguments. */
const SHORTHANDS: Record<string, [name: string, ...args: unknown[]]> = {
  int: ['integer'],
  positive: ['gt', 0],
  negative: ['lt', 0],
  nonnegative: ['gte', 0],
  nonpositive: ['lte', 0],
};

export function checkDescription(text: unknown): string {
  if (isString(text)) return text;
  throw new SchemaError('describe takes text');
}

/** A builder at run time. One class serves every type: it is `Builder` that offers each type its own methods. */
export class Chain extends SelfParsing {
  constructor(private readonly recipe: Recipe) {
    super();
  }

  '~rule'(site: Site): Node {
    return lowerRecipe(this.recipe, site);
  }

  /** Whether it asks for this empty value, though it may be required. */
  _takesEmpty(value: unknown): boolean {
    return (value === null && this.recipe.nullable) || takesEmpty(this.recipe, value);
  }

  optional(): Chain {
    return this.with({ presence: 'optional' });
  }

  nullable(): Chain {
    return this.with({ nullable: true });
  }

  default(value: unknown): Chain {
    if (value === undefined) throw new SchemaError('default takes a value, or a function that makes one');
    const { calls, nullable } = this.recipe;
    // Without `required`, which would refuse a default of '' or [].
    return this.with({
      presence: 'optional',
      nullable: nullable || value === null,
      calls: [...calls.filter(({ name }) => name !== 'default'), defaultOf(value)],
    });
  }

  catch(value: unknown): Chain {
    return chain({ presence: 'inner', inner: caught(this, value), description: this.recipe.description });
  }

  describe(text: string): Chain {
    return this.with({ description: checkDescription(text) });
  }

  /** A brand is only in the type. */
  brand(): Chain {
    return this;
  }

  refine(check: Refinement<unknown>, options?: RefineOptions | string): Chain {
    if (!isFunction(check)) throw new SchemaError('refine takes a function');
    return this.with({ effects: [...this.recipe.effects, refinement(check, options, 'steps')] });
  }

  transform(change: (value: unknown) => unknown): Chain {
    if (!isFunction(change)) throw new SchemaError('transform takes a function');
    const effect: Effect = (site) => newNode({ steps: [transformStep(change, site)] });
    return this.with({ effects: [...this.recipe.effects, effect], transforms: true });
  }

  private with(changes: Partial<Recipe>): Chain {
    return new Chain({ ...this.recipe, ...changes });
  }

  private withRule(method: string, name: string, args: unknown[]): Chain {
    const { presence, calls, transforms } = this.recipe;
    // These say when the field is needed, in place of `required`.
    const governs = hasOwn(presenceRules, name) && name !== 'accepted' && name !== 'declined';
    if (transforms && !governs && name !== 'sometimes' && !hasOwn(exclusionRules, name)) {
      throw new SchemaError(`Cannot call ${method} after transform: it checks the input, so call it first`);
    }
    return this.with({ presence: governs ? 'optional' : presence, calls: [...calls, spell(name, args)] });
  }

  static {
    const named = ruleNames
      .filter((name) => name !== 'required' && (name === 'integer' || !hasOwn(typeTests, name)))
      .map((name): [string, [string]] => [name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()), [name]]);
    for (const [method, [name, ...first]] of [...named, ...Object.entries(SHORTHANDS)]) {
      if (method in this.prototype) continue;
      const value = function (this: Chain, ...args: unknown[]): Chain {
        return this.withRule(method, name, [...first, ...args]);
      };
      Object.defineProperty(this.prototype, method, { value, writable: true, configurable: true });
    }
  }
}

export function chain(recipe: Partial<Recipe>): Chain {
  return new Chain({ presence: 'required', nullable: false, calls: [], effects: [], ...recipe });
}
