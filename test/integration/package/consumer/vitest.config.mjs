export default {
  test: {
    projects: [
      { test: { name: 'external' } },
      { test: { name: 'inlined', server: { deps: { inline: [/rulewright\/dist/] } } } },
    ],
  },
};
