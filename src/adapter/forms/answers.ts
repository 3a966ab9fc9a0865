// What the user's functions have said in one form. An answer is kept until something that it was about changes.
import { isAccident } from '../../engine/accident.js';
import { optionAt } from '../../engine/labels.js';
import { locate } from '../../engine/locate.js';
import type { Place } from '../../engine/place.js';
import { LONGEST_DELAY, watchSilence } from '../../engine/waiter.js';
import { read, type Path } from '../../rule/field-path.js';
import { fingerprint } from '../../rule/fingerprint.js';
import { getOwn, isContainer, type Key } from '../../rule/property.js';
import { isString, isThenable } from '../../rule/type.js';
import type { UserFunction } from '../../tree/node.js';
import { thrown } from '../../validator/answer.js';
import { SchemaError } from '../../validator/schema-error.js';
import { namesAlong } from './by-path.js';
import type { Move } from './moved-rows.js';

/** A user's function, as a walk has come to it. */
export interface Question {
  readonly rule: UserFunction;
  /** The field that it is about. For a refinement, that may be below `place`. */
  readonly path: Path;
  readonly place: Place;
  /** Of the value that it is asked about. */
  readonly print: unknown;
  /** The walk cannot go on without it, since it chooses the rules or gives the value that they see. */
  readonly decides: boolean;
  /** Its answer may fail any field below it. */
  readonly isShared: boolean;
  readonly invoke: (place: Place) => unknown;
  answer: Answer | undefined;
}

export interface Answer {
  /** `delayed` and `ripe` are before and after the debounce. `early`: it has read a value that is still to come. */
  state: 'delayed' | 'ripe' | 'waiting' | 'early' | 'answered' | 'thrown' | 'late';
  /** What it has given or thrown, or the `timeout` that it has missed. */
  result?: unknown;
  /** The value of `Answers.asked` at the time. */
  askedAt: number;
  /** It took a while and is a verdict, so only a submit asks again. */
  isWorthKeeping?: boolean;
  /** It holds a message of the function's own, which may be in the user's language. */
  hasText?: boolean;
  /** Its rules have been replaced. */
  isOrphan?: boolean;
  question: Question;
  /** The other paths of the model that it has read, each with its print. */
  readonly reads: Map<string, [path: Path, print: unknown]>;
  /** These end its timers and its watch. */
  readonly stops: (() => void)[];
}

/** How a check wants its questions answered. */
export interface Wish {
  /** A submit waits for no debounce, and takes no old answer. */
  readonly isSubmit: boolean;
  /** An answer that was asked for before this count is old. */
  since: number;
}

export const isIn = (answer: Answer | undefined): answer is Answer =>
  answer?.state === 'answered' || answer?.state === 'thrown' || answer?.state === 'late';

/** What the answers need of their form. */
export interface Asker {
  /** Runs `read`, and calls `onChange` when something changes that it has read. Gives what stops that. */
  track?(read: () => void, onChange: () => void): () => void;
  /** An answer has come late, is ripe to be asked for, or no longer holds. */
  onNews(): void;
}

/** It changes when the value's data does. A value that holds itself has none, and gets `otherwise`. */
export const printOf = (value: unknown, otherwise = value): unknown => fingerprint(value, 32) ?? otherwise;

const isAsyncFunction = (it: unknown): boolean => Object.prototype.toString.call(it) === '[object AsyncFunction]';

function isDeclaredAsync(source: object): boolean {
  const functions = [source, getOwn(source, 'test'), getOwn(source, 'validator')];
  return !!getOwn(source, 'asyncValidator') || functions.some(isAsyncFunction);
}

/** An accident, as from `fetch`, is worth another try. An object that is no `Error` may be a message to draw. */
const isVerdict = (result: unknown): boolean =>
  !(Array.isArray(result) && ('crashed' in result || result.some((it) => it instanceof Error && isAccident(it))));

/** Has a function's own copy of its place tell which other paths it reads. */
function watchReads(place: Place, onRead: (path: Key[]) => void): void {
  const { read } = place;
  place.read = (other) => (onRead(locate(place, other.pattern)), read.call(place, other));
  place.watch = (holder, isRoot) => {
    if (!isContainer(holder)) return holder;
    const start = isRoot ? locate(place, []) : place.path.slice(0, -1);
    return new Proxy(holder, {
      get: (target, key) => (isString(key) && onRead([...start, key]), Reflect.get(target, key)),
      ownKeys: (target) => (onRead(start), Reflect.ownKeys(target)),
    });
  };
}

