import { getOwn } from '../../rule/property.js';
import type { Body } from './body.js';
import { checkSize, type Limits } from './limits.js';
import { cutShort, readAll } from './stream.js';

/** What is used of Node's `IncomingMessage`. */
export interface NodeStream {
  headers: { 'content-length'?: string };
  httpVersionMajor?: number;
  readable: boolean;
  readableDidRead: boolean;
  readableEnded: boolean;
  destroyed: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array | string>;
}

/** What a body parser leaves on a request. Those for uploads, such as Multer, keep the files apart. */
export interface Parsed {
  body?: unknown;
  file?: unknown;
  files?: unknown;
}

// A stream can be read once, and a route may have two validators.
const bodies = new WeakMap<NodeStream, Promise<Uint8Array>>();

function uploadNames({ file, files }: Parsed): string[] {
  const entries = Object.entries({ ...Object(files), ...(file ? { file } : {}) });
  return entries.map(([key, it]) => `${getOwn(it, 'fieldname') ?? key}`);
}

/** The body from the stream, or else a parser's. Only the stream can tell: Express 4 sets `{}` for a body that it skips. */
export function bodyOf(stream: NodeStream, request: Parsed, limits: Limits): Body | Promise<Body> {
  if (stream.readable && !stream.readableDidRead && !bodies.has(stream)) {
    checkSize(Number(stream.headers['content-length']), limits);
    // Destroying the stream would take the socket, and the answer with it.
    bodies.set(stream, readAll(stream.iterator({ destroyOnReturn: false }), limits));
  }
  if (bodies.has(stream)) return bodies.get(stream)!;
  if (stream.destroyed && !stream.readableEnded) throw cutShort();
  if (stream.readableEnded && stream.readableDidRead === false) return '';
  if (request.body !== undefined) return { parsed: request.body, uploads: uploadNames(request) };
  if (stream.readableDidRead)
    throw new TypeError('The body was read before the validator, and not left on the request');
  return '';
}
