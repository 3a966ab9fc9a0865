import { read, type Path } from '../../rule/field-path.js';
import { fingerprint } from '../../rule/fingerprint.js';
import { getOwn } from '../../rule/property.js';
import type { Answer, Inquiry, Question } from './form-call.js';

/** Why fields are checked: a submit, or an event such as a key press. */
export interface Occasion {
  readonly isSubmit: boolean;
  /** The form has asked for the check itself, after a change. */
  readonly isRefresh?: boolean;
}

/** What a question is asked under. */
export interface Circumstances {
  occasion: Occasion;
  model(): unknown;
  meta: unknown;
}

/** Runs `call`, and then calls `onChange` when something that it has read changes. Gives what stops that. */
type Tracker = (call: () => void, onChange: () => void, question: Question) => (() => void) | undefined;

interface Entry {
  path: Path;
  args: string;
  source: object;
  occasion: Occasion;
  valuePrint: unknown;
  metaPrint: unknown;
  /** By name, the other paths that it has read, each with its print. */
  reads: Map<string, { path: Path; print: unknown }>;
  answer: Answer | undefined;
  waiting: ((answer: Answer) => void)[];
  /** It came later than the question, and is a verdict. */
  isWorthKeeping: boolean;
  isOutdated: boolean;
  stop?: () => void;
}

/** A fingerprint, which changes when the value's data does. A value that holds itself is its own. */
export const printOf = (value: unknown): unknown => fingerprint(value, 32) ?? value;

const isAsyncFunction = (it: unknown): boolean => Object.prototype.toString.call(it) === '[object AsyncFunction]';

function isDeclaredAsync(source: object): boolean {
  const functions = [source, getOwn(source, 'test'), getOwn(source, 'validator')];
  return !!getOwn(source, 'asyncValidator') || functions.some(isAsyncFunction);
}

/** A validator refuses a value with text or a plain `Error`. Any other kind, as from `fetch`, is worth another try. */
const isAccident = (error: unknown): boolean => error instanceof Error && error.name !== 'Error';

const isUnchanged = ({ reads, isOutdated }: Entry, model: unknown): boolean =>
  !isOutdated && [...reads.values()].every(({ path, print }) => printOf(read(model, path)) === print);

/** The last answer of each of the user's functions for each field of one form. */
export class Answers {
  private byField = new Map<string, Set<Entry>>();
  private readonly lateness = new WeakMap<object, boolean>();

  constructor(private readonly track: Tracker) {}

  /** Whether a function answers later than it is asked. For one that does not say so, that shows at its first call. */
  isAsync({ source }: Question): boolean | undefined {
    return isDeclaredAsync(source) || this.lateness.get(source);
  }

  has(question: Question, under: Circumstances): boolean {
    return !!this.find(question, under);
  }

  /** Gives the answer that still holds, or else asks. */
  ask(question: Question, under: Circumstances, inquiry: Inquiry, reply: (answer: Answer) => void): void {
    const entry = this.find(question, under) ?? this.inquire(question, under, inquiry);
    if (entry.answer) reply(entry.answer);
    else entry.waiting.push(reply);
  }

  /** Forgets the questions of an occasion that are still open at a field, as after a timeout. */
  giveUp(occasion: Occasion, paths: Iterable<string>): void {
    for (const name of paths) {
      for (const entry of this.byField.get(name) ?? [])
        if (entry.occasion === occasion && !entry.answer) this.drop(entry);
    }
  }

  /** The fields where something has changed that a function has read. Those answers are forgotten. */
  takeOutdated(model: unknown): Path[] {
    const outdated = this.all().filter((entry) => !isUnchanged(entry, model));
    for (const entry of outdated) this.drop(entry);
    return outdated.map(({ path }) => path);
  }

  /** Keeps each answer with its row. */
  follow(move: (path: Path) => Path | undefined): void {
    const entries = this.all();
    this.byField = new Map();
    for (const entry of entries) {
      const path = move(entry.path);
      for (const other of entry.reads.values()) other.path = move(other.path) ?? other.path;
      if (path) this.add(Object.assign(entry, { path }));
      else entry.stop?.();
    }
  }

  clear(): void {
    for (const entry of this.all()) this.drop(entry);
  }

  private all(): Entry[] {
    return [...this.byField.values()].flatMap((entries) => [...entries]);
  }

  private add(entry: Entry): void {
    const name = entry.path.join('.');
    this.byField.set(name, (this.byField.get(name) ?? new Set()).add(entry));
  }

  private drop(entry: Entry): void {
    entry.stop?.();
    this.byField.get(entry.path.join('.'))?.delete(entry);
  }

  private last({ path, source, args = [] }: Question): Entry | undefined {
    const entries = [...(this.byField.get(path.join('.')) ?? [])];
    return entries.find((it) => it.source === source && it.args === JSON.stringify(args));
  }

  /** Within an occasion each function is asked once. Only a late answer is worth keeping longer, and a submit wants it fresh. */
  private find(question: Question, { occasion, model, meta }: Circumstances): Entry | undefined {
    const entry = this.last(question);
    if (!entry) return;
    const isFresh = entry.occasion === occasion || !entry.answer || (entry.isWorthKeeping && !occasion.isSubmit);
    if (!isFresh) return;
    const isSame = entry.valuePrint === printOf(question.value) && entry.metaPrint === printOf(meta);
    if (!isSame || !isUnchanged(entry, model())) return;
    entry.occasion = occasion;
    return entry;
  }

  private inquire(question: Question, { occasion, model, meta }: Circumstances, inquiry: Inquiry): Entry {
    const { source, args = [], value } = question;
    const earlier = this.last(question);
    if (earlier) this.drop(earlier);
    const entry: Entry = {
      path: question.path.map(String),
      args: JSON.stringify(args),
      source,
      occasion,
      valuePrint: printOf(value),
      metaPrint: printOf(meta),
      reads: new Map(),
      answer: undefined,
      waiting: [],
      isWorthKeeping: false,
      isOutdated: false,
    };
    this.add(entry);
    const onAnswer = (answer: Answer): void => {
      if (entry.answer) return;
      entry.answer = answer;
      const result = getOwn(answer, 'result');
      if ('error' in answer || getOwn(result, 'crashed')) this.drop(entry);
      if (Array.isArray(result) && result.some(isAccident)) entry.isWorthKeeping = false;
      for (const reply of entry.waiting.splice(0)) reply(answer);
    };
    const call = (): void =>
      inquiry(onAnswer, (path) => {
        const name = path.join('.');
        if (!entry.reads.has(name))
          entry.reads.set(name, { path: path.map(String), print: printOf(read(model(), path)) });
      });
    entry.stop = this.track(call, () => (entry.isOutdated = true), question);
    entry.isWorthKeeping = !entry.answer;
    this.lateness.set(source, entry.isWorthKeeping || !!this.lateness.get(source));
    return entry;
  }
}
