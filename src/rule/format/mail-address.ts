import { isIPv4 } from './ip.js';

// Outside ASCII an address may have letters, marks and digits, and the middle dots of Catalan and Japanese. Any other
// character is punctuation that was typed in another layout, or something invisible that was pasted along.
const STRAY = /[^ -~\p{L}\p{M}\p{N}\xb7\u30fb]|[\p{DI}\uff00-\uffef]/u;

// No repeat can take its own separator, so each match is linear.
const LOCAL_PART = /^(?:[^ "(),.:;<>@[\\\]]+(?:\.[^ "(),.:;<>@[\\\]]+)*|"(?:[^"\\]|\\.)+")$/;
const DOMAIN =
  /^(?:[\da-z\x80-\uffff]+(?:-+[\da-z\x80-\uffff]+)*\.)+(?:[a-z\x80-\uffff]{2,}|xn--[\da-z]+(?:-+[\da-z]+)*)$/i;

export const LONGEST_ADDRESS = 320;

/** Most addresses: plain ASCII, with single hyphens in the domain. Such an address passes in one match, and not three. */
export const ORDINARY_ADDRESS = /^[\w+-]+(?:\.[\w+-]+)*?@[\dA-Za-z]+(?:[-.][\dA-Za-z]+)*?\.[A-Za-z]{2,}$/;

/** SMTP takes 64 characters before the `@`, and DNS 63 in a label. */
function hasShortParts(text: string): boolean {
  if (text.length <= 64) return true;
  const at = text.lastIndexOf('@');
  return text.length <= LONGEST_ADDRESS && at <= 64 && !/[^.]{64}/.test(text.slice(at + 1));
}

/** Whether `text` is an address that mail could be sent to. */
export function isMailAddress(text: string): boolean {
  return hasShortParts(text) && text.includes('@') && (ORDINARY_ADDRESS.test(text) || isAnyAddress(text));
}

/** The same, for any address. */
export function isAnyAddress(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at < 1 || STRAY.test(text) || !LOCAL_PART.test(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  return domain[0] === '[' ? domain.endsWith(']') && isIPv4(domain.slice(1, -1)) : DOMAIN.test(domain);
}
