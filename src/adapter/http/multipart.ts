import { decoderFor, utf8Bytes } from './charset.js';
import { parseHeaderValue, type HeaderValue } from './header-value.js';
import type { Field } from './nest.js';
import { quote, RequestError } from './request-error.js';
import { percentDecode } from './url-encoded.js';

const [TAB, LF, CR, SPACE, DASH] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];
const BLANK_LINE = new Uint8Array([CR, LF, CR, LF]);
const MAX_HEADERS = 8192;

function malformed(problem: string): RequestError {
  return new RequestError(400, `The multipart body ${problem}`);
}

function indexOf(bytes: Uint8Array, wanted: Uint8Array, from: number): number {
  for (let at = from; (at = bytes.indexOf(wanted[0], at)) >= 0; at++) {
    let same = 1;
    while (same < wanted.length && bytes[at + same] === wanted[same]) same++;
    if (same === wanted.length) return at;
  }
  return -1;
}

/** Each part, from the line end before its headers. */
function* splitAtBoundary(bytes: Uint8Array, boundary: string): Generator<Uint8Array> {
  const delimiter = utf8Bytes(`\r\n--${boundary}`);
  // The first delimiter needs no line end before it.
  const opens = delimiter.subarray(2).every((byte, index) => bytes[index] === byte);
  let found = opens ? -2 : indexOf(bytes, delimiter, 0);
  while (found !== -1) {
    let start = found + delimiter.length;
    if (bytes[start] === DASH && bytes[start + 1] === DASH) return;
    while (bytes[start] === SPACE || bytes[start] === TAB) start++;
    if (bytes[start] !== CR || bytes[start + 1] !== LF) throw malformed('has a boundary that no CRLF follows');
    found = indexOf(bytes, delimiter, start);
    if (found >= 0) yield bytes.subarray(start, found);
  }
  throw malformed('has no closing boundary');
}

/** Browsers escape these three in names. */
function unescapeName(name: string): string {
  return name.replace(/%(?:0A|0D|22)/g, decodeURIComponent);
}

/** `filename*` names its charset (RFC 8187). A `filename` beside it is only for servers that cannot read it. */
function fileNameOf(disposition: HeaderValue['parameters']): string | undefined {
  const [plain, extended] = [disposition.get('filename'), disposition.get('filename*')];
  if (extended === undefined) return plain && unescapeName(plain);
  const [, charset, encoded] = /^([^']*)'[^']*'(.*)/s.exec(extended) ?? [];
  if (encoded === undefined) throw malformed("has a filename* that is not written as charset''name");
  return decoderFor(charset, 'name of a file')(percentDecode(utf8Bytes(encoded)));
}

/** Through `FormData`, since Node 18 has no global `File`. */
function toFile(content: Uint8Array, name: string, type: string): unknown {
  const form = new FormData();
  form.append('file', new Blob([content as BlobPart], { type }), name);
  return form.get('file');
}

/** The fields of a multipart form, one at a time. `Response.formData` would hide bad bytes, and has no limits. */
export function* multipartFields(bytes: Uint8Array, { parameters }: HeaderValue): Generator<Field> {
  const boundary = parameters.get('boundary');
  if (!boundary || !/^[ -~]{1,200}$/.test(boundary)) throw malformed('needs a boundary in its Content-Type');
  const charset = parameters.get('charset');
  for (const part of splitAtBoundary(bytes, boundary)) {
    const end = indexOf(part.subarray(0, MAX_HEADERS), BLANK_LINE, 0);
    if (end < 0) throw malformed(`has a part whose headers do not end within ${MAX_HEADERS} bytes`);
    const lines = decoderFor(charset, 'body')(part.subarray(0, end)).split('\r\n');
    const header = (name: string): HeaderValue =>
      parseHeaderValue(lines.find((line) => line.toLowerCase().startsWith(`${name}:`))?.slice(name.length + 1));

    const disposition = header('content-disposition').parameters;
    if (!disposition.has('name')) throw malformed('has a part with no name');
    const name = unescapeName(disposition.get('name')!);
    if (!/^(?:[78]bit|binary)?$/.test(header('content-transfer-encoding').value)) {
      throw new RequestError(
        415,
        `The field ${quote(name)} has a Content-Transfer-Encoding: send its bytes as they are`,
      );
    }
    const type = header('content-type');
    const content = part.subarray(end + BLANK_LINE.length);
    const filename = fileNameOf(disposition);
    if (filename === undefined) {
      yield [name, decoderFor(type.parameters.get('charset') ?? charset, `field ${quote(name)}`)(content)];
    } else if (filename || content.length) {
      // A file input left empty has neither. RFC 7578 says to drop any folders from the name.
      yield [name, toFile(content, filename.split(/[/\\]/).pop()!, type.value || 'text/plain')];
    }
  }
}
