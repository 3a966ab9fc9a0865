// The little of Node that this folder uses. @types/node is global: one reference would lend it to every other entry.

declare module 'node:util' {
  export function parseArgs(config: {
    args: readonly string[];
    options: Record<string, { type: 'string' | 'boolean' }>;
    strict: false;
    tokens: true;
  }): {
    tokens: (
      | {
          kind: 'option';
          index: number;
          name: string;
          rawName: string;
          value: string | undefined;
          inlineValue: boolean | undefined;
        }
      | { kind: 'positional'; index: number; value: string }
      | { kind: 'option-terminator'; index: number }
    )[];
  };
}

declare module 'node:url' {
  export function domainToASCII(domain: string): string;
}

declare module 'node:dns/promises' {
  export class Resolver {
    constructor(options: { timeout: number; tries: number });
    resolveMx(domain: string): Promise<{ exchange: string }[]>;
    resolve4(domain: string): Promise<string[]>;
    resolve6(domain: string): Promise<string[]>;
  }
}
