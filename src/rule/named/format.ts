import { asTyped } from '../coerce.js';
import { isBase64, isJson } from '../format/encoding.js';
import { HEX_COLOR } from '../format/hex-color.js';
import { isIban } from '../format/iban.js';
import { isSlug, isUuid, ULID } from '../format/identifier.js';
import { isIPv4, isIPv6 } from '../format/ip.js';
import { isMailAddress } from '../format/mail-address.js';
import { isHostname, isMacAddress } from '../format/network.js';
import { E164, PHONE_NUMBER } from '../format/phone-number.js';
import { hasPublicHost } from '../format/public-host.js';
import { isServiceUrl } from '../format/service-url.js';
import { isTimezone } from '../format/timezone.js';
import { trimText } from '../invisible.js';
import { need, textCheck, textRule, tidied, type Definition, type Family } from './definition.js';

const lower = (text: string): string => text.toLowerCase();

/** Dotted labels in any script, or an IP address in brackets. It catches a slip such as `@example.com` or `example.c0m`. */
const DOMAIN = /^(?:(?:[-\da-z\x80-\uffff]+\.)+(?:[a-z\x80-\uffff]{2,}|xn--[-\da-z]+)|\[\d{1,3}(?:\.\d{1,3}){3}\])$/i;

/** A domain as DNS would see it, so that full-width letters or Punycode do not get one past a list. */
function resolved(domain: string): string {
  try {
    return new URL(`http://${domain}`).hostname.replace(/\.$/, '');
  } catch {
    return lower(domain);
  }
}

const emailDomain =
  (wanted: boolean): Definition =>
  (values, field) => {
    need(values.length && values.every((it) => DOMAIN.test(it)), 'domains, such as "example.com"');
    const spell = wanted ? lower : resolved;
    const domains = values.map(spell);
    const test = (text: string): boolean =>
      isMailAddress(text) && domains.includes(spell(text.slice(text.lastIndexOf('@') + 1))) === wanted;
    return textCheck(field, test, { values });
  };

const formats: Family = {
  email: textRule(isMailAddress),
  email_domain: emailDomain(true),
  not_email_domain: emailDomain(false),
  url(args, field) {
    const schemes = args.length ? args.map(lower) : ['http', 'https'];
    need(
      schemes.every((scheme) => /^[a-z][-+.\da-z]*$/.test(scheme)),
      'schemes, such as "https"',
    );
    return {
      ...textCheck(field, (text) => isServiceUrl(text, schemes), { schemes }),
      fault: (_value, around) => ['rules', 'url', schemes, schemes.join(` ${around.word('list_or')} `)],
    };
  },
  hostname: textRule(isHostname),
  public_host: textRule(hasPublicHost),
  ip: textRule((text) => isIPv4(text) || isIPv6(text)),
  ipv4: textRule(isIPv4),
  ipv6: textRule(isIPv6),
  mac_address: textRule(isMacAddress),
  uuid(args, field) {
    need(!args.length || /^[1-8]$/.test(`${args}`), 'a version from 1 to 8');
    const version = +args[0];
    return textCheck(field, (text) => isUuid(text, version), version ? { version } : undefined);
  },
  ulid: textRule(ULID),
  hex_color: textRule(HEX_COLOR),
  json: textRule(isJson),
  base64: textRule(isBase64),
  slug: textRule(isSlug),
  tel(args, field) {
    need(!args.length || `${args}` === 'e164', 'no arguments, or "e164"');
    return args.length
      ? { ...textCheck(field, E164), fault: () => ['rules', 'tel_e164'] }
      : textCheck(field, PHONE_NUMBER);
  },
  iban: textRule(isIban),
  timezone: textRule(isTimezone),
};

/** No format starts or ends with a space, and a phone's keyboard may type the digits of another script. */
export const formatRules: Family = Object.fromEntries(
  Object.entries(formats).map(([name, rule]) => [name, tidied(rule, name === 'tel' ? asTyped : trimText)]),
);
