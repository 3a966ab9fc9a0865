import { SchemaError } from '../../validator/schema-error.js';

/** The standard constraints that we do not check. To pass one over lets invalid values through, so it has to be named. */
const CONSTRAINTS = [
  'unevaluatedProperties',
  'unevaluatedItems',
  '$dynamicRef',
  '$recursiveRef',
  'divisibleBy',
  'disallow',
  'extends',
];

/** Gathers the keywords and formats of a document that we cannot check, so that one error names them all. */
export class Unsupported {
  /** By the name that `ignore` takes, the places where each stands. */
  private readonly found = new Map<string, Set<string>>();

  constructor(readonly ignored: readonly string[]) {}

  add(name: string, pointer: string): void {
    if (this.ignored.includes('unknown') && !CONSTRAINTS.includes(name)) return;
    this.found.set(name, (this.found.get(name) ?? new Set()).add(pointer));
  }

  throwIfAny(): void {
    const names = [...this.found.keys()];
    if (!names.length) return;
    const lines = [...this.found].map(([name, [first, ...others]]) => {
      const where = `${first}${others.length ? ` (and ${others.length} more)` : ''}`;
      return name.startsWith('format:')
        ? `JSON Schema keyword "format" at ${where} is not supported with "${name.slice(7)}"`
        : `JSON Schema keyword "${name}" at ${where} is not supported`;
    });
    const advice =
      names.length > 1
        ? `\nName them in the option "ignore" to go without them: ${JSON.stringify(names)}`
        : `. Name ${names[0].startsWith('format:') ? `"${names[0]}"` : 'it'} in the option "ignore" to go without it`;
    throw new SchemaError(lines.join('\n') + advice);
  }
}
