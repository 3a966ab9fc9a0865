/** `{name}`. Ant Design fills `${name}` in after us, so that is matched only to be left alone. */
const PLACEHOLDER = /\$?\{(\w+)\}/g;

/** Fills the named placeholders that `valueOf` knows, in one pass, so that one inside a value stays text. */
export function fillNames(template: string, valueOf: (name: string) => string | undefined): string {
  if (!template.includes('{')) return template;
  return template.replace(PLACEHOLDER, (whole, name: string) => (whole[0] === '$' ? whole : (valueOf(name) ?? whole)));
}
