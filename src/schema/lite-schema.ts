import type { Values } from '../validator/descriptor.js';
import { stockTypes, type TypeSource } from '../validator/read-descriptor.js';
import { registry, type HandOver } from '../validator/registry.js';
import type { Outcome, Root } from '../validator/walk/model.js';
import { descriptorPlanner, planLevel } from '../validator/walk/plan-descriptors.js';
import { newPending, settle } from '../validator/walk/schedule.js';
import { walk } from '../validator/walk/walk.js';
import { DescriptorSchema, pickKeys } from './descriptor-schema.js';

/** async-validator's `Schema`: descriptors, checked by `validate`. */
export class LiteSchema extends DescriptorSchema {
  /** @internal */
  _types(): TypeSource {
    return stockTypes;
  }

  /** @internal The rules are planned at every call, so that an edited one takes effect. */
  _start(place: Root): Outcome {
    if (registry.handOver) return handedOver(registry.handOver, this, place);
    const { options } = place.context;
    return walk(planLevel(descriptorPlanner, this.rules, pickKeys(this.rules, options.keys)), place);
  }
}

/** The main entry's outcome. It is delivered from here, so that a rejection is this copy's `AsyncValidationError`. */
function handedOver(handOver: HandOver, schema: LiteSchema, place: Root): Outcome {
  const pending = newPending();
  let outcome: Outcome = pending;
  handOver(schema, place.value as Values, place.context.options, (errors, values) => {
    place.output = values;
    outcome = errors ?? undefined;
    settle(pending, outcome);
  });
  return outcome;
}
