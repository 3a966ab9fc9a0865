import type { Pattern } from '../../rule/path.js';
import type { BoundCheck, FieldNode } from '../../tree/node.js';
import { looksBeyond } from '../../tree/plain.js';
import { mayRefuseDefaults } from '../../tree/traits.js';
import { SiblingReader } from '../run/sibling-reader.js';
import { judgementCode, lateChecksOf } from './judgement.js';
import { lines } from './program.js';
import { mayHoldTask } from './tangles.js';
import type { Scope, Writer } from './writer.js';

// Most relations are between the keys of one object, or between the rows of a column. Those need no place and no second
// phase: they are judged as soon as that object has been walked.

/** The variable that will hold the output of the field that a name leads to, if that is a key of the same object. */
function variableOf(pattern: Pattern, { path, siblings }: Scope): string | undefined {
  const key = pattern[pattern.length - 1];
  const isSibling = path?.length === pattern.length && pattern.slice(0, -1).every((it, index) => it === path[index]);
  return isSibling && key !== null ? siblings?.variables.get(key) : undefined;
}

/** Whether one run of this code sees each row of the field's column, and no other. */
function seesOwnColumn({ rows, depth, path, isRepeatable, isInRow }: Scope): boolean {
  return rows === 'all' && depth < Infinity && !isRepeatable && !!path && !(isInRow && path.includes(null));
}

export function readsOnlySiblings(field: FieldNode, scope: Scope): boolean {
  const { presence, checks, custom, parts, children, given, givenType, reads } = field;
  if (custom.length || parts.length || given.length || givenType) return false;
  // By the time that a parent is judged, defaults may have made it, and tasks may not have run.
  if (children && (presence.some(looksBeyond) || mayRefuseDefaults(field) || mayHoldTask([children]))) return false;
  const canCompare = ({ compares }: BoundCheck): boolean =>
    compares !== 'confirmation' && (compares !== 'rows' || scope.rows === 'none' || seesOwnColumn(scope));
  return checks.every(canCompare) && reads.every(({ pattern }) => variableOf(pattern, scope));
}

/** The code that judges a field's relations, now or once its siblings have their output. */
export function siblingsCode(
  writer: Writer,
  node: FieldNode,
  v: string,
  wasBlank: string | undefined,
  scope: Scope,
): string {
  const { program } = writer;
  const { reads } = node;
  const judge = (value: string, blank: string | undefined): string => {
    const room = `${program.literal(writer.maxDepth)} - (${writer.depth(scope)})`;
    const column = scope.rows === 'none' ? 'undefined' : program.reference({});
    const values = `[${reads.map(({ pattern }) => variableOf(pattern, scope))}]`;
    const around = (): string =>
      `new ${program.reference(SiblingReader)}(${[writer.memory(), room, column, program.reference(reads), values]})`;
    return judgementCode(program, { node, v: value, wasBlank: blank, around }, lateChecksOf(node));
  };
  if (!reads.length) return judge(v, wasBlank);

  // The field may stand in a branch that is not taken. Declared with `var`, these are there from the walk's start.
  const [isDue, value, blank] = ['isDue', 'value', 'wasBlank'].map((stem) => program.name(stem));
  scope.siblings!.judgements.push(
    `var ${isDue}, ${value}, ${blank};\nif (${isDue}) {\n${judge(value, wasBlank && blank)}\n}`,
  );
  return lines(`${isDue} = true;`, `${value} = ${v};`, wasBlank && `${blank} = ${wasBlank};`);
}
