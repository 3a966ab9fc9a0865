import { isString } from '../rule/type.js';
import { ConfiguredTypes } from '../validator/configured-types.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { readLiteral } from '../validator/literal.js';
import { readDescriptor, type Descriptor } from '../validator/read-descriptor.js';
import { DescriptorStep } from './descriptor-step.js';
import { recalled } from './memo.js';
import type { Failure, Level, Outcome, Place, Planner, Shortcut, Step, View } from './model.js';
import { planBelow } from './plan-descriptors.js';
import { schedule } from './schedule.js';
import { descriptorShortcut } from './shortcut.js';
import { withOwnMessage } from './wording.js';

/** A descriptor of a `Schema`. Under `compile` it may run twice, and then must not call the user's functions again. */
class RecallingStep extends DescriptorStep {
  declare readonly planner: ConfiguredPlanner;

  protected override transformed(value: unknown, place?: Place): [unknown, Step] {
    return place ? recalled(place, this.rule, value, () => super.transformed(value)) : super.transformed(value);
  }

  protected override runConstraints(place: Place, view: View): Outcome {
    if (!this.planner.options.typeValidators) return super.runConstraints(place, view);
    return recalled(place, this.descriptor, view.value, () => super.runConstraints(place, view));
  }

  /** A validator may have set the `message` of its copy. */
  protected override copyFor(place: Place): InternalRuleItem {
    return recalled(place, this, undefined, () => super.copyFor(place));
  }
}

/** A descriptor under `literal`, whose functions run in turn once its constraints hold. */
class LiteralStep extends RecallingStep {
  private readonly functions: Step[];

  constructor(planner: Planner, rule: InternalRuleItem, name: string, descriptor: Descriptor, nested: boolean) {
    super(planner, rule, name, descriptor);
    this.functions = descriptor.functions!.map(
      (part) => new RecallingStep(planner, part, name, readDescriptor(planner, part, name, nested)),
    );
  }

  protected override runConstraints(place: Place, view: View): Outcome {
    const { functions } = this;
    const own = super.runConstraints(place, view);
    if (own || !functions.length) return own && this.withNames(own as Failure[], place);
    const start = (index: number): Outcome => functions[index].run(place, view);
    return schedule(undefined, 0, functions.length, start, { serial: true, limit: 1, ordered: true });
  }

  /** The message of a `{ rule }` may have named placeholders, also where it speaks for a key beside the rule. */
  private withNames(failures: Failure[], place: Place): Failure[] {
    const { rule, message } = this.rule;
    return isString(rule) && isString(message) ? withOwnMessage(message, failures[0], place) : failures;
  }
}

/** Plans descriptors under the options of a `Schema`. */
export class ConfiguredPlanner extends ConfiguredTypes implements Planner {
  descriptor(rule: InternalRuleItem, name: string, nested: boolean, literal = this.options.literal): Step {
    const step = literal
      ? new LiteralStep(this, rule, name, readLiteral(this, rule, name, nested), nested)
      : new RecallingStep(this, rule, name, readDescriptor(this, rule, name, nested));
    step.shortcut = this.shortcut(rule);
    return step;
  }

  below(rule: InternalRuleItem, name: string): Level {
    return planBelow(this, rule, name);
  }

  shortcut(rule: InternalRuleItem): Shortcut | undefined {
    return this.options.typeValidators || this.options.coerce ? undefined : descriptorShortcut(rule);
  }
}
