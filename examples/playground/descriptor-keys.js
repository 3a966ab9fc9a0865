const KEYS = new Set(
  `type required pattern min max len enum whitespace fields defaultField transform validator asyncValidator message
  options rule field fullField trigger validateTrigger key level warningOnly renderMessage`.split(/\s+/),
);

/** An object with such a key is the rule of one field. Without any, it may be rules by key. */
export const isDescriptorKey = (key) => KEYS.has(key);
