/** The items of a list that is written with commas. */
export function splitList(text: string): string[] {
  return text.split(',').flatMap((item) => item.trim() || []);
}

// A comma stays in its item between quotes, as in an ETag, and between angle brackets, as in a Link.
const GUARDED_ITEM = /(?:"(?:[^"\\]|\\.)*"|<[^<>]*>|[^",])*/sy;

/** The items of a header. Where its quotes do not pair up, every comma parts two items. */
export function splitHeader(text: string): string[] {
  const items: string[] = [];
  for (let start = 0; start < text.length; start = GUARDED_ITEM.lastIndex + 1) {
    GUARDED_ITEM.lastIndex = start;
    const [item] = GUARDED_ITEM.exec(text)!;
    if (text[GUARDED_ITEM.lastIndex] === '"') return splitList(text);
    if (item.trim()) items.push(item.trim());
  }
  return items;
}
