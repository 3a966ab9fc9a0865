// Usage: node declarations.mjs <folder> <source>...
// Writes the declarations of these modules under src/, and of all that they import.
import { join } from 'node:path';
import ts from 'typescript';
import { checkout } from './entries.mjs';

const [outDir, ...sources] = process.argv.slice(2);
const rootDir = join(checkout, 'src');
const { options } = ts.getParsedCommandLineOfConfigFile(join(checkout, 'tsconfig.json'), {}, ts.sys);
const program = ts.createProgram(
  sources.map((source) => join(rootDir, `${source}.ts`)),
  { ...options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, rootDir, outDir },
);

const { diagnostics } = program.emit();
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