/** A leftover is judged both as it is and as absent, so those two answers are kept side by side. */
const isSameSlot = ({ rule, place }: Question, other: Question, idOf = (source: object): unknown => source): boolean =>
  idOf(rule.source) === idOf(other.rule.source) &&
  `${rule.args}` === `${other.rule.args}` &&
  (place.value === undefined) === (other.place.value === undefined);

export class Answers {
  /** How many have been asked for. */
  asked = 0;
  /** The model, as of the walk. */
  values: unknown;
  private byField = new Map<string, Answer[]>();
  private readonly lateness = new WeakMap<object, boolean>();
  /** The functions that are running, or have yet to answer. */
  private readonly busy = new Set<Answer>();
  /** Something that they have read has changed. */
  private readonly outdated = new Set<Answer>();
  private isCalling = false;
  private readonly early = new Set<Answer>();

  constructor(private readonly asker: Asker) {}

  /** Whether a function answers later than it is asked. For one that does not say so, that shows at its first call. */
  isRemote({ rule: { source } }: Question): boolean {
    return isDeclaredAsync(source) || !!this.lateness.get(source);
  }

  /** The answer to a question, if it still holds. */
  find(asked: Question): Answer | undefined {
    const answers = this.byField.get(asked.path.join('.')) ?? [];
    const isHeir = ({ isOrphan, question }: Answer): unknown =>
      isOrphan && isSameSlot(question, asked, (source) => printOf(source));
    const answer = answers.find(({ question }) => isSameSlot(question, asked)) ?? answers.find(isHeir);
    if (!answer || answer.question.print !== asked.print) return;
    if (answer.isOrphan) {
      [answer.isOrphan, answer.question] = [false, { ...answer.question, rule: asked.rule }];
      this.lateness.set(asked.rule.source, true);
    }
    for (const [other, was] of answer.reads.values()) if (printOf(read(this.values, other)) !== was) return;
    return answer;
  }

  /** Asks those of a walk's questions whose turn it is, and says whether that calls for another walk. */
  askNext(questions: Question[], wishes: Map<Question, Wish>, debounce = 0): boolean {
    const old = [...wishes].flatMap(([{ answer }, { isSubmit, since }]) =>
      isIn(answer) && answer.askedAt < since && (isSubmit || !answer.isWorthKeeping) ? answer : [],
    );
    // An answer that is still to come is fresh enough, so a blur and then a submit ask once.
    for (const [{ answer }, { since }] of wishes)
      if (answer?.state === 'waiting') answer.askedAt = Math.max(answer.askedAt, since);
    if (old.filter((answer) => this.drop(answer)).length) return true;
    // A remote check is costly, so it comes last.
    const open = questions.filter((it) => wishes.has(it) && !isIn(it.answer));
    open.sort((a, b) => +this.isRemote(a) - +this.isRemote(b));
    // A field's functions take turns, since each may count on those before it. An object's come after its fields'.
    const taken = new Set<string>();
    let hasAsked = false;
    for (const question of open) {
      const { answer, place } = question;
      if (answer?.state === 'early' || taken.has(place.name)) continue;
      for (const name of namesAlong(place.path)) taken.add(name);
      const waits = debounce > 0 && this.isRemote(question) && !wishes.get(question)!.isSubmit;
      if (waits && !answer) this.delay(this.add(question, 'delayed'), debounce);
      else if (waits ? answer!.state === 'ripe' : answer?.state !== 'waiting') hasAsked = !!this.ask(question);
    }
    if (taken.size || !open.length) return hasAsked;
    this.settle(open[0].answer!, 'thrown', new SchemaError('The asynchronous rules of two fields wait for each other'));
    return true;
  }

