import type { Fault } from '../fault.js';
import { reference, type Check, type Reference, type Subject, type Surroundings, type Wording } from './definition.js';
import { isFilled } from './presence.js';

/** A comparison of a value with that of another field. */
export interface Comparison {
  holds(value: unknown, other: unknown, around: Surroundings): boolean;
  fault(value: unknown, other: unknown, label: string, around: Wording): Fault;
}

function comparand(arg: string, subject: Subject): Reference {
  const optional = arg.length > 1 && arg.endsWith('?');
  return { ...reference(optional ? arg.slice(0, -1) : arg, subject), optional };
}

/** The check that compares with the field `arg`. Written `start?`, it does so only where that field is filled. */
export function againstField(arg: string, subject: Subject, { holds, fault }: Comparison): Check {
  const other = comparand(arg, subject);
  return {
    reads: [other],
    params: { other: other.name },
    test(value, around) {
      const theirs = around.read(other);
      return (other.optional && !around.cached(isFilled, theirs)) || holds(value, theirs, around);
    },
    fault: (value, around) => fault(value, around.read(other), around.label(other), around),
    words: (around) => ({ other: around.label(other) }),
  };
}

/** For a comparison by order, which an empty field gives nothing to go by. */
export function missingFault(other: unknown, label: string): Fault | undefined {
  return other == null || other === '' ? ['rules', 'other_missing', label] : undefined;
}
