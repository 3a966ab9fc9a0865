import {
  declaredKind,
  extensionOf,
  guessExtension,
  mediaTypeOf,
  typesOfKind,
  type Claim,
} from '../rule/media-types.js';
import { hasOwn } from '../rule/property.js';

// What a file's first bytes say of its kind. A name and a declared type are only the sender's word.

const HEAD_BYTES = 4096;

/** The bytes that a format starts with, and the kinds of file that are in that format, the likeliest first. */
/* eslint-disable no-control-regex -- these patterns are over bytes */
const SIGNATURES: [RegExp, string[]][] = [
  [/^\xff\xd8\xff/, ['jpg']],
  [/^\x89PNG\r\n\x1a\n/, ['png']],
  [/^GIF8[79]a/, ['gif']],
  [/^BM.{13}\0{3}/s, ['bmp']],
  [/^\0\0\x01\0/, ['ico']],
  [/^RIFF.{4}WEBP/s, ['webp']],
  [/^(?:RIFF|RF64).{4}WAVE/s, ['wav']],
  [/^.{4}ftypavi[fs]/s, ['avif']],
  [/^.{4}ftyphe[iv][cmsx]/s, ['heic', 'heif']],
  [/^.{4}ftypm[is]f1/s, ['heif', 'heic', 'avif']],
  [/^.{4}ftypqt/s, ['mov']],
  [/^.{4}ftyp/s, ['mp4', 'mov']],
  [/^\0.{3}(?:moov|mdat|wide|free)/s, ['mov']],
  [/^\x1aE\xdf\xa3/, ['webm']],
  [/^(?:ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, ['mp3']],
  [/^PK(?:\x03\x04|\x05\x06)/, ['zip', 'docx', 'xlsx', 'pptx', 'odt', 'ods']],
  [/^\xd0\xcf\x11\xe0/, ['doc', 'xls', 'ppt']],
  [/^(?:\xef\xbb\xbf)?\s*%PDF-/, ['pdf']],
];
const BINARY = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

/** For a rule such as `mimetypes:image/*`: what the formats start with that have no kind in the table of types. */
const OTHER_FORMATS: Record<string, RegExp[]> = {
  // TIFF and cameras' raw files; JPEG 2000 and JPEG XL; Photoshop, Apple's icons and Netpbm.
  image: [
    /^(?:II[*+U]\0|MM\0[*+]|IIR[OS]|FUJIFILM|.{4}ftypcrx)/s,
    /^(?:\0\0\0\x0c(?:jP|JXL) |\xff\n)/,
    /^(?:8BPS|icns|P[1-7]\s)/,
  ],
  // Ogg, FLAC, MIDI, AMR, Core Audio and AIFF; AAC, M4A and Windows Media.
  audio: [/^(?:OggS|fLaC|MThd|#!AMR|caff|FORM.{4}AIF)/s, /^(?:\xff[\xf0\xf1\xf8\xf9]|ID3|.{4}ftyp|0&\xb2u)/s],
  // Ogg, Flash, AVI and Windows Media; MPEG's program and transport streams.
  video: [/^(?:OggS|FLV\x01|RIFF.{4}AVI |0&\xb2u)/s, /^(?:\0\0\x01[\xb3\xba]|(?:.{4})?G(?:.{187}|.{191})G)/s],
  font: [/^(?:wOF[F2]|OTTO|ttcf|\0\x01\0\0)/],
  text: [],
};
/* eslint-enable no-control-regex */
const UTF_16 = /^(?:\xff\xfe|\xfe\xff)/;

const XML_START = /^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!--|!DOCTYPE svg|svg)/;

const TEXT_KINDS = ['txt', 'csv', 'json', 'xml', 'html'];

/** The kinds of file that may start with `head`, which has a character for each byte. */
function kindsStartingWith(head: string): string[] {
  const [, kinds] = SIGNATURES.find(([signature]) => signature.test(head)) ?? [];
  if (kinds) return kinds;
  if (!head || (BINARY.test(head) && !UTF_16.test(head))) return [];
  return XML_START.test(head) && head.includes('<svg') ? ['svg', ...TEXT_KINDS] : TEXT_KINDS;
}

const claimedKind = (file: Claim): string => guessExtension(file) ?? extensionOf(file);

const headOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));

export const firstBytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());

/** Whether the kind that a file claims can be told from its bytes. */
export const canVerify = (file: Claim): boolean => typesOfKind(claimedKind(file)).length > 0;

/** Whether a file's bytes are of the family that its type names, such as `image`. Any bytes may be an `application`. */
export function isOfItsFamily(file: Claim, bytes: Uint8Array): boolean {
  const [family] = mediaTypeOf(file).split('/');
  if (!hasOwn(OTHER_FORMATS, family)) return true;
  const head = headOf(bytes);
  const types = kindsStartingWith(head).flatMap(typesOfKind);
  return types.some((type) => type.startsWith(`${family}/`)) || OTHER_FORMATS[family].some((it) => it.test(head));
}

function claimOf([kind = 'bin']: string[]): Claim {
  const [type = 'application/octet-stream'] = typesOfKind(kind);
  return { name: `file.${kind}`, type };
}

/** The file itself if its bytes bear out its kind, or else the name and the type that it ought to have. */
export function byContents(file: Claim, bytes: Uint8Array): Claim {
  const kinds = kindsStartingWith(headOf(bytes));
  return kinds.includes(claimedKind(file)) ? file : claimOf(kinds);
}

/** The type that a file declares if its bytes fit that, as far as they can tell; or else the type that they show. */
export function typeByContents(file: Claim, bytes: Uint8Array): string {
  if (declaredKind(file) && canVerify(file)) return byContents(file, bytes).type;
  return isOfItsFamily(file, bytes) ? file.type : claimOf(kindsStartingWith(headOf(bytes))).type;
}
