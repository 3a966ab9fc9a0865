/** The length of a text in code points. */
export function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; count++) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return count;
}

/** Whether a text has between `min` and `max` code points. A code point is one or two units, so most need no count. */
export function isLengthWithin(text: string, min: number, max: number): boolean {
  const { length } = text;
  if (!isWithin(length, min, 2 * max)) return false;
  return (
    (length <= max && (length >= 2 * min || startsWithoutPair(text, min))) || isWithin(countCodePoints(text), min, max)
  );
}

/** Shows that the first `count` units hold no surrogate pair, since one would cover an even index. */
function startsWithoutPair(text: string, count: number): boolean {
  for (let index = 0; index < count; index += 2) if (text.charCodeAt(index) >= 0xd800) return false;
  return true;
}

export function isWithin(size: number, min: number, max: number): boolean {
  return size >= min && size <= max;
}
