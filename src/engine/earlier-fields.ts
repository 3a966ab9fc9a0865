import { call, isType } from '../tree/calls.js';
import { makeField } from '../tree/field.js';
import type { FieldNode } from '../tree/node.js';
import { lacksType } from '../tree/traits.js';
import { Judge } from './judge.js';
import { remember } from './memo.js';
import type { Place } from './model.js';
import { nameOf } from './place.js';

// In `[when(test, 'numeric'), 'max:100']` only the call can tell which type `max` goes by. So a field whose neighbours
// need it leaves word that it has run.

const records = (place: Place): Map<string, FieldNode[]> => remember(place.context.run, announce, () => new Map());

/** The fields that have left word at this value, in the order in which they ran. */
export function earlierFields(place: Place): readonly FieldNode[] {
  return (place.context.run.memo?.has(announce) && records(place).get(nameOf(place))) || [];
}

export function announce(place: Place, field: FieldNode): void {
  records(place).set(nameOf(place), [...earlierFields(place), field]);
}

/** Takes back the word of a branch that has failed. `kept` is what there was before it. */
export function restoreFields(place: Place, kept: readonly FieldNode[]): void {
  if (earlierFields(place).length > kept.length) records(place).set(nameOf(place), [...kept]);
}

/** Gives the judge of a field at a place: for one with no type of its own, by the type of a branch that has run. */
export function judgesByType(judge: Judge): (place: Place) => Judge {
  const { node, tidy } = judge;
  if (!node.shared || node.shared.type || !lacksType(node)) return () => judge;
  const judges = new Map<FieldNode | undefined, Judge>([[undefined, judge]]);
  return (place) => {
    const lender = earlierFields(place).find(({ shared }) => shared?.lendsType);
    if (!judges.has(lender)) {
      const type = { ...call(lender!.type!), native: lender!.calls.find(isType)?.native };
      judges.set(lender, new Judge(makeField({ ...node, shared: { ...node.shared, type } }), tidy));
    }
    return judges.get(lender)!;
  };
}
