import { checkSize, type Limits } from './limits.js';
import { readAll } from './stream.js';
import type { CheckedParts, RequestOptions, RequestRules, ValidRequest } from './types.js';
import { queryFields } from './url-encoded.js';
import { headerMap, validate, type Source } from './validate.js';

/** The options of `parseRequest`. */
export interface FetchOptions extends RequestOptions<Request> {
  /** The path's parameters, from your router: a `Request` has none. */
  params?: object | PromiseLike<object>;
}

type Chunks = ReadableStream & { values(options: { preventCancel: boolean }): AsyncIterable<Uint8Array> };

async function readStream({ body, bodyUsed, headers }: Request, limits: Limits): Promise<Uint8Array | ''> {
  if (bodyUsed) {
    throw new TypeError(
      'The body has been read already. In Hono 4.10 or later, pass await cloneRawRequest(c.req), from "hono/request". Elsewhere, clone the request before it is first read',
    );
  }
  checkSize(Number(headers.get('content-length')), limits);
  if (!body) return '';
  return readAll((body as Chunks).values({ preventCancel: true }), limits).catch((error) => {
    // Not awaited: the stream of a clone is cancelled only once its twin is.
    body.cancel().catch(() => {});
    throw error;
  });
}

/** Reads and checks a Fetch `Request`. Resolves to `{ body, query, params, headers }`, or rejects with a `RequestError`. */
export async function parseRequest<const Rules extends RequestRules>(
  request: Request,
  rules: CheckedParts<Rules>,
  options: FetchOptions = {},
): Promise<ValidRequest<Rules>> {
  if (typeof request?.headers?.get !== 'function') {
    throw new TypeError('parseRequest takes a Fetch Request, such as c.req.raw in Hono');
  }
  const source: Source = {
    headers: headerMap(request.headers),
    signal: request.signal,
    params() {
      if (!options.params) throw new TypeError('There are rules for params: pass their values as the option params');
      return options.params;
    },
    query: () => queryFields(request.url),
    body: (limits) => readStream(request, limits),
  };
  return (await validate(source, request, rules, options)) as ValidRequest<Rules>;
}
