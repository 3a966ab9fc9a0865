import { make, type MultipartError, type PartInfo } from 'multipasta';
import { boundOf } from '../../tree/bind.js';
import { hasCall } from '../../tree/calls.js';
import { memoized } from '../../tree/node.js';
import { survey } from '../../tree/survey.js';
import { typeByContents } from '../file-contents.js';
import type { Outline } from '../outline.js';
import { keysOf, rulesAt } from './field-names.js';
import type { HeaderValue } from './header-value.js';
import { checkCount, type Limits } from './limits.js';
import { MAX_BRACKETS, type Field } from './nest.js';
import { quote, RequestError } from './request-error.js';
import { decode } from './text.js';

const PROBLEMS: Partial<Record<MultipartError['_tag'], string>> = {
  InvalidBoundary: 'needs a boundary in its Content-Type',
  InvalidDisposition: 'has a part with no name, or with a Content-Disposition that cannot be read',
  BadHeaders: 'has a part whose headers are too long, or are not lines that end in CRLF',
};

function refuse(problem = 'has no closing boundary, after a CRLF'): never {
  throw new RequestError(400, `The multipart body ${problem}`);
}

function partsOf(bytes: Uint8Array, boundary = '', limits: Limits): [PartInfo, Uint8Array][] {
  const parts: [PartInfo, Uint8Array][] = [];
  let isClosed = false;
  if (!/^[ -~]{1,200}$/.test(boundary)) refuse(PROBLEMS.InvalidBoundary);
  const parser = make({
    headers: { 'content-type': `multipart/form-data; boundary="${boundary}"` },
    maxFieldSize: Infinity,
    // The body is in memory already, so files are taken whole, as fields are.
    isFile: () => false,
    onFile: () => () => {},
    onField: (info, content) => isClosed || checkCount(parts.push([info, content]), 'body', limits),
    onError: ({ _tag }) => isClosed || refuse(PROBLEMS[_tag]),
    onDone: () => (isClosed = true),
  });
  try {
    parser.write(bytes);
    parser.end();
  } catch (error) {
    if (error instanceof URIError) refuse('has a filename* that is not valid UTF-8');
    throw error;
  }
  return isClosed ? parts : refuse();
}

/** Browsers escape three characters in names with `%`, and other clients a quote with a backslash. */
const unescapeName = (name: string): string => name.replace(/%(?:0A|0D|22)/g, decodeURIComponent).replace(/\\"/g, '"');

/** Through `FormData`, since Node 18 has no global `File`. */
function toFile(content: Uint8Array, name: string, type: string): File {
  const form = new FormData();
  form.append('file', new Blob([content as BlobPart], { type }), name);
  return form.get('file') as File;
}

/** Whether `mimetypes` is written for a value or below it. */
const asksForType = memoized(({ all }: Outline): boolean =>
  all.some((tree) => survey(tree, true).some(({ node }) => hasCall(node, 'mimetypes'))),
);

/** The rules that a file may come under. Its name may not tell its place in a list, or in a map. */
function rulesAround(keys: string[], root: Outline): Outline | undefined {
  const end = keys.findIndex(
    (key, depth) => !key || rulesAt(keys.slice(0, depth), root)?.all.some((node) => boundOf(node).native),
  );
  return rulesAt(end < 0 ? keys : keys.slice(0, end), root);
}

/** The fields of a multipart form. A file under `mimetypes` keeps the type that was sent only if its bytes fit that. */
export function multipartFields(bytes: Uint8Array, type: HeaderValue, outline: Outline, limits: Limits): Field[] {
  return partsOf(bytes, type.parameters.get('boundary'), limits).flatMap(([part, content]): Field | [] => {
    const name = unescapeName(part.contentDispositionParameters.name ?? refuse(PROBLEMS.InvalidDisposition));
    if (!/^(?:[78]bit|binary)$/i.test(`${part.headers['content-transfer-encoding'] ?? 'binary'}`))
      throw new RequestError(
        415,
        `The field ${quote(name)} has a Content-Transfer-Encoding: send its bytes as they are`,
      );
    // RFC 7578 says to drop any folders from the name.
    const filename = part.filename && unescapeName(part.filename).split(/[/\\]/).pop();
    const isGarbled = `${name}${filename}`.includes('\ufffd');
    if (filename === undefined) {
      const value = decode(content, part.contentTypeParameters.charset ?? type.parameters.get('charset'));
      return { name, value, isGarbled: isGarbled || value === undefined };
    }
    // A file input that was left empty has neither.
    if (!filename && !content.length) return [];
    const sent = { name: filename, type: part.headers['content-type'] ? part.contentType : 'text/plain' };
    const rules = rulesAround(keysOf(name, outline).slice(0, MAX_BRACKETS + 1), outline);
    const mediaType = rules && asksForType(rules) ? typeByContents(sent, content) : sent.type;
    return { name, value: toFile(content, filename, mediaType), isGarbled };
  });
}
