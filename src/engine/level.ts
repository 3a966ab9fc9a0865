import type { ContainerNode } from '../tree/node.js';
import type { Level, Step } from './model.js';

export function newLevel(keys: string[], fields: Step[][], rest?: Step[], node?: ContainerNode): Level {
  return { keys, fields, rest, transforms: fields.some(hasTransform) || (!!rest && hasTransform(rest)), node };
}

function hasTransform(steps: Step[]): boolean {
  for (const step of steps) if (step.transform) return true;
  return false;
}
