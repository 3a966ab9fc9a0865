import { ContainerStep } from '../engine/container-step.js';
import { DescriptorStep } from '../engine/descriptor-step.js';
import { isDescriptor } from '../engine/descriptor.js';
import { FieldStep } from '../engine/field-step.js';
import { LiteralStep } from '../engine/literal-step.js';
import type { Level, Planner, Shortcut, Step } from '../engine/model.js';
import { asDescriptor, planDescriptors } from '../engine/plan-descriptors.js';
import type { StandardSchema } from '../validator/standard-schema.js';
import { standardStep } from '../engine/standard-step.js';
import { takesShortcut } from '../engine/walk.js';
import { getOwn, isContainer } from '../rule/property.js';
import { isString, isThenable } from '../rule/type.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry } from '../validator/registry.js';
import { BLANK, singleLabelUrl, typeValidators, type TypeValidator } from '../validator/types.js';
import { bindField } from './bind-field.js';
import type { Lowering } from './composed.js';
import { parseRuleString } from './rule-string.js';
import { descriptorShortcut, fieldShortcut } from './shortcut.js';

const CONSTRAINT =
  /^(?:type|required|pattern|min|max|len|enum|whitespace|fields|defaultField|transform|validator|asyncValidator)$/;

// A form builds its schema anew at every key press, so the plan of a rule string outlives the schema.
const plannedStrings = [new Map<string, Step[]>(), new Map<string, Step[]>()];
const MOST_PLANNED_STRINGS = 1000;

/** The step of a field with no rule at all, which lets any value through. */
export const anyValue: Step = { run: () => undefined, standsAlone: () => true };

/** Gives a field its shortcut, once no rule can be added to it. */
function finished(step: Step): Step {
  if (step instanceof FieldStep) step.shortcut = fieldShortcut(step);
  return step;
}

/** Normalises every way of writing rules. */
export class RulePlanner implements Planner {
  private planned: Map<unknown, unknown> | undefined = undefined;
  /** The planners of one plan, one for each set of options that it holds. */
  private family: RulePlanner[] | undefined = undefined;

  constructor(readonly options: SchemaOptions) {}

  /** Plans a rule once, however often it occurs, so that a recursive rule has a finite plan. */
  once<Planned>(rule: unknown, plan: () => Planned): Planned {
    const planned = (this.planned ??= new Map());
    if (!planned.has(rule)) planned.set(rule, plan());
    return planned.get(rule);
  }

  /** The planner for a nested schema that has options of its own. */
  under(options: SchemaOptions): RulePlanner {
    const family = (this.family ??= [this]);
    const decisive = (it: SchemaOptions): unknown[] => [
      !it.coerce,
      !it.literal,
      !it.singleLabelHosts,
      ...Object.entries(it.typeValidators ?? {}).flat(),
    ];
    const wanted = decisive(options);
    let planner = family.find((it) => {
      const own = decisive(it.options);
      return own.length === wanted.length && own.every((value, index) => value === wanted[index]);
    });
    if (!planner) family.push((planner = new RulePlanner(options)));
    planner.family = family;
    return planner;
  }

  steps(rule: unknown, name: string, nested: boolean): Step[] {
    const only = Array.isArray(rule) && rule.length === 1 ? rule[0] : rule;
    if (isString(only)) return this.stringSteps(only, name);
    const descriptors = !this.options.coerce && planDescriptors(this, rule, name, nested);
    return descriptors || [finished(this.step(rule, name, nested))];
  }

  /** Whether shortcuts show that a value passes a field's rules. For descriptors, that needs no plan. */
  passes(rules: unknown[], name: string, value: unknown): boolean {
    if (rules.length === 1 && isString(rules[0])) return takesShortcut(this.stringSteps(rules[0], name), value);
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      if (!isContainer(rule) || !isDescriptor(rule) || !this.shortcut(rule)?.passes(value)) return false;
    }
    return true;
  }

  /** A rule as one step, which needs no level to run its transforms. */
  step(rule: unknown, name: string, nested = false): Step {
    const field = this.field(rule, name, nested);
    const { calls, custom, steps, modifiers, optional, transforms } = field;
    return calls.length || custom.length || steps.length !== 1 || modifiers.length || optional || transforms
      ? field
      : steps[0];
  }

  /** All of a field's rules as one step. `children` are the rules of the paths below it. */
  field(rule: unknown, name: string, nested = false, children?: Level): FieldStep {
    const field = new FieldStep();
    field.coerces = !!this.options.coerce;
    field.children = children && new ContainerStep(children);
    this.add(field, rule, name, nested);
    bindField(field, this, name);
    return field;
  }

  add(field: FieldStep, rule: unknown, name: string, nested = false, alone = true): void {
    const rules = [rule].flat(Infinity).filter((item) => item != null) as Record<string, unknown>[];
    if (!rules.length && !field.children) field.steps.push(anyValue);
    for (const item of rules) {
      if (isString(item)) field.calls = field.calls.concat(parseRuleString(item, name));
      else if (isDescriptor(item)) field.steps.push(this.descriptor(asDescriptor(item), name, nested));
      else if (item['~rule']) (item as { '~rule': Lowering })['~rule'](field, this, name, alone && rules.length < 2);
      else if (item['~standard']) field.steps.push(standardStep(item as unknown as StandardSchema));
      else {
        for (const call of parseRuleString(item.rule as string, name))
          field.calls.push({ ...call, message: item.message });
        if (Object.keys(item).some((key) => CONSTRAINT.test(key)))
          field.steps.push(new LiteralStep(this, item, name, nested));
      }
    }
  }

  descriptor(rule: InternalRuleItem, name: string, nested: boolean): Step {
    const step = new (this.options.literal ? LiteralStep : DescriptorStep)(this, rule, name, nested);
    step.shortcut = this.shortcut(rule);
    return step;
  }

  type(type: string, rule: InternalRuleItem, name: string): TypeValidator | undefined {
    const { typeValidators: tests, singleLabelHosts } = this.options;
    const test = tests && (getOwn(tests, type) as (typeof tests)[string] | undefined);
    if (!test)
      return singleLabelHosts && registry.builtIns.get(registry.validators[type]) === 'url'
        ? singleLabelUrl
        : undefined;
    return {
      checks: (getOwn(typeValidators, type) as TypeValidator | undefined)?.checks ?? BLANK,
      test(value) {
        const passed = test({ ...rule, type, field: name, fullField: name } as InternalRuleItem, value);
        if (isThenable(passed)) throw new TypeError(`The test of type "${type}" must not be asynchronous`);
        return passed;
      },
    };
  }

  private shortcut(rule: InternalRuleItem): Shortcut | undefined {
    return this.options.typeValidators || this.options.coerce ? undefined : descriptorShortcut(rule);
  }

  private stringSteps(text: string, name: string): Step[] {
    const planned = plannedStrings[+!!this.options.coerce];
    let steps = planned.get(text);
    if (!steps) {
      const field = this.field(text, name);
      steps = [finished(field)];
      if (planned.size >= MOST_PLANNED_STRINGS) planned.clear();
      // A user's rule may be defined anew.
      if (!field.custom.length) planned.set(text, steps);
    }
    return steps;
  }
}
