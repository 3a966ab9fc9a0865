import { fingerprint, printWhole } from '../rule/fingerprint.js';
import type { Reference, Surroundings } from '../rule/named/definition.js';
import { isContainer } from '../rule/property.js';
import { cached, remember, type Memory } from './memo.js';

function deepEnough(print: string | undefined): string {
  if (print === undefined) throw new RangeError('Too deep to compare');
  return print;
}

const newSet = (): Set<unknown> => new Set();

/**
 * What a built-in rule sees where only its verdict is wanted, and no place is at hand. It throws for whatever the steps
 * have to report.
 */
export abstract class BareSurroundings implements Surroundings {
  protected abstract readonly memory: Memory;
  /** How many levels the field's value may have. */
  protected abstract readonly room: number;
  /** What stands for all the rows of the field, if it is under a wildcard. */
  protected abstract readonly column: object | undefined;

  abstract read(other: Reference): unknown;

  cached<Result>(derive: (value: unknown) => Result, value: unknown): Result {
    return cached(this.memory, derive, value);
  }

  fingerprint(value: unknown): string {
    return deepEnough(fingerprint(value, this.room));
  }

  isSame(value: unknown, other: unknown): boolean {
    if (!isContainer(value) || !isContainer(other)) return value === other;
    return this.fingerprint(value) === deepEnough(this.cached(printWhole, other));
  }

  /** Only the second of two equal rows is found out, which is enough to know that the input fails. */
  isRepeated(_rule: object, print: (value: unknown) => unknown, value: unknown): boolean | undefined {
    if (!this.column) return;
    const seen = remember(this.memory, this.column, newSet);
    const { size } = seen;
    return seen.add(print(value)).size === size;
  }

  confirmation(): never {
    throw new Error('`confirmed` needs a place');
  }

  wasGiven(): never {
    throw new Error('An imported rule needs a place');
  }

  origin(): never {
    throw new Error('An imported rule needs a place');
  }
}
