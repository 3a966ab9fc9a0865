import { stepOf } from '../../engine/steps.js';
import { isContainer, isOpaque } from '../../rule/property.js';
import { tryField } from '../../schema/trial.js';
import type { DescriptorNode } from '../../tree/node.js';
import { containerOf, isDescriptorTransform } from '../../tree/parts.js';
import { callsUser } from '../../tree/traits.js';
import { giveUp } from '../run/signals.js';
import { askUser } from '../run/steps.js';
import { descriptorConditions } from './conditions.js';
import { assign, FAIL, failUnless, lines } from './program.js';
import { Tangled, type Scope, type Writer } from './writer.js';

export function descriptorCode(writer: Writer, node: DescriptorNode, v: string, scope: Scope): string {
  const { program } = writer;
  const { constraints, rule } = node;
  const keys = containerOf(node);
  const changesContext = !!keys && !!(rule.options || constraints.alias);
  if (isDescriptorTransform(node) || changesContext || (keys && callsUser(node))) throw new Tangled();
  if (callsUser(node)) return assign(v, program.call(askUser, program.reference(stepOf(node)), writer.place(scope, v)));

  // What a descriptor makes of an absent value, `null` and `''` never varies, so the engine is asked once, here.
  const empties = [undefined, null, ''].map((value) => {
    const { output, codes } = tryField(writer.schema, [node], value, { unknown: scope.unknown });
    if (isContainer(output)) throw new Tangled();
    return { test: `${v} === ${program.literal(value)}`, fails: codes.length > 0 };
  });
  const filled = lines(
    failUnless(descriptorConditions(program, constraints, v)),
    keys && `if (typeof ${v} !== "object" || ${program.call(isOpaque, v)}) ${program.call(giveUp)};`,
    keys && assign(v, `${writer.walk(keys, scope)}(${v}, ${scope.at(v)})`),
  );
  return `${empties.map(({ test, fails }) => `if (${test}) {${fails ? FAIL : ''}} else `).join('')}{\n${filled}\n}`;
}
