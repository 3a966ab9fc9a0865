/**
 * The results that differ from the release on purpose. Each `heading` is a section of docs/upgrading.md.
 *
 * `amend(before, after, trial)` is given one input's outcomes by door, from the release and from the current build, and
 * gives the release's as the correction changes them. It should change as little as it can, since whatever it takes
 * from `after` goes unchecked. A correction that no random trial meets has none.
 */
export const corrections = [];
