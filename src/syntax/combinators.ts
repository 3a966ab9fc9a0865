import { AnyOfStep, KeyStep, NotStep, VariantStep, WhenStep } from '../engine/branch-steps.js';
import { ContainerStep } from '../engine/container-step.js';
import { LazyStep } from '../engine/lazy-step.js';
import { newLevel } from '../engine/level.js';
import type { Step } from '../engine/model.js';
import { SchemaError } from '../validator/schema-error.js';
import type { StandardIssue, StandardSchema } from '../validator/standard-schema.js';
import { standardStep } from '../engine/standard-step.js';
import { valuesOf } from '../rule/named/definition.js';
import { escapeKey } from '../rule/path.js';
import { hasOwn } from '../rule/property.js';
import { isFunction, isObject, isString } from '../rule/type.js';
import type { Values } from '../validator/descriptor.js';
import { composed, flagged } from './composed.js';
import type { Combinator, Composed, SchemaLike } from '../infer/composed.js';
import type { BranchSpelling, RuleSpelling, Spelling } from '../infer/spelling.js';
import { planPaths } from './plan-paths.js';
import type { RulePlanner } from './planner.js';
import type { Descriptor, FieldRule } from '../infer/rule-types.js';

type Plan = (planner: RulePlanner, name: string) => Step;

const single = <Rule extends SchemaLike>(plan: Plan): Rule =>
  composed((field, planner, name) => field.steps.push(plan(planner, name)));

/** A step that runs only on a value that has met `rules`, which ask for a container. */
const container = <Rule extends SchemaLike>(rules: string, plan: Plan): Rule =>
  single((planner, name) => planner.field([rules, single(plan)], name));

function demand(condition: unknown, message: string): void {
  if (!condition) throw new SchemaError(message);
}

/** Passes if one of `rules` does, and takes the output of the first. Otherwise reports the one that came nearest. */
export function anyOf<const R extends FieldRule[]>(...rules: R & Spelling<R>): Combinator<'anyOf', R> {
  demand(rules.length && rules.every((rule) => rule != null), 'anyOf takes one or more rules');
  return single((planner, name) => new AnyOfStep(rules.map((rule) => planner.step(rule, name))));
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
  return container('required|object', (planner, name) => {
    const plan = (branch: Values): Step => {
      if (branch['~rule'] && branch.extend) {
        return planner.step(hasOwn(branch.rules, tag) ? branch : branch.extend({ [tag]: [] }), name);
      }
      demand(
        isObject(branch) && !branch['~rule'] && !branch['~standard'],
        'A branch of variant must be a Schema or rules by field name',
      );
      const rules = { [tag]: [], ...branch };
      return new ContainerStep(planPaths(planner, rules, Object.keys(rules)));
    };
    const steps = names.map((it) => plan(branches[it] as Values));
    return new VariantStep(
      key,
      names,
      names.map((it) => valuesOf([it])),
      steps,
    );
  });
}

/** Passes a value that `rule` refuses. Like any check, it also passes an absent value and `''`. */
export function not<const R extends FieldRule>(rule: R & RuleSpelling<R>, message?: string): Combinator<'not', []> {
  demand(rule != null, 'not takes a rule');
  return composed((field, planner, name) =>
    field.steps.push(new NotStep(planner.step(rule, name), message, field.exact)),
  );
}

/** Applies `rule` where `predicate` holds, and `otherwise` where it does not. It sees the input as it was given. */
export function when<const R extends FieldRule, const Else extends FieldRule = undefined>(
  predicate: (parent: Values, root: Values) => unknown,
  rule: R & RuleSpelling<R>,
  otherwise?: Else & RuleSpelling<Else>,
): Combinator<'when', [R, Else]> {
  demand(isFunction(predicate) && rule != null, 'when takes a function and a rule');
  const rules = otherwise == null ? [rule] : [rule, otherwise];
  return single(
    (planner, name) =>
      new WhenStep(
        predicate,
        rules.map((it) => planner.step(it, name)),
      ),
  );
}

/** Lets the field be absent, whatever `rule` says. A value that is there must meet `rule`. */
export function optional<const R extends FieldRule>(rule: R & RuleSpelling<R>): Combinator<'optional', [R]> {
  demand(rule != null, 'optional takes a rule');
  return flagged('optional', rule) as never;
}

/** A required array with one item for each of `rules`. Items at the end whose rule is `optional` may be left out. */
export function tuple<const R extends FieldRule[]>(...rules: R & Spelling<R>): Combinator<'tuple', R> {
  demand(rules.length && rules.every((rule) => rule != null), 'tuple takes one or more rules');
  return single((planner, name) => {
    const items = rules.map((rule, index) => planner.field(rule, `${name}.${index}`));
    const least = items.map((item) => item.optional).lastIndexOf(false) + 1;
    const size = least < rules.length ? `between:${least},${rules.length}` : `size:${least}`;
    const level = newLevel(
      Object.keys(rules),
      items.map((item) => [item]),
    );
    return planner.field([`required|array|bail|${size}`, single(() => new ContainerStep(level))], name);
  });
}

/** A required object whose keys each meet `keyRule`, and whose values each meet `valueRule`. */
export function record<const Key extends FieldRule, const R extends FieldRule>(
  keyRule: Key & RuleSpelling<Key>,
  valueRule: R & RuleSpelling<R>,
): Combinator<'record', [Key, R]> {
  demand(keyRule != null && valueRule != null, 'record takes a rule for the keys and a rule for the values');
  return container('required|object', (planner, name) => {
    const key = new KeyStep(planner.field(flagged('exact', keyRule), `${name}.*`));
    return new ContainerStep(newLevel([], [], [key, planner.step(valueRule, `${name}.*`)]));
  });
}

/** A rule that is looked up when first needed, so that it can refer to itself: `lazy((): Composed<Tree> => tree)`. */
export function lazy<const R extends FieldRule>(rule: () => R & RuleSpelling<R>): Combinator<'lazy', [R]> {
  demand(isFunction(rule), 'lazy takes a function that returns a rule');
  const resolve: Plan = (planner, name) => {
    const resolved = rule();
    if (resolved == null)
      throw new SchemaError(`The function given to lazy for field "${name}" returned no rule`, name);
    return planner.step(resolved, name);
  };
  return single((planner, name) => planner.once(rule, () => new LazyStep(() => resolve(planner, name))));
}

/** A Zod schema, or any other Standard Schema, as a rule whose messages are yours. */
export function zodRule<Input, Output>(
  schema: StandardSchema<Input, Output>,
  message?: string | ((issue: StandardIssue & Values, path: (string | number)[]) => string),
): Composed<Output, Input> {
  demand(schema?.['~standard'], 'zodRule takes a Standard Schema, such as one from Zod 3.24 or later');
  const reword = isString(message) ? () => message : message;
  return composed((field) => field.steps.push(standardStep(schema, reword)));
}
