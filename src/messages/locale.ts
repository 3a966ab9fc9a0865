import type { Template, ValidateMessages } from './table.js';

/** Every built-in key of a table, with text for each. */
type Complete<Table> = {
  [Key in keyof Table as string extends Key ? never : Key]-?: NonNullable<Table[Key]> extends Template
    ? string
    : Complete<NonNullable<Table[Key]>>;
};

/** Every message in one language. It is not in locales/, where each file is an entry point. */
export type Locale = Complete<ValidateMessages>;

/** A symbol, so that it is no message, and a copy made with `...` still has it. */
const SHIPPED = Symbol.for('rulewright.locale');

/** Marks the messages of a locale as the library's, so that they can be told from those that a user adds to a copy. */
export function shipped(locale: Locale): Locale {
  return Object.assign(locale, { [SHIPPED]: { ...locale.rules } });
}

/** Whether a table's message under `rules` is a locale's own. It then speaks of the built-in rule of that name. */
export function isShipped(table: ValidateMessages | undefined, key: string): boolean {
  const rules = (table as Record<symbol, ValidateMessages['rules']> | undefined)?.[SHIPPED];
  return !!rules && rules[key] === table!.rules?.[key];
}
