const BASE64 = /^[\da-z+/]*={0,2}$/i;

/** Whether `text` is padded base 64 in the standard alphabet of RFC 4648, with no line breaks. */
export const isBase64 = (text: string): boolean => text.length % 4 === 0 && BASE64.test(text);

/** Whether `text` is a JSON value of any kind. */
export const isJson = (text: string): boolean => {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
};

/** What `isBase64` passes, for JSON Schema. As a regex it would run out of stack on long text. */
export const BASE64_PATTERN = '^(?:[0-9A-Za-z+/]{4})*(?:[0-9A-Za-z+/]{2}==|[0-9A-Za-z+/]{3}=)?$';
