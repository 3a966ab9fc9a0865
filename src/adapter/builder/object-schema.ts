import { Schema } from '../../schema/schema.js';
import { chain, checkDescription, type Chain } from './chain.js';

/** What `v.object` makes: a `Schema` that can go on as a builder does. */
export class ChainableSchema extends Schema {
  optional(): Chain {
    return chain({ inner: this }).optional();
  }

  nullable(): Chain {
    return chain({ inner: this }).nullable();
  }

  default(value: unknown): Chain {
    return chain({ inner: this }).default(value);
  }

  catch(value: unknown): Chain {
    return chain({ inner: this, description: this._options.description }).catch(value);
  }

  transform(change: (value: unknown) => unknown): Chain {
    return chain({ inner: this }).transform(change);
  }

  /** A brand is only in the type. */
  brand(): this {
    return this;
  }

  describe(text: string): Schema {
    return this._derive(this.rules, [], { description: checkDescription(text) });
  }

  strict(): Schema {
    return this._derive(this.rules, [], { unknown: 'reject' });
  }

  /** @internal So that `pick`, `refine` and their kin keep the methods above. */
  override _derive(...args: Parameters<Schema['_derive']>): Schema {
    return Object.setPrototypeOf(super._derive(...args), ChainableSchema.prototype);
  }
}
