import { DescriptorMode } from '../engine/descriptor-mode.js';
import { planLevel } from '../engine/level.js';
import type { Mode, Outcome, Place, Planner } from '../engine/model.js';
import { descriptorPlanner } from '../engine/plan-descriptors.js';
import { DescriptorSchema, pickKeys } from './descriptor-schema.js';

/** async-validator's `Schema`: descriptors, checked by `validate`. */
export class LiteSchema extends DescriptorSchema {
  /** @internal */
  _mode(): Mode {
    return new DescriptorMode(this);
  }

  /** @internal */
  _planner(): Planner {
    return descriptorPlanner;
  }

  /** @internal The rules are planned at every call, so that an edited one takes effect. */
  _start(place: Place): Outcome {
    const { mode, options } = place.context;
    return mode.walk(planLevel(descriptorPlanner, this.rules, pickKeys(this.rules, options.keys)), place);
  }
}
