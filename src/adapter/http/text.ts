import { quote, RequestError } from './request-error.js';

/** The bytes of a string that holds one in each character, as those of `atob` do. */
export function binaryBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Bytes as text. If they are not valid, it is `undefined`; or without `fatal`, it has U+FFFD in their place. */
export function decode(bytes: Uint8Array, charset = 'utf-8', fatal = true): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal });
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, and loses the euro sign and the curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if ((error as Error).name === 'RangeError')
      throw new RequestError(415, `The charset ${quote(charset)} is not supported: send UTF-8`);
  }
}
