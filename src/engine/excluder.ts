import type { Key } from '../rule/property.js';
import { boundOf, type BoundCheck } from '../tree/bind.js';
import { isExclusion } from '../tree/calls.js';
import type { Node } from '../tree/node.js';
import { PENDING, type Runner } from './call.js';
import { holdsInPatch } from './judge.js';
import { Place } from './place.js';
import { judgeIfReady } from './read.js';
import type { Scope } from './scope.js';

/** Runs `exclude_if` and `exclude_unless`. A field that they exclude is neither checked nor in the output. */
export class Excluder implements Runner {
  private readonly checks: readonly BoundCheck[];

  constructor(
    node: Node,
    private readonly next: Runner,
  ) {
    this.checks = boundOf(node).presence.filter(({ call }) => isExclusion(call));
  }

  run(value: unknown, scope: Scope, key: Key): unknown {
    const isExcluded = judgeIfReady(this, new Place(scope, key, value), PENDING);
    if (isExcluded === PENDING) return PENDING;
    return isExcluded ? undefined : this.next.run(value, scope, key);
  }

  judge(place: Place): boolean {
    return this.checks.some((check) => {
      place.origin = check.call.origin;
      // A patch that leaves the other field out does not say what it holds, and the value must not be lost.
      return (check.call.skipsAbsent !== 'patch' || holdsInPatch(check, place)) && !check.test(place.value, place);
    });
  }
}
