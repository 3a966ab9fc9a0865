import { Schema } from '../../schema/schema.js';
import { chain, type Chain } from './chain.js';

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

  transform(change: (value: unknown) => unknown): Chain {
    return chain({ inner: this }).transform(change);
  }

  /** @internal So that `pick`, `refine` and their kin keep the methods above. */
  override _derive(...args: Parameters<Schema['_derive']>): Schema {
    return Object.setPrototypeOf(super._derive(...args), ChainableSchema.prototype);
  }
}
