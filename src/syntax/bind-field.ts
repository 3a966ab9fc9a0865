import { DescriptorStep } from '../engine/descriptor-step.js';
import type { BoundCheck, FieldStep, RuleCall } from '../engine/field-step.js';
import { ancestry, countRows, enter, locate, prepared, stepsAt, valueAt } from '../engine/lookup.js';
import type { Place, Planner, Step } from '../engine/model.js';
import { halt, type SchemaMode } from '../engine/schema-mode.js';
import { labelOf, ruleTemplate } from '../engine/wording.js';
import { format } from '../messages/format.js';
import { conversions } from '../rule/coerce.js';
import { fingerprint } from '../rule/fingerprint.js';
import { definitions, ruleNames } from '../rule/named/catalog.js';
import { need, needNone, type Check, type Field } from '../rule/named/definition.js';
import { coercion, readDefault, textModifiers, type Modifier } from '../rule/named/modifier.js';
import { isFilled } from '../rule/named/presence.js';
import { typeTests } from '../rule/named/type.js';
import { MOST_KEYS, parsePath } from '../rule/path.js';
import { hasOwn } from '../rule/property.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import { descriptorConversion } from './descriptor-conversion.js';
import { nearest } from './nearest.js';
import { badRule } from './rule-string.js';

/** Turns the `calls` of a field into its checks and modifiers. `name` is the field's, for errors. */
export function bindField(step: FieldStep, planner: Planner & { options: SchemaOptions }, name: string): void {
  step.complete?.();
  const { calls } = step;
  const argsOf = (rule: string): string[] | undefined => calls.find((call) => call.name === rule)?.args;
  const typeCall = calls.find((call) => hasOwn(typeTests, call.name));
  const field = fieldOf(step, typeCall?.name, argsOf);
  const forEach = (bind: (call: RuleCall) => void): void => {
    for (const call of calls) {
      try {
        bind(call);
      } catch (error) {
        throw badRule(call.args.length ? `${call.name}:${call.args}` : call.name, name, (error as Error).message);
      }
    }
  };

  forEach((call) => {
    const { name: rule, args } = call;
    if (hasOwn(definitions, rule)) {
      const check = bound(call, definitions[rule](args, field, rule));
      step[check.presence ? 'presence' : 'checks'].push(check);
    } else if (!ruleNames.includes(rule)) step.custom.push(ownRule(call, planner, name));
    else if (rule !== 'default') needNone(args);
    if (hasOwn(typeTests, rule) && rule !== field.type) step.checks.push(bound(call, { test: typeTests[rule] }));
  });

  // With no type rule, a value of the wrong type fails once, as the first rule that needs a type.
  const implying = step.checks.find((check) => check.implies);
  const type = field.type ?? implying?.implies;
  if (type) step.type = bound(typeCall ?? implying!.call, { ...(!typeCall && implying), test: typeTests[type] });
  step.filledIsEnough = step.presence.every(({ test }) => test === isFilled);
  step.nullable = !!argsOf('nullable');
  step.sometimes = !!argsOf('sometimes');
  step.bail = !!argsOf('bail');
  step.coerces ||= !!argsOf('coerce');
  step.confirms ??= step.steps.find((it) => it.confirms)?.confirms;
  step.transforms = step.steps.some((it) => it.transform);
  step.keepsBlank = step.exact || ((type ?? 'string') === 'string' && !argsOf('in') && !step.children);

  const convert = step.coerces ? (type ? conversions[type] : descriptorConversion(step)) : undefined;
  const coerce = coercion(convert, step.nullable, step.keepsBlank);
  let fill: Modifier | undefined;
  forEach(({ name: rule, args, make }) => {
    if (rule === 'default') {
      const fallback = make ?? readDefault(args, type);
      const isAbsent = (value: unknown): boolean => value === undefined || (value === '' && !step.keepsBlank);
      step.modifiers.push((fill = (value) => (isAbsent(value) ? fallback() : value)));
    } else if (rule === 'coerce') step.modifiers.push(coerce);
    else if (hasOwn(textModifiers, rule)) step.modifiers.push(textModifiers[rule]);
  });
  // Combinators and other schemas see to their own coercion.
  const hasOwnRules = calls.length || step.children || step.steps.some((it) => it instanceof DescriptorStep);
  if (step.coerces && hasOwnRules && !argsOf('coerce')) step.modifiers.push(coerce);
  // Whatever the order, a value that a modifier emptied gets the default, and the default is coerced like any value.
  if (fill && step.modifiers.length > 1) step.modifiers.push(fill, ...(step.coerces ? [coerce] : []));
}

// One shape for every check, which keeps the loops over them fast.
function bound(call: RuleCall, { test, presence, implies, bounds, params, fault }: Check): BoundCheck {
  return { call, test, presence, implies, bounds, params, fault };
}

/** The step for a name from `defineRule`, `Schema.register` or `typeValidators`. */
function ownRule(call: RuleCall, planner: Planner & { options: SchemaOptions }, name: string): Step {
  const { validators, builtIns, rules } = registry;
  const makeStep = rules?.get(call.name) as ((call: RuleCall) => Step) | undefined;
  if (makeStep) return makeStep(call);
  const registered = Object.keys({ ...validators, ...planner.options.typeValidators }).filter(
    (type) => builtIns.get(validators[type]) !== type,
  );
  if (registered.includes(call.name)) {
    return new DescriptorStep(
      planner,
      { type: call.name, args: call.args, message: call.message } as object,
      name,
      true,
    );
  }
  throw new Error(
    `is unknown. Did you mean "${nearest(call.name, [...ruleNames, ...registered, ...(rules?.keys() ?? [])])}"?`,
  );
}

/** What the rules of a field may ask of the engine. */
function fieldOf(step: FieldStep, type: Field['type'], argsOf: Field['argsOf']): Field {
  const field: Field = {
    type,
    argsOf,
    other(name) {
      const pattern = parsePath(name);
      need(pattern.length <= MOST_KEYS, `a path of at most ${MOST_KEYS} keys`);
      step.reads.push(name);
      return {
        read: (place: Place) => valueAt(place, locate(place, pattern)),
        label: (place: Place) => labelOf(place.context, locate(place, pattern)),
      };
    },
    word: (key, place: Place) => format(ruleTemplate(place.context, key), []),
    confirmation(name) {
      const confirms = (step.confirms = (key) => name ?? `${key}_confirmation`);
      const sibling = (place: Place): unknown =>
        valueAt(
          place,
          ancestry(place).map((at) => (at === place ? confirms(`${at.key}`) : `${at.key}`)),
        );
      const read = name ? field.other(name).read : sibling;
      return (at) => step.prepare(read(at));
    },
    items(list, place: Place | undefined) {
      const levels = step.levels();
      return Array.from(list, (item, key) =>
        levels.reduce(
          (value, level) =>
            prepared(stepsAt(level, key), value, place && { ...enter(place, [level])[0], key, levels: [] }),
          item,
        ),
      );
    },
    countRows: (place: Place, print) => countRows(place, field, print),
    fingerprint: (value, place: Place) =>
      fingerprint(value, (place.context.mode as SchemaMode).maxDepth - place.depth) ?? void halt(place),
  };
  return field;
}
