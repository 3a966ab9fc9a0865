import { isContainer } from '../../rule/property.js';
import { isObject, isString } from '../../rule/type.js';
import { outlineOf, type Outline } from '../outline.js';
import { roundedNumbers } from '../rounded-numbers.js';
import { checkExact, looksRounded } from './exact-numbers.js';
import { parseHeaderValue, type HeaderValue } from './header-value.js';
import { checkSize, checkTree, limitsOf, NO_LIMITS, type Limits } from './limits.js';
import { multipartFields } from './multipart.js';
import { nest } from './nest.js';
import { checkUploads, readParsedForm } from './parsed-form.js';
import { quote, RequestError } from './request-error.js';
import { schemaFor, type Medium } from './schemas.js';
import { decode } from './text.js';
import { urlEncodedFields } from './url-encoded.js';

/** A body as it reaches us: its bytes, the text that a gateway made of them, or what a body parser did. */
export type Body = Uint8Array | string | { parsed: unknown; uploads?: string[] };

const URL_ENCODED = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

function unsupported({ value }: HeaderValue): RequestError {
  const problem = value ? `The Content-Type ${quote(value)} is not supported` : 'The body has no Content-Type';
  return new RequestError(415, `${problem}: send application/json, ${URL_ENCODED} or ${MULTIPART}`);
}

function parseJson(body: Uint8Array | string, charset: string | undefined, outline: Outline): unknown {
  const text = isString(body) ? body : decode(body, charset);
  // UTF-16 may pass for UTF-8, but no JSON has a zero byte.
  if (text === undefined || text.includes('\0')) {
    const problem = `The body has bytes that are not valid in ${charset?.toUpperCase() ?? 'UTF-8'} text`;
    throw new RequestError(400, `${problem}: send UTF-8, or name its real charset in Content-Type`);
  }
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff+/, ''));
  } catch (error) {
    throw new RequestError(400, `The body is not valid JSON: ${(error as Error).message}`);
  }
  checkTree(data, 'body');
  const rounded = roundedNumbers(text);
  checkExact(data, outline, (number) => rounded.has(number));
  return data;
}

/** The data in a body, and whether it came as text. An empty body has no fields, or for a builder no value. */
export function readBody(
  given: Body,
  headers: Map<string, string>,
  rules: object,
  options: Partial<Limits>,
): [unknown, Medium] {
  const type = parseHeaderValue(headers.get('content-type'));
  const charset = type.parameters.get('charset') || undefined;
  const isJson = /^application\/json$|\+json$/.test(type.value);
  const medium = type.value === URL_ENCODED || type.value === MULTIPART ? 'text' : 'json';
  const parser = schemaFor(rules, medium)._parse();
  const outline = outlineOf(parser.tree);
  const isParsed = !isString(given) && 'parsed' in given;
  const limits = limitsOf(options, isParsed ? NO_LIMITS : undefined);

  if (isParsed && !(given.parsed instanceof Uint8Array)) {
    const { parsed, uploads = [] } = given;
    if (!isJson && !isContainer(parsed)) throw unsupported(type);
    const size = Number(headers.get('content-length'));
    checkSize(size, limits);
    checkUploads(uploads, parsed, outline);
    checkTree(parsed, 'body');
    checkExact(parsed, outline, looksRounded);
    return [medium === 'text' && isObject(parsed) ? readParsedForm(parsed, parser, limits, size) : parsed, medium];
  }

  const body = isParsed ? (given.parsed as Uint8Array) : given;
  if (!body.length) return [parser.host._takesAnyValue ? undefined : {}, medium];
  const bytes = isString(body) ? new TextEncoder().encode(body) : body;
  checkSize(bytes.length, limits);
  if (!isJson && medium === 'json') throw unsupported(type);
  const coding = headers.get('content-encoding') ?? 'identity';
  // A gateway that gives text has inflated the body, and so has a parser.
  if (given === bytes && !/^identity$/i.test(coding))
    throw new RequestError(415, `The Content-Encoding ${quote(coding)} is not supported: send the body uncompressed`);
  if (isJson) return [parseJson(body, charset, outline), medium];
  if (type.value === URL_ENCODED) {
    // In valid text, U+FFFD was really sent. In any other, it marks the fields that have the bad bytes.
    const valid = isString(body) ? body : decode(body, charset);
    const text = valid?.replace(/\ufffd/g, encodeURIComponent) ?? decode(bytes, charset, false)!;
    return [nest(urlEncodedFields(text, charset), parser, 'body', limits), medium];
  }
  if (isString(body) && body.includes('\ufffd'))
    throw new RequestError(
      400,
      `The gateway has read the upload as text: list ${MULTIPART} among its binary media types`,
    );
  return [nest(multipartFields(bytes, type, outline, limits), parser, 'body', limits), medium];
}
