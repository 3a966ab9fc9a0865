/** A pattern for the digits of the numbers from 0 to `limit`. */
function upTo(limit: bigint): string {
  const digits = `${limit}`;
  // A smaller number of the same length has the same digits up to one that is lower.
  const lowerAt = (digit: string, index: number): string[] =>
    digit === '0' ? [] : [`${digits.slice(0, index)}[0-${+digit - 1}]\\d{${digits.length - index - 1}}`];
  return [`\\d{1,${digits.length - 1}}`, ...[...digits].flatMap(lowerAt), digits].join('|');
}

/** A pattern for the text of a signed integer of so many bits. Unlike a comparison, it can be exported. */
export function wholeNumberPattern(bits: number): string {
  const limit = BigInt(2 ** (bits - 1));
  return `^(?:\\+?(?:${upTo(limit - BigInt(1))})|-(?:${upTo(limit)}))$`;
}
