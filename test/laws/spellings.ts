import { v } from '../../src/builder.js';
import Schema, { anyOf, defineRule, lazy, optional, when } from '../../src/index.js';

const text = (calls) => calls.filter(Boolean).join('|');
const headOf = (name) => name.split('.')[0];
const isRelated = (field) =>
  /:(?:[ab]\b|home|rows|list)/.test(text([field.presence, field.relation])) || !!field.condition;

const conditional = ({ condition }, rule) => (condition ? when({ [condition]: ['ab', 2, true] }, rule) : rule);

function withParents({ fields, parents }, entries) {
  const heads = new Set(fields.map(({ name }) => headOf(name)));
  return [...Object.entries(parents).filter(([head, rule]) => rule && heads.has(head)), ...entries];
}

const schemaOf = (model, entries, options?) =>
  new Schema(Object.fromEntries(entries), { coerce: model.coerce, ...options });

/** Each field's rules in one string. */
export function plainly(model) {
  const rule = (field) => {
    const { presence, hasDefault, kind, modifiers, checks, relation } = field;
    return conditional(
      field,
      text([presence, hasDefault && `default:${kind.fallback}`, kind.type, ...modifiers, ...checks, relation]),
    );
  };
  return schemaOf(
    model,
    withParents(
      model,
      model.fields.map((field) => [field.name, rule(field)]),
    ),
  );
}

/** Only the checks, in one string, in a schema that changes nothing. What it passes meets the rules as it stands. */
export function checksAlone(model) {
  // A parent that its own rules keep from being made has no child to be required.
  const presenceOf = ({ name, presence, hasDefault }) =>
    !(hasDefault && presence !== 'nullable' && name.startsWith('home') && model.parents.home) && presence;
  const rule = (field) =>
    conditional(field, text([presenceOf(field), field.kind.type, ...field.checks, field.relation]));
  const entries = withParents(
    model,
    model.fields.map((field) => [field.name, rule(field)]),
  );
  return schemaOf(model, entries, { coerce: false, unknown: 'keep' });
}

const SHORTHANDS = { 'gt:0': 'positive', 'gte:0': 'nonnegative' };

function chain(type, calls) {
  return calls.reduce((builder, call) => {
    const [name, args] = call.split(/:(.*)/);
    const method = name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    if (SHORTHANDS[call]) return builder[SHORTHANDS[call]]('A message');
    return builder[method](...(args?.split(',') ?? []), ...(args ? [{ message: 'A message' }] : []));
  }, v[type]().optional());
}

const names = new Map();

/** A name from `defineRule` for a string of rules. */
function named(rules) {
  if (!names.has(rules)) defineRule(names.set(rules, `made_${names.size}`).get(rules), rules);
  return names.get(rules);
}

/** Stands in for each of the user's functions. `label` tells them apart. */
const unwatched = (_label, fn) => fn;

/** One field's rules in up to three groups, each in a wrapper that changes nothing for a value that is there. */
function groupsOf(field, { isAsync }, watch) {
  const { name, kind, modifiers, checks, relation, choices } = field;
  const wrappers = [
    (rule) => rule,
    (rule) => optional(rule),
    (rule) => lazy(() => rule),
    (rule) => anyOf(rule),
    (rule) => v.rule(rule),
    (rule) => v.rule(rule).describe('A value').brand(),
    (rule) => (typeof rule === 'string' ? named(rule) : rule),
    (rule) =>
      when(
        watch(`${name} when`, (_parent) => true),
        rule,
      ),
    (rule) => when(watch(`${name} when`, isAsync ? async () => true : () => true), rule),
    (rule) =>
      optional(
        when(
          watch(`${name} when`, (_parent, _root, _get) => false),
          'prohibited',
          rule,
        ),
      ),
  ];
  const calls = [...checks, relation, kind.type]
    .filter(Boolean)
    .map((call, index) => [call, (choices[0] >> (2 * index)) % 3]);
  const first = choices[1] % 3;
  calls.push(...modifiers.map((call, index) => [call, Math.min(2, first + index * (choices[2] % 2))]));
  return [0, 1, 2].flatMap((group) => {
    const own = calls.filter(([, at]) => at === group).map(([call]) => call);
    const asChain = own.includes(kind.type) && choices[3] % 3 === 0;
    const rule = asChain
      ? chain(
          kind.type,
          own.filter((call) => call !== kind.type),
        )
      : text(own);
    return own.length ? [wrappers[choices[4 + group] % wrappers.length](rule)] : [];
  });
}

interface Extras {
  watch?: typeof unwatched;
  /** Rules of the user's to add to a field. */
  more?: (field) => unknown[];
  reverse?: boolean;
}

/** The same rules, spread over lists, wrappers, builders, nested schemas and paths. */
export function variously(model, { watch = unwatched, more = () => [], reverse }: Extras = {}) {
  const nested = { home: {}, rows: {}, list: undefined };
  const entries = model.fields.map((field) => {
    const { name, presence, hasDefault, kind, choices } = field;
    const groups = groupsOf(field, model, watch);
    const head = headOf(name);
    // Names in a nested schema start there, so only rules that read nothing can move into one.
    // An optional schema would excuse a missing `home` from the presence rules below it.
    const canNest =
      head !== name && !(head === 'home' && model.fields.some((it) => headOf(it.name) === head && it.presence));
    if (canNest && !isRelated(field) && field.relation !== 'distinct' && groups.length > 1 && choices[7] % 2) {
      if (head === 'list') nested.list = groups.shift();
      else nested[head][name.slice(-1)] = groups.shift();
    }
    const own = text([presence, hasDefault && `default:${kind.fallback}`]);
    return [name, conditional(field, [own || null, ...groups, ...more(field)])];
  });

  const parents = { ...model.parents };
  const add = (key, rule) => (parents[key] = [parents[key], rule]);
  if (Object.keys(nested.home).length) add('home', optional(new Schema(nested.home)));
  if (Object.keys(nested.rows).length) add('rows', v.array(v.object(nested.rows).optional()).optional());
  if (nested.list) add('list', v.array(nested.list).optional());
  const all = withParents({ ...model, parents }, entries);
  return schemaOf(model, reverse ? all.reverse() : all);
}
