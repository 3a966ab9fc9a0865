import { Refusal } from '../rule/coerce.js';
import { modify } from '../rule/named/modifier.js';
import {
  getOwn,
  hasOwnProperty,
  isContainer,
  isOpaque,
  setOwn,
  shallowCopy,
  type Container,
} from '../rule/property.js';
import type { BoundCheck, ContainerNode, FieldNode, Node } from '../tree/node.js';
import { isPlainTree, looksBeyond, meets } from '../tree/plain.js';
import type { SchemaOptions } from '../validator/options.js';
import { relationsOf } from './fast-relations.js';
import type { Shortcut } from './model.js';
import { checksShortcut } from './shortcut.js';

// The two phases at their barest, for a tree of built-in named rules and input that passes. This path only ever says
// "valid". At a failure, or at anything unusual, the steps go over the same input and decide. No function of the user's
// is in such a tree, so nobody can tell that it ran twice.

/** Gives the output, or `undefined` if the steps have to decide. */
export type FastPath = (input: unknown) => object | undefined;

const UNDECIDED = Symbol('undecided');

/** The first phase for one value. Classes, since calls to closures of many fields would not be inlined. */
class FastField {
  private readonly presence: BoundCheck[];
  private readonly checks: BoundCheck[];
  private readonly shortcut: Shortcut | undefined;
  private readonly children: FastContainer | undefined;

  constructor(
    private readonly node: FieldNode,
    strips: boolean,
  ) {
    const { presence, typeCheck, checks, children } = node;
    const own = checks.filter((check) => !looksBeyond(check));
    this.presence = presence.filter((check) => !looksBeyond(check));
    this.checks = typeCheck ? [typeCheck, ...own] : own;
    this.shortcut = children ? undefined : checksShortcut(node, this.presence, own);
    this.children = children && new FastContainer(children, strips);
  }

  run(value: unknown): unknown {
    const { modifiers, empty } = this.node;
    if (value === undefined && empty.absent === 'skip') return;
    value = modify(modifiers, value);
    if (this.shortcut?.passes(value)) return value;
    if (!isContainer(value)) return this.runScalar(value);
    if (value instanceof Refusal || !meets(this.presence, value) || !meets(this.checks, value)) return UNDECIDED;
    return this.children ? this.children.run(value) : value;
  }

  private runScalar(value: unknown): unknown {
    if (value == null || value === '') return this.passesEmpty(value) ? value : UNDECIDED;
    // What the shortcut has not passed is not worth a second look here.
    if (this.shortcut || this.children) return UNDECIDED;
    return meets(this.presence, value) && meets(this.checks, value) ? value : UNDECIDED;
  }

  /** Whether an empty value passes as it is. One that is dropped, or that defaults may fill, is left to the steps. */
  private passesEmpty(value: undefined | null | ''): boolean {
    const { empty, children, checks } = this.node;
    if (value === undefined) return !children && (empty.absent === 'children' || meets(this.presence, value));
    if (value === null) return empty.null === 'keep' && meets(this.presence, value);
    return empty.blank === 'keep' && !checks.some((it) => it.judgesBlank) && meets(this.presence, value);
  }
}

class FastContainer {
  private readonly keys: string[];
  private readonly fields: FastField[];
  private readonly rest: FastField | undefined;

  constructor(
    { fields, rest }: ContainerNode,
    private readonly strips: boolean,
  ) {
    const fieldOf = ([node]: readonly Node[]): FastField => new FastField(node as FieldNode, strips);
    this.keys = [...fields.keys()];
    this.fields = [...fields.values()].map(fieldOf);
    this.rest = rest && fieldOf(rest);
  }

  run(value: unknown): unknown {
    if (Array.isArray(value)) return this.rest ? this.runItems(this.rest, value) : UNDECIDED;
    return isContainer(value) && !isOpaque(value) ? this.runKeys(value) : UNDECIDED;
  }

  private runItems(item: FastField, list: unknown[]): unknown {
    const output = list.slice();
    for (let index = 0; index < list.length; index++) {
      const made = list[index] === undefined ? UNDECIDED : item.run(list[index]);
      if (made === UNDECIDED) return made;
      output[index] = made;
    }
    return output;
  }

  private runKeys(object: Container): unknown {
    const { rest, fields } = this;
    const keys = rest ? Object.keys(object) : this.keys;
    const output = this.strips ? {} : shallowCopy(object);
    let index = 0;
    // Data tends to have its keys in the order of the rules, and `for…in` reads those far faster than a look-up by name.
    for (const key in object) {
      if (key !== keys[index] || !hasOwnProperty.call(object, key)) break;
      if (!this.runKey(rest ?? fields[index], output, key, object[key])) return UNDECIDED;
      index++;
    }
    for (; index < keys.length; index++) {
      if (!this.runKey(rest ?? fields[index], output, keys[index], getOwn(object, keys[index]))) return UNDECIDED;
    }
    return output;
  }

  private runKey(field: FastField, output: Container, key: string, given: unknown): boolean {
    const made = field.run(given);
    if (made === UNDECIDED) return false;
    if (made !== undefined) setOwn(output, key, made);
    // A row that is dropped still has relations to judge, and the second phase would not find it.
    else if (this.rest) return false;
    else if (given !== undefined) delete output[key];
    return true;
  }
}

/** The fast path of a tree, if it can have one. */
export function fastPathOf(root: Node, { unknown }: SchemaOptions, maxDepth: number): FastPath | undefined {
  if (unknown === 'reject' || !isPlainTree(root, maxDepth)) return;
  const container = new FastContainer(root, unknown !== 'keep');
  const relationsHold = relationsOf(root, maxDepth);
  return (input) => {
    try {
      const output = container.run(input);
      return isContainer(output) && relationsHold(output) ? output : undefined;
    } catch {
      // A pattern can run out of stack, and a value can be too deep to compare. The steps report both.
      return;
    }
  };
}