  ask(question: Question): Answer {
    const { rule, place } = question;
    const { options } = place.scope.call;
    const answer = this.add(question, 'waiting');
    const controller = new AbortController();
    answer.stops.push(() => answer.state === 'waiting' && controller.abort());
    // The function finds it in its context.
    options.signal = controller.signal;
    watchReads(place, (path) => {
      const name = path.join('.');
      if (!answer.reads.has(name)) answer.reads.set(name, [path.map(String), printOf(read(this.values, path))]);
    });

    this.busy.add(answer);
    const call = (): void => {
      try {
        const result = question.invoke(place);
        if (isThenable(result)) this.await(answer, result, options.timeout ?? optionAt(place.scope, 'timeout'));
        else this.settle(answer, 'answered', result);
      } catch (error) {
        this.settle(answer, 'thrown', error);
      }
    };
    const onChange = (): void => {
      // A function may write to what it has read, such as a count of its calls. That must not set it off for ever.
      if (this.isCalling) return;
      if (this.isRemote(question)) this.outdated.add(answer);
      else this.drop(answer);
      this.asker.onNews();
    };
    const { isCalling } = this;
    this.isCalling = true;
    if (this.asker.track) answer.stops.push(this.asker.track(call, onChange));
    else call();
    this.isCalling = isCalling;
    if (answer.state === 'waiting') this.lateness.set(rule.source, true);
    return answer;
  }

  private settle(answer: Answer, state: Answer['state'], result: unknown): void {
    answer.state = answer.question.place.wasTooEarly && answer.state !== 'early' ? 'early' : state;
    answer.result = result;
    answer.hasText = Array.isArray(result) ? result.length > 0 : typeof result !== 'boolean';
    this.busy.delete(answer);
    if (answer.state === 'early') return void this.early.add(answer);
    if (state === 'thrown') thrown(result, {});
    for (const other of this.early) if (other.state === 'early') this.drop(other);
    this.early.clear();
  }

  /** Gives whether it was still kept. */
  drop(answer: Answer): boolean {
    for (const stop of answer.stops.splice(0)) stop();
    this.busy.delete(answer);
    const answers = this.byField.get(answer.question.path.join('.')) ?? [];
    return answers.includes(answer) && !!answers.splice(answers.indexOf(answer), 1);
  }

  dropAll(isMoot: (answer: Answer) => unknown = () => true): void {
    for (const answer of [...this.byField.values()].flat()) if (isMoot(answer)) this.drop(answer);
  }

  /** Rules that are computed anew have new functions. One that is written as a remote check was takes over its answer. */
  handOver(): void {
    this.dropAll((answer) => !(answer.isOrphan = this.isRemote(answer.question)));
  }

  /** Something that a remote check has read counts only if it is in the model. It may be a count of running requests. */
  review(isEdited: boolean): void {
    for (const answer of this.outdated) if (isEdited) this.drop(answer);
    this.outdated.clear();
  }

  /** The fields whose remote check is still to answer. */
  waitingAt(): Path[] {
    return [...this.busy].map(({ question }) => question.path);
  }

  /** Keeps each answer with its row. */
  follow(move: Move): void {
    this.dropAll(({ question }) => !move(question.path));
    const answers = [...this.byField.values()].flat();
    this.byField = new Map();
    for (const answer of answers) {
      Object.assign(answer.question, { path: move(answer.question.path) });
      for (const other of answer.reads.values()) other[0] = move(other[0]) ?? other[0];
      this.keep(answer);
    }
  }

  private add(question: Question, state: Answer['state']): Answer {
    return (question.answer = this.keep({ question, state, askedAt: this.asked++, reads: new Map(), stops: [] }));
  }

  private keep(answer: Answer): Answer {
    const name = answer.question.path.join('.');
    const answers = this.byField.get(name) ?? [];
    const earlier = answers.find(({ question }) => isSameSlot(question, answer.question));
    if (earlier) this.drop(earlier);
    this.byField.set(name, [...answers, answer]);
    return answer;
  }

  private delay(answer: Answer, debounce: number): void {
    this.after(answer, debounce, () => {
      answer.state = 'ripe';
      this.asker.onNews();
    });
  }

  private await(answer: Answer, promise: PromiseLike<unknown>, timeout: number | undefined): void {
    const { rule, place } = answer.question;
    const end = (state: Answer['state'], result: unknown): void => {
      if (!this.busy.has(answer)) return;
      stopClock?.();
      answer.isWorthKeeping = state === 'answered' && isVerdict(result);
      this.settle(answer, state, result);
      this.asker.onNews();
    };
    const stopClock =
      (timeout ?? Infinity) > LONGEST_DELAY
        ? watchSilence(rule, place, (delay, action) => this.after(answer, delay, action))
        : this.after(answer, timeout!, () => end('late', timeout));
    promise.then(
      (result) => end('answered', result),
      (error) => end('thrown', error),
    );
  }

  private after(answer: Answer, delay: number, action: () => void): () => void {
    const timer = setTimeout(action, delay);
    const stop = (): void => clearTimeout(timer);
    answer.stops.push(stop);
    return stop;
  }
}
