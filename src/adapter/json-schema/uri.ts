import { isIPv6 } from '../../rule/format/ip.js';

// Captures the scheme, the authority, and what follows it.
const PARTS = /^(?:([a-z][-+.\da-z]*):)?(?:\/\/([^/?#]*)(?![^/?#]))?([^#]*(?:#[^#]*)?)$/i;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/;
const STRAY = /[^-\w.~!$&'()*+,;=:@/?#[\]%]|%(?![\da-f]{2})/i;

/** Whether `text` is an RFC 3986 URI, or a reference that is relative to one. */
export function isUriReference(text: string): boolean {
  const parts = !STRAY.test(text) && PARTS.exec(text);
  if (!parts || /[[\]]/.test(parts[3])) return false;
  // What stands before a colon in the first segment can only be a scheme.
  if (!parts[1] && /^[^/?#:]*:/.test(text)) return false;
  const authority = AUTHORITY.exec(parts[2] ?? '');
  return !!authority && (authority[1] === undefined || isIPv6(authority[1]));
}

/** Whether `text` is an RFC 3986 URI. Unlike the rule `url`, it takes any scheme, and needs no host. */
export const isUri = (text: string): boolean => /^[^/?#:]+:/.test(text) && isUriReference(text);

/** What RFC 3987 adds, but for private use, which only a query may hold. */
const INTERNATIONAL = /(?![\p{Cc}\p{Cs}\p{Co}\p{NChar}\ufff0-\uffff])[^\0-\x7f]/gu;

/** An IRI as the URI that it stands for, as far as its shape goes. */
export function asUri(text: string): string {
  return text
    .replace(INTERNATIONAL, '%20')
    .replace(/^([^?#]*)(\?[^#]*)/, (_, start: string, query: string) => start + query.replace(/\p{Co}/gu, '%20'));
}

const VARIABLE = /^[\w.]+(?:\*|:[1-9]\d{0,3})?$/;

/** Whether `text` is an RFC 6570 URI template. */
export function isUriTemplate(text: string): boolean {
  const isVariable = (spec: string): boolean => VARIABLE.test(spec) && !/^\.|\.(?!\w)/.test(spec);
  // Literal text and expressions take turns.
  return text
    .replace(/%[\da-f]{2}/gi, '_')
    .split(/\{([^{}]*)\}/)
    .every((part, index) =>
      index % 2
        ? part
            .replace(/^[+#./;?&=,!@|]/, '')
            .split(',')
            .every(isVariable)
        : !/[\p{Cc}\p{Cs} "%<>\\^`{|}]/u.test(part),
    );
}
