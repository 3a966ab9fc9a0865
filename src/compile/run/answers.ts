import type { Asker, Asking } from '../../engine/asker.js';
import type { Place, Run } from '../../engine/model.js';
import { startRelations } from '../../engine/phases.js';
import { pathOf } from '../../engine/place.js';
import { printWhole } from '../../rule/fingerprint.js';
import { isContainer, type Key } from '../../rule/property.js';

type Question = Pick<Asker, 'source' | 'args' | 'value'>;

/** One call of a user's function. */
interface Entry {
  /** What tells the function, with its arguments, from all others. */
  readonly source: object;
  readonly path: Key[];
  readonly value: unknown;
  /** The function has read another field. */
  hasRead?: boolean;
  /** The last pass over the input that has had this answer. */
  pass: number;
  /** Once it has come. */
  answer: [unknown] | undefined;
  /** A later pass that is waiting for it. */
  onAnswer: (() => void) | undefined;
}

/** Each pass builds its own objects, so those are compared only where there are several to tell apart. */
function isAbout({ value }: Entry, asked: unknown, isOnly: boolean): boolean {
  if (Object.is(value, asked)) return true;
  if (!isContainer(value) || !isContainer(asked)) return false;
  return isOnly || printWhole(value) === printWhole(asked);
}

/**
 * What the user's functions have answered during one call. Generated code only learns that an input fails, and the
 * engine then goes over it again for the issues. With this record, it calls none of them a second time.
 */
export class Answers implements Required<Pick<Run, 'relay' | 'recall'>> {
  /** The entries that are not in `index` yet. Most calls pass, and never need that. */
  private readonly recent: Entry[] = [];
  private index: Map<object, Map<string, Entry[]>> | undefined = undefined;
  private pass = 0;
  /** A function's `get` could not be answered, so what is said from then on does not count. */
  isInterrupted = false;
  /** How often another field has been read so far. */
  reads = 0;
  /** Something was read before it was finished, and can no longer be checked. An answer that may rest on it is not given again. */
  hasDoubts = false;
  private misread: Place[] = [];

  /** From now on, the answers so far are given again. */
  rewind(): void {
    this.pass++;
  }

  /** The functions at these places have gone by a value that changed. The engine would not learn that from their answers. */
  distrust(places: Place[]): void {
    this.misread = places;
  }

  /** Makes the engine's call take the answers from here. */
  replayIn(root: Place): void {
    const { run } = root.context;
    this.rewind();
    for (const place of this.misread) startRelations(root).doubts.push({ place, stillHolds: () => false });
    run.relay = (place, call, question) => {
      const entry = this.take(place, question);
      return entry ? this.replayed(entry, call) : call;
    };
    run.recall = (place, question, call) => this.recall(place, question, call);
  }

  relay<Answer>(place: Place, call: Asking<Answer>, question: Question): Asking<Answer> {
    const known = this.take(place, question);
    if (known) return this.replayed(known, call);
    const entry = this.add(place, question);
    const { reads } = this;
    return (answer) =>
      call((given) => {
        entry.hasRead ??= this.reads > reads;
        if (!this.isInterrupted) entry.answer ??= [given];
        entry.onAnswer?.();
        answer(given);
      });
  }

  recall<Result>(place: Place, question: Question, call: () => Result): Result {
    const entry = this.take(place, question) ?? this.add(place, question);
    if (!entry.answer) {
      try {
        entry.answer = [{ result: call() }];
      } catch (error) {
        entry.answer = [{ error }];
      }
    }
    const outcome = entry.answer[0] as { result: Result } | { error: unknown };
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  }

  private replayed<Answer>(entry: Entry, call: Asking<Answer>): Asking<Answer> {
    return (answer) => {
      const deliver = (): void => {
        entry.onAnswer = undefined;
        if (entry.answer) answer(entry.answer[0] as Answer);
        else call(answer);
      };
      if (entry.answer || this.isInterrupted) deliver();
      else entry.onAnswer = deliver;
    };
  }

  private add(place: Place, { source, args, value }: Question): Entry {
    const { pass } = this;
    const entry = { source: args ?? source, path: pathOf(place), value, pass, answer: undefined, onAnswer: undefined };
    this.recent.push(entry);
    return entry;
  }

  /** The first entry for a question that this pass has not had yet. */
  private take(place: Place, { source, args, value }: Question): Entry | undefined {
    if (!this.pass) return;
    for (const entry of this.recent.splice(0)) this.entriesAt(entry.source, entry.path).push(entry);
    const entries = this.entriesAt(args ?? source, pathOf(place));
    const isOnly = entries.length === 1 && !this.hasDoubts;
    const isFree = (it: Entry): boolean => it.pass < this.pass && !(this.hasDoubts && (it.hasRead || !it.answer));
    const entry = entries.find((it) => isFree(it) && isAbout(it, value, isOnly));
    if (entry) entry.pass = this.pass;
    return entry;
  }

  private entriesAt(source: object, path: Key[]): Entry[] {
    const index = (this.index ??= new Map<object, Map<string, Entry[]>>());
    if (!index.has(source)) index.set(source, new Map());
    const byPath = index.get(source)!;
    const name = JSON.stringify(path);
    if (!byPath.has(name)) byPath.set(name, []);
    return byPath.get(name)!;
  }
}
