/** The statement with which a generated function says that its value fails. */
export const FAIL = 'return NO;';

let builds = 0;

/** Source code under construction. Nothing of the user's enters it except through `literal` and `reference`. */
export class Program {
  private readonly references = new Map<unknown, string>();
  private readonly functions: string[] = [];
  private names = 0;

  /** The name under which the code sees a value. */
  reference(value: unknown): string {
    if (!this.references.has(value)) this.references.set(value, `r${this.references.size}`);
    return this.references.get(value)!;
  }

  /** An expression for a value: an escaped literal where there is one. */
  literal(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    const isPlain = value == null || typeof value === 'boolean' || typeof value === 'number';
    return isPlain ? `(${String(value)})` : this.reference(value);
  }

  call(primitive: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.reference(primitive)}(${args.join(', ')})`;
  }

  /** A name for a variable, a label or a function, which nothing else has. */
  name(stem: string): string {
    return `${stem}${this.names++}`;
  }

  /** Adds a function, and gives its name. `body` gets that name too. */
  define(parameters: string, body: (name: string) => string): string {
    const name = this.name('check');
    const code = body(name);
    this.functions.push(`const ${name} = (${parameters}) => {\n${code}\n};`);
    return name;
  }

  /** Evaluates `expression` beside the functions. Throws where code generation is forbidden. */
  build<Result>(declarations: string, expression: string): Result {
    const constants = [...this.references.values()].map((name, index) => `const ${name} = references[${index}];`);
    // V8 shares the code of equal sources, and can then no longer treat each one's references as constants.
    const source = [
      `"use strict"; // ${++builds}`,
      ...constants,
      declarations,
      ...this.functions,
      `return ${expression};`,
    ];
    return new Function('references', source.join('\n'))([...this.references.keys()]);
  }
}

/** Statements in turn, without those that are not needed. */
export function lines(...statements: (string | false | undefined)[]): string {
  return statements.filter(Boolean).join('\n');
}

export function failUnless(conditions: readonly string[]): string {
  return conditions.map((condition) => `if (!(${condition})) ${FAIL}`).join('\n');
}

/** Puts the result of a call in the variable `v`, unless the value has failed. */
export function assign(v: string, call: string): string {
  return `if ((${v} = ${call}) === NO) ${FAIL}`;
}
