import { isBase64, isJson } from '../../../rule/format/encoding.js';
import { HEX_COLOR } from '../../../rule/format/hex-color.js';
import { isUuid, ULID } from '../../../rule/format/identifier.js';
import { isIPv4, isIPv6 } from '../../../rule/format/ip.js';
import { isMacAddress } from '../../../rule/format/network.js';
import { emailStyles } from '../formats/email.js';
import { zoneGroup } from '../formats/timezone.js';
import { isUrl } from '../formats/url.js';
import { MOST_LEVELS, toText, withoutLastBreak } from '../php/values.js';
import { textRule, valueRule, type Family } from './definition.js';

/** Given a version, Laravel also takes a UUID in braces, as a URN, or with its dashes anywhere or nowhere. */
function hasVersion(text: string, version: string): boolean {
  const digits = text.replace(/urn:|uuid:|URN:|UUID:|[-{}]/g, '');
  if (version === 'max') return /^f{32}$/i.test(digits);
  if (version === 'nil' || !+version) return /^0{32}$/.test(digits);
  return isUuid(digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'), +version);
}

/** The bits that are left over before the padding have to be zero. */
const SPARE_BITS = /(?:[^=AQgw]==|[^=048AEIMQUYcgkosw]=)$/;

/** PHP also refuses half of a surrogate pair, and more than 512 levels. */
function isPhpJson(text: string): boolean {
  if (!isJson(text)) return false;
  const unescaped = text.replace(/\\ud[89ab]..\\ud[c-f]..|\\(?!ud[89a-f])./gi, '');
  let depth = 0;
  for (const [token] of unescaped.matchAll(/"[^"]*"|[[\]{}]/g)) {
    if (token.length === 1) depth += '[{'.includes(token) ? 1 : -1;
    if (depth > MOST_LEVELS || token.includes('\\')) return false;
  }
  return true;
}

export const formatRules: Family = {
  email(args, subject) {
    // A style that Laravel does not know is `rfc` to it.
    const styles = (args.length ? args : ['rfc']).filter((style) => style !== 'dns');
    const tests = styles.map((style) => emailStyles.get(style) ?? emailStyles.get('rfc')!);
    const rule = textRule((text) => tests.every((test) => test(text)))(args, subject);
    return { ...rule, needs: args.includes('dns') ? 'email:dns' : undefined };
  },
  url(args, subject) {
    const schemes = args.map((scheme) => scheme.toLowerCase());
    return textRule((text) => isUrl(withoutLastBreak(text), schemes))(args, subject);
  },
  ip: textRule((text) => isIPv4(text) || isIPv6(text)),
  ipv4: textRule(isIPv4),
  ipv6: textRule(isIPv6),
  mac_address: textRule(isMacAddress),
  uuid: (args, subject) =>
    textRule((text) => (args.length === 1 ? hasVersion(text, args[0]) : isUuid(text)))(args, subject),
  ulid: textRule((text) => ULID.test(text)),
  hex_color: textRule((text) => HEX_COLOR.test(withoutLastBreak(text))),
  base64: textRule((text) => isBase64(text) && !SPARE_BITS.test(text.slice(-3))),
  json: valueRule((value) => isPhpJson(toText(value) ?? '')),
  timezone: (args, subject) => textRule(zoneGroup(args[0], args[1]))(args, subject),
};
