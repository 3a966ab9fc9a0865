import { survey } from '../tree/survey.js';
import type { SchemaOptions } from '../validator/options.js';
import { RuleLowerer } from './lower.js';
import { phpPatterns, strayReferences } from './mistakes.js';

const MOST_REMEMBERED = 1000;
const shown = /* @__PURE__ */ new Set<string>();

/** Logs each likely mistake in some rules, once. Only development code calls this, so a production build has none of it. */
export function warnOfMistakes(options: SchemaOptions, rules: Record<string, unknown>): void {
  const nodes = survey(new RuleLowerer(options).container(rules), false);
  for (const { message, isSure } of [...strayReferences(nodes), ...phpPatterns(nodes)]) {
    if (!isSure || shown.has(message) || shown.size >= MOST_REMEMBERED) continue;
    shown.add(message);
    console.warn(`rulewright: ${message}`);
  }
}
