import { isIPv4, isIPv6 } from '../../../rule/format/ip.js';

// The styles of `email`. They pass far more than mail reaches, such as `a@localhost` and `"a b"@x.com`.

/** Past this an address is refused in every style. */
const LONGEST = 1000;

const SIGNS = "\\w!#$%&'*+/=?^`{|}~-";
const QUOTED = '"(?:[^"\\\\\\p{Cc}]|\\\\.)*"';
const COMMENT = '\\([^()\\\\\\p{Cc}]*\\)';

/** Beyond ASCII, a local part may have anything but controls, symbols and what shows nothing. */
const ATOM = `(?:[${SIGNS}]|[^\\0-\\x7f\\p{C}\\p{S}])+`;
const PLAIN_LOCAL = new RegExp(`^${ATOM}(?:\\.${ATOM})*$`, 'u');
const ANY_LOCAL = new RegExp(`^(?:${COMMENT})?(?:${ATOM}\\.)*(?:${QUOTED}|${ATOM}(?:${COMMENT}| )?)$`, 'u');
const LEADING_COMMENT = new RegExp(`^${COMMENT}`, 'u');

const LABEL = /^(?:[\da-z-]|[^\0-\x7f\p{C}\p{S}\p{Z}])+$/iu;

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

const lengthOf = (text: string): number => (isAscii(text) ? text : new TextEncoder().encode(text)).length;

function split(address: string): [local: string, domain: string] | undefined {
  const at = address.lastIndexOf('@');
  return at > 0 && address.length <= LONGEST ? [address.slice(0, at), address.slice(at + 1)] : undefined;
}

function isDomain(domain: string): boolean {
  const isLabel = (label: string): boolean => LABEL.test(label) && !label.endsWith('-') && lengthOf(label) < 64;
  return !domain.startsWith('-') && lengthOf(domain) < 255 && domain.split('.').every(isLabel);
}

/** `rfc`: all that the RFCs allow or once allowed. */
function isRfcAddress(address: string): boolean {
  const [local, domain = ''] = split(address) ?? [];
  if (!local || !ANY_LOCAL.test(local)) return false;
  return /^\[[!-Z^-~]*\]$/.test(domain) || isDomain(domain.replace(LEADING_COMMENT, ''));
}

/** `strict`: the same, without what they advise against. */
function isStrictAddress(address: string): boolean {
  const [local = '', domain = ''] = split(address) ?? [];
  const fits = lengthOf(local) <= 64 && lengthOf(address) <= 254;
  return fits && PLAIN_LOCAL.test(local) && isDomain(domain) && /\.[^.-][^.]*$/.test(domain);
}

/** `filter`: what PHP's `FILTER_VALIDATE_EMAIL` passes. `letters` are those that its local part may have beyond ASCII. */
function filterStyle(letters: string): (address: string) => boolean {
  const word = `(?:[${letters}${SIGNS}]+|"(?:[${letters}!#-[\\]-~]|\\\\[ -~])*")`;
  const localPart = new RegExp(`^${word}(?:\\.${word})*$`, 'u');
  return (address) => {
    const [local = '', domain = ''] = split(address) ?? [];
    if ([...local].length > 64 || [...address].length > 254 || !localPart.test(local)) return false;
    const [, tag, literal] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
    if (literal !== undefined) return tag ? isIPv6(literal) : isIPv4(literal);
    return !/[^\w.-]|\.-/.test(domain) && /\.[a-z][^.]*$/i.test(domain) && isDomain(domain);
  };
}

/** Scripts whose letters pass for each other's. Latin goes with those of East Asia, and with no other. */
const SCRIPTS = 'Latin Cyrillic Greek Armenian Georgian Cherokee Hebrew Arabic Devanagari Thai'
  .split(' ')
  .map((script) => new RegExp(`\\p{sc=${script}}`, 'u'));

/** `spoof`: no mix of such scripts, or of two kinds of digit. It asks nothing else of an address. */
function isUnmixed(address: string): boolean {
  const scripts = SCRIPTS.filter((script) => script.test(address));
  return scripts.length < 2 && !(/\d/.test(address) && /(?!\d)\p{Nd}/u.test(address));
}

export const emailStyles = new Map([
  ['rfc', isRfcAddress],
  ['strict', isStrictAddress],
  ['filter', filterStyle('')],
  ['filter_unicode', filterStyle('\\p{L}\\p{N}')],
  ['spoof', isUnmixed],
]);
