// Postal codes, SKUs and the like have patterns of a fixed length. To start a regular expression takes longer than to
// compare so few characters.

const LONGEST = 16;
const MOST_RANGES = 4;

/** A character or a class of them, and how often it is repeated. */
const ATOM = /(\\[-./dw]|\[(?:[^\\\]]|\\.)+\]|[-\w #/:@])(?:\{(\d\d?)\})?/gy;

/** The ranges of ASCII that an atom matches. The platform reads the atom, so no syntax is read twice here. */
function rangesOf(atom: string, flags: string): [first: number, last: number][] {
  const pattern = new RegExp(atom, flags);
  const ranges: [number, number][] = [];
  for (let code = 0; code < 128; code++) {
    if (!pattern.test(String.fromCharCode(code))) continue;
    const last = ranges[ranges.length - 1];
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

/** A condition that only text which matches can meet, for a pattern such as `/^[A-Z]{2}-\d{4}$/`. */
export function fixedPatternCondition(pattern: RegExp, v: string): string | undefined {
  const { source, flags } = pattern;
  const isAnchored = source.startsWith('^') && source.endsWith('$');
  if (!isAnchored || Object.getPrototypeOf(pattern) !== RegExp.prototype || /[^imsu]/.test(flags)) return;
  const body = source.slice(1, -1);
  const atoms = [...body.matchAll(ATOM)];
  if (atoms.map(([text]) => text).join('') !== body || atoms.length > LONGEST) return;

  const places = atoms.flatMap(
    ([, atom, count = '1']) => Array(+count).fill(rangesOf(atom, flags)) as [number, number][][],
  );
  if (places.length > LONGEST || places.some(({ length }) => !length || length > MOST_RANGES)) return;
  const isIn = (index: number, [first, last]: [number, number]): string =>
    `(${v}.charCodeAt(${index}) - ${first}) >>> 0 <= ${last - first}`;
  const tests = places.map((ranges, index) => `(${ranges.map((range) => isIn(index, range)).join(' || ')})`);
  return [`${v}.length === ${places.length}`, ...tests].join(' && ');
}
