export const mapFields = ({ fields }, translate) =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, translate(field)]));

function descriptor(field) {
  const { kind: type, min, max } = field;
  if (type === 'object') return { type, required: true, fields: mapFields(field, descriptor) };
  if (type === 'array') return { type, required: true, defaultField: descriptor(field.item) };
  if (type === 'enum') return { type, required: true, enum: field.values };
  if (type === 'pattern') return { type: 'string', required: true, pattern: field.pattern };
  return min === undefined ? { type, required: true } : { type, required: true, min, max };
}

export const descriptors = (spec) => mapFields(spec, descriptor);

/** `names` renames a kind, for a library that spells it otherwise. */
export function ruleStrings(spec, names = {}) {
  if (spec.rules) return spec.rules;
  const rules = {};
  const add = (field, path) => {
    const { kind, min, max } = field;
    const rule = { enum: `in:${field.values}`, pattern: `string|regex:${field.pattern}` }[kind] ?? names[kind] ?? kind;
    if (path && names[kind] !== null)
      rules[path] = `required|${rule}${min === undefined ? '' : `|between:${min},${max}`}`;
    if (kind === 'array') add(field.item, `${path}.*`);
    for (const [name, inner] of Object.entries(field.fields ?? {})) add(inner, path ? `${path}.${name}` : name);
  };
  add(spec, '');
  return rules;
}
