// Rules that name every value that they allow.
import { typeTests } from '../rule/named/type.js';
import { boundOf, type Bound } from './bind.js';
import { choicesOf, stepsOf, type Node } from './node.js';
import { settled } from './parts.js';

/** `in:1,2` passes both `'1'` and `1`. The field's type says which is meant. */
function listedBy({ checks, type }: Bound): readonly unknown[] | undefined {
  const check = checks.find(({ call }) => call.name === 'in');
  if (!check) return;
  const written = check.params!.values as unknown[];
  if (!check.values || !type || type === 'numeric') return written;
  return check.values.filter(typeTests[type]);
}

/** The values that a node allows, if it lists them. On a list, those are the values of its items. */
export function literalsOf(given: Node, above: readonly Node[] = []): readonly unknown[] | undefined {
  if (above.includes(given)) return;
  const node = settled(given);
  const described = stepsOf(node, 'descriptor').find(
    (it) => it.constraints.enum && (it.literal || it.constraints.type === 'enum'),
  );
  const unions = choicesOf(node).filter(({ kind }) => kind === 'anyOf' || kind === 'oneOf');
  return (
    listedBy(boundOf(node)) ??
    described?.constraints.enum ??
    unions.map(({ branches }) => literalsAmong(branches(), [...above, given])).find(Boolean)
  );
}

/** The values that some branches allow between them, if each lists its own. */
export function literalsAmong(branches: readonly Node[], above?: readonly Node[]): readonly unknown[] | undefined {
  const lists = branches.map((it) => literalsOf(it, above));
  return lists.every(Boolean) ? [...new Set(lists.flat())] : undefined;
}
