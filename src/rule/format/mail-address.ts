import { isIPv4 } from './ip.js';

// Outside ASCII an address may have letters, marks and digits, and the middle dots of Catalan and Japanese. Any other
// character is punctuation that was typed in another layout, or something invisible that was pasted along.
const STRAY = /[^ -~\p{L}\p{M}\p{N}\xb7\u30fb]|[\p{DI}\uff00-\uffef]/u;

// No repeat can take its own separator, so each match is linear.
const LOCAL_PART = /^(?:[^ "(),.:;<>@[\\\]]+(?:\.[^ "(),.:;<>@[\\\]]+)*|"(?:[^"\\]|\\.)+")$/;
const DOMAIN =
  /^(?:[\da-z\x80-\uffff]+(?:-+[\da-z\x80-\uffff]+)*\.)+(?:[a-z\x80-\uffff]{2,}|xn--[\da-z]+(?:-+[\da-z]+)*)$/i;

/** Whether `text` is an address that mail could be sent to. At most 320 characters. */
export function isMailAddress(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at < 1 || text.length > 320 || STRAY.test(text) || !LOCAL_PART.test(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  return domain[0] === '[' ? domain.endsWith(']') && isIPv4(domain.slice(1, -1)) : DOMAIN.test(domain);
}
