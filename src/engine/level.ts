import type { Level, Planner, Step } from './model.js';

export function newLevel(keys: string[], fields: Step[][], rest?: Step[], kind?: Level['kind']): Level {
  return { keys, fields, rest, transforms: fields.some(hasTransform) || (!!rest && hasTransform(rest)), kind };
}

function hasTransform(steps: Step[]): boolean {
  for (const step of steps) if (step.transform) return true;
  return false;
}

/** The level for rules by name. */
export function planLevel(planner: Planner, rules: Record<string, unknown>, keys: string[]): Level {
  const fields: Step[][] = new Array(keys.length);
  for (let index = 0; index < keys.length; index++)
    fields[index] = planner.steps(rules[keys[index]], keys[index], false);
  return newLevel(keys, fields);
}
