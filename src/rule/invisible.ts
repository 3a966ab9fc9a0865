// Text that is pasted from a web page, a chat or a document brings characters along that nobody can see.

/**
 * For a character class: white space, controls, and all else in the basic plane that shows nothing by itself. It is
 * spelt out, since JSON Schema's readers in other languages do not know Unicode's properties.
 */
export const INVISIBLE =
  '\\s\\x00-\\x1f\\x7f-\\x9f\\xad\\u061c\\u115f\\u1160\\u200b-\\u200f' +
  '\\u202a-\\u202e\\u2060-\\u206f\\u2800\\u3164\\uffa0\\ufff0-\\ufffb\\u034f\\u17b4\\u17b5\\u180b-\\u180f\\ufe00-\\ufe0f';

/** For a character class: white space, zero-width spaces and direction marks. Not the selectors and tags of an emoji. */
export const PADDING = '\\s\\u00ad\\u061c\\u180e\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u2069';

// eslint-disable-next-line no-misleading-character-class -- the marks are meant one by one
const VISIBLE = /* @__PURE__ */ new RegExp(`[^${INVISIBLE}\\p{DI}]`, 'u');
const PADS = /* @__PURE__ */ new RegExp(`[${PADDING}]`);

/** After the vowel killer of an Indian script, a joiner is part of how the word is spelt. */
const JOINED_MARK = /^(?!\p{DI})\p{M}[\u200c\u200d]$/u;

const SPACE = 32;

const isVisibleAscii = (code: number): boolean => code > SPACE && code < 127;

/** Whether text shows nothing. */
export function isBlank(text: string): boolean {
  return !isVisibleAscii(text.charCodeAt(0)) && !VISIBLE.test(text);
}

function isPaddingAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code === SPACE || (!isVisibleAscii(code) && PADS.test(text[index]));
}

const endsInJoinedMark = (text: string, end: number): boolean =>
  text.charCodeAt(end - 1) !== SPACE && JOINED_MARK.test(text.slice(end - 2, end));

/** Text without white space, zero-width spaces and direction marks at its ends. */
export function trimText(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isPaddingAt(text, start)) start++;
  while (start < end && isPaddingAt(text, end - 1) && !endsInJoinedMark(text, end)) end--;
  return end - start === text.length ? text : text.slice(start, end);
}
