import { isContainer, type Key } from '../rule/property.js';
import type { Node } from '../tree/node.js';
import type { Place } from './place.js';
import type { Waiting } from './scope.js';
import type { Reason } from './wording.js';

/** A broken rule. It is put into words only if it is reported, which one in a union's branch may not be. */
export interface Failure {
  readonly place: Place;
  readonly code: string;
  /** From the place to the field that has failed, if that is further down. */
  readonly keys: readonly Key[] | undefined;
  /** The check never finished, which proves nothing about the value. */
  readonly isInconclusive: boolean;
  readonly reason: Reason;
}

const none: Failure[] = [];

/** The failures of a call; or of a branch, or of a field that is run ahead of its turn. */
export class Report {
  failures = none;
  /** The failures, and the answers that have not come. A value has passed if this did not grow while it was run. */
  count = 0;
  isFull = false;
  /** In a branch: what is left for a scope outside it, if the branch is taken. */
  later: Waiting[] | undefined = undefined;

  constructor(
    readonly limit: number,
    /** In a branch, the depth of the scope that holds the branch's value. */
    readonly branchDepth = -Infinity,
    readonly outer?: Report,
    /** The rules beside the choice, which every one of its branches has. */
    readonly beside?: Node,
  ) {}

  get waits(): number {
    return this.count - this.failures.length;
  }

  add(failure: Failure): void {
    if (this.failures === none) this.failures = [failure];
    else this.failures.push(failure);
    this.count++;
    this.isFull = this.failures.length >= this.limit;
  }

  /** Notes an answer that has not come, so that nothing above it counts as passed. */
  wait(): void {
    this.count++;
  }
}

function ranksOf({ scope, key }: Place): number[] {
  const ranks: number[] = [];
  for (; scope.parent; key = scope.key, scope = scope.parent) ranks.push(scope.indexOf(key));
  return ranks.reverse();
}

/** Failures in the order of the rules: each value before its keys, which are silent if the value may not be there. */
export function inRuleOrder(failures: Failure[]): Failure[] {
  const ranked = failures.map((failure) => ({ failure, ranks: ranksOf(failure.place) }));
  ranked.sort(({ ranks: first }, { ranks: second }) => {
    const depth = first.findIndex((rank, at) => rank !== second[at]);
    return depth < 0 || depth === second.length ? first.length - second.length : first[depth] - second[depth];
  });
  let silenced: number[] | undefined;
  return ranked.flatMap(({ failure, ranks }) => {
    if (silenced && ranks.length > silenced.length && silenced.every((rank, at) => rank === ranks[at])) return [];
    silenced = failure.place.isSilenced && isContainer(failure.place.value) ? ranks : undefined;
    return failure;
  });
}
