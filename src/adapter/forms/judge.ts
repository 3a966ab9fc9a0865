import { Answers as WalkAnswers } from '../../engine/ask.js';
import type { CallOptions, Hooks } from '../../engine/call.js';
import { startsWith, type Path } from '../../rule/field-path.js';
import { isString } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue } from '../../schema/validation-error.js';
import { mayReadOthers } from '../trail.js';
import { Answers, isIn, printOf, type Asker, type Question, type Wish } from './answers.js';
import type { FormRules } from './form-rules.js';
import { callOptionsOf, formValues } from './form-schema.js';
import { withoutLeftovers } from './leftovers.js';
import { isSame, takeSnapshot, type Snapshot } from './snapshot.js';
import { current, type Source } from './source.js';
import { Verdict, type Finding } from './verdict.js';

/** A field's share of the verdict. */
export type Slice = Record<'errors' | 'warnings', Issue[]>;

/** A field whose slice is wanted. Only such a field's functions are asked. */
export interface Check extends Wish {
  readonly path: Path;
  /** For a submit of the model: it is about these fields and all below them, whichever items show them. */
  readonly fields?: Path[];
  /** Its remote checks are left until its next event. */
  holdsRemote?: boolean;
  /** Its last check was the library's own submit. */
  readonly wasSubmit?: boolean;
}

/** What the verdict has to know of a form. */
export interface Page extends Asker {
  showsWarnings: boolean;
  /** The name of the field that shows what is at a path. */
  ownerOf(path: Path): string | undefined;
  hooks(): Hooks;
  /** Whether a path has no item at, above or below it, so that a value which fails there can be left out. */
  isOffPage?(path: Path): boolean;
  /** It lists all of a field's errors, so a validator is called even after another rule has failed. */
  listsAll?: boolean;
}

const keyOf = ({ field, code, message }: Issue): string => JSON.stringify([field, code, isString(message) && message]);

/** Keeps a form's one verdict until the model, the rules or an answer changes, and cuts it into slices. */
export class Judge {
  readonly answers: Answers;
  model!: Snapshot;
  /** It is another object than the one before. */
  isReplaced = false;
  rules!: FormRules;
  call: CallOptions = {};
  private settings: [messages: Snapshot, meta: unknown] | undefined = undefined;
  private walkAnswers = new WalkAnswers();
  /** That of the errors; and a second, with the rules that only warn, if there are any. */
  private verdicts: Verdict[] | undefined = undefined;

  constructor(private readonly page: Page) {
    this.answers = new Answers(page);
  }

  get verdict(): Verdict {
    return this.allVerdicts()[0];
  }

  /** Takes the rules, and their `messages` and `meta` as they are now. */
  useRules(rules: FormRules): void {
    const call = callOptionsOf(rules.options);
    const [messages, meta] = [takeSnapshot(call.messages), printOf(call.meta)];
    const [before = messages, metaBefore] = this.settings ?? [];
    const [isOther, hasNewMeta] = [rules !== this.rules, meta !== metaBefore];
    const isReworded = hasNewMeta || !isSame(before, messages);
    [this.rules, this.call, this.settings] = [rules, call, [messages, meta]];
    if (isReworded) this.answers.dropAll(({ hasText }) => hasNewMeta || hasText);
    if (isOther) this.answers.handOver();
    if (isReworded || isOther) this.renew();
  }

  /** Takes the model as it is now. Gives what it was, if it has changed or been replaced. */
  useModel(source: Source<unknown>): Snapshot | undefined {
    const before = this.model as Snapshot | undefined;
    this.model = takeSnapshot(current(source));
    // A getter may build a new object each time.
    this.isReplaced = before?.value !== this.model.value && this.model.value === current(source);
    const isEdited = !before || !isSame(before, this.model);
    this.answers.review(isEdited);
    if (isEdited) this.renew();
    return isEdited || this.isReplaced ? before : undefined;
  }

  /** Has the next verdict made afresh, with its defaults and its conditions. */
  renew(): void {
    this.walkAnswers = new WalkAnswers();
    this.forget();
  }

  /** Has the model walked again, since an answer or an item has come or gone. */
  forget(): void {
    this.verdicts = undefined;
  }

