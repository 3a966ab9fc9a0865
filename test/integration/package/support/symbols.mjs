import ts from 'typescript';

/** The symbol that an export stands for. */
export const resolved = (checker, symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** Whether the installed package declares a symbol. */
export const isOurs = ({ declarations = [] }) =>
  declarations.some((node) => node.getSourceFile().fileName.includes('/rulewright/'));

/** Compiles a file of `export * as entry from …` lines. Gives the symbol of each export of each entry. */
export function exportsOfEntries(file) {
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const exportsOf = (symbol) => checker.getExportsOfModule(resolved(checker, symbol));
  const symbols = exportsOf(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((entry) =>
    exportsOf(entry).map((symbol) => resolved(checker, symbol)),
  );
  return { checker, symbols };
}
