import { levelOf } from '../../engine/steps.js';
import { isOpaque } from '../../rule/property.js';
import type { ContainerNode, Packing } from '../../tree/node.js';
import { mayReadOthers } from '../../tree/traits.js';
import { giveUp } from '../run/signals.js';
import { walkMissing, walkMissingWithTasks } from '../run/walks.js';
import { assign, FAIL, lines } from './program.js';
import { mayHoldTask } from './tangles.js';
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

/** The code that walks the keys of a value, if it has any that the rules can see. */
export function containerCode(writer: Writer, node: ContainerNode, v: string, scope: Scope): string {
  const { program } = writer;
  if (node.packing) return packedCode(writer, node, node.packing, v, scope);
  const walk = writer.walk(node, scope);
  const missing = missingCode(writer, node, walk, scope);
  const isUnfit = `typeof ${v} !== "object" || ${v} === null || (Array.isArray(${v}) ? ${!node.takesArray} : ${program.call(isOpaque, v)})`;
  // Without an output, only the verdict of the walk counts.
  const run = (call: string): string => (writer.builds ? assign(v, call) : `if (${call} === NO) ${FAIL}`);
  return lines(
    `if (${v} === undefined) ${scope.isInput ? FAIL : `{ ${run(missing)} }`}`,
    `else if (${isUnfit}) ${node.isLenient ? `{ if (${missing} === NO) ${FAIL} }` : FAIL}`,
    `else ${run(`${walk}(${v}, ${scope.at(v)})`)}`,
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
    assign(items, `${writer.walk(node, scope)}(${items}, ${scope.at(items)})`),
    `if (!(${v} = ${program.call(pack, items)})) ${FAIL}`,
    '}',
  );
}
