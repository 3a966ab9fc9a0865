import ts from 'typescript';

/** The fenced blocks of a page. One runs unless its fence says `no-run`. */
export function blocksOf(page, text) {
  return [...text.matchAll(/^```(\w*)(.*)\n([^]*?)^```/gm)].map(([, language, flags, code], index) => ({
    name: `${page.replace(/\W/g, '-')}-${index + 1}`,
    language,
    runs: !flags.includes('no-run'),
    code,
  }));
}

export const isTypeScript = ({ language }) => /^tsx?$/.test(language);

/** An example as JavaScript, with each `expression; // => value` turned into an assertion. */
export function withAssertions(code) {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest);
  let count = 0;
  for (const statement of file.statements.filter(ts.isExpressionStatement).reverse()) {
    const expected = /^\s*\/\/ => (.*)/.exec(code.slice(statement.end));
    if (!expected) continue;
    const assertion = `assertEqual(${statement.expression.getText(file)}, ${expected[1]});`;
    code = code.slice(0, statement.getStart(file)) + assertion + code.slice(statement.end + expected[0].length);
    count++;
  }
  if (code.includes('// =>')) throw new Error(`An example has a result that is not checked:\n${code}`);
  const header = count ? "import { deepStrictEqual as assertEqual } from 'node:assert';\n" : '';
  return ts.transpile(header + code, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext });
}

/** How a user's project would compile the examples. */
export const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'nodenext',
  jsx: 'react-jsx',
  types: ['node'],
};
