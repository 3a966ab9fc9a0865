import { computed, effect, getCurrentScope, onScopeDispose, stop, watch } from 'vue';
import { startsWith, type Path } from '../../rule/field-path.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { printOf } from '../forms/answers.js';
import { followRules, type FormRules, type FormRulesOptions } from '../forms/form-rules.js';
import type { Request } from '../forms/form.js';
import type { Check, Slice } from '../forms/judge.js';
import { LiveForm } from '../forms/live-form.js';
import type { Move } from '../forms/moved-rows.js';
import { changedKeys, takeSnapshot, type Snapshot } from '../forms/snapshot.js';
import { current, type Source } from '../forms/source.js';
import { exceptions } from '../forms/verdict.js';
import { hasRules } from '../trail.js';
import { OtherErrors } from './other-errors.js';
import { toResult } from './results.js';

/** A getter among the rules or their options is asked again only when something changes that it has read. */
function computedRules(source: Source<unknown>, options: FormRulesOptions): () => FormRules {
  const [given, messages, meta] = [source, options.messages, options.meta].map((it) => computed(() => current(it)));
  const rulesNow = followRules(given, { ...options, messages, meta, keepsRecord: true } as FormRulesOptions);
  const rules = computed(() => rulesNow());
  return () => rules.value;
}

/** What the two composables share. Vue tells them when the model, the rules or the words have changed. */
export abstract class ReactiveForm extends LiveForm {
  readonly others = new OtherErrors();
  protected isStopped = false;
  private isEditedInPlace = false;
  /** These end the watch on what each field's labels and messages have read. */
  private readonly wordings = new Map<unknown, () => void>();

  constructor(rules: Source<unknown>, model: Source<object>, options: FormRulesOptions) {
    super(computedRules(rules, options), model);
    const { messages, meta } = this.rules().options;
    this.judge.useRules(this.rules());
    this.catchUp();
    const [values, words] = [model, messages].map((it) => () => takeSnapshot(current(it)));
    watch([values, words, this.rules, () => printOf(current(meta))], () => (this.catchUp(), this.schedule()));
    if (getCurrentScope()) onScopeDispose(() => this.stop());
  }

  track(read: () => void, onChange: () => void): () => void {
    const reader = effect(read, { scheduler: onChange });
    return () => stop(reader);
  }

  /** Clears all errors, and drops the answers that are still to come. */
  reset(): void {
    this.callOff(() => true);
    this.judge.answers.dropAll();
    this.judge.renew();
    this.checked.clear();
    this.others.set([]);
    for (const end of this.wordings.values()) end();
  }

  protected stop(): void {
    this.isStopped = true;
    this.reset();
  }

  protected override onChange(before: Snapshot, after: Snapshot, move: Move): void {
    const { isReplaced, rules } = this.judge;
    const keys = changedKeys(before, after);
    const hasNewId = keys.includes('id') && (keys.length > 1 || !hasRules(rules.schema._parse().tree, ['id']));
    if (hasNewId || (isReplaced && (keys.length !== 1 || !this.mayEditByCopy()))) return this.reset();
    if (isReplaced) this.callOff(({ isSubmit }) => isSubmit);
    else this.isEditedInPlace = true;
    super.onChange(before, after, move);
    this.others.follow(move, before, after, this.judge.rules.whole);
    this.onEdits(before, after, move);
  }

  /** Some applications replace the model on each edit, with a copy that differs in one field. */
  protected mayEditByCopy(): boolean {
    return !this.isEditedInPlace;
  }

  /** Learns of a change that leaves the same record in the model. */
  protected abstract onEdits(before: Snapshot, after: Snapshot, move: Move): void;

  protected override sliceOf(check: Check): Slice {
    return check.fields ? super.sliceOf(check) : this.inWords(check.path.join('.'), () => super.sliceOf(check));
  }

  /** Gives what `word` does, and has the form refreshed when something changes that a label or a message has read. */
  protected inWords<Result>(key: unknown, word: () => Result): Result {
    let result!: Result;
    this.wordings.get(key)?.();
    const read = (): void => void (result = word());
    this.wordings.set(
      key,
      this.track(read, () => this.schedule()),
    );
    return result;
  }

  /** The result for some fields, or for `[[]]`, the whole model. Answers from before the count `since` are asked for again. */
  protected submit(fields: Path[], since = this.judge.answers.asked): Promise<ParseResult<Values>> {
    this.others.drop(({ path }) => fields.some((it) => startsWith(path, it)));
    return new Promise((resolve, reject) => {
      const answer = ({ errors }: Slice): void => {
        const thrown = errors.find((issue) => exceptions.has(issue));
        if (thrown) reject(exceptions.get(thrown));
        else resolve(errors.length ? { success: false, errors } : toResult(fields, this.judge.verdict.output));
      };
      const request: Request = { path: [], name: '', fields, occasion: 'trial', isSubmit: true, since, answer, reject };
      this.begin(request);
      this.guarded([request], () => this.answerAll([request]));
    });
  }
}
