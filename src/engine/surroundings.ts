import { format } from '../messages/format.js';
import { Refusal } from '../rule/coerce.js';
import { fingerprint, printWhole } from '../rule/fingerprint.js';
import type { Reference, Wording } from '../rule/named/definition.js';
import { parsePath, type Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer, type Key } from '../rule/property.js';
import type { Values } from '../validator/descriptor.js';
import type { RuleContext } from '../validator/rule-context.js';
import type { Watcher } from './asker.js';
import { labelOf, listedValues, ruleTemplate } from './labels.js';
import { ancestry, locate, rootDepth, rootOf } from './locate.js';
import { cached, recalled } from './memo.js';
import type { Place } from './model.js';
import { nameOf, pathOf } from './place.js';
import { readPath } from './read.js';
import { isRepeated, readColumn } from './rows.js';
import { halt, maxDepthOf } from './schema-mode.js';

const withStars = (path: Pattern): string[] => path.map((key) => key ?? '*');

/** What the rules at one place can see of the call. */
export class Around implements Wording {
  private places: Place[] | undefined = undefined;

  constructor(
    protected readonly place: Place,
    /** What the field's modifiers make of a value. */
    private readonly tidy?: (value: unknown) => unknown,
    /** The reader has its own way to learn whether what it read has changed since. */
    private readonly trusts = false,
  ) {}

  private get chain(): Place[] {
    return (this.places ??= ancestry(this.place));
  }

  private locate(pattern: Pattern): string[] {
    return withStars(locate(this.chain, rootDepth(this.place), pattern));
  }

  private readPath(path: string[]): unknown {
    const { place, chain } = this;
    const { value, isProvisional } = readPath(place, chain, path);
    if (isProvisional && !this.trusts) {
      const print = (it: unknown): unknown => (isContainer(it) ? this.cached(printWhole, it) : it);
      const before = print(value);
      const stillHolds = (): boolean => Object.is(before, print(readPath(place, chain, path).value));
      place.context.run.relations!.doubts.push({ place, stillHolds });
    }
    return value;
  }

  read({ pattern }: Pick<Reference, 'pattern'>): unknown {
    const path = locate(this.chain, rootDepth(this.place), pattern);
    return path.includes(null) ? readColumn(this.place, this.chain, path) : this.readPath(path as string[]);
  }

  label({ pattern }: Reference): string {
    return labelOf(this.place.context, this.locate(pattern));
  }

  valueLabels(values: readonly unknown[], other?: Reference): string {
    return listedValues(this.place.context, other ? this.locate(other.pattern) : pathOf(this.place), values);
  }

  origin(levels: number): { input: unknown; keys: Key[] } {
    const chain = this.chain.slice(-levels);
    return { input: chain[0]?.holder, keys: chain.map(({ key }) => key) };
  }

  wasGiven(): boolean {
    return hasOwn(this.place.holder, this.place.key);
  }

  word(key: string): string {
    return format(ruleTemplate(this.place.context, key), []);
  }

  hasMessage(key: string): boolean {
    return ruleTemplate(this.place.context, key) !== undefined;
  }

  cached<Result>(derive: (value: unknown) => Result, value: unknown): Result {
    return cached(this.place.context.run, derive, value);
  }

  isSame(value: unknown, other: unknown): boolean {
    if (!isContainer(value) || !isContainer(other)) return value === other;
    const theirs = this.cached(printWhole, other);
    if (theirs === undefined) halt(this.place);
    return this.fingerprint(value) === theirs;
  }

  fingerprint(value: unknown): string | undefined {
    const print = fingerprint(value, maxDepthOf(this.place) - this.place.depth);
    if (print === undefined) halt(this.place);
    return print;
  }

  confirmation(other: Reference | undefined): { tidied: unknown; wasGivenAlike: boolean } {
    const { place, chain, tidy } = this;
    const sibling = (): string[] => [...chain.slice(0, -1).map(({ key }) => `${key}`), `${place.key}_confirmation`];
    const given = this.readPath(other ? this.locate(other.pattern) : sibling());
    const tidied = tidy ? recalled(place, tidy, given, () => this.cached(tidy, given)) : given;
    return {
      tidied: tidied instanceof Refusal ? given : tidied,
      wasGivenAlike: place.depth > 0 && this.isSame(getOwn(place.holder, place.key), given),
    };
  }

  isRepeated(rule: object, print: (value: unknown) => unknown): boolean | undefined {
    return isRepeated(this.place, this.chain, rule, print);
  }
}

/** `get`, for a user's function. */
function getterOf(place: Place, watcher?: Watcher, trusts?: boolean): RuleContext['get'] {
  return (name) => {
    const pattern = parsePath(name);
    watcher?.got(withStars(locate(ancestry(place), rootDepth(place), pattern)));
    return new Around(place, undefined, trusts).read({ pattern });
  };
}

/** The ways in which a user's function reaches other values. They are all that a `when` is given. */
export function accessOf(
  place: Place,
  watcher?: Watcher,
  trusts?: boolean,
): Pick<RuleContext, 'parent' | 'root' | 'get'> {
  const root = rootOf(place) as Values;
  return {
    parent: watcher?.parent(place.holder) ?? place.holder,
    root: watcher?.root(root) ?? root,
    get: getterOf(place, watcher, trusts),
  };
}

export function contextOf(place: Place, watcher?: Watcher, trusts?: boolean): RuleContext {
  const { signal, meta } = place.context.run;
  const { parent, root, get } = accessOf(place, watcher, trusts);
  return { field: nameOf(place), path: pathOf(place), parent, root, signal, meta, get };
}
