import type { Choosing } from '../../engine/planner.js';
import { isObject } from '../../rule/type.js';
import { Schema } from '../../schema/schema.js';
import { AnyInputSchema } from '../../schema/value-schema.js';
import { lower, lowerFields } from '../../syntax/lower.js';
import type { Effect } from '../../syntax/refinement.js';
import type { Site } from '../../syntax/site.js';
import { mergeAll } from '../../tree/merge.js';
import { newNode, type Node } from '../../tree/node.js';
import type { SchemaOptions } from '../../validator/options.js';
import type { Descriptor } from '../../infer/rule-types.js';
import type { Outcome, Root } from '../../validator/walk/model.js';
import { ifKindNode } from './choices.js';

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
    const widening = { others, objectEffects: objects._effects.length };
    return Object.assign(Object.setPrototypeOf(objects, WidenedSchema.prototype), { widening });
  }

  /** @internal */
  override _lower(site: Site): Node {
    const { others, objectEffects } = this.widening;
    const effects = this._effects.map((effect) => effect(site));
    const objects = mergeAll([lowerFields(this.rules, site), ...effects.slice(0, objectEffects)]);
    const [choice] = ifKindNode('object', objects, lower(others, site)).steps;
    // The whole input may not be absent.
    const choose: Choosing['choose'] = (value, scope, key, chooser) =>
      chooser.outcome(isObject(value) ? 0 : 1).run(value, scope, key);
    return mergeAll([
      newNode({ steps: [{ ...choice, skipsAbsent: false, choose } as Choosing] }),
      ...effects.slice(objectEffects),
    ]);
  }

  /** @internal */
  override _start(root: Root): Outcome {
    return isObject(root.value) ? Schema.prototype._start.call(this, root) : super._start(root);
  }

  /** @internal Other fields make a schema for objects. So do the options of a form, a query or settings. */
  override _derive(rules: Descriptor, effects?: readonly Effect[], options: SchemaOptions = {}): Schema {
    const schema = super._derive(rules, effects, options);
    if (rules !== this.rules || Object.keys(options).length) return schema;
    return Object.assign(this._alike(schema), { widening: this.widening });
  }
}
