let builds = 0;

/** Source code under construction. Nothing of the user's enters it except through `literal` and `reference`. */
export class Program {
  private readonly references = new Map<unknown, string>();
  private names = 0;

  /** The name under which the code sees a value. */
  reference(value: unknown): string {
    if (!this.references.has(value)) this.references.set(value, `r${this.references.size}`);
    return this.references.get(value)!;
  }

  literal(text: string): string {
    return JSON.stringify(text);
  }

  call(primitive: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.reference(primitive)}(${args.join(', ')})`;
  }

  /** A name for a variable, a label or a function, which nothing else has. */
  name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  /** Evaluates `expression`. Throws where code generation is forbidden. */
  build<Result>(expression: string): Result {
    const constants = [...this.references.values()].map((name, index) => `const ${name} = references[${index}];`);
    // V8 shares the code of equal sources, and can then no longer treat each one's references as constants.
    const source = [`"use strict"; // ${++builds}`, ...constants, `return ${expression};`];
    return new Function('references', source.join('\n'))([...this.references.keys()]);
  }
}

/** Statements in turn, without those that are not needed. */
export function lines(...statements: (string | false | undefined)[]): string {
  return statements.filter(Boolean).join('\n');
}
