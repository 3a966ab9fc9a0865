import { typeTests } from '../rule/named/type.js';
import type { FieldNode, Node } from './node.js';

// Rules that name every value that they allow.

/** `in:1,2` passes both `'1'` and `1`. The field's type says which is meant. */
function listedBy({ checks, type }: FieldNode): readonly unknown[] | undefined {
  const check = checks.find(({ call }) => call.name === 'in');
  if (!check) return;
  const written = check.params!.values as unknown[];
  if (!check.values || !type || type === 'numeric') return written;
  return check.values.filter(typeTests[type]);
}

/** The values that a node allows, if it lists them. On a list, those are the values of its items. */
export function literalsOf(node: Node): readonly unknown[] | undefined {
  switch (node.kind) {
    case 'field':
      return listedBy(node) ?? node.parts.map(literalsOf).find(Boolean);
    case 'descriptor': {
      const { type, enum: members } = node.constraints;
      return type === 'enum' || node.literal ? members : undefined;
    }
    case 'anyOf':
    case 'oneOf': {
      const lists = node.branches.map(literalsOf);
      return lists.every(Boolean) ? [...new Set(lists.flat())] : undefined;
    }
    case 'pipe':
      return literalsOf(node.first);
    default:
      return undefined;
  }
}
