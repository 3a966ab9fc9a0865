import type { Worded } from '../engine/wording.js';
import { groupByField } from '../validator/group-by-field.js';

/** One reason why input was refused. It never holds the rejected value. */
export interface Issue {
  /** The name of the rule that failed. */
  code: string;
  /** The keys from the root to the value, with numbers for indices. */
  path: (string | number)[];
  /** The same path, joined by dots. */
  field: string;
  message: string;
  /** The rule's arguments, such as `{ min: 3 }`. */
  params: Record<string, unknown>;
}

/** What `safeParse` gives. */
export type ParseResult<Data> =
  { success: true; data: Data; errors?: undefined } | { success: false; errors: Issue[]; data?: undefined };

/** The lists in the `params` of one call's issues share so many items. Past that, each has only its first few. */
const MOST_ITEMS = 10_000;
const MOST_LISTED = 100;

export function toIssues(failures: Worded[]): Issue[] {
  let room = MOST_ITEMS;
  return failures.map(({ code, path, error, params: own }) => {
    const field = path.length === 1 ? `${path[0]}` : path.join('.');
    // They belong to the rule, which an edit to the issue must not reach.
    const params: Issue['params'] = {};
    for (const key in own) {
      const list = (params[key] = own[key]);
      if (!Array.isArray(list)) continue;
      params[key] = list.slice(0, room > 0 ? undefined : MOST_LISTED);
      if (list.length > MOST_LISTED) room -= list.length;
    }
    return { code, path, field, message: error.message!, params };
  });
}

const SHOWN = 10;

/** What `parse` throws for input that fails. */
export class ValidationError extends Error {
  errors: Issue[];
  /** The issues by their `field`. */
  fields: Record<string, Issue[]>;

  constructor(errors: Issue[]) {
    const lines = errors.slice(0, SHOWN).map(({ field, message }) => (field ? `${field}: ${message}` : message));
    if (errors.length > SHOWN) lines.push(`and ${errors.length - SHOWN} more`);
    super(['Validation failed', ...lines].join('\n  '));
    this.name = 'ValidationError';
    this.errors = errors;
    this.fields = groupByField(errors);
  }
}
