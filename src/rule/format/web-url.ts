import { isIPv4 } from './ip.js';
import { isHostname } from './network.js';

// The URL parser silently drops, escapes or turns round these characters, so another parser may see another URL.
const MENDED = /[\s\p{Cc}"<>\\]/u;

// Captures the scheme, the host and the port. The parser would also drop invisible characters from a host and decode
// its escapes, and takes quadratic time over a long international one.
const START = /^([^/:]+):\/\/(?:[^@/?#]*@)?(\[[^@/?#\]]+\]|[^@/?#:%\p{DI}]{1,254})(:\d+)?(?![^/?#])/u;

// Most URLs: printable ASCII, with a short port or none, and a host that the parser would take for neither a number nor
// Punycode. Such a URL passes without the parser, which takes five times as long.
const ORDINARY =
  /^https?:\/\/(?:(?!xn--)[\da-z](?:[\da-z-]{0,61}[\da-z])?\.){1,3}[a-z]{1,24}(?::\d{1,4})?(?:[/?#][!#-;=?-[\]-~]*)?$/;

/**
 * Whether `text` is an absolute `scheme://host` URL of at most 2,048 characters, with one of `schemes` (given in lower
 * case). The host is a name, which may be international or have a single label, or an IP address.
 */
export const isWebUrl = (text: string, schemes: readonly string[]): boolean => {
  if (text.length > 2048) return false;
  if (ORDINARY.test(text)) return schemes.includes(text[4] === 's' ? 'https' : 'http');
  const match = !MENDED.test(text) && START.exec(text);
  if (!match) return false;
  const [, scheme, host, port = ''] = match;
  try {
    // Always as http, since the parser hardly checks the host of a scheme it does not know.
    const { hostname } = new URL('http://' + host + port);
    return (
      schemes.includes(scheme.toLowerCase()) &&
      // IPv4 is checked as written: the parser makes addresses of `0x7f.1` and `1`. Real names do hold underscores.
      (host[0] === '[' || isIPv4(host) || isHostname(hostname.replace(/\.$/, '').replace(/_/g, 'a')))
    );
  } catch {
    return false;
  }
};
