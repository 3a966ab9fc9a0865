import type { Fault } from '../rule/fault.js';
import { describeFault } from '../validator/check.js';
import { ask } from './ask.js';
import type { Failure, Host, Level, Mode, Outcome, Place } from './model.js';
import { failure, tablesOf } from './place.js';
import { takeEarlier, walk } from './walk.js';

/** `validate`, as async-validator has it. */
export class DescriptorMode implements Mode {
  parsing = false;
  strips = false;
  discards = false;
  limit = Infinity;
  ask = ask;

  constructor(readonly host: Host) {}

  walk(level: Level, place: Place): Outcome {
    return walk(level, place, takeEarlier(place));
  }

  explain(fault: Fault, place: Place, field: string): Failure {
    return failure(place, fault[1], describeFault(fault, field, tablesOf(place.context)), field);
  }
}
