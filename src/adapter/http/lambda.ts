import { getOwn } from '../../rule/property.js';
import { isFunction, isObject, isThenable } from '../../rule/type.js';
import type { Body } from './body.js';
import { fieldsOf, type Field } from './nest.js';
import { forMultiValue, quote, RequestError } from './request-error.js';
import { binaryBytes } from './text.js';
import type { CheckedParts, RequestOptions, RequestRules, ValidRequest } from './types.js';
import { urlEncodedFields } from './url-encoded.js';
import { headerMap, validate, type Source } from './validate.js';

type Values<Value> = Record<string, Value | undefined> | null;

/** What is read of an API Gateway event, in payload format 1.0 or 2.0, or of one from an Application Load Balancer. */
export interface LambdaEvent {
  version?: string;
  headers?: Values<string>;
  multiValueHeaders?: Values<string[]>;
  cookies?: string[] | null;
  rawQueryString?: string;
  queryStringParameters?: Values<string>;
  multiValueQueryStringParameters?: Values<string[]>;
  pathParameters?: Values<string>;
  body?: string | null;
  isBase64Encoded?: boolean;
  requestContext?: unknown;
}

function headersOf({ headers, multiValueHeaders, cookies }: LambdaEvent): Map<string, string> {
  const maps = [headers, multiValueHeaders, { cookie: cookies }];
  return new Map(maps.flatMap((map) => [...headerMap(Object.entries(map ?? {}))]));
}

const isFromBalancer = ({ requestContext }: LambdaEvent): boolean => !!getOwn(requestContext, 'elb');

function queryOf(event: LambdaEvent): Field[] {
  // Format 2.0 joins repeated keys with commas in its map, so only the raw text tells `a=1,2` from `a=1&a=2`.
  if (event.rawQueryString) return urlEncodedFields(event.rawQueryString);
  const fields = fieldsOf({ ...event.queryStringParameters, ...event.multiValueQueryStringParameters });
  if (!isFromBalancer(event)) return fields;
  // A load balancer splits the query, and leaves its parts encoded.
  return urlEncodedFields(fields.flatMap(({ name, value }) => (value == null ? [] : `${name}=${value}`)).join('&'));
}

function decodeParam(name: string, text: string): unknown {
  const [{ value, isGarbled }] = urlEncodedFields(`=${text.replace(/[+&]/g, encodeURIComponent)}`);
  if (isGarbled)
    throw new RequestError(400, `The parameter ${quote(name)} of the path has bytes that are not valid UTF-8`);
  return value;
}

function paramsOf({ version, pathParameters }: LambdaEvent): object {
  // An HTTP API decodes them. A REST API, whose events have no version, does not.
  const entries = Object.entries(pathParameters ?? {});
  return Object.fromEntries(entries.map(([name, text]) => [name, version || !text ? text : decodeParam(name, text)]));
}

function bodyOf({ body, isBase64Encoded }: LambdaEvent): Body {
  // Middleware may have put the parsed body in its place.
  if (typeof body !== 'string') return body == null ? '' : { parsed: body };
  if (!isBase64Encoded) return body;
  try {
    return binaryBytes(atob(body));
  } catch {
    throw new RequestError(400, 'The body is not valid Base64');
  }
}

/** JSON text, a promise or a Fetch `Request` would be read as an event with no query and no headers. */
function isEvent(event: unknown): boolean {
  return isObject(event) && !isThenable(event) && !isFunction(event.arrayBuffer);
}

/** Reads and checks an event of API Gateway or a load balancer. Resolves to `{ body, query, params, headers }`, or rejects with a `RequestError`. */
export async function parseLambdaEvent<Event extends LambdaEvent, const Rules extends RequestRules>(
  event: Event,
  rules: CheckedParts<Rules>,
  options: RequestOptions<Event> = {},
): Promise<ValidRequest<Rules>> {
  if (!isEvent(event)) throw new TypeError("parseLambdaEvent takes a handler's event. For a Request, use parseRequest");
  const source: Source = {
    headers: headersOf(event),
    params: () => paramsOf(event),
    query: () => queryOf(event),
    body: () => bodyOf(event),
  };
  return (await validate(source, event, rules, options).catch((error) => {
    if (error instanceof RequestError && isFromBalancer(event) && event.multiValueHeaders) forMultiValue.add(error);
    throw error;
  })) as ValidRequest<Rules>;
}
