import { inflector, type Inflect, type Nouns } from './plurals.js';
import type { Layers, Template, ValidateMessages } from './table.js';

/** Every built-in key of a table, with text for each. */
type Complete<Table> = {
  [Key in keyof Table as string extends Key ? never : Key]-?: NonNullable<Table[Key]> extends Template
    ? string
    : Complete<NonNullable<Table[Key]>>;
};

/** Every message in one language. It is not in locales/, where each file is an entry point. */
export type Locale = Complete<ValidateMessages>;

/** What a locale knows of its own messages, which a user's copy of it may have added to or replaced. */
interface Original {
  rules: ValidateMessages['rules'];
  inflect?: Inflect;
}

/** A symbol, so that it is no message, and a copy made with `...` still has it. */
const ORIGINAL = Symbol.for('rulewright.locale');

const originalOf = (table: unknown): Original | undefined =>
  (table as Record<symbol, Original> | undefined)?.[ORIGINAL];

/** A locale of the library's. `nouns` are those of its `language` that change with a count. */
export function defineLocale(table: Locale, language?: string, nouns?: Nouns): Locale {
  const original: Original = { rules: { ...table.rules }, inflect: nouns && inflector(language!, table, nouns) };
  return { ...table, [ORIGINAL]: original } as Locale;
}

/** What the locale that a template came from makes of it for a count. */
export function inflectIn(tables: Layers, template: string, count: unknown): string | undefined {
  for (const table of tables) {
    const inflected = originalOf(table)?.inflect?.(template, count);
    if (inflected) return inflected;
  }
}

/** The tables in which the user has worded a rule. If theirs is named `password`, a locale's message is not about it. */
export function wordedByUser(tables: Layers, rule: string): Layers {
  return tables.filter((table) => table?.rules?.[rule] !== originalOf(table)?.rules?.[rule]);
}
