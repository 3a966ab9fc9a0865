import type { Key } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue } from '../../schema/validation-error.js';
import { Answers, type Occasion } from './answers.js';
import { checkField, issueForException, type CheckOptions } from './check-field.js';
import type { FormCallOptions, Question } from './form-call.js';
import type { FormField, FormRulesOptions } from './form-field.js';
import { refuseRowless } from './mix-ups.js';
import { Round } from './round.js';
import { current, modelOf, type Source } from './source.js';
import { inStages } from './stages.js';
import { warningsAmong } from './warnings.js';

/** One check of a field. */
interface Check {
  occasion: Occasion;
  errors: Promise<Issue[]>;
  warnings?: Promise<Issue[]>;
  /** A library has asked for its warnings, so to ask again is to ask for a new check. */
  isWarnedOf?: boolean;
  isOver: boolean;
  /** It came to a pause, and did not go on. */
  isCalledOff?: boolean;
  /** Ends its waits for the debounce. */
  pauses: Set<() => void>;
}

const newCheck = (occasion: Occasion): Check => ({
  occasion,
  errors: Promise.resolve([]),
  isOver: false,
  pauses: new Set(),
});

/** One form on a page, as far as its rules can tell: which fields have an item, and how their checks stand. */
export class Form {
  protected readonly answers = new Answers((...args) => this.track(...args));
  protected rounds = new WeakMap<Schema, Round>();
  private readonly claimed = new Set<string>();
  private readonly latest = new Map<string, Check>();
  /** By field, the occasion for the check that is about to come. */
  protected readonly expected = new Map<string, Occasion>();

  constructor(private readonly source: Source<unknown>) {}

  model(): unknown {
    return modelOf(this.source);
  }

  /** Notes that a form item has taken a field's rules. */
  claim(name: string): void {
    this.claimed.add(name);
  }

  /** Notes that a field's rules were looked up, as they are when an item is drawn. */
  noteLookUp(): void {}

  expectSubmit({ name }: FormField): void {
    if (!this.expected.has(name)) this.expected.set(name, { isSubmit: true });
  }

  errors(field: FormField): Promise<Issue[]> {
    return this.newest(field, this.start(field), ({ errors }) => errors);
  }

  /** What only the rules that warn have against a field. Libraries ask for these after the errors. */
  warnings(field: FormField): Promise<Issue[]> {
    const find = async (check: Check, options: FormCallOptions): Promise<Issue[]> => {
      const errors = await check.errors;
      return warningsAmong(await this.run(field, field.rules.warning(), check, options), errors);
    };
    const latest = this.latest.get(field.name);
    const check = latest && !latest.isWarnedOf ? latest : this.start(field);
    check.isWarnedOf = true;
    return this.newest(field, check, (it) => (it.warnings ??= this.guarded(field, (options) => find(it, options))));
  }

  /** Runs a user's function. A form that can learn when what it has read changes gives what stops that. */
  protected track(call: () => void, _onChange: () => void, _question: Question): (() => void) | undefined {
    call();
    return undefined;
  }

  protected hasItem(name: string): boolean {
    return this.claimed.has(name);
  }

  /** Whether the library has been told to forget its verdict on a field. */
  protected isCleared(_name: string): boolean {
    return false;
  }

  protected isCheckingForEvent(): boolean {
    return [...this.latest.values()].some(({ occasion, isOver }) => !occasion.isSubmit && !isOver);
  }

  /** Whether a field has neither errors nor warnings. No check that a library has asked for is affected. */
  protected async passesQuietly(field: FormField): Promise<boolean> {
    const check = newCheck({ isSubmit: false });
    const issues = await this.guarded(field, (options) => this.run(field, field.rules.warning(), check, options));
    return !issues.length && !check.isCalledOff;
  }

  protected itemLabel(_path: Key[]): string | undefined {
    return undefined;
  }

  protected callOptions({ messages, meta, timeout }: FormRulesOptions): FormCallOptions {
    return { messages: current(messages), meta: current(meta), timeout, itemLabel: (path) => this.itemLabel(path) };
  }

  /** Finds a field's errors. A form that knows more has its say here. */
  protected judge(_field: FormField, _occasion: Occasion, run: () => Promise<Issue[]>): Promise<Issue[]> {
    return run();
  }

  private start(field: FormField): Check {
    const { name } = field;
    const overtaken = this.latest.get(name);
    // A submit that is still waiting gets the answer of this check, which therefore must not be delayed.
    const occasion = this.expected.get(name) ?? { isSubmit: !!overtaken?.occasion.isSubmit && !overtaken.isOver };
    const check = newCheck(occasion);
    this.claim(name);
    this.expected.delete(name);
    this.latest.set(name, check);
    overtaken?.pauses.forEach((end) => end());
    const judge = (options: FormCallOptions): Promise<Issue[]> =>
      this.judge(field, occasion, () => this.run(field, field.rules.schema, check, options));
    check.errors = this.guarded(field, judge).finally(() => (check.isOver = true));
    return check;
  }

  /** Libraries show whichever answer comes last, so an overtaken check gives the newest one's. */
  private async newest(field: FormField, check: Check, answerOf: (check: Check) => Promise<Issue[]>): Promise<Issue[]> {
    const answer = await answerOf(check);
    const latest = this.latest.get(field.name)!;
    return latest === check ? answer : this.newest(field, latest, answerOf);
  }

  /** It never rejects: form libraries read some exceptions as a pass. */
  private async guarded(
    { rules, path }: FormField,
    find: (options: FormCallOptions) => Promise<Issue[]>,
  ): Promise<Issue[]> {
    let options: FormCallOptions = {};
    try {
      options = this.callOptions(rules.options);
      return await find(options);
    } catch (error) {
      return [issueForException(rules.schema, path, error, options)];
    }
  }

  private async run(field: FormField, schema: Schema, check: Check, call: FormCallOptions): Promise<Issue[]> {
    const { path, name, rules } = field;
    const { debounce } = rules.options;
    const { occasion } = check;
    refuseRowless(schema, this.model(), path);
    if (!this.rounds.has(schema)) this.rounds.set(schema, new Round());
    const options: CheckOptions = {
      ...call,
      deep: true,
      shared: true,
      hasItem: (at) => !field.showsAllBelow() && this.hasItem(at.join('.')),
      memo: this.rounds.get(schema)!.memoFor(this.model(), path),
    };
    const pause = async (): Promise<boolean> => {
      if (this.latest.get(name) === check) await sleep(debounce!, check.pauses);
      options.memo = new Map();
      check.isCalledOff = this.latest.get(name) !== check || this.isCleared(name);
      return !check.isCalledOff;
    };
    const result = await inStages((goBetween) => checkField(schema, this.model(), path, { ...options, goBetween }), {
      answers: this.answers,
      under: { occasion, model: () => this.model(), meta: options.meta },
      pause: debounce && !occasion.isSubmit ? pause : undefined,
    });
    // A check that was called off has been overtaken or cleared, so it has nothing to show.
    return result?.errors ?? [];
  }
}

/** Resolves after `delay`, or when what it adds to `ends` is called. */
function sleep(delay: number, ends: Set<() => void>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, delay);
    ends.add(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
