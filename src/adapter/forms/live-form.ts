import type { Path } from '../../rule/field-path.js';
import { isString } from '../../rule/type.js';
import { Form, PASSED, type Request } from './form.js';
import type { Check, Slice } from './judge.js';
import { movesBetween, type Move } from './moved-rows.js';
import { editedPaths, isSame, snapshotAt, type Snapshot } from './snapshot.js';
import { toIssue } from './verdict.js';

/** A field that has been checked, and so is kept up to date. */
export interface Checked extends Check {
  /** What its item was last given. */
  shown: Slice;
}

export const checkedAt = (path: Path): Checked => ({ path, isSubmit: false, since: 0, shown: PASSED });

/** A message that is an element is made anew each time, so only text is compared. */
const textOf = ({ errors, warnings }: Slice): string =>
  JSON.stringify([errors, warnings].map((issues) => issues.map(({ message }) => isString(message) && message)));

export const isAlike = (slice: Slice, other: Slice): boolean => textOf(slice) === textOf(other);

/** For a submit whose record is gone. An item gets no text, since it may be showing another record by now. */
export function outdated(path: Path): Slice {
  const message = path.length ? '' : 'The form was changed or reset while it was being checked';
  return { errors: [toIssue(path, message, 'outdated')], warnings: [] };
}

/** A form that follows its model. An item that has been checked is refreshed when its slice changes. */
export abstract class LiveForm extends Form {
  checked = new Map<string, Checked>();
  /** The items that may show anything, as when a row has moved. Each gets its slice, or is cleared if it is not checked. */
  protected readonly unsure = new Set<string>();
  /** The fields whose remote check was out when the model last changed. */
  private awaited: Path[] = [];

  /** Sees to it that the form is refreshed soon. */
  protected abstract schedule(): void;

  /** Learns that a field which has been checked holds something else. */
  protected abstract onEdit(field: Checked): void;

  override onNews(): void {
    this.judge.forget();
    this.schedule();
  }

  protected override catchUp(): void {
    // A change of the model may drop an answer that was still to come.
    this.awaited = this.judge.answers.waitingAt();
    const before = this.judge.useModel(this.source);
    if (before) this.onChange(before, this.judge.model, movesBetween(before, this.judge.model));
  }

  protected onChange(before: Snapshot, after: Snapshot, move: Move): void {
    const isEdit = !this.requests.size || this.isEdit(before, after);
    this.callOff(({ path, name, isSubmit }) => (isSubmit && !isEdit) || move(path)?.join('.') !== name);
    this.judge.answers.follow(move);
    const fields = this.checked;
    this.checked = new Map();
    for (const [name, field] of fields) {
      const path = move(field.path);
      const to = path?.join('.') ?? name;
      // An item may have moved with its row, or have stayed and been given another.
      if (!path || to !== name) this.unsure.add(name).add(to);
      if (path) this.checked.set(to, { ...field, path });
      if (path && !isSame(snapshotAt(before, field.path), snapshotAt(after, path))) this.onEdit(this.checked.get(to)!);
    }
    this.schedule();
  }

  /** Another record, or a reset, changes more than one value at once, and among them its id or the one being checked. */
  private isEdit(before: Snapshot, after: Snapshot): boolean {
    const isKept = (path: Path): boolean => isSame(snapshotAt(before, path), snapshotAt(after, path));
    if ([['id'], ...this.awaited].every(isKept)) return true;
    return editedPaths(before, after).filter((path) => !snapshotAt(after, path)?.fields).length < 2;
  }

  /** Ends some requests with nothing to show. A submit among them fails. */
  protected callOff(isMoot: (request: Request) => boolean): void {
    for (const request of [...this.requests].filter(isMoot)) {
      super.answer(request, request.isSubmit ? outdated(request.path) : PASSED);
      if (request.isSubmit) this.checked.delete(request.name);
      // The library takes a moment to show that answer.
      setTimeout(() => (this.unsure.add(request.name), this.schedule()));
    }
  }

  protected override begin(request: Request): void {
    const { path, name, occasion, isSubmit } = request;
    super.begin(request);
    if (occasion === 'refresh') request.holdsRemote = this.checked.get(name)?.holdsRemote;
    if (occasion === 'trial' || (occasion === 'refresh' && this.checked.has(name))) return;
    this.checked.set(name, { ...checkedAt(path), wasSubmit: isSubmit });
    this.unsure.delete(name);
  }

  protected override answer(request: Request, slice: Slice): void {
    const field = this.checked.get(request.name);
    if (field && request.occasion !== 'trial') field.shown = slice;
    super.answer(request, slice);
  }

  /** Has the library `run` the rules of some items, for no new occasion. */
  protected async refreshing<Result>(paths: Path[], run: () => Promise<Result>): Promise<Result> {
    const names = paths.map((path) => path.join('.'));
    for (const name of names) this.expected.set(name, 'refresh');
    const result = await run();
    for (const name of names) if (this.expected.get(name) === 'refresh') this.expected.delete(name);
    return result;
  }

  /** Answers what can be answered, and gives the fields whose item no longer shows their slice. */
  protected findStale(): [Checked, Slice][] {
    this.answerAll([...this.requests], [...this.checked.values()]);
    const waiting = new Set([...this.requests].map(({ name, occasion }) => occasion !== 'trial' && name));
    return [...this.checked].flatMap(([name, field]) => {
      const isUnsure = this.unsure.has(name);
      if (waiting.has(name) || (!isUnsure && this.judge.isOpen(field))) return [];
      const slice = this.sliceOf(field);
      return isUnsure || !isAlike(slice, field.shown) ? [[field, slice]] : [];
    });
  }
}
