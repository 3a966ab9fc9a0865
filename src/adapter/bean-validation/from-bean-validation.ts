import type { Running } from '../../engine/planner.js';
import type { Composed } from '../../infer/composed.js';
import type { CheckedDescriptor, Descriptor } from '../../infer/rule-types.js';
import { zoneOf } from '../../rule/named/definition.js';
import { escapeKey, parsePath } from '../../rule/path.js';
import { getOwn, hasOwn, setOwn } from '../../rule/property.js';
import { isObject, isString } from '../../rule/type.js';
import { lower } from '../../syntax/lower.js';
import { withCalls } from '../../syntax/named-rules.js';
import { composed, rootSite } from '../../syntax/site.js';
import { call, hasCall } from '../../tree/calls.js';
import { madeOptional, marked, mergeAll } from '../../tree/merge.js';
import { newNode, type Node, type RuleCall } from '../../tree/node.js';
import { zoneNameOf } from '../../validator/options.js';
import { SchemaError } from '../../validator/schema-error.js';
import { attributesOf, unreadBound } from './attributes.js';
import { constraints } from './constraints.js';
import { isInGroups } from './groups.js';
import type { BeanRules } from './infer.js';
import { readType, simpleName } from './java-types.js';
import { readMessage } from './message.js';
import type { Kind, Part } from './parts.js';

/** One field of a Java class, as a back end publishes it. */
export interface BeanField {
  /** Its name, or a path such as `address.city`. */
  readonly field: string;
  /** Its Java type, such as `String` or `BigDecimal`. The value of a type that is not known may be anything. */
  readonly fieldType?: string | null;
  /** Its annotations: each one's name, such as `Size`, and attributes. */
  readonly constraints?: readonly { readonly type: string; readonly attrs?: object | null }[] | null;
}

/** The options of `fromBeanValidation`. */
export interface BeanOptions {
  /** Only the constraints of these groups apply. One that names no group is in `Default`. Without this, all apply. */
  groups?: readonly string[];
  /** What `Range` bounds on a `String`: the number that it holds, as in Hibernate, or its length. There is no default. */
  rangeOnText?: 'length' | 'number';
}

function withMessage(part: Part, text: string | undefined): Part {
  // Its placeholders are filled already. What a function gives is not searched for more.
  const message = text?.includes('{') ? (): string => text : text;
  if ('calls' in part) return { ...part, calls: part.calls.map((it) => ({ ...it, message })) };
  return 'call' in part ? { ...part, call: { ...part.call, message } } : { ...part, message };
}

/** Rules that read the number in a value of any type, so that they cannot share the field's own type. */
function apartStep(rule: Node): Running {
  const run: Running['run'] = ({ scope, key, value }, planner) =>
    scope.adopt(scope.attempt(planner.plan(rule), value, key).report);
  return { kind: 'apart', inner: [rule], skipsAbsent: true, run };
}

function toRule(kind: Kind, parts: Part[]): Composed {
  // In Java `''` is text like any other. For another type, it is what a form sends for nothing.
  const exact = kind === 'string' || kind === 'bytes' || kind === 'token' || kind === 'any';
  return composed((site) => {
    const [checks, calls, others]: [RuleCall[], RuleCall[], Node[]] = [[], [], []];
    for (const part of parts) {
      if ('name' in part) calls.push(part);
      else if ('inZone' in part)
        checks.push({ ...part.call, check: part.inZone(zoneOf({ timeZone: zoneNameOf(site.options) })) });
      else if ('call' in part) checks.push({ ...part.call, check: part });
      else {
        const node = marked(withCalls(part.calls, { ...site, options: {} }), { exact: part.exact, skipsAbsent: true });
        others.push(hasCall(node, 'numeric') ? newNode({ steps: [apartStep(node)] }) : node);
      }
    }
    const all = [...checks, ...calls].map((it) => ({ ...it, exact }));
    // The paths below an absent object are not checked.
    return { ...withCalls(all, site, mergeAll(others)), optional: !all.some(({ name }) => name === 'required') };
  });
}

/** A field's rule. What is wrong with its constraints goes to `problems`. */
function readField(
  { field, fieldType, constraints: list }: BeanField,
  { groups, rangeOnText }: BeanOptions,
  problems: [string, string][],
): Composed {
  const [kind, typeRules] = readType(`${fieldType}`);
  const parts = (list ?? []).flatMap((constraint) => {
    const type = `${constraint?.type}`;
    const attrs = attributesOf(constraint);
    if (groups && !isInGroups(attrs.groups, groups)) return [];
    try {
      const read = getOwn(constraints, simpleName(type)) as (typeof constraints)[string] | undefined;
      if (!read) throw new Error('is unknown');
      const unread = unreadBound(simpleName(type), attrs);
      if (unread !== undefined) throw new Error(`has "${unread}", but takes "min" and "max"`);
      const own = read(attrs, kind, rangeOnText).map((part) => withMessage(part, readMessage(attrs)));
      // Lowered now, so that a mistake in it is reported with the others.
      lower(toRule(kind, own), rootSite({}, field));
      return own;
    } catch (error) {
      problems.push([field, `Constraint "${type}" of field "${field}" ${(error as Error).message}`]);
      return [];
    }
  });
  // The limits of the type come last, since a constraint's own bound says it better.
  return toRule(kind, [call('nullable'), ...parts, ...typeRules]);
}

/**
 * Rules for `new Schema`, from the Bean Validation constraints that a back end publishes. `overrides` replace a field's
 * rules. Throws a `SchemaError` that lists every constraint that it cannot follow.
 */
export function fromBeanValidation<
  const Fields extends readonly BeanField[],
  const Overrides extends Descriptor = Record<never, never>,
  Options extends BeanOptions = Record<never, never>,
>(fields: Fields, overrides?: CheckedDescriptor<Overrides>, options?: Options): BeanRules<Fields, Overrides, Options> {
  const isField = (it: unknown): boolean => isObject(it) && isString(it.field) && Array.isArray(it.constraints ?? []);
  if (!Array.isArray(fields) || !fields.every(isField)) {
    throw new SchemaError('fromBeanValidation takes a list of { field, fieldType, constraints }');
  }
  if (!Array.isArray(options?.groups ?? [])) throw new SchemaError('groups must be a list of names');
  if (!['length', 'number'].includes(options?.rangeOnText ?? 'length'))
    throw new SchemaError('rangeOnText must be "length" or "number"');
  const rules: Descriptor = {};
  const problems: [string, string][] = [];
  for (const field of fields as readonly BeanField[]) {
    if (overrides && hasOwn(overrides, field.field)) setOwn(rules, field.field, overrides[field.field]);
    else {
      const rule = readField(field, options ?? {}, problems);
      setOwn(rules, field.field, hasOwn(rules, field.field) ? [rules[field.field], rule].flat() : rule);
    }
  }
  if (problems.length) {
    const message = `${problems.map(([, problem]) => problem).join('. ')}. Give such a field its rules in overrides`;
    throw new SchemaError(message, problems[0][0]);
  }
  // Java does not look inside an object that is null.
  for (const name of Object.keys(rules)) {
    const keys = parsePath(name).map((key) => (key === null ? '*' : escapeKey(key)));
    while (keys.pop() !== undefined && keys.length) {
      if (!hasOwn(rules, keys.join('.')))
        setOwn(
          rules,
          keys.join('.'),
          composed((site) => madeOptional(withCalls([call('nullable')], site))),
        );
    }
  }
  return { ...rules, ...overrides } as BeanRules<Fields, Overrides, Options>;
}
