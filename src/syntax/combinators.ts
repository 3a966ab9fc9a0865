import { variantChoice, whenChoice } from '../engine/choices.js';
import { standardStep } from '../engine/functions.js';
import { keyStep, notStep, unionOf } from '../engine/union.js';
import type { Combinator, Composed, SchemaLike } from '../infer/composed.js';
import type { Descriptor, FieldRule } from '../infer/rule-types.js';
import type { BranchSpelling, RuleSpelling, Spelling } from '../infer/spelling.js';
import { isDate } from '../rule/date.js';
import { condition, type Condition } from '../rule/named/condition.js';
import type { Subject } from '../rule/named/definition.js';
import { escapeKey, type Pattern } from '../rule/path.js';
import { hasOwn, isContainer, isOpaque, isPlainObject } from '../rule/property.js';
import { isFunction, isObject, isString } from '../rule/type.js';
import { call } from '../tree/calls.js';
import { marked, merge } from '../tree/merge.js';
import { originFor, resolveName } from '../tree/names.js';
import { link, newNode, type Node, type Predicate } from '../tree/node.js';
import type { Value, Values } from '../validator/descriptor.js';
import { zoneNameOf } from '../validator/options.js';
import { SchemaError } from '../validator/schema-error.js';
import type { StandardIssue, StandardSchema } from '../validator/standard-schema.js';
import { lower, lowerFields } from './lower.js';
import { optionalAt, withCalls } from './named-rules.js';
import { addingNothing } from './patch.js';
import { composed, lowerOnce, siteBelow, type Site } from './site.js';

function demand(holds: unknown, message: string): void {
  if (!holds) throw new SchemaError(message);
}

/** A number, a RegExp or a promise would be read as a descriptor with no keys, which passes any text. */
function isRule(rule: unknown): boolean {
  return isString(rule) || isFunction(rule) || (isContainer(rule) && !isOpaque(rule));
}

/**
 * Passes if one of `rules` does, and takes the output of the first. Otherwise reports the one that came nearest.
 * The branch `'nullable'` stands for `null`, and `''` for empty text.
 */
export function anyOf<const R extends FieldRule[]>(...rules: R & Spelling<R>): Combinator<'anyOf', R> {
  demand(rules.length && rules.every(isRule), 'anyOf takes one or more rules');
  // As a branch of its own, `nullable` asks nothing of a value, so the union would pass everything. Nor does `''`.
  const others = rules.filter((rule) => rule !== 'nullable');
  const branches = others.length ? others : rules;
  return composed((site) => {
    const union = unionOf(branches.map((rule) => lower(rule === '' ? 'string|size:0' : rule, site)));
    return branches.length < rules.length ? withCalls([call('nullable')], site, union) : union;
  });
}

/** A required object whose `key` says which of `branches` it follows. A branch is a `Schema` or rules by field name. */
export function variant<Key extends string, const B extends Record<string, Descriptor | SchemaLike>>(
  key: Key,
  branches: B & NoInfer<BranchSpelling<B>>,
): Combinator<'variant', [Key, B]> {
  const names = isObject(branches) ? Object.keys(branches) : [];
  demand(isString(key) && names.length, 'variant takes a key, and rules for one or more of its values');
  // The tag needs a rule, if only an empty one, or it would count as an unknown key.
  const tag = escapeKey(key);
  const lowerBranch = (branch: Values, site: Site): Node => {
    if (branch?.['~rule'] && branch.extend)
      return lower(hasOwn(branch.rules, tag) ? branch : branch.extend({ [tag]: [] }), site);
    demand(
      isObject(branch) && !isOpaque(branch) && !branch['~rule'] && !branch['~standard'],
      'A branch of variant must be a Schema or rules by field name',
    );
    return lowerFields({ [tag]: [], ...branch }, site);
  };
  return composed((site) => {
    const nodes = names.map((name) => lowerBranch(branches[name] as Values, site));
    return withCalls([call('required'), call('object')], site, newNode({ steps: [variantChoice(key, names, nodes)] }));
  });
}

/** Passes a value that `rule` refuses. Like any check, it also passes an absent value and `''`. */
export function not<const R extends FieldRule>(rule: R & RuleSpelling<R>, message?: string): Combinator<'not', []> {
  demand(isRule(rule), 'not takes a rule');
  return composed((site) => newNode({ steps: [notStep(lower(rule, site), message)] }));
}

type Wanted = string | number | boolean | bigint | Date | null;

/** By field name, the value that the field must have, or a list of alternatives. */
type Conditions = { readonly [field: string]: Wanted | readonly Wanted[] };

function isWanted(value: unknown): boolean {
  if (isDate(value)) return !isNaN(+value);
  return value === null || ['string', 'number', 'boolean', 'bigint'].includes(typeof value);
}

function readConditions(conditions: Conditions, subject: Pick<Subject, 'timeZone' | 'resolve'> = {}): Condition[] {
  demand(Object.keys(conditions).length, 'when takes the value of at least one field');
  return Object.entries(conditions).map(([name, wanted]) => {
    const values = [wanted].flat();
    demand(
      name && values.length && values.every(isWanted),
      `when takes a value, or a list of values, for field "${name}"`,
    );
    try {
      return condition(
        name,
        values.map((it) => (isDate(it) ? it.toISOString() : `${it}`)),
        subject,
      );
    } catch (error) {
      throw new SchemaError(`when ${(error as Error).message}`);
    }
  });
}

