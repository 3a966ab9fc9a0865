// A closing mark is optional, so half-typed text has tokens too, and no pattern goes back over what it has read.
const PATTERNS = [
  ['space', /\s+/y],
  ['comment', /\/\/.*|\/\*[^]*?(?:\*\/|(?<unclosed>$))/y],
  ['string', /'(?:[^'\\\n]|\\\r\n|\\[^])*(?:'|(?<unclosed>))/y],
  ['string', /"(?:[^"\\\n]|\\\r\n|\\[^])*(?:"|(?<unclosed>))/y],
  ['string', /`(?:[^`\\]|\\[^])*(?:`|(?<unclosed>))/y],
  ['regex', /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]?)*(?:\/[a-z]*|(?<unclosed>))/y],
  ['number', /[+-]?\.?\d(?:e[+-]|[\w.])*/iy],
  ['word', /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy],
  ['sign', /=>|\.{3}|[^]/uy],
];

function tokenAt(source, start) {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const match = pattern.exec(source);
    if (match) return { kind, text: match[0], start, isUnclosed: match.groups?.unclosed !== undefined };
  }
}

/** Splits any text into JavaScript's tokens, which together spell all of it. */
export function tokenize(source) {
  const tokens = [];
  for (let start = 0; start < source.length; start += tokens.at(-1).text.length) tokens.push(tokenAt(source, start));
  return tokens;
}

export const isBlank = ({ kind }) => kind === 'space' || kind === 'comment';
