export default {
  test: {
    silent: 'passed-only',
    environment: 'jsdom',
    testTimeout: 30_000,
    isolate: false,
    fileParallelism: false,
    // antdv-next's imports lack the extensions that Node needs.
    server: { deps: { inline: [/antdv-next/, /@v-c\/(?!async-validator)/] } },
  },
};
