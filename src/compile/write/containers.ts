import { levelOf } from '../../engine/steps.js';
import type { ContainerNode, Packing } from '../../tree/node.js';
import { mayReadOthers } from '../../tree/traits.js';
import { giveUp } from '../run/signals.js';
import { walkMissing, walkMissingWithTasks } from '../run/keys.js';
import { assign, FAIL, lines } from './program.js';
import { mayHoldTask } from './tangles.js';
import { isUnfit } from './walks.js';
import { Tangled, type Scope, type Writer } from './writer.js';

/** An expression for what the keys of a missing value make of it. */
function missingCode({ program, keepsPlaces }: Writer, node: ContainerNode, walk: string, scope: Scope): string {
  // A descriptor's transform makes its parent, even where it gives nothing.
  if (levelOf(node).transforms) return program.call(giveUp);
  return program.call(
    keepsPlaces && mayHoldTask([node]) ? walkMissingWithTasks : walkMissing,
    walk,
    scope.at('undefined'),
  );
}

/** Runs a walk. Where nobody reads the output, only its verdict counts. */
export function walked({ builds }: Writer, v: string, call: string): string {
  return builds ? assign(v, call) : `if (${call} === NO) ${FAIL}`;
}

/** The code that walks the keys of a value, if it has any that the rules can see. */
export function containerCode(writer: Writer, node: ContainerNode, v: string, scope: Scope): string {
  if (node.packing) return packedCode(writer, node, node.packing, v, scope);
  const takes = { arrays: node.takesArray, opaqueObjects: false };
  const walk = writer.walk(node, takes, scope);
  const missing = missingCode(writer, node, walk, scope);
  return lines(
    `if (${v} === undefined) { ${scope.isNeeded ? FAIL : walked(writer, v, missing)} }`,
    node.isLenient
      ? `else if (${v} === null || ${isUnfit(writer.program, takes, v)}) { if (${missing} === NO) ${FAIL} }`
      : `else if (${v} === null) ${FAIL}`,
    `else ${walked(writer, v, `${walk}(${v}, ${scope.at(v)})`)}`,
  );
}

/** A `Set` or a `Map`. Its field has refused any other value. */
function packedCode(writer: Writer, node: ContainerNode, { unpack, pack }: Packing, v: string, scope: Scope): string {
  const { program } = writer;
  if (mayReadOthers([node])) throw new Tangled();
  const items = program.name('items');
  return lines(
    `let ${items} = ${program.call(unpack, v)};`,
    `if (${items}) {`,
    assign(items, `${writer.walk(node, { arrays: true, opaqueObjects: false }, scope)}(${items}, ${scope.at(items)})`),
    `if (!(${v} = ${program.call(pack, items)})) ${FAIL}`,
    '}',
  );
}
