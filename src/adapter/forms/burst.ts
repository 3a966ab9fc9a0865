/** The first calls of a burst are answered one by one. A key press causes fewer than this. */
const CALLS_APART = 8;

/**
 * A form library goes over its items one by one, and to answer for each takes a look at the whole form, which would be
 * quadratic. This counts the fields within one task, and says when there are so many that they should share one look.
 */
export class Burst {
  private readonly names = new Set<string>();

  /** Counts a field. It is `'last'` if those that follow will go by its look, and `'shared'` if it is one of those. */
  next(name: string, mayShare = true): 'apart' | 'last' | 'shared' {
    const { names } = this;
    if (!mayShare || names.has(name)) names.clear();
    if (names.add(name).size === 1) setTimeout(() => names.clear());
    return names.size < CALLS_APART ? 'apart' : names.size === CALLS_APART ? 'last' : 'shared';
  }
}
