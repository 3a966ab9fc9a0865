import type { Outcome, Place } from '../engine/model.js';
import type { Descriptor } from '../infer/rule-types.js';
import { isObject } from '../rule/type.js';
import type { Lowerer } from '../syntax/composed.js';
import { withEffects, type Effect } from '../syntax/refinement.js';
import type { Node } from '../tree/node.js';
import type { SchemaOptions } from '../validator/options.js';
import { Schema } from './schema.js';
import { AnyInputSchema } from './value-schema.js';

interface Widening {
  /** The rule for input that is no object. */
  others: unknown;
  /** So many of the schema's effects are only for an object. Those that follow are the user's. */
  objectEffects: number;
}

/** Rules by field name for an object, and one more rule for any other input. */
export class WidenedSchema extends AnyInputSchema {
  declare private widening: Widening;

  static of(objects: Schema, others: unknown): Schema {
    const widening = { others, objectEffects: objects._effects?.length ?? 0 };
    return Object.assign(Object.setPrototypeOf(objects, WidenedSchema.prototype), { widening });
  }

  /** @internal */
  override _lower(lowerer: Lowerer): Node {
    const { others, objectEffects } = this.widening;
    const effects = (from: number, to?: number): Effect[] | undefined =>
      this._effects?.slice(from, to).length ? this._effects.slice(from, to) : undefined;
    const objects = withEffects(lowerer.container(this.rules), effects(0, objectEffects), lowerer);
    const choice: Node = { kind: 'if', condition: 'object', branches: [objects, lowerer.node(others, '')] };
    return withEffects(choice, effects(objectEffects), lowerer);
  }

  /** @internal */
  override _validate(place: Place): Outcome {
    return isObject(place.value) ? Schema.prototype._validate.call(this, place) : super._validate(place);
  }

  /** @internal Other fields make a schema for objects. So do the options of a form, a query or settings. */
  override _derive(rules: Descriptor, effects?: Effect[], options: SchemaOptions = {}): Schema {
    const schema = super._derive(rules, effects, options);
    if (rules !== this.rules || Object.keys(options).length) return schema;
    return Object.assign(this._alike(schema), { widening: this.widening });
  }
}
