import { format } from '../messages/format.js';
import { isFunction } from '../rule/type.js';
import type { Fault } from '../rule/fault.js';
import { check } from '../validator/check.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { callValidator, thrown, toFailure, withMessage, type Answer } from './answer.js';
import type { Descriptor } from '../validator/read-descriptor.js';
import type { Level, Mode, Outcome, Place, Planner, Step, Verdict, View } from './model.js';
import { failure, nameOf, optionsOf, pathOf } from './place.js';
import { after, isPending, join } from './schedule.js';

/** Runs one descriptor: its type's validator or the user's, and then its nested rules. */
export class DescriptorStep implements Step {
  private level: Level | undefined = undefined;
  transform: Step['transform'];
  shortcut: Step['shortcut'] = undefined;

  constructor(
    readonly planner: Planner,
    readonly rule: InternalRuleItem,
    private readonly name: string,
    readonly descriptor: Descriptor,
  ) {
    this.transform = isFunction(rule.transform) ? this.transformed : undefined;
  }

  run(place: Place, view: View = place): Outcome {
    const { value } = view;
    const copy = this.descriptor.builtIn ? undefined : this.copyFor(place);
    const own = copy ? this.runCustom(place, view, copy) : this.runConstraints(place, view);
    if (!this.descriptor.deep) return own;
    return isPending(own) ? this.descendLater(own, place, value, copy) : this.descend(own, place, value, copy);
  }

  /** Runs `transform`. The step for the new value may differ from this one, since the value can decide the type. */
  protected transformed(value: unknown): [unknown, Step] {
    const { rule } = this;
    const replan = (changed: object): Step => this.planner.descriptor(changed, this.name, !this.descriptor.alias);
    try {
      value = rule.transform!(value);
    } catch (error) {
      const validator = (): never => {
        throw error;
      };
      return [value, replan({ message: rule.message, fullField: this.descriptor.alias, validator })];
    }
    const type = Array.isArray(value) ? 'array' : isFunction(value) ? 'method' : typeof value;
    const isUntyped = !rule.type && this.descriptor.type === 'string';
    const typed = !isUntyped || value == null || type === 'string' || type === 'symbol' || type === 'bigint';
    return [value, typed ? this : replan({ ...rule, type })];
  }

  protected runConstraints(place: Place, { value, own }: View): Outcome {
    let faults: Fault[] | undefined;
    try {
      faults = check(this.descriptor.builtIn!, this.descriptor, value, own);
    } catch (error) {
      return this.judge(thrown(error, place.context.options), this.rule, place);
    }
    return faults && this.explain(faults, place);
  }

  private explain(faults: Fault[], place: Place): Verdict {
    const { mode, options } = place.context;
    const field = this.descriptor.alias || nameOf(place);
    const failures = faults.map((fault) => mode.explain(fault, place, field, this.descriptor));
    if (!mode.parsing && !options.suppressWarning)
      warn(
        mode,
        failures.map(({ error }) => error.message),
      );
    return this.descriptor.message == null ? failures : withMessage(this.descriptor.message, failures[0], place);
  }

  private runCustom(place: Place, { value, holder }: View, rule: InternalRuleItem): Outcome {
    return place.context.mode.ask<Answer>(
      place,
      (answer, watcher) =>
        callValidator(rule, value, watcher?.parent(holder) ?? holder, optionsOf(place.context), answer),
      (errors) => this.judge(errors, rule, place),
      { code: this.descriptor.code, source: this.rule, value },
    );
  }

  /** `rule` is the copy that the validator had, since some set its `message`. */
  private judge(errors: Answer, { message }: InternalRuleItem, place: Place): Verdict {
    if (!errors.length) return;
    const { mode, options } = place.context;
    const field = this.descriptor.alias || nameOf(place);
    if (!mode.parsing && !options.suppressWarning)
      warn(
        mode,
        errors.flatMap((error) => error ?? (isFunction(message) ? message(field) : message || `${field} fails`)),
      );
    const failures =
      message == null
        ? errors.map((error) => toFailure(error, place, this.descriptor.code, field))
        : withMessage(message, failure(place, this.descriptor.code, message, field), place);
    for (const found of failures) {
      if (message == null) mode.reword?.(found, place);
      if (errors.crashed) found.crashed = true;
    }
    return failures;
  }

  protected copyFor(place: Place): InternalRuleItem {
    const { validator, type, alias } = this.descriptor;
    const rule = { ...this.rule, validator, field: `${place.key}`, fullField: alias || nameOf(place), type };
    if (place.depth > 1) rule.fullFields = pathOf(place).slice(1).map(String);
    return rule as InternalRuleItem;
  }

  private descendLater(own: Outcome, place: Place, value: unknown, copy?: InternalRuleItem): Outcome {
    return after(own, (verdict) => this.descend(verdict, place, value, copy));
  }

  private descend(own: Verdict, place: Place, value: unknown, copy?: InternalRuleItem): Outcome {
    const { context } = place;
    if (own && context.options.first) return own;
    // With no type to refuse them, as under `literal`, 0 and `false` are walked, so that their required fields fail.
    if (this.descriptor.type === 'required' ? value == null || value === '' : !value)
      return this.descriptor.required ? this.missing(own, place, (copy ?? this.descriptor).message) : own;
    const level = (this.level ??= this.planner.below(this.rule, this.name));
    if (own || this.rule.options || this.descriptor.alias || value !== place.value)
      return this.walkApart(own, level, place, value);
    return context.mode.walk(level, place);
  }

  /** Walks from a place of its own, for nested rules that have other options, another name or another value. */
  private walkApart(own: Verdict, level: Level, place: Place, value: unknown): Outcome {
    const context = { ...place.context };
    const { messages, error } = context.options;
    if (this.rule.options) {
      context.options = { ...this.rule.options, messages, error };
      context.resolved = undefined;
    }
    if (this.descriptor.alias) context.alias = { name: this.descriptor.alias, depth: place.depth };
    // The output is shared, not copied back, since the field's other rules add to it while this one waits.
    const owner = value === place.value ? place : { output: value };
    const inner = {
      ...place,
      context,
      value,
      get output() {
        return owner.output;
      },
      set output(output) {
        owner.output = output;
      },
    };
    return after(context.mode.walk(level, inner), (nested) => join(own, nested));
  }

  /** A required container that is missing fails with the rule's message, even where its validator let it pass. */
  private missing(own: Verdict, place: Place, message: unknown): Verdict {
    const { error, messages } = optionsOf(place.context);
    const required = failure(place, 'required', message, this.descriptor.alias || undefined);
    if (message != null) return own ?? withMessage(message, required, place);
    if (!error) return own;
    required.error = error(this.copyFor(place), format(messages.required, [place.key]));
    return [required];
  }
}

function warn({ host }: Mode, errors: unknown[]): void {
  (host.constructor as { warning(type: string, errors: unknown[]): void }).warning('async-validator:', errors);
}
