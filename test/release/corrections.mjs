/**
 * The results that differ from the release on purpose. Each `heading` is a section of docs/upgrading.md.
 *
 * `amend(before, after, trial)` is given one input's outcomes by door, from the release and from the current build, and
 * gives the release's as the correction changes them. It should change as little as it can, since whatever it takes
 * from `after` goes unchecked. A correction that no random trial meets has none.
 */
export const corrections = [
  {
    heading: "A validator's Error keeps its class",
    amend(before) {
      const amended = { ...before };
      for (const door of ['validate', 'lite'].filter((it) => before[it]?.errors)) {
        // In the vocabulary, only an Error that is called back has this message.
        const errors = before[door].errors.map((error) =>
          error.message === 'an Error' ? { ...error, isError: true } : error,
        );
        amended[door] = { ...before[door], errors };
      }
      return amended;
    },
  },
  { heading: '`timeout` holds in the constructor and the configuration' },
  {
    heading: '`rulewright/lite` follows the configuration',
    amend: (before, _after, { config }) =>
      before.lite && Object.keys(config).length > 0 ? { ...before, lite: before.validate } : before,
  },
];
