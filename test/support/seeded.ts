const { SEED, RUNS } = process.env;

/**
 * fast-check's settings for a property, under a fixed seed. `npm test` tries the first `quick` cases, and CI tries them
 * `all`, with `RUNS=all`. `RUNS=1000000 SEED=7 npx vitest run <file>` searches further.
 */
export const seeded = (all: number, quick = all / 5) => ({
  seed: Number(SEED ?? 20261221),
  numRuns: RUNS === 'all' ? all : Number(RUNS ?? quick),
});
