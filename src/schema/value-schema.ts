import { concluded } from '../engine/conclude.js';
import type { Outcome, Place } from '../engine/model.js';
import { runPlan } from '../engine/phases.js';
import type { Descriptor } from '../infer/rule-types.js';
import type { Draft, Lowerer } from '../syntax/composed.js';
import { withEffects, type Effect } from '../syntax/refinement.js';
import type { Node, SchemaNode } from '../tree/node.js';
import type { RuleItem } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { SchemaError } from '../validator/schema-error.js';
import { Schema } from './schema.js';

// Schemas for input that need not be an object. Only the builder and JSON Schema make them.

/** A schema whose tree decides what the input may be. */
export abstract class AnyInputSchema extends Schema {
  /** @internal */
  override '~rule'(draft: Draft, outer: Lowerer): void {
    super['~rule'](draft, outer);
    const node = draft.parts.pop() as SchemaNode;
    draft.parts.push(outer.once<Node>(node, () => ({ ...node, takesAnyValue: true })));
  }

  /** @internal */
  override _passesUnplanned(): boolean {
    return false;
  }

  /** @internal `validate` would read any source as fields by name. */
  override _validate(place: Place): Outcome {
    return concluded(runPlan(this._parserFor(place.context.options).plan, place), place);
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
  override _lower(lowerer: Lowerer): Node {
    return withEffects(lowerer.node(this.rules[NAME], NAME), this._effects, lowerer);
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
  override _derive(rules: Descriptor, effects?: Effect[], options?: SchemaOptions): Schema {
    if (rules !== this.rules) refuseFields('call extend');
    return Object.assign(this._alike(super._derive({}, effects, options)), { rules });
  }
}
