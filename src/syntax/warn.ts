import { spellPath } from '../rule/path.js';
import { isString } from '../rule/type.js';
import { stepsOf } from '../tree/node.js';
import { survey, type Located } from '../tree/survey.js';
import { mayNest } from '../validator/nested-rules.js';
import type { SchemaOptions } from '../validator/options.js';
import { lowerFields, nests } from './lower.js';
import { phpPatterns, strayReferences } from './mistakes.js';
import { rootSite, type Site } from './site.js';
import { warnOnce } from './warn-once.js';

// Only development code calls this file, so a production build has none of it.

/** One bad rule in `{ city: 'string', zip: 'digitz' }` makes the object a descriptor, which checks neither key. */
function unreadNesting({ node, path }: Located, site: Site): string[] {
  const written = stepsOf(node, 'descriptor').find(({ rule }) => mayNest(rule));
  const keys = Object.entries(written?.rule ?? {}).filter(([, rule]) => rule != null);
  const good = keys.filter(([key, rule]) => nests({ [key]: rule }, site));
  const bad = keys.find((entry) => !good.includes(entry));
  if (!bad || !good.some(([, rule]) => isString(rule))) return [];
  const field = spellPath(path);
  return [
    `The keys of field "${field}" are not checked, since "${bad[0]}" has no valid rule. Write "${field}.${bad[0]}" to see why`,
  ];
}

/** Logs each likely mistake in some rules, once. */
export function warnOfMistakes(options: SchemaOptions, rules: Record<string, unknown>): void {
  const site = rootSite(options);
  const nodes = survey(lowerFields(rules, site), false);
  const mistakes = [...strayReferences(nodes), ...phpPatterns(nodes)];
  const messages = [
    ...mistakes.filter(({ isSure }) => isSure).map(({ message }) => message),
    ...nodes.flatMap((at) => unreadNesting(at, site)),
    ...nodes.flatMap(({ node, path }) =>
      stepsOf(node, 'mistake').map(({ error }) => `"${path[path.length - 1]}" has no valid rule. ${error.message}`),
    ),
  ];
  for (const message of messages) warnOnce(message);
}
