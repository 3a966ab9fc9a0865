import { isWebUrl } from './web-url.js';

/** The schemes that browsers know, whose URLs have exactly one host. */
const WEB_SCHEME = /^(?:https?|wss?|ftp|file)$/i;

// Captures the scheme with any credentials, the scheme alone, the hosts, and the rest.
const PARTS = /^(([^/:]+):\/\/(?:[^@/?#]*@)?)([^@/?#]*)((?:[/?#].*)?)$/s;
const SOCKET_IN_QUERY = /^[^#?]*\?(?:[^#]*&)?(?:host|socket|socketPath|unix_socket)=[^#&]/;
const SOCKET_AS_HOST = /^(?:%2f[-\w.]+)+(?::\d{1,5})?$/i;

/**
 * `isWebUrl`, and also the connection strings of databases and queues: these may list several hosts, or name a socket
 * in place of a host.
 */
export function isServiceUrl(text: string, schemes: readonly string[]): boolean {
  if (isWebUrl(text, schemes)) return true;
  const [, start, scheme, hosts, rest] = (text.length <= 2048 && PARTS.exec(text)) || [];
  if (!scheme || WEB_SCHEME.test(scheme)) return false;
  const isLocal = /^(?::\d{1,5})?$/.test(hosts) ? SOCKET_IN_QUERY.test(rest) : SOCKET_AS_HOST.test(hosts);
  const isHost = (host: string): boolean => isWebUrl(`${scheme}://${host}`, schemes);
  return isWebUrl(`${start}localhost${rest}`, schemes) && (isLocal || hosts.split(',').every(isHost));
}
