import { call, isType } from '../tree/calls.js';
import { makeField } from '../tree/field.js';
import type { FieldNode } from '../tree/node.js';
import { lacksType } from '../tree/traits.js';
import { Judge } from './judge.js';
import { remember } from './memo.js';
import type { Place, Trial } from './model.js';
import { nameOf } from './place.js';
import { traceCounts } from './trial.js';

// In `[when(test, 'numeric'), 'max:100']` only the call can tell which type `max` goes by. So a field whose neighbours
// need it leaves word that it has run.

interface Announcement {
  field: FieldNode;
  trial: Trial | undefined;
}

const records = (place: Place): Map<string, Announcement[]> => remember(place.context.run, announce, () => new Map());

/** The fields that have left word at this value, in the order in which they ran. */
export function earlierFields(place: Place): readonly FieldNode[] {
  const all = place.context.run.memo?.has(announce) && records(place).get(nameOf(place));
  if (!all) return [];
  return all.filter(({ trial }) => traceCounts(trial, place)).map(({ field }) => field);
}

export function announce(place: Place, field: FieldNode): void {
  const name = nameOf(place);
  records(place).set(name, [...(records(place).get(name) ?? []), { field, trial: place.context.trial }]);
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
