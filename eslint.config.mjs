import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import regexp from 'eslint-plugin-regexp';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// From the top down. A folder may import from those after it, and `rule` and `messages` from none.
const layers = [
  'deep',
  'adapter',
  'compile',
  'schema',
  'syntax',
  'infer',
  'engine',
  'tree',
  'validator',
  'rule',
  'messages',
];
const zones = layers.slice(1).map((layer, index) => ({
  target: `src/${layer}`,
  from: [
    'src/*.ts',
    ...[...layers.slice(0, index + 1), ...(layer === 'rule' ? ['messages'] : [])].map((it) => `src/${it}/**`),
  ],
}));

export default defineConfig(
  { ignores: ['**/dist/', 'dist-lite/', '**/coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { regexp, 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': 'error',
      'import-x/no-restricted-paths': ['error', { zones }],
      'regexp/no-super-linear-backtracking': 'error',
      'regexp/no-super-linear-move': 'error',
    },
  },
);
