// A table's templates stay plain text, since descriptors, lite and users' validators format them too. So a table keeps
// its plurals beside them, for its own templates only: one that a user has replaced stays as it was written.

/** By a noun as the templates have it after a count, its forms for the other kinds of count. */
export type Nouns = Record<string, Partial<Record<Intl.LDMLPluralRule, string>>>;

/** The form of a template for a count, if the template is one of the table's and has a noun to agree with it. */
export type Inflect = (template: string, count: unknown) => string | undefined;

const MOST_COUNTS = 1000;

const templatesIn = (table: object): string[] =>
  Object.values(table).flatMap((it) => (typeof it === 'string' ? it : templatesIn(it)));

export function inflector(language: string, table: object, nouns: Nouns): Inflect {
  const nounOf = new Map<string, string>();
  for (const template of templatesIn(table)) {
    const noun = Object.keys(nouns).find((it) => template.includes(`%s ${it}`) || template.includes(`$s ${it}`));
    if (noun) nounOf.set(template, noun);
  }
  let rules: Intl.PluralRules | undefined;
  // `select` costs as much as all the rest of a failure, and the same few counts recur, so its answers are kept.
  const kinds = new Map<unknown, Intl.LDMLPluralRule>();
  return (template, count) => {
    const noun = nounOf.get(template);
    if (!noun) return;
    if (kinds.size > MOST_COUNTS) kinds.clear();
    rules ??= new Intl.PluralRules(language);
    if (!kinds.has(count)) kinds.set(count, rules.select(Number(count)));
    const form = nouns[noun][kinds.get(count)!];
    return form ? template.replace(`s ${noun}`, `s ${form}`) : template;
  };
}
