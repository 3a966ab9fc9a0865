import { entries } from '../../../../scripts/entries.mjs';

/** Every entry point, as a user would import it. */
export const specifiers = entries.map(({ name }) => (name === 'index' ? 'rulewright' : `rulewright/${name}`));
