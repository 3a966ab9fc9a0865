import { isIPv6 } from './ip.js';

/** Names that never lead to the public internet: those with one label, and those under these domains. */
const LOCAL_NAME = /^[^.]*$|(?:^|\.)(?:localhost|localdomain[46]?|local|internal|home\.arpa)$/;

/** The IPv4 blocks that are not routed on the internet, by their start. Those for documentation lead nowhere, and pass. */
function isPublicIPv4([a, b, c]: number[]): boolean {
  const isPrivate = a === 10 || (a === 172 && b >= 16 && b < 32) || (a === 192 && b === 168);
  const isOwn = a === 0 || a === 127 || (a === 169 && b === 254);
  const isCarriers = a === 100 && b >= 64 && b < 128;
  const isReserved = a >= 224 || (a === 192 && b === 0 && c === 0) || (a === 198 && (b === 18 || b === 19));
  return !(isPrivate || isOwn || isCarriers || isReserved);
}

/** For an address as the URL parser writes it. */
function isPublicIPv6(address: string): boolean {
  // IPv4-mapped, NAT64 and 6to4 addresses lead to the IPv4 address in them.
  const inner = /^(?:::ffff:|64:ff9b::)(\w+):(\w+)$/.exec(address) ?? /^2002:(\w*):(\w*)/.exec(address);
  if (inner) {
    const [high, low] = [inner[1], inner[2]].map((group) => parseInt(group || '0', 16));
    return isPublicIPv4([high >> 8, high & 255, low >> 8]);
  }
  // Only 2000::/3 is global, and 2001::/23 in it is for tunnels and other protocols.
  return /^[23]\w{3}:/.test(address) && !/^2001:(?:1?\w{1,2})?:/.test(address);
}

function isPublic(host: string): boolean {
  // The parser would drop or stop at these, and takes quadratic time over a long international name.
  if (host.length > 260 || /[\s/\\?#@]/.test(host)) return false;
  try {
    // It reads `0x7f.1`, `2130706433` and full-width letters as a client would.
    const name = new URL(`http://${isIPv6(host) ? `[${host}]` : host}`).hostname.replace(/\.$/, '');
    if (name[0] === '[') return isPublicIPv6(name.slice(1, -1));
    if (/^[\d.]+$/.test(name)) return /^(?:\d+\.){3}\d+$/.test(name) && isPublicIPv4(name.split('.').map(Number));
    return !name.endsWith('.') && !LOCAL_NAME.test(name);
  } catch {
    return false;
  }
}

// Captures the scheme, the hosts, and the rest. Clients disagree on a backslash or a second `@`, so neither matches.
const URL_PARTS = /^([a-z][-+.\da-z]*):\/\/(?:[^\s\\@/?#]*@)?([^@/?#]*)([/?#].*)?$/is;

/** A database's client lets these parameters replace the host. */
const HOST_PARAMETER = /^(?:host|hostaddr|proxyhost|path|socket|socketpath|unix_socket)$/i;

/** Whether a host, or every host of a URL, is spelt as one on the public internet. It asks no DNS. */
export function hasPublicHost(text: string): boolean {
  const [, scheme, hosts, rest = ''] = URL_PARTS.exec(text) ?? [];
  if (!scheme) return isPublic(text);
  if (/^(?:https?|wss?|ftp)$/i.test(scheme)) return isPublic(hosts);
  const parameters = [...new URLSearchParams(rest.slice(rest.indexOf('?') + 1)).keys()];
  return (
    !/^file$/i.test(scheme) && hosts.split(',').every(isPublic) && !parameters.some((it) => HOST_PARAMETER.test(it))
  );
}
