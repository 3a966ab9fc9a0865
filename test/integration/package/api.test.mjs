// Every public name and its type is on record, so that none changes unseen. After a change that is meant, update the
// record with `npm run test:integration -- api.test -u`, and read its diff.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, inject, test } from 'vitest';
import { resolved } from './support/symbols.mjs';
import { createFolder, installProject } from './support/project.mjs';
import { specifiers } from './support/specifiers.mjs';

const printer = ts.createPrinter({ removeComments: true });
const print = (node) =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^(export |declare )+/, '');

// The other deep imports are these under more names.
const entries = [...specifiers, ...['interface', 'messages', 'util'].map((name) => `rulewright/lib/${name}`)];

test('the public names and types are as recorded', async () => {
  const dependencies = { rulewright: `file:${inject('tarball')}` };
  const project = await installProject(createFolder(), { locked: ['vue', 'libphonenumber-js'], dependencies });
  const file = join(project, 'entries.ts');
  writeFileSync(file, entries.map((entry, index) => `import * as entry${index} from '${entry}';`).join('\n'));
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();

  const shown = new Set();
  /** A declaration, once; then those of the classes and interfaces that it extends. */
  const declarationsOf = (symbol) => {
    const target = resolved(checker, symbol);
    if (shown.has(target)) return [];
    shown.add(target);
    const ours = target.declarations.filter((node) => node.getSourceFile().fileName.includes('/rulewright/dist/'));
    const bases = ours.flatMap((node) => node.heritageClauses ?? []).flatMap(({ types }) => types);
    return [
      ...ours.map(print),
      ...bases.flatMap(({ expression }) => declarationsOf(checker.getSymbolAtLocation(expression))),
    ];
  };

  const record = program.getSourceFile(file).statements.flatMap(({ moduleSpecifier }) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier));
    exported.sort((a, b) => (a.name < b.name ? -1 : 1));
    const heading = `\n// ${moduleSpecifier.text}: ${exported.map(({ name }) => name).join(', ')}`;
    return [heading, ...exported.flatMap(declarationsOf)];
  });
  await expect(`${record.join('\n').trim()}\n`).toMatchFileSnapshot('api.txt');
});
