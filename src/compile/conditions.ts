// A field's fused test, written out. It may ask more than the test does: what it does not pass goes to the field.
import { isBlank } from '../rule/invisible.js';
import { isLengthWithin } from '../rule/size.js';
import { BOOLEAN, FRACTION, INTEGER, TEXT, type ScalarTest } from '../validator/shortcut.js';
import { fixedPatternCondition } from './fixed-pattern.js';
import type { Program } from './program.js';

/** A pattern can run out of stack on a long text, which is for the field to report. */
const LONGEST_TEXT = 10_000;

function isText(program: Program, { min, max, pattern }: ScalarTest, v: string): string[] {
  return [
    `typeof ${v} === "string"`,
    // Text that starts with visible ASCII is not blank.
    `${v}.length > 0 && ((${v}.charCodeAt(0) - 33) >>> 0 < 94 || !${program.call(isBlank, v)})`,
    `${v}.length <= ${Math.min(max, LONGEST_TEXT)}`,
    // A code point is one unit or two.
    ...(min > 1 ? [`(${v}.length >= ${2 * min} || ${program.call(isLengthWithin, v, `${min}`, `${max}`)})`] : []),
    ...(pattern
      ? [`(${fixedPatternCondition(pattern, v) ?? 'false'} || ${program.reference(pattern)}.test(${v}))`]
      : []),
  ];
}

function isNumber({ kinds, min, max }: ScalarTest, v: string): string[] {
  return [kinds & FRACTION ? `typeof ${v} === "number"` : `Number.isInteger(${v})`, `${v} >= ${min}`, `${v} <= ${max}`];
}

/** The condition under which the value in the variable `v` passes a fused test. */
export function scalarCondition(program: Program, test: ScalarTest, v: string): string {
  const { kinds, pattern, tests } = test;
  const byKind = [
    kinds & TEXT && isText(program, test, v),
    kinds & INTEGER && !pattern && isNumber(test, v),
    kinds & BOOLEAN && !pattern && [`typeof ${v} === "boolean"`],
  ];
  const isOfKind = byKind.flatMap((conditions) => (conditions ? `(${conditions.join(' && ')})` : [])).join(' || ');
  return [`(${isOfKind || 'false'})`, ...tests.map((it) => program.call(it, v))].join(' && ');
}
