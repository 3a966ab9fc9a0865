import type { Field } from './nest.js';
import { binaryBytes, decode } from './text.js';

/** `URLSearchParams` knows only UTF-8, so what is escaped in another charset is escaped again in that. */
function inUtf8(text: string, charset: string | undefined): string {
  if (!charset || /^utf-?8$/i.test(charset)) return text;
  return text.replace(
    /%(?:[89a-f][\da-f]|1b)[^&=+]*/gi,
    (run) => encodeURIComponent(decode(binaryBytes(unescape(run)), charset) ?? '') || '%FF',
  );
}

/** The fields of a query or a form. */
export function urlEncodedFields(given: string, charset?: string): Field[] {
  // Node garbles letters such as `ő` in a field that has a stray `%`. The `&` keeps a first `?` from being dropped.
  const text = `&${inUtf8(given, charset).replace(/%(?![\da-f]{2})/gi, '%25')}`;
  const fields: Field[] = [...new URLSearchParams(text)].map(([name, value]) => ({ name, value }));
  // Bad bytes are read as U+FFFD. Without those that were really sent, any that is left stands for bad bytes.
  const again = /%EF%BF%BD/i.test(text) && [...new URLSearchParams(text.replace(/%EF%BF%BD/gi, '_'))];
  fields.forEach(
    (field, at) => (field.isGarbled = `${again ? again[at] : [field.name, field.value]}`.includes('\ufffd')),
  );
  return fields;
}

/** The fields in the query of a URL. */
export function queryFields(url: string): Field[] {
  const [target] = url.split('#', 1);
  const start = target.indexOf('?');
  return start < 0 ? [] : urlEncodedFields(target.slice(start + 1));
}
