/** The fewest characters to add, drop, replace or swap that turn one text into the other. */
function editDistance(left: string, right: string): number {
  const rows = [Array.from({ length: right.length + 1 }, (_, index) => index)];
  for (let i = 0; i < left.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < right.length; j++) {
      const isSwap = i > 0 && j > 0 && left[i] === right[j - 1] && left[i - 1] === right[j];
      const replaced = isSwap ? rows[i - 1][j - 1] + 1 : rows[i][j] + +(left[i] !== right[j]);
      row.push(Math.min(row[j] + 1, rows[i][j + 1] + 1, replaced));
    }
    rows.push(row);
  }
  return rows[left.length][right.length];
}

/** Letter case and the signs between words are no part of what is meant. */
const bare = (name: string): string => name.slice(0, 64).toLowerCase().replace(/[-_ ]/g, '');

/** The name that `name` is probably a misspelling of: one slip in a short name, two in a long one. */
export function nearest(name: string, names: readonly string[]): string | undefined {
  const written = bare(name);
  const most = written.length < 3 ? 0 : written.length < 7 ? 1 : 2;
  let found: string | undefined;
  let least = most + 1;
  for (const candidate of names) {
    const distance = editDistance(written, bare(candidate));
    if (distance < least) [found, least] = [candidate, distance];
  }
  return found;
}

/** The question that ends an error about an unknown name, if a known one is near it or is the only one that it starts. */
export function didYouMean(name: string, names: readonly string[], show = (it: string): string => `"${it}"`): string {
  const longer = name.length > 2 ? names.filter((it) => it.startsWith(name)) : [];
  const near = longer.length === 1 ? longer[0] : nearest(name, names);
  return near === undefined ? '' : `. Did you mean ${show(near)}?`;
}
