import { isIPv6 } from '../../../rule/format/ip.js';

/** With no arguments, `url` takes the schemes of IANA's registry as it was in about 2020. */
const SCHEMES = new Set(
  `aaa aaas about acap acct acd acr adiumxtra adt afp afs aim amss android appdata apt ark attachment aw barion beshare
  bitcoin bitcoincash blob bolo browserext calculator callto cap cast casts chrome chrome-extension cid coap coap+tcp coap+ws
  coaps coaps+tcp coaps+ws content conti crid cvs dab data dav diaspora dict did dis dns dntp dpp drm drop dtn dvb ed2k elsi
  example facetime fax feed feedready file filesystem finger fish fm ftp geo gg git gizmoproject go gopher graph gtalk h323
  ham hcap hcp http https hxxp hxxps hydrazone iax icap icon im imap info iotdisco ipn ipp ipps irc irc6 ircs iris isostore
  itms jabber jar jms keyparc lastfm ldap ldaps lorawan lvlt magnet mailserver mailto maps market message mid mms modem
  mongodb moz ms-access ms-excel ms-help ms-officeapp ms-powerpoint ms-project ms-publisher ms-settings ms-visio ms-word msnim
  msrp msrps mss mtqp mumble mupdate mvn news nfs ni nih nntp notes ocf oid onenote openpgp4fpr pack palm payto pkcs11
  platform pop pres prospero proxy pwid psyc pttp qb query redis rediss reload res resource rmi rsync rtmfp rtmp rtsp rtsps
  rtspu s3 secondlife service session sftp sgn shttp sieve sip sips skype smb sms smtp snews snmp soldat spiffe spotify ssh
  steam stun stuns submit svn tag teamspeak tel telnet tftp tg things tip tn3270 tool ts3server turn turns tv udp unreal urn
  ut2004 ventrilo videotex vnc view-source wais webcal wpid ws wss wtai xcon xfire xmpp xri ymsgr z39.50`.split(/\s+/),
);

const PARTS = /^([^/:]+):\/\/(?:([^@/?#]*)@)?(\[[^\]]*\]|[^:/?#]+)(?::\d+)?(\/[^?#]*)?(\?[^#]*)?(?:#([^]*))?$/;

// Looking for a fault, and not repeating a group, keeps the regex engine's stack empty on text of any length.
const BAD_ESCAPE = /%(?![\da-f]{2})/i;
const USER = /^[\p{L}\p{N}%._-]+(?::[\p{L}\p{N}%._-]+)?$/u;
const NOT_IN_HOST = /[^\p{L}\p{N}\p{S}\p{M}._-]/u;
const NOT_IN_PATH = /[^\p{L}\p{N}!$%&'()*+,./:;=?@_~-]/u;

function isHost(host: string): boolean {
  if (host.startsWith('[')) return isIPv6(host.slice(1, -1));
  return !NOT_IN_HOST.test(host) && /[\p{L}\p{N}\p{M}]\.?$/u.test(host);
}

/** Whether Laravel takes `text` for a URL with one of `schemes`, given in lower case, or else with any that it knows. */
export function isUrl(text: string, schemes: readonly string[]): boolean {
  const [, scheme, user, host, path = '', query = '', fragment = ''] = PARTS.exec(text) ?? [];
  if (!scheme || !(schemes.length ? schemes.includes(scheme.toLowerCase()) : SCHEMES.has(scheme.toLowerCase())))
    return false;
  // Only a query may have brackets, as in `?ids[]=1`.
  const isClean = ![path, query.replace(/[[\]]/g, ''), fragment].some((part) => NOT_IN_PATH.test(part));
  return isClean && !BAD_ESCAPE.test(text) && (user === undefined || USER.test(user)) && isHost(host);
}
