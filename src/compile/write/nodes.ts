import { entranceTo } from '../../engine/nested-schema.js';
import { stepOf } from '../../engine/steps.js';
import type { KeyNode, Node, PipeNode, SchemaNode } from '../../tree/node.js';
import { mayCallUser, mayChange, mayReadOthers } from '../../tree/traits.js';
import { putOff, runToEnd } from '../run/call.js';
import { askUser } from '../run/steps.js';
import { beforeWalk } from '../run/keys.js';
import { placeWith } from '../run/places.js';
import {
  anyOfCode,
  containsCode,
  ifCode,
  notCode,
  oneOfCode,
  otherKeysCode,
  variantCode,
  whenCode,
} from './choices.js';
import { containerCode } from './containers.js';
import { descriptorCode } from './descriptor.js';
import { fieldCode } from './field.js';
import { assign, FAIL, lines } from './program.js';
import { ignoresOutput, mayReplace, mayWalk, onlyCopies } from './tangles.js';
import { rowByRow, Tangled, type Scope, type Writer } from './writer.js';

/** The code of a node. As in the engine, one that only judges waits for the second phase if it may look at others. */
export function nodeCode(writer: Writer, node: Node, v: string, scope: Scope): string {
  const mayWait = writer.hasRelations && !scope.isFinal && node.kind !== 'field' && node.kind !== 'key';
  const waits = mayWait && !mayChange(node) && (mayReadOthers([node]) || mayCallUser([node]));
  if (!waits) return codeByKind(writer, node, v, scope);
  const judge = writer.define({ ...scope, isFinal: true }, (inner) => codeByKind(writer, node, 'v', inner));
  return `${writer.program.call(putOff, judge, writer.place(scope, v))};`;
}

function codeByKind(writer: Writer, node: Node, v: string, scope: Scope): string {
  switch (node.kind) {
    case 'any':
      return '';
    case 'field':
      return fieldCode(writer, node, v, scope);
    case 'descriptor':
      return descriptorCode(writer, node, v, scope);
    case 'container':
      return containerCode(writer, node, v, scope);
    case 'schema':
      return schemaCode(writer, node, v, scope);
    case 'lazy':
      return writer.node(node.target(), v, { ...scope, isShared: true });
    case 'pipe':
      return pipeCode(writer, node, v, rowByRow(scope));
    case 'anyOf':
      return anyOfCode(writer, node, v, scope);
    case 'when':
      return whenCode(writer, node, v, scope);
    case 'variant':
      return variantCode(writer, node, v, scope);
    case 'not':
      return notCode(writer, node, v, scope);
    case 'key':
      return keyRuleCode(writer, node, scope);
    case 'custom':
    case 'refine':
    case 'transform':
    case 'standard':
      return assign(v, writer.program.call(askUser, writer.program.reference(stepOf(node)), writer.place(scope, v)));
    case 'oneOf':
      return oneOfCode(writer, node, v, scope);
    case 'if':
      return ifCode(writer, node, v, scope);
    case 'contains':
      return containsCode(writer, node, v, scope);
    case 'otherKeys':
      return otherKeysCode(writer, node, v, scope);
    case 'coerced':
      return coercedCode(writer, node.convert, node.strict, v, scope);
  }
}

/** Nodes in turn. Those that follow a walk get the value that it was given, and not its output. */
export function nodesCode(writer: Writer, nodes: readonly Node[], v: string, scope: Scope): string {
  const count = nodes.length < 2 ? 0 : nodes.findIndex((node) => mayWalk([node])) + 1;
  const followers = count ? nodes.slice(count) : [];
  if (!followers.length) return lines(...nodes.map((node) => writer.node(node, v, scope)));

  const isSimple = followers.every(ignoresOutput) && !mayReplace(nodes);
  if (!isSimple && !onlyCopies(nodes, scope)) throw new Tangled();
  const { program } = writer;
  const [given, seen] = [program.name('given'), program.name('seen')];
  const inner = isSimple ? scope : { ...scope, isRepeatable: true };
  const follow = (node: Node): string =>
    lines(
      `{ let ${seen} = ${program.call(beforeWalk, given, v)};`,
      writer.node(node, seen, inner),
      // No rule before it has had keys to copy.
      !isSimple && `if (${v} === ${given}) ${v} = ${seen};`,
      '}',
    );
  const first = nodes.slice(0, count).map((node) => writer.node(node, v, inner));
  return lines(`const ${given} = ${v};`, ...first, ...followers.map(follow));
}

function schemaCode(writer: Writer, node: SchemaNode, v: string, scope: Scope): string {
  const { program } = writer;
  const present = `if (${v} ${node.takesAnyValue ? '=== undefined' : '== null'}) ${FAIL}`;
  const unknown = node.options.unknown ?? scope.unknown;
  const inner = { ...scope, unknown, path: [], isInRow: scope.rows !== 'none', siblings: undefined };
  if (!writer.keepsPlaces) return lines(present, writer.node(node.target(), v, inner));
  const root = program.name('root');
  return lines(
    present,
    `const ${root} = ${program.call(entranceTo(node), scope.at(v))};`,
    writer.node(node.target(), v, { ...inner, at: (value) => program.call(placeWith, root, value) }),
  );
}

function pipeCode(writer: Writer, node: PipeNode, v: string, scope: Scope): string {
  const { program } = writer;
  const { first, effects, chained } = node;
  const isUsers = ({ kind }: Node): boolean => kind === 'refine' || kind === 'transform';
  // What a document asks of its whole object comes before the user's refinements.
  const rules = [first, ...effects.filter((it) => !isUsers(it))];
  if (effects.slice(0, rules.length - 1).some(isUsers) || rules.slice(1).some(({ kind }) => kind === 'coerced'))
    throw new Tangled();

  const transforms = effects.some(({ kind }) => kind === 'transform');
  const given = program.name('given');
  let before: string;
  if (transforms && writer.mayPutOff(first)) {
    const check = writer.define({ ...scope, isFinal: false }, (inner) => writer.nodes(rules, 'v', inner));
    before = assign(v, program.call(runToEnd, check, v, writer.place(scope, v)));
  } else before = writer.nodes(rules, v, scope);

  // A function's context has the input as its `root`, even where the function is about the output.
  const asGiven: Scope['at'] = (value) => `{ ...${scope.at(given)}, output: ${value} }`;
  const own = { ...scope, isFinal: scope.isFinal || transforms, at: mayWalk(rules) ? asGiven : scope.at };
  const after = lines(...effects.filter(isUsers).map((effect) => writer.node(effect, v, own)));
  return lines(`const ${given} = ${v};`, before, chained ? `if (${v} != null) {\n${after}\n}` : after);
}

function keyRuleCode(writer: Writer, { rule }: KeyNode, scope: Scope): string {
  if (!scope.key || mayReadOthers([rule])) throw new Tangled();
  const key = writer.program.name('key');
  return lines(`let ${key} = \`\${${scope.key}}\`;`, writer.node(rule, key, { ...scope, announcers: [] }));
}

function coercedCode(writer: Writer, convert: Node, strict: Node, v: string, scope: Scope): string {
  const converted = writer.program.name('converted');
  return lines(writer.node(convert, v, scope), `let ${converted} = ${v};`, writer.node(strict, converted, scope));
}
