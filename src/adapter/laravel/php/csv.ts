/** Where the quote at `start` is closed, or the end of the text. A quote that is doubled or escaped closes nothing. */
function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && (text[at] !== '"' || text[at + 1] === '"')) at += /["\\]/.test(text[at]) ? 2 : 1;
  return Math.min(at, text.length);
}

/** `str_getcsv`, with which Laravel splits a rule's arguments. Spaces count, unless a quote follows them. */
export function splitArguments(text: string): string[] {
  const args: string[] = [];
  const opening = /[\t-\r ]*"/y;
  for (let at = 0; at <= text.length; at++) {
    let quoted = '';
    opening.lastIndex = at;
    if (opening.test(text)) {
      const end = closingQuote(text, opening.lastIndex - 1);
      quoted = text.slice(opening.lastIndex, end).replace(/\\.|""/gs, (pair) => (pair === '""' ? '"' : pair));
      at = Math.min(end + 1, text.length);
    }
    const comma = text.indexOf(',', at);
    const end = comma < 0 ? text.length : comma;
    args.push(quoted + text.slice(at, end));
    at = end;
  }
  return args;
}
