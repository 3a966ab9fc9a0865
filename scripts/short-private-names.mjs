import ts from 'typescript';

const isPrivate = (node) => ts.isClassElement(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
const isOfThis = (node) => ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
const isSubclass = (node) => node.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);

/** Whether `name` is read anywhere in `node` other than as `this.name`. */
function isReadOtherwise(node, name) {
  const reads = ts.isBindingElement(node) || (ts.isPropertyAccessExpression(node) && !isOfThis(node));
  return (
    (reads && (node.propertyName ?? node.name).text === name) ||
    ts.forEachChild(node, (child) => isReadOtherwise(child, name))
  );
}

/**
 * A TypeScript transformer that gives private members one-letter names, which a minifier cannot know to be safe.
 * `#private` would not do: Vue may put a schema behind a proxy, through which such members cannot be reached.
 */
export const shortPrivateNames = (context) => (file) => {
  const visit = (names) => (node) => {
    if (ts.isClassLike(node)) {
      // A subclass keeps its names, so that they cannot meet those of its base.
      const members = isSubclass(node) ? [] : node.members.filter(isPrivate).map(({ name }) => name.text);
      return ts.visitEachChild(node, visit(members.filter((name) => !isReadOtherwise(node, name))), context);
    }
    const isMember =
      ts.isIdentifier(node) && node.parent.name === node && (isPrivate(node.parent) || isOfThis(node.parent));
    const index = isMember ? names.indexOf(node.text) : -1;
    if (index >= 0) return context.factory.createIdentifier(String.fromCharCode(97 + index));
    return ts.visitEachChild(node, visit(names), context);
  };
  return ts.visitNode(file, visit([]));
};
