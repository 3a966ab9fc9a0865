// Prints how the entry named on the command line looks through import and through require.
import { createRequire } from 'node:module';

const imported = await import(process.argv[2]);
const required = createRequire(import.meta.url)(process.argv[2]);
// As compilers read CommonJS: without the mark, the whole of it is the default export.
const viaInterop = required.__esModule ? required : { ...required, default: required };
const names = Object.keys(imported);

console.log(
  JSON.stringify({
    names,
    identical: names.filter((name) => imported[name] !== undefined && imported[name] === viaInterop[name]),
    requireIsDefault: required === imported.default,
  }),
);
