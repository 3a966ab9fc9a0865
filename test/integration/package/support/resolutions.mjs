/** The ways in which TypeScript finds a module: a name, the extension of the file to compile, and the flags. */
export const resolutions = [
  ['nodenext, ESM', 'mts', '--module', 'nodenext'],
  ['nodenext, CommonJS', 'cts', '--module', 'nodenext'],
  ['bundler', 'mts', '--module', 'preserve', '--moduleResolution', 'bundler'],
  ['node10', 'cts', '--module', 'commonjs', '--moduleResolution', 'node10', '--ignoreDeprecations', '6.0'],
];
