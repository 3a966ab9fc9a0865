import { DescriptorMode } from '../engine/descriptor-mode.js';
import type { Mode, Outcome, Place } from '../engine/model.js';
import { descriptorPlanner, planLevel } from '../engine/plan-descriptors.js';
import { newPending, settle } from '../engine/schedule.js';
import { registry, type HandOver } from '../validator/registry.js';
import type { Values } from '../validator/descriptor.js';
import type { TypeSource } from '../validator/read-descriptor.js';
import { DescriptorSchema, pickKeys } from './descriptor-schema.js';

/** async-validator's `Schema`: descriptors, checked by `validate`. */
export class LiteSchema extends DescriptorSchema {
  /** @internal */
  _mode(): Mode {
    return new DescriptorMode(this);
  }

  /** @internal */
  _types(): TypeSource {
    return descriptorPlanner;
  }

  /** @internal The rules are planned at every call, so that an edited one takes effect. */
  _start(place: Place): Outcome {
    if (registry.handOver) return handedOver(registry.handOver, this, place);
    const { mode, options } = place.context;
    return mode.walk(planLevel(descriptorPlanner, this.rules, pickKeys(this.rules, options.keys)), place);
  }
}

/** The main entry's outcome. It is delivered from here, so that a rejection is this copy's `AsyncValidationError`. */
function handedOver(handOver: HandOver, schema: LiteSchema, place: Place): Outcome {
  const pending = newPending();
  let outcome: Outcome = pending;
  handOver(schema, place.value as Values, place.context.options, (errors, values) => {
    place.output = values;
    // Of a failure, `validate` reports only the error.
    outcome = errors?.map((error) => ({ error, code: 'custom', path: [] }));
    settle(pending, outcome);
  });
  return outcome;
}
