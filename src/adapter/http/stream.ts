import { checkSize, type Limits } from './limits.js';
import { RequestError } from './request-error.js';

export const cutShort = (): RequestError => new RequestError(400, 'The body ended before all of it had arrived');

/** Gathers a body in one buffer, so that memory follows its size and not the number of its chunks. */
export async function readAll(chunks: AsyncIterable<Uint8Array | string>, limits: Limits): Promise<Uint8Array> {
  let buffer = new Uint8Array(0);
  let size = 0;
  try {
    for await (const given of chunks) {
      const chunk = typeof given === 'string' ? new TextEncoder().encode(given) : given;
      checkSize(size + chunk.length, limits);
      if (size + chunk.length > buffer.length) {
        const larger = new Uint8Array(2 * size + chunk.length);
        larger.set(buffer);
        buffer = larger;
      }
      buffer.set(chunk, size);
      size += chunk.length;
    }
  } catch (error) {
    throw error instanceof RequestError ? error : cutShort();
  }
  return buffer.subarray(0, size);
}
