import { isFormData } from '../rule/form-data.js';
import { hidesData, isContainer, isOpaque } from '../rule/property.js';
import type { ContainerNode, Packing } from '../tree/node.js';
import type { Level, Outcome, Place, Step } from './model.js';
import { after, join } from './schedule.js';
import { refuse, refuseAs } from './wording.js';

/** The step that walks the keys of a value, if it has any that the rules can see. */
export function containerStep(node: ContainerNode, level: Level): Step {
  const { takesArray, rest, packing } = node;
  if (packing) return { run: (place) => walkUnpacked(packing, level, place) };
  if (node.takesAnything) return { run: (place) => place.context.mode.walk(level, place) };
  return {
    run(place) {
      const { value, depth, context } = place;
      const isField = depth > 0 || context.mode.host._takesAnyValue;
      // `validate` reads getters, so it can follow a named key into a File.
      const isHidden = rest || context.mode.parsing ? isOpaque : hidesData;
      const fits = isContainer(value)
        ? Array.isArray(value)
          ? takesArray
          : !isHidden(value)
        : value === undefined && isField;
      if (fits) return context.mode.walk(level, place);
      if (node.isLenient) return context.mode.walk(level, { ...place, value: undefined, output: undefined });
      if (!depth && isFormData(value)) return [refuse(place, 'object', ['rules', 'form_data'])];
      return refuseAs(place, takesArray && isField ? 'array' : 'object');
    },
  };
}

function walkUnpacked({ unpack, pack }: Packing, level: Level, place: Place): Outcome {
  const items = unpack(place.output);
  // Its field has refused any other value.
  if (!items) return;
  const list = { ...place, value: items, output: items };
  return after(place.context.mode.walk(level, list), (verdict) => {
    const packed = pack(list.output);
    if (!packed) return join(verdict, refuseAs(place, 'invalid'));
    place.output = packed;
    return verdict;
  });
}
