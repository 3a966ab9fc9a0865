import { SchemaError } from 'rulewright';
import { describeField } from 'rulewright/inspect';
import { isDescriptorKey } from './descriptor-keys.js';
import { ANY_KEY, matchesName, nameOf, splitName } from './field-names.js';
import { asList, childOf, isObject } from './model.js';

// Works out which fields the form has, and what each shows. `describeField` speaks of one field, so the names come
// from the rules as they are written.

/** Every field is described again at each key press. */
const MOST_ROWS = 50;

/** The keys of each field that some rules name, at any depth. */
function namedIn(rules) {
  return Object.entries(rules).flatMap(([name, rule]) =>
    [[], ...namedBelow(rule)].map((keys) => [...splitName(name), ...keys]),
  );
}

function namedBelow(rule) {
  if (Array.isArray(rule)) return rule.flatMap(namedBelow);
  if (!isObject(rule)) return [];
  if (!Object.keys(rule).some(isDescriptorKey)) return namedIn(rule);
  return [
    ...namedBelow(rule.rule),
    ...(isObject(rule.fields) ? namedIn(rule.fields) : []),
    ...(rule.defaultField ? namedIn({ '*': rule.defaultField }) : []),
  ];
}

/** What is left of the `names` that lead through `key`. */
const namesUnder = (names, key) =>
  names.flatMap(([first, ...rest]) => (rest.length && (first === ANY_KEY || first === String(key)) ? [rest] : []));

function kindOf({ type, values, attributes }) {
  if (values) return type === 'array' ? 'multiple' : 'select';
  if (attributes.type) return attributes.type;
  return type === 'array' ? 'list' : 'group';
}

/** A list and its items share their words. */
function wordsFor(valueLabels, path) {
  const kin = typeof path.at(-1) === 'number' ? path.slice(0, -1) : [...path, 0];
  const tables = Object.entries(valueLabels ?? {});
  const at = (keys) =>
    tables.find(([name]) => name === nameOf(keys)) ?? tables.find(([name]) => matchesName(name, keys));
  return (at(path) ?? at(kin))?.[1];
}

/** The fields at the top of the form. A `group` or a `list` has `children`, and any other kind is one control. */
export function formFields({ schema, rules, options }, { data, editedPath = [] }, errors) {
  const messages = new Map(errors.toReversed().map(({ path, message }) => [nameOf(path), message]));

  /** A wildcard also covers an object's keys. One that was just emptied keeps its control, which has the focus. */
  function heldKeys(path, value) {
    const edited = path.every((key, depth) => key === editedPath[depth]) && editedPath[path.length];
    const keys = isObject(value) ? Object.keys(value).slice(0, MOST_ROWS) : [];
    return typeof edited === 'string' ? [...keys, edited].sort() : keys.sort();
  }

  function describe(name) {
    try {
      return describeField(schema, name, isObject(data) ? data : {});
    } catch (error) {
      // What looked like a field's name is not one to the schema.
      if (!(error instanceof SchemaError)) throw error;
    }
  }

  function fieldAt(parent, key, names) {
    const path = [...parent.path, key];
    const name = nameOf(path);
    const described = describe(name);
    if (!described) return [];
    const value = childOf(parent.value, key);
    const kind = kindOf(described);
    const isRow = typeof key === 'number';
    const field = {
      ...described,
      path,
      name,
      value,
      kind: kind === 'list' && (isObject(value) || heldKeys(path, value).length) ? 'group' : kind,
      label: String(described.label ?? (isRow ? `${parent.label} ${key + 1}` : key)),
      error: messages.get(name),
      words: described.values && wordsFor(options.valueLabels, path),
    };
    if (field.kind === 'group') return { ...field, children: membersOf(field, namesUnder(names, key)) };
    if (field.kind === 'list') return { ...field, ...rowsOf(field, namesUnder(names, key)) };
    // One control may hold a whole list, whose items have errors of their own.
    const itemError = asList(value)
      .map((_, index) => messages.get(`${name}.${index}`))
      .find(Boolean);
    return { ...field, error: field.error ?? itemError };
  }

  function membersOf(group, names) {
    const held = heldKeys(group.path, group.value);
    const keys = new Set(names.flatMap(([key]) => (key === ANY_KEY ? held : (key ?? []))));
    return [...keys]
      .flatMap((key) => fieldAt(group, key, names))
      .flatMap((field) => {
        // The rule `confirmed` reads a field that has no rules of its own.
        const key = `${field.path.at(-1)}_confirmation`;
        const isConfirmed = field.dependencies.includes(`${field.name}_confirmation`) && !keys.has(key);
        return isConfirmed ? [field, fieldAt(group, key, names)].flat() : field;
      });
  }

  function rowsOf(list, names) {
    // A row that the rules name, as in `point.0`, is there before the data has it.
    const named = names.flatMap(([key]) => (typeof key === 'string' && /^\d+$/.test(key) ? Number(key) + 1 : []));
    const length = Math.max(asList(list.value).length, ...named);
    const nextRow = fieldAt({ ...list, value: [] }, length, names);
    const indexes = Array.from({ length: Math.min(length, MOST_ROWS) }, (_, index) => index);
    return {
      children: indexes.flatMap((index) => fieldAt(list, index, names)),
      isFull: length >= MOST_ROWS,
      canGrow: length < MOST_ROWS && !!nextRow.kind,
      newRow: { group: {}, list: [] }[nextRow.kind],
    };
  }

  return membersOf({ path: [], value: data }, namedIn(rules));
}
