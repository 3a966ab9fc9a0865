import type { Hooks } from '../../engine/call.js';
import { read, type Path } from '../../rule/field-path.js';
import { thrown } from '../../validator/answer.js';
import { Burst } from './burst.js';
import { namesAlong } from './by-path.js';
import type { FormRules } from './form-rules.js';
import { Judge, type Check, type Page, type Slice } from './judge.js';
import { isHiddenCopy, refuseRowless } from './mix-ups.js';
import { isSame, snapshotAt, takeSnapshot } from './snapshot.js';
import { current, type Source } from './source.js';
import { notValid } from './verdict.js';

/** Why a library runs an item's rules. A `refresh` is at the form's own wish, and a `trial` is not shown. */
export type Occasion = 'event' | 'submit' | 'refresh' | 'trial';

/** A check that someone is waiting for. */
export interface Request extends Check {
  readonly name: string;
  readonly occasion: Occasion;
  answer(slice: Slice): void;
  /** Takes an exception, in place of the issue that stands for it. */
  reject?(error: unknown): void;
}

export const PASSED: Slice = { errors: [], warnings: [] };

/** A form whose library has an item for each field, and asks for that field's slice when it sees fit. */
export class Form implements Page {
  showsWarnings = true;
  /** As in Naive UI, where a `validator` passes by returning nothing. */
  nothingPasses = false;
  /** By field, the occasion of the request that is about to come. */
  readonly expected = new Map<string, Occasion>();
  /** The fields whose rules an item has taken. */
  readonly claimed = new Set<string>();
  protected readonly judge = new Judge(this);
  protected readonly requests = new Set<Request>();
  private readonly burst = new Burst();
  private readonly fresh: Request[] = [];
  private since = 0;
  private news: Promise<void> | undefined = undefined;

  constructor(
    public rules: (name?: string) => FormRules,
    readonly source: Source<unknown>,
  ) {}

  /** A field's slice, once it is known. It never rejects: form libraries read some exceptions as a pass. */
  request(path: Path, given?: Occasion): Promise<Slice> {
    const name = path.join('.');
    const occasion = given ?? this.expected.get(name) ?? 'event';
    if (given !== 'refresh') this.expected.delete(name);
    if (isHiddenCopy(path)) return Promise.resolve(PASSED);
    this.claimed.add(name);
    return new Promise((answer) => {
      const request = { path, name, occasion, isSubmit: occasion === 'submit', since: 0, answer };
      if (occasion === 'event') return this.takeUp([request]);
      // For a submit, most libraries ask for all their items in one go, and those share one walk.
      if (this.fresh.push(request) === 1) void Promise.resolve().then(() => this.takeUp(this.fresh.splice(0)));
    });
  }

  /** Learns that a field's rules were looked up, as they are when an item is drawn. */
  noteLookUp(): void {}

  onNews(): void {
    this.updateSoon();
  }

  /** Answers that come in together share one walk. */
  protected updateSoon(): void {
    this.news ??= Promise.resolve().then(() => {
      this.news = undefined;
      this.guarded([...this.requests], () => this.update());
    });
  }

  /** The field itself, or the nearest above it that has an item. */
  ownerOf(path: Path): string | undefined {
    const names = namesAlong(path).reverse();
    return names.find((name) => this.hasItem(name));
  }

  hooks(): Hooks {
    return { nothingPasses: this.nothingPasses };
  }

  protected hasItem(name: string): boolean {
    return this.claimed.has(name);
  }

  protected update(): void {
    this.catchUp();
    this.judge.forget();
    this.answerAll([...this.requests]);
  }

  protected catchUp(): void {
    this.judge.useModel(this.source);
  }

  /** Takes in the rules, the model and the page as they are now. */
  protected look(): void {
    this.judge.useRules(this.rules());
    this.catchUp();
    this.judge.forget();
  }

  protected sliceOf(check: Check): Slice {
    return this.judge.sliceOf(check);
  }

  protected begin(request: Request): void {
    this.requests.add(request);
  }

  protected answer(request: Request, slice: Slice): void {
    this.requests.delete(request);
    request.answer(slice);
  }

  /** Answers those of some requests whose slice is known. `others` are checks that nobody is waiting for. */
  protected answerAll(requests: Request[], others: Check[] = []): void {
    this.judge.advance([...requests, ...others]);
    const open = new Set(requests.filter((it) => this.judge.isOpen(it)));
    // The model may be edited while the library's own submit waits, so no item passes before the last.
    const waits = [...open].some(({ occasion }) => occasion === 'submit');
    const isHeld = (it: Request): boolean => waits && it.occasion === 'submit' && !this.judge.findingsOf(it).length;
    for (const request of requests)
      if (!open.has(request) && !isHeld(request)) this.answer(request, this.sliceOf(request));
  }

  /** An exception that is no one field's fails all that are waiting. */
  protected guarded(requests: Request[], run: () => void): void {
    try {
      run();
    } catch (error) {
      thrown(error, {});
      for (const request of requests) {
        request.reject?.(error);
        this.answer(request, {
          errors: [notValid(this.judge.rules?.schema, request.path, this.judge.call)],
          warnings: [],
        });
      }
    }
  }

  private takeUp(fresh: Request[]): void {
    const { judge } = this;
    this.guarded(fresh, () => {
      // Element asks for one item after the other. They share a verdict for as long as each is new and unchanged.
      const [{ name, path, isSubmit }, ...more] = fresh;
      const isUnchanged = isSame(snapshotAt(judge.model, path), takeSnapshot(read(current(this.source), path)));
      const turn = this.burst.next(name, isUnchanged && !more.length);
      if (turn !== 'shared') {
        this.look();
        judge.renew();
        this.since = judge.answers.asked;
      }
      for (const request of fresh) {
        if (request.occasion !== 'refresh') request.since = this.since;
        this.begin(request);
        this.guarded([request], () => refuseRowless(judge.rules.schema, judge.model.value, request.path));
      }
      // The library is on its way through all its items, and each function's answer would cost a walk of its own.
      if (turn === 'last' && isSubmit)
        judge.advance([{ path: [], fields: [[]], holdsRemote: true, isSubmit: false, since: this.since }]);
      // Libraries show whichever answer comes last, so an overtaken request is answered with the newest.
      const names = new Set(fresh.map((it) => it.name));
      this.answerAll([...this.requests].filter((it) => names.has(it.name)));
    });
  }
}
