import { comparisonRules } from './comparison.js';
import { dateRules } from './date.js';
import type { Family } from './definition.js';
import { exclusionRules } from './exclusion.js';
import { fileRules } from './file.js';
import { formatRules } from './format.js';
import { textModifiers } from './modifier.js';
import { presenceRules } from './presence.js';
import { sizeRules } from './size.js';
import { textRules } from './text.js';
import { typeTests } from './type.js';

/** Every rule that checks a value, other than the types. */
export const definitions: Family = {
  ...presenceRules,
  ...exclusionRules,
  ...sizeRules,
  ...textRules,
  ...formatRules,
  ...comparisonRules,
  ...dateRules,
  ...fileRules,
};

/** Other spellings of a rule's name. */
export const aliases = /* @__PURE__ */ new Map([
  ['int', 'integer'],
  ['bool', 'boolean'],
]);

/** The name of every built-in rule. */
export const ruleNames: string[] = [
  ...Object.keys({ ...typeTests, ...definitions, ...textModifiers }),
  'nullable',
  'sometimes',
  'bail',
  'coerce',
  'default',
];
