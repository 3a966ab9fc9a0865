import { isDateTime, isFullDate } from '../../rule/format/date.js';
import { isIPv4, isIPv6 } from '../../rule/format/ip.js';
import { isMailAddress } from '../../rule/format/mail-address.js';
import { call } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import type { ValueKind } from '../kinds.js';
import { isIdnHostname } from './idn-hostname.js';
import { formats, type Keywords } from './keywords.js';
import { keywordCheck } from './nodes.js';
import { asUri, isUri, isUriReference, isUriTemplate } from './uri.js';
import { wholeNumberPattern } from './whole-number-text.js';

// The values of the keyword `format`, as named rules or as checks made of the same primitives.

/** RFC 5321 asks more than the rule `email` does: ASCII, and a true IP address between brackets. */
function isMailbox(text: string): boolean {
  if (/[^ -~]/.test(text)) return false;
  if (!text.endsWith(']')) return isMailAddress(text);
  const at = text.lastIndexOf('@[');
  const address = text.slice(at + 2, -1);
  const isAddress = /^IPv6:/i.test(address) ? isIPv6(address.slice(5)) : isIPv4(address);
  return at > 0 && isAddress && isMailAddress(`${text.slice(0, at)}@example.com`);
}

// As in ISO 8601, a unit between two others may be left out. The grammar in RFC 3339 refuses `PT1H30S`, which is common.
const DURATION = /^P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/;

const isPointer = (text: string): boolean => /^(?:\/|$)/.test(text) && !/~(?![01])/.test(text);

function isRelativePointer(text: string): boolean {
  const [start] = /^(?:0|[1-9]\d*)/.exec(text) ?? [];
  return !!start && (text === `${start}#` || isPointer(text.slice(start.length)));
}

/** Longer ones can take the parser a while, or run it out of stack. */
const LONGEST_PATTERN = 10_000;

const ESCAPE = /\\p\{[\w=]*\}|\\./gis;

/** The Unicode properties that have been found valid, of which there are only so many. */
const properties = new Set<string>();

/** The pattern is only read, and never run. A property such as `\p{L}` is slow to read, so a small one stands in for it. */
function isPattern(text: string): boolean {
  const isValid = (source: string): boolean => !!readPattern(source, (flags) => new RegExp(source, flags));
  const lighten = (escape: string): string => {
    if (escape.length < 3) return escape;
    if (!properties.has(escape) && isValid(escape)) properties.add(escape);
    return properties.has(escape) ? '\\p{ASCII}' : escape;
  };
  return text.length <= LONGEST_PATTERN && isValid(text.replace(ESCAPE, lighten));
}

/** What `compile` makes of a pattern under the flags that it is written for, if it is valid under any. */
export function readPattern(source: string, compile: (flags: string) => RegExp): RegExp | undefined {
  // Much that is written, such as `\_`, is valid only without the flag `u`. But `\A` or `\p` would then be a letter.
  const isPlain = !/\\(?:[^\W\d_bBdDsSwWfnrtvxu]|u\{)/.test(source.replace(/\\\\/g, ''));
  for (const flags of isPlain ? ['u', ''] : ['u']) {
    try {
      return compile(flags);
    } catch {
      continue;
    }
  }
}

export type Format = [ValueKind, ...RuleCall[]];

/** A format that has a named rule's code and message, but is not that rule. */
const like = (code: string, keywords: Keywords, test: (text: string) => boolean): Format => [
  'string',
  keywordCheck(code, keywords, (text) => test(text as string)),
];

/** The formats that are like no named rule. Their code is `format`. */
const tests: Record<string, (text: string) => boolean> = {
  time: (text) => isDateTime(`2000-01-01T${text}`),
  duration: (text) => DURATION.test(text),
  'idn-hostname': isIdnHostname,
  'uri-reference': isUriReference,
  'uri-template': isUriTemplate,
  iri: (text) => isUri(asUri(text)),
  'iri-reference': (text) => isUriReference(asUri(text)),
  'json-pointer': isPointer,
  'relative-json-pointer': isRelativePointer,
  regex: isPattern,
};

function byTest([format, test]: [string, (text: string) => boolean]): [string, Format] {
  const check = keywordCheck('format', { format }, (text) => test(text as string), {
    fault: () => ['rules', 'regex'],
    params: { format },
  });
  return [format, ['string', check]];
}

/** In the plain style, it is written without its bounds. */
const wholeNumber = (min: number, max: number): Format => [
  'number',
  ...[call('multiple_of', 1), call('between', min, max)].map((it) => ({ ...it, keywords: { type: ['integer'] } })),
];

function wholeNumberText(bits: number): Format {
  const pattern = wholeNumberPattern(bits);
  const regex = new RegExp(pattern);
  return like('integer', { pattern }, (text) => regex.test(text));
}

/** What formats for numbers mean beside `type: 'string'`, which is how many APIs send a number that JSON would round. */
export const textFormatRules: Record<string, Format> = { int32: wholeNumberText(32), int64: wholeNumberText(64) };

export const formatRules: Record<string, Format> = {
  ...Object.fromEntries(Object.entries(tests).map(byTest)),
  'date-time': ['string', call('datetime')],
  date: like('date', { format: 'date' }, isFullDate),
  email: like('email', formats.email, isMailbox),
  'idn-email': ['string', call('email')],
  hostname: ['string', call('hostname')],
  ipv4: ['string', call('ipv4')],
  ipv6: ['string', call('ipv6')],
  uuid: ['string', call('uuid')],
  uri: like('url', formats.uri, isUri),
  url: ['string', call('url')],
  byte: ['string', call('base64')],
  int32: wholeNumber(-(2 ** 31), 2 ** 31 - 1),
  int64: wholeNumber(-(2 ** 63), 2 ** 63),
  // Hints to editors and code generators: OpenAPI's, and GitHub's for a repository's name.
  float: ['number'],
  double: ['number'],
  password: ['string'],
  binary: ['string'],
  'repo.nwo': ['string'],
};