  /** Asks the functions of some fields, as far as that can be done without waiting. */
  advance(checks: readonly Check[]): void {
    // Where two checks want one answer, the submit says how.
    const inOrder = [...checks].sort((a, b) => +a.isSubmit - +b.isSubmit);
    const step = (verdict: Verdict): boolean => {
      const wishes = new Map(inOrder.flatMap((check) => this.questionsOf(check, verdict).map((it) => [it, check])));
      return this.answers.askNext(verdict.questions.within([]), wishes, this.rules.options.debounce);
    };
    while (checks.length && this.allVerdicts().some(step)) this.forget();
  }

  /** Whether an answer is still to come that the slice turns on. An item with an error waits for no further check. */
  isOpen(check: Check): boolean {
    const hasFailed = !check.fields && this.findingsOf(check).length > 0;
    const isAwaited = ({ answer, decides }: Question): boolean => !isIn(answer) && (decides || !hasFailed);
    return this.allVerdicts().some((verdict) => this.questionsOf(check, verdict).some(isAwaited));
  }

  findingsOf(check: Check, verdict = this.verdict): Finding[] {
    const own = verdict.findings.around(check.path).filter((it) => this.isShownBy(check, it));
    // A refinement may name a field that has no item. The library's own submit must not pass then.
    const isLost = ({ path }: Finding): boolean => this.page.ownerOf(path) === undefined;
    if (own.length || check.fields || !(check.isSubmit || check.wasSubmit)) return own;
    return (verdict.problems = verdict.problems.filter(isLost));
  }

  /** In the words of the moment. */
  sliceOf(check: Check): Slice {
    const [errors, all = []] = this.allVerdicts().map((verdict) => verdict.word(this.findingsOf(check, verdict)));
    const known = new Set(errors.map(keyOf));
    return { errors, warnings: all.filter((issue) => !known.has(keyOf(issue))) };
  }

  private isShownBy({ path, fields }: Check, it: Finding | Question): boolean {
    const reaches = (field: Path): boolean =>
      it.isShared && it.path.length < field.length && startsWith(field, it.path);
    if (fields) return fields.some((field) => startsWith(it.path, field) || reaches(field));
    const showsAll = startsWith(it.path, path) && this.rules.showsAllBelow(path);
    return showsAll || reaches(path) || this.page.ownerOf(it.path) === path.join('.');
  }

  /** The functions whose answers a check goes by. Those of a field that has failed already are spared. */
  private questionsOf(check: Check, verdict: Verdict): Question[] {
    const isDue = (question: Question): boolean => {
      const failed = question.isShared ? [] : verdict.findings.at(question.path);
      if (this.answers.isRemote(question)) return !failed.length && !check.holdsRemote;
      // The validator of a `required` descriptor has the message for an empty field.
      const isOwn = ({ failure }: Finding): boolean =>
        failure.code === 'required' && 'required' in question.rule.source;
      return !!this.page.listsAll || failed.every(isOwn);
    };
    const own = verdict.questions.around(check.path).filter((it) => it.decides || this.isShownBy(check, it));
    const needsOthers = verdict.deciding.length > 0 && mayReadOthers(this.rules.whole._parse().tree, check.path);
    return (needsOthers ? [...own, ...verdict.deciding] : own).filter((it) => isIn(it.answer) || isDue(it));
  }

  private allVerdicts(): Verdict[] {
    if (this.verdicts) return this.verdicts;
    const { schema, warning } = this.rules;
    const { call, page, answers } = this;
    const options = { ...call, hooks: { ...call.hooks, ...page.hooks(), answers: this.walkAnswers } };
    const walk = (rules: Schema, leftOut: Path[]): Verdict =>
      new Verdict(rules._parse(), (answers.values = formValues(schema, this.model, leftOut)), options, answers);
    const [verdict, leftOut] = withoutLeftovers(
      schema,
      (paths) => walk(schema, paths),
      (it) => !!page.isOffPage?.(it),
    );
    return (this.verdicts = warning && page.showsWarnings ? [verdict, walk(warning, leftOut)] : [verdict]);
  }
}
