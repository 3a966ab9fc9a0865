import { format } from '../../messages/format.js';
import type { Fault } from '../../rule/fault.js';
import { isFunction } from '../../rule/type.js';
import { callValidator, thrown, toError, toFailures, warnOf, withReasons, type Answer } from '../answer.js';
import { check, describeFault } from '../check.js';
import type { InternalRuleItem, ValidateError } from '../descriptor.js';
import { readDescriptor, stockTypes, typeAfterTransform, type Descriptor } from '../read-descriptor.js';
import { ask } from './ask.js';
import type { Level, Outcome, Place, Step, StepPlanner, Verdict, View } from './model.js';
import { keysTo, nameOf, optionsOf } from './place.js';
import { after, append, isPending } from './schedule.js';
import { walk } from './walk.js';

/** Runs one descriptor: its type's validator or the user's, and then its nested rules. */
export class DescriptorStep implements Step {
  private level: Level | undefined = undefined;
  private readonly descriptor: Descriptor;
  transform: Step['transform'];
  shortcut: Step['shortcut'] = undefined;

  constructor(
    private readonly planner: StepPlanner,
    private readonly rule: InternalRuleItem,
    private readonly name: string,
    nested: boolean,
  ) {
    this.descriptor = readDescriptor(stockTypes, rule, name, nested);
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
  private transformed(value: unknown): [unknown, Step] {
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
    const type = typeAfterTransform(rule, this.descriptor, value);
    return [value, type ? replan({ ...rule, type }) : this];
  }

  private runConstraints(place: Place, { value, own }: View): Outcome {
    let faults: Fault[] | undefined;
    try {
      faults = check(this.descriptor.builtIn!, this.descriptor, value, own);
    } catch (error) {
      return this.judge(thrown(error, place.context.options), this.rule, place);
    }
    return faults && this.explain(faults, place);
  }

  private explain(faults: Fault[], place: Place): Verdict {
    const { run, options } = place.context;
    const field = this.descriptor.alias || nameOf(place);
    const tables = options.messages ? [...run.host._tables(), options.messages] : run.host._tables();
    const messages = faults.map((fault) => describeFault(fault, field, tables));
    if (!options.suppressWarning) warnOf(run.host, messages);
    const { message } = this.descriptor;
    return message == null
      ? messages.map((text) => ({ message: text, fieldValue: place.value, field }))
      : errorsFor(toFailures(message), place, field);
  }

  private runCustom(place: Place, { value, holder }: View, rule: InternalRuleItem): Outcome {
    return ask(
      place.context.run,
      (reply) => callValidator(rule, value, holder, optionsOf(place.context), reply),
      (errors) => this.judge(errors, rule, place),
    );
  }

  /** `rule` is the copy that the validator had, since some set its `message`. */
  private judge(errors: Answer, { message }: InternalRuleItem, place: Place): Verdict {
    if (!errors.length) return;
    const { run, options } = place.context;
    const field = this.descriptor.alias || nameOf(place);
    if (!options.suppressWarning) warnOf(run.host, withReasons(errors, message, field));
    return errorsFor(message == null ? errors : toFailures(message), place, field);
  }

  private copyFor(place: Place): InternalRuleItem {
    const { validator, type, alias } = this.descriptor;
    const rule = { ...this.rule, validator, field: `${place.key}`, fullField: alias || nameOf(place), type };
    if (place.depth > 1) rule.fullFields = keysTo(place).slice(1);
    return rule as InternalRuleItem;
  }

  private descendLater(own: Outcome, place: Place, value: unknown, copy?: InternalRuleItem): Outcome {
    return after(own, (verdict) => this.descend(verdict, place, value, copy));
  }

  private descend(own: Verdict, place: Place, value: unknown, copy?: InternalRuleItem): Outcome {
    if (own && place.context.options.first) return own;
    if (!value) return this.descriptor.required ? this.missing(own, place, (copy ?? this.descriptor).message) : own;
    const level = (this.level ??= this.planner.below(this.rule, this.name));
    if (own || this.rule.options || this.descriptor.alias || value !== place.value)
      return this.walkApart(own, level, place, value);
    return walk(level, place);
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
    return after(walk(level, inner), (nested) => append(own, nested));
  }

  /** A required container that is missing fails with the rule's message, even where its validator let it pass. */
  private missing(own: Verdict, place: Place, message: unknown): Verdict {
    if (message != null) return own ?? errorsFor(toFailures(message), place, this.descriptor.alias || nameOf(place));
    const { error, messages } = optionsOf(place.context);
    return error ? [error(this.copyFor(place), format(messages.required, [place.key]))] : own;
  }
}

function errorsFor(items: unknown[], { value, depth, holder }: Place, field: string): ValidateError[] {
  return items.map((item) => toError(item, field, value, depth < 2 ? holder : undefined));
}
