import { hidesData, isContainer } from '../rule/property.js';
import type { Level, Outcome, Place, Step } from './model.js';
import { refuseAs } from './wording.js';

/** Walks a level over an object or an array. A missing one is walked too, so that its required fields fail. */
export class ContainerStep implements Step {
  /** An array has only indices, so a level that names any other key is for an object. */
  readonly takesArray: boolean;

  constructor(readonly level: Level) {
    this.takesArray = (!!level.rest || level.keys.length > 0) && level.keys.every((key) => /^\d+$/.test(key));
  }

  run(place: Place): Outcome {
    const { value } = place;
    const fits = isContainer(value)
      ? Array.isArray(value)
        ? this.takesArray
        : !hidesData(value)
      : value === undefined && place.depth;
    if (fits) return place.context.mode.walk(this.level, place);
    return refuseAs(place, this.takesArray && place.depth ? 'array' : 'object');
  }

  levels(): Level[] {
    return [this.level];
  }
}
