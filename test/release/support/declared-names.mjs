import { join } from 'node:path';
import ts from 'typescript';
import { exportsOfEntries, isOurs } from '../../support/symbols.mjs';
import { writeFolder } from './projects.mjs';

const DEPTH = 4;

/**
 * The paths to all that the entries in `source` declare. `f(1)` is the second parameter of `f`, `f()` its result, and
 * `='a'` a value that is allowed. Types that are not exported have no part in a path, so they are free to change.
 */
export function declaredNames(project, source) {
  const file = join(writeFolder(project, { 'entries.mts': source }), 'entries.mts');
  const { checker, exported } = exportsOfEntries(file);
  const names = new Set();

  function visit(type, path, depth) {
    names.add(path);
    if (type.isUnionOrIntersection()) return type.types.forEach((part) => visit(part, path, depth));
    if (type.isTypeParameter()) return type.getConstraint() && visit(type.getConstraint(), path, depth);
    if (type.isStringLiteral()) return names.add(`${path}='${type.value}'`);
    if (depth === DEPTH || !(type.flags & ts.TypeFlags.Object)) return;
    for (const member of type.getProperties().filter(isOurs)) {
      // What is behind these is for inference alone.
      if (member.name.startsWith('~')) names.add(`${path}.${member.name}`);
      else visit(checker.getTypeOfSymbol(member), `${path}.${member.name}`, depth + 1);
    }
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach((it, index) => visit(checker.getTypeOfSymbol(it), `${path}(${index})`, depth + 1));
      // A builder's methods give builders, whose methods give builders.
      if (!path.includes('()')) visit(signature.getReturnType(), `${path}()`, depth + 1);
    }
  }

  for (const [path, symbol] of exported) {
    if (symbol.flags & ts.SymbolFlags.Value) visit(checker.getTypeOfSymbol(symbol), path, 0);
    if (symbol.flags & ts.SymbolFlags.Type) visit(checker.getDeclaredTypeOfSymbol(symbol), `type ${path}`, 0);
  }
  return names;
}
