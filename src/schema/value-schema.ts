import { forValidate, makePlan } from '../engine/evaluate.js';
import type { Descriptor } from '../infer/rule-types.js';
import { isPresent } from '../rule/named/presence.js';
import { lower } from '../syntax/lower.js';
import type { Effect } from '../syntax/refinement.js';
import type { Site } from '../syntax/site.js';
import { mergeAll } from '../tree/merge.js';
import type { Node, RuleCall } from '../tree/node.js';
import type { RuleItem } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { SchemaError } from '../validator/schema-error.js';
import type { Outcome, Root } from '../validator/walk/model.js';
import { Schema } from './schema.js';
import { validateWith } from './validate-with.js';

// Schemas for input that need not be an object. Only the builder and JSON Schema make them.

/** A schema whose tree decides what the input may be. */
export abstract class AnyInputSchema extends Schema {
  /** @internal */
  override _presence(): RuleCall {
    const required = super._presence();
    return { ...required, exact: true, check: { ...required.check!, test: isPresent } };
  }

  /** @internal */
  override _passesUnplanned(): boolean {
    return false;
  }

  /** @internal `validate` would read any source as fields by name. */
  override _start(root: Root): Outcome {
    const { tree, options } = this._parserFor(root.context.options);
    return validateWith(makePlan(this, options, tree, forValidate), root);
  }

  /** @internal `schema`, which has been derived from this one, as one of its kind. */
  _alike(schema: Schema): this {
    return Object.setPrototypeOf(schema, Object.getPrototypeOf(this));
  }
}

/** What mistakes in its rule call the value. */
const NAME = 'input';

function refuseFields(method: string): never {
  throw new SchemaError(`Cannot ${method}: the schema is for one value, and has no fields`);
}

/** One rule for the input itself. */
export class ValueSchema extends AnyInputSchema {
  static of(rule: unknown, options?: SchemaOptions): ValueSchema {
    const schema = new ValueSchema({}, options);
    // Not through the constructor, whose warnings would take the name for a field's.
    schema.rules = { [NAME]: [rule as RuleItem] };
    return schema;
  }

  /** @internal */
  get _takesAnyValue(): boolean {
    return true;
  }

  /** @internal */
  override _lower(site: Site): Node {
    return mergeAll([lower(this.rules[NAME], { ...site, name: NAME }), ...this._effects.map((effect) => effect(site))]);
  }

  override define(rules: Descriptor): void {
    if (this.rules) refuseFields('call define');
    super.define(rules);
  }

  /** @internal */
  override _unrefined(method: string): never {
    refuseFields(`call ${method}`);
  }

  /** @internal */
  override _derive(rules: Descriptor, effects?: readonly Effect[], options?: SchemaOptions): Schema {
    if (rules !== this.rules) refuseFields('call extend');
    return Object.assign(this._alike(super._derive({}, effects, options)), { rules });
  }
}
