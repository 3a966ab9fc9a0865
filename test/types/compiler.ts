import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url)).replaceAll('\\', '/');
const config = ts.getParsedCommandLineOfConfigFile(path('tsconfig.json'), {}, ts.sys).options;
const flatten = ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n');

/** The package's declarations, emitted as the build emits them, by file name. */
function emitDeclarations() {
  const files = new Map();
  const options = { ...config, noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
  const entries = ['index', 'builder', 'forms', 'vue', 'http', 'json-schema', 'laravel', 'node'];
  ts.createProgram(
    entries.map((name) => path(`src/${name}.ts`)),
    {
      ...options,
      rootDir: path('src'),
      outDir: path('test/types/node_modules/rulewright'),
    },
  ).emit(undefined, (name, text) => files.set(name, text));
  const exports = Object.fromEntries(entries.map((name) => [name === 'index' ? '.' : `./${name}`, `./${name}.js`]));
  const manifest = JSON.stringify({ name: 'rulewright', type: 'module', exports });
  return files.set(path('test/types/node_modules/rulewright/package.json'), manifest);
}

const files = emitDeclarations();
const main = path('test/types/user.mts');
// A package of its own, or `rulewright` would name this repository's last build.
files.set(path('test/types/package.json'), '{}');

/** Compiles a user's module against those declarations. Nothing is written to disk. */
export function compile(source, more = {}) {
  files.set(main, source);
  const options = { ...config, noEmit: false, skipDefaultLibCheck: true, ...more };
  const read = (name) => files.get(name) ?? ts.sys.readFile(name);
  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getScriptFileNames: () => [main],
    getScriptVersion: () => '0',
    getScriptSnapshot: (name) => (read(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(name))),
    getCurrentDirectory: () => path(''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    readFile: read,
    fileExists: (name) => files.has(name) || ts.sys.fileExists(name),
  });
  const program = service.getProgram();
  return {
    program,
    /** Each error, after the line of source that it is on. */
    errors: () =>
      ts.getPreEmitDiagnostics(program).map((error) => {
        const line = error.file?.text.split('\n')[error.file.getLineAndCharacterOfPosition(error.start).line];
        return { line, message: flatten(error) };
      }),
    /** What an editor offers at a position in the source. */
    completions: (position) =>
      service.getCompletionsAtPosition(main, position, {})?.entries.map(({ name }) => name) ?? [],
    /** What an editor shows over the first occurrence of `name`. */
    hover: (name) =>
      ts
        .displayPartsToString(service.getQuickInfoAtPosition(main, source.indexOf(name), 10_000).displayParts)
        .replace(/\s+/g, ' '),
  };
}