/**
 * Applies `rule` where `test` holds, and `otherwise` where it does not. `{ ship: 'post' }` holds where that field's
 * parsed value matches, as in `required_if`. A function gets the input as it was given, and `get` for parsed values.
 */
export function when<const R extends FieldRule, const Else extends FieldRule = undefined>(
  test: ((parent: Values, root: Values, get: (name: string) => Value) => unknown) | Conditions,
  rule: R & RuleSpelling<R>,
  otherwise?: Else & RuleSpelling<Else>,
): Combinator<'when', [R, Else]> {
  demand(
    (isFunction(test) || isPlainObject(test)) && isRule(rule),
    'when takes a function or values by field, and a rule',
  );
  const read = typeof test === 'function' ? (test as Predicate) : readConditions(test);
  const rules = otherwise == null ? [rule] : [rule, otherwise];
  const conditions = typeof test === 'function' ? undefined : { ...test };
  return composed((site) => {
    const branches = rules.map((it) => lower(it, site));
    if (typeof read === 'function') return newNode({ steps: [whenChoice(read, branches, site)] });
    const origin = originFor(
      site,
      read.map(({ other }) => other),
    );
    const subject = { timeZone: zoneNameOf(site.options), resolve: (name: Pattern) => resolveName(origin, name) };
    return newNode({ steps: [whenChoice(readConditions(conditions!, subject), branches, origin)] });
  });
}

/** Lets the field be absent, whatever `rule` says. A value that is there must meet `rule`. */
export function optional<const R extends FieldRule>(rule: R & RuleSpelling<R>): Combinator<'optional', [R]>;
export function optional(rule: unknown, extra?: unknown): Combinator<'optional', [FieldRule]> {
  demand(isRule(rule), 'optional takes a rule');
  // `rules.map(optional)` passes an index, which is no rule.
  demand(!isRule(extra), 'optional takes one rule: put several in an array');
  return composed((site) => optionalAt(lower(rule, site), site));
}

/** A required array with one item for each of `rules`. Items at the end whose rule is `optional` may be left out. */
export function tuple<const R extends FieldRule[]>(...rules: R & Spelling<R>): Combinator<'tuple', R> {
  demand(rules.length && rules.every(isRule), 'tuple takes one or more rules');
  return composed((site) => {
    const items = rules.map((rule, index) => lower(rule, siteBelow(site, `${index}`)));
    const least = items.map((item) => !!item.optional).lastIndexOf(false) + 1;
    const size = least < rules.length ? call('between', least, rules.length) : call('size', least);
    const keys = { named: new Map(Object.entries(items)), strict: true };
    return withCalls([call('required'), call('array'), size], site, newNode({ keys }));
  });
}

/** A required object whose keys each meet `keyRule`, and whose values each meet `valueRule`. */
export function record<const Key extends FieldRule, const R extends FieldRule>(
  keyRule: Key & RuleSpelling<Key>,
  valueRule: R & RuleSpelling<R>,
): Combinator<'record', [Key, R]> {
  demand(isRule(keyRule) && isRule(valueRule), 'record takes a rule for the keys and a rule for the values');
  return composed((site) => {
    const at = siteBelow(site, null);
    const rest = merge(
      newNode({ steps: [keyStep(marked(lower(keyRule, at), { exact: true }))] }),
      lower(valueRule, at),
    );
    return withCalls(
      [call('required'), call('object')],
      site,
      newNode({ keys: { named: new Map(), rest, strict: true } }),
    );
  });
}

/** A rule that is looked up when first needed, so that it can refer to itself: `lazy((): Composed<Tree> => tree)`. */
export function lazy<const R extends FieldRule>(rule: () => R & RuleSpelling<R>): Combinator<'lazy', [R]> {
  demand(isFunction(rule), 'lazy takes a function that returns a rule');
  const lookUp = (site: Site): Node => {
    const [found, { name }] = [rule(), site];
    if (!isRule(found)) throw new SchemaError(`The function given to lazy for field "${name}" returned no rule`, name);
    return lower(found, { ...site, isInLazy: true });
  };
  const linkAt = (site: Site): Node => link(() => lookUp(site), { kind: 'lazy', isDefinedLate: true });
  return composed((site) => {
    if (!site.isInLazy && site.pattern.length > 1) return linkAt(site);
    // It may hold itself, so one node serves at any depth, and knows nothing of the fields around it but the root's.
    const hasRule: Site['hasRule'] = (path) => path.length === 1 && !!site.hasRule?.(path);
    return lowerOnce(rule, site, () => linkAt({ ...site, pattern: [undefined], hasRule }));
  });
}

/** A Zod schema, or any other Standard Schema, as a rule whose messages are yours. */
export function zodRule<Input, Output>(
  schema: StandardSchema<Input, Output>,
  message?: string | ((issue: StandardIssue & Values, path: (string | number)[]) => string),
): Composed<Output, Input> {
  demand(schema?.['~standard'], 'zodRule takes a Standard Schema, such as one from Zod 3.24 or later');
  const reword = isString(message) ? () => message : message;
  return composed((site) => newNode({ steps: [standardStep(schema, addingNothing(site), reword)] }));
}
