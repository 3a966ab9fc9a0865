import { isContainer } from '../../rule/property.js';
import { isObject, isString } from '../../rule/type.js';
import { outlineOf, type Outline } from '../outline.js';
import { roundedNumbers } from '../rounded-numbers.js';
import { decoderFor, sniff, utf8Bytes } from './charset.js';
import { checkExact, looksRounded } from './exact-numbers.js';
import { parseHeaderValue, type HeaderValue } from './header-value.js';
import { checkIntact, checkSize, checkTree, type Limits } from './limits.js';
import { multipartFields } from './multipart.js';
import { nest } from './nest.js';
import { readParsedForm } from './parsed-form.js';
import { quote, RequestError } from './request-error.js';
import { schemaFor, type Medium } from './schemas.js';
import { urlEncodedFields } from './url-encoded.js';

/** A body as it reaches us: its bytes, the text that a gateway made of them, or what a body parser did. */
export type Body = Uint8Array | string | { parsed: unknown };

const URL_ENCODED = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

function unsupported({ value }: HeaderValue): RequestError {
  const problem = value ? `The Content-Type ${quote(value)} is not supported` : 'The body has no Content-Type';
  return new RequestError(415, `${problem}: send application/json, ${URL_ENCODED} or ${MULTIPART}`);
}

function parseJson(body: Uint8Array | string, charset: string | undefined, outline: Outline): unknown {
  const text = isString(body) ? body : decoderFor(sniff(body) ?? charset, 'body')(body);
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

function withoutMark(bytes: Uint8Array): Uint8Array {
  return sniff(bytes) === 'utf-8' ? bytes.subarray(3) : bytes;
}

/** The data in a body, and whether it came as text. An empty body has no fields, or for a builder no value. */
export function readBody(body: Body, headers: Map<string, string>, rules: object, limits: Limits): [unknown, Medium] {
  const type = parseHeaderValue(headers.get('content-type'));
  const charset = type.parameters.get('charset');
  const isJson = /^application\/json$|\+json$/.test(type.value);
  const medium = type.value === URL_ENCODED || type.value === MULTIPART ? 'text' : 'json';
  const { tree, host } = schemaFor(rules, medium)._parse();
  const outline = outlineOf(tree);

  if (!isString(body) && 'parsed' in body) {
    const { parsed } = body;
    if (!isJson && !isContainer(parsed)) throw unsupported(type);
    checkTree(parsed, 'body', checkIntact);
    checkExact(parsed, outline, looksRounded);
    return [medium === 'text' && isObject(parsed) ? readParsedForm(parsed, outline, limits) : parsed, medium];
  }

  if (!body.length) return [host._takesAnyValue ? undefined : {}, medium];
  checkSize(body.length, limits);
  const bytes = isString(body) ? utf8Bytes(body) : body;
  checkSize(bytes.length, limits);
  if (!isJson && medium === 'json') throw unsupported(type);
  const coding = headers.get('content-encoding');
  if (isString(body)) checkIntact(body, 'body');
  else if (coding && !/^identity$/i.test(coding)) {
    throw new RequestError(415, `The Content-Encoding ${quote(coding)} is not supported: send the body uncompressed`);
  }
  if (isJson) return [parseJson(body, charset, outline), medium];
  const fields =
    type.value === MULTIPART
      ? multipartFields(bytes, type)
      : urlEncodedFields(withoutMark(bytes), 'body', sniff(bytes) ?? charset);
  return [nest(fields, outline, 'body', limits), medium];
}
