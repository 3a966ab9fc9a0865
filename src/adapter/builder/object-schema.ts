import { escapeKey, parsePath, spellPath } from '../../rule/path.js';
import { isPlainObject } from '../../rule/property.js';
import { Schema } from '../../schema/schema.js';
import type { Descriptor } from '../../infer/rule-types.js';
import { SchemaError } from '../../validator/schema-error.js';
import { chain, checkDescription, type Chain } from './chain.js';

/** In Zod `'a.b'` is one key, and here a path. With no `*` and no rule for its parent, nothing tells which was meant. */
export function refuseAmbiguousKeys<Rules extends Descriptor>(rules: Rules, before: Descriptor = {}): Rules {
  const names = isPlainObject(rules) ? Object.keys(rules) : [];
  const parents = new Set(
    [...names, ...Object.keys(before)].map(parsePath).flatMap((it) => (it.length === 1 ? it : [])),
  );
  for (const name of names) {
    const keys = parsePath(name);
    if (keys.length === 1 || !name.includes('.') || keys.includes(null) || parents.has(keys[0])) continue;
    const [asKey, parent] = [escapeKey(name), keys[0]!].map((it) => JSON.stringify(it));
    const asPath = `${parent}: v.object({ ${JSON.stringify(spellPath(keys.slice(1)))}: … })`;
    throw new SchemaError(
      `"${name}" may be one key or a path. For one key write ${asKey}, and for a path ${asPath}`,
      name,
    );
  }
  return rules;
}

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

  override extend(more: Descriptor | Schema): never {
    return super.extend((more instanceof Schema ? more : refuseAmbiguousKeys(more, this.rules)) as Schema) as never;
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
