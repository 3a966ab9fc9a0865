import type { Fault } from '../rule/fault.js';
import { isContainer, shallowCopy, type Container } from '../rule/property.js';
import type { Constraints } from '../validator/check.js';
import type { ValidateOption } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import type { Failure, Host, Level, Mode, Outcome, Place } from './model.js';
import { ask } from './ask.js';
import type { Asker, Asking } from './asker.js';
import { walkInFrame } from './frames.js';
import { labelOf, listedValues, lookUp } from './labels.js';
import { pathOf } from './place.js';
import { isPending } from './schedule.js';
import { holdingTasks } from './tasks.js';
import { withTimeout } from './timeout.js';
import { withUnknownKeys } from './unknown-keys.js';
import { takeEarlier, takesShortcut, walk } from './walk.js';
import { fieldMessage, fill, refuse, refuseAs } from './wording.js';

/** `isValid` is a `parse` that keeps no output and stops at the first failure. */
export type Call = 'validate' | 'parse' | 'isValid';

/** The options of a `parse`, and of an `isValid`. */
export const toEnd: ValidateOption = {};
export const toFirstFailure: ValidateOption = { first: true };

/** A call on a `Schema`, under its options. */
export class SchemaMode implements Mode {
  readonly parsing: boolean;
  readonly strips: boolean;
  readonly discards: boolean;
  limit: number;
  readonly maxDepth: number;
  /** A field may have a label or a message of its own. */
  readonly wordsPaths: boolean;

  constructor(
    readonly host: Host,
    readonly options: SchemaOptions,
    readonly call: Call,
    /** Some rule reads the output, so even `isValid` has to build one. */
    readonly needsOutput = false,
  ) {
    this.parsing = call !== 'validate';
    this.discards = call === 'isValid' && !needsOutput;
    this.strips = (options.unknown ?? (this.parsing ? 'strip' : 'keep')) !== 'keep';
    // One more than is shown, to learn whether there are more.
    this.limit = (options.maxErrors ?? (this.parsing ? 1000 : Infinity)) + 1;
    this.maxDepth = options.maxDepth ?? 256;
    this.wordsPaths = !!(options.labels ?? options.fieldMessages ?? host._takesAnyValue);
  }

  walk(level: Level, place: Place): Outcome {
    const { context } = place;
    if (place.depth >= this.maxDepth || context.run.halted) return halt(place);
    // A call that has had to wait goes down all branches at once, so it would never get as far as `maxDepth`.
    const { crash, relations } = context.run;
    if ((crash || relations?.running.length) && isCycle(level, place)) return halt(place);
    return relations ? walkInFrame(level, place, walkKeys) : this.walkKeys(level, place);
  }

  walkKeys(level: Level, place: Place): Outcome {
    const { value } = place;
    const earlier = takeEarlier(place);
    if (!earlier && !this.discards && isContainer(value) && (this.strips || this.parsing)) {
      place.output = this.strips && !Array.isArray(value) ? {} : this.copyOf(value, place);
    }
    if (!earlier && this.parsing && isPlainlyValidList(level, value)) return;
    let outcome: Outcome;
    try {
      outcome = walk(level, place, earlier);
    } catch (error) {
      // With a `maxDepth` that is larger than the stack allows, the stack is the limit.
      if (place.depth > 99 && /call stack|recursion/.test((error as Error | undefined)?.message ?? ''))
        return halt(place);
      throw error;
    }
    return this.options.unknown === 'reject' ? withUnknownKeys(outcome, level, place) : outcome;
  }

  /** What the output of a list, or of an object that keeps its unknown keys, starts as. */
  protected copyOf(value: Container, _place: Place): Container {
    return shallowCopy(value);
  }

  explain(fault: Fault, place: Place, field: string, rule: Constraints): Failure {
    const allowed = rule.enum;
    const { code, params } = asNamedRule(fault, allowed);
    // An issue never holds the rejected value, which may be a password.
    if (this.parsing && fault[0] === 'pattern') fault = [fault[0], fault[1], '…', fault[3]];
    if (!allowed || fault[1] !== 'enum')
      return refuse(place, code, fault, { params, field, rule: this.parsing ? rule : undefined, isDescriptor: true });
    const path = pathOf(place);
    // Unless it is asked for other words, `validate` lists every value, as async-validator does.
    const isReworded = this.parsing || !!lookUp(place.context, 'valueLabels', path);
    const values = isReworded ? listedValues(place.context, path, allowed) : fault[2];
    return refuse(place, code, [fault[0], fault[1], values], { params, field, words: () => ({ values }) });
  }

  reword(failure: Failure, { context }: Place): void {
    const { error, path } = failure;
    const template = fieldMessage(failure, context);
    if (template !== undefined) error.message = fill(template, [labelOf(context, path, error.field)], failure, context);
  }

  ask<Answer>(place: Place, call: Asking<Answer>, judge: (answer: Answer) => Outcome, asker: Asker): Outcome {
    const { run } = place.context;
    const start = (): Outcome => {
      const asked = ask(place, run.relay?.(place, call, asker) ?? call, judge);
      if (!isPending(asked)) return asked;
      const limited = withTimeout(asked, place, run.timeout ?? this.options.timeout ?? Infinity);
      return run.relations ? holdingTasks(limited, run) : limited;
    };
    return run.gate ? run.gate(place, start, asker) : start();
  }
}

/** Whether shortcuts pass each item of a list, such as one of texts. That spares it a place for them. */
function isPlainlyValidList({ keys, rest }: Level, value: unknown): boolean {
  if (!rest || keys.length || !Array.isArray(value)) return false;
  for (let index = 0; index < value.length; index++) if (!takesShortcut(rest, value[index])) return false;
  return true;
}

const modeAt = ({ context }: Place): SchemaMode => context.mode as SchemaMode;

const walkKeys = (level: Level, place: Place): Outcome => modeAt(place).walkKeys(level, place);

export const optionsAt = (place: Place): SchemaOptions => modeAt(place).options;

export const maxDepthOf = (place: Place): number => modeAt(place).maxDepth;

/** The named rule that stands for a descriptor's broken constraint, and that rule's arguments. */
function asNamedRule(fault: Fault, allowed: unknown[] | undefined): Pick<Failure, 'code' | 'params'> {
  const key = fault[1];
  if (fault[0] === 'types') return { code: key === 'hex' ? 'hex_color' : key, params: undefined };
  if (key === 'min') return { code: key, params: { min: fault[2] } };
  if (key === 'max') return { code: key, params: { max: fault[2] } };
  if (key === 'len') return { code: 'size', params: { size: fault[2] } };
  if (key === 'range') return { code: 'between', params: { min: fault[2], max: fault[3] } };
  if (key === 'enum') return { code: 'in', params: { values: allowed } };
  if (key === 'mismatch') return { code: 'regex', params: { pattern: `${fault[3]}` } };
  return { code: key === 'whitespace' ? 'filled' : key, params: undefined };
}

/** Whether the walk is already in this value, with these rules. */
function isCycle(level: Level, place: Place): boolean {
  for (let at = place; at.parent; at = at.parent)
    if (at.level === level && at.parent.value === place.value) return true;
  return false;
}

/** Gives up on input that is too deep. Every later descent stops at once, and `conclude` reports this alone. */
export function halt(place: Place): Failure[] {
  return (place.context.run.halted ??= refuseAs(place, 'max_depth', { max: maxDepthOf(place) }));
}
