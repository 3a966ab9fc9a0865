import { matches } from '../../rule/pattern.js';
import { getOwn } from '../../rule/property.js';
import { placeBelow } from '../../engine/place.js';
import { kindTests } from '../../tree/container.js';
import type {
  AnyOfNode,
  ContainsNode,
  IfNode,
  KeyRules,
  Node,
  NotNode,
  OneOfNode,
  OtherKeysNode,
  VariantNode,
  WhenNode,
} from '../../tree/node.js';
import { nextOf } from '../../tree/parts.js';
import { mayLeaveTraces } from '../../tree/traits.js';
import { conditionsHold } from '../run/relations.js';
import { predicateHolds } from '../run/steps.js';
import { placeWith } from '../run/places.js';
import { isEmpty } from './conditions.js';
import { FAIL, lines } from './program.js';
import { mayWalk, onlyCopies } from './tangles.js';
import { rowByRow, Tangled, type Scope, type Writer } from './writer.js';

// The nodes that run a rule for some values and not for others.

/** An expression for whether a value passes a rule, whose output is dropped. */
function passes(writer: Writer, rule: Node, v: string, scope: Scope): string {
  return `${writer.attempt(rule, v, { ...rowByRow(scope), isAside: true })} !== NO`;
}

function either(writer: Writer, condition: string, branches: readonly Node[], v: string, scope: Scope): string {
  const [met, unmet = ''] = branches.map((branch) => writer.node(branch, v, rowByRow(scope)));
  return `if (${condition}) {\n${met}\n} else {\n${unmet}\n}`;
}

export function anyOfCode(writer: Writer, node: AnyOfNode, v: string, scope: Scope): string {
  const { branches, goesOn } = node;
  if (branches.length === 1) return writer.node(branches[0], v, scope);
  if (goesOn || mayLeaveTraces(node)) throw new Tangled();
  const output = writer.program.name('output');
  const misses = branches.map((branch) => `(${output} = ${writer.attempt(branch, v, rowByRow(scope))}) === NO`);
  return lines(`let ${output};`, `if (${misses.join(' && ') || 'true'}) ${FAIL}`, `${v} = ${output};`);
}

export function oneOfCode(writer: Writer, { branches }: OneOfNode, v: string, scope: Scope): string {
  const [match, output] = [writer.program.name('match'), writer.program.name('output')];
  const tryBranch = (branch: Node): string =>
    lines(
      `if ((${output} = ${writer.attempt(branch, v, rowByRow(scope))}) !== NO) {`,
      `if (${match} !== NO) ${FAIL}`,
      `${match} = ${output};`,
      '}',
    );
  return lines(`let ${match} = NO, ${output};`, ...branches.map(tryBranch), `if ((${v} = ${match}) === NO) ${FAIL}`);
}

export function notCode(writer: Writer, { rule, exact }: NotNode, v: string, scope: Scope): string {
  if (mayLeaveTraces(rule)) throw new Tangled();
  return `if (${v} !== undefined${exact ? '' : ` && !${isEmpty('', v)}`} && ${passes(writer, rule, v, scope)}) ${FAIL}`;
}

export function whenCode(writer: Writer, { test, branches }: WhenNode, v: string, scope: Scope): string {
  const { program } = writer;
  const ask = typeof test === 'function' ? predicateHolds : conditionsHold;
  return either(writer, program.call(ask, program.reference(test), writer.place(scope, v)), branches, v, scope);
}

export function ifCode(writer: Writer, { condition, branches }: IfNode, v: string, scope: Scope): string {
  const holds =
    typeof condition === 'string' ? writer.program.call(kindTests[condition], v) : passes(writer, condition, v, scope);
  return either(writer, holds, branches, v, scope);
}

export function variantCode(writer: Writer, { key, choices, branches }: VariantNode, v: string, scope: Scope): string {
  const { program } = writer;
  const tag = program.name('tag');
  const cases = branches.map(
    (branch, index) =>
      `if (${program.reference(choices[index])}.has(${tag})) {\n${writer.node(branch, v, rowByRow(scope))}\n} else `,
  );
  return lines(`const ${tag} = ${program.call(getOwn, v, program.literal(key))};`, cases.join('') + FAIL);
}

export function containsCode(writer: Writer, { item, min, max }: ContainsNode, v: string, scope: Scope): string {
  const { program } = writer;
  const [count, index] = [program.name('count'), program.name('index')];
  const at: Scope['at'] = (value) =>
    writer.keepsPlaces
      ? program.call(placeWith, program.call(placeBelow, scope.at(v), `[${index}]`), value)
      : `${scope.at(v)} + 1`;
  const below = {
    ...scope,
    at,
    key: undefined,
    depth: scope.depth + 1,
    isNeeded: false,
    path: undefined,
    siblings: undefined,
    announcers: [],
  };
  return lines(
    `let ${count} = 0;`,
    `for (let ${index} = 0; ${index} < ${v}.length; ${index}++)`,
    `if (${v}[${index}] !== undefined && ${passes(writer, item, `${v}[${index}]`, below)}) ${count}++;`,
    `if (${count} < ${program.literal(min)} || ${count} > ${program.literal(max ?? Infinity)}) ${FAIL}`,
  );
}

export function otherKeysCode(writer: Writer, node: OtherKeysNode, v: string, scope: Scope): string {
  const { program } = writer;
  const all = nextOf(node);
  const mayWalkTwice = all.length > 1 && mayWalk(all);
  if (!scope.key || (mayWalkTwice && !onlyCopies(all, scope))) throw new Tangled();
  const [key, given] = [program.name('key'), program.name('given')];
  const inner = { ...rowByRow(scope), isRepeatable: scope.isRepeatable || mayWalkTwice };
  const run = (rule: Node): string => lines(mayWalkTwice && `${v} = ${given};`, writer.node(rule, v, inner));
  const forRules = ({ patterns, additional }: KeyRules): string => {
    const tests = patterns.map(([pattern]) => program.call(matches, program.reference(pattern), key));
    return lines(
      ...patterns.map(([, rule], index) => `if (${tests[index]}) {\n${run(rule)}\n}`),
      additional && `if (!(${tests.join(' || ') || 'false'})) {\n${run(additional)}\n}`,
    );
  };
  return lines(
    `const ${key} = \`\${${scope.key}}\`, ${given} = ${v};`,
    `if (!${program.reference(node.named)}.has(${key})) {`,
    ...node.rules.map(forRules),
    '}',
  );
}
