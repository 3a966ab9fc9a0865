import { stepOf } from '../../engine/steps.js';
import type { DescriptorNode } from '../../tree/node.js';
import { containerOf, isDescriptorTransform } from '../../tree/parts.js';
import { callsUser } from '../../tree/traits.js';
import { check } from '../../validator/check.js';
import { typeValidators } from '../../validator/types.js';
import { giveUp } from '../run/signals.js';
import { askUser } from '../run/steps.js';
import { descriptorConditions, EMPTY_VALUES, isEmpty } from './conditions.js';
import { walked } from './containers.js';
import { assign, FAIL, lines } from './program.js';
import { Tangled, type Scope, type Writer } from './writer.js';

export function descriptorCode(writer: Writer, node: DescriptorNode, v: string, scope: Scope): string {
  const { program } = writer;
  const { constraints, rule } = node;
  const keys = containerOf(node);
  const changesContext = !!keys && !!(rule.options || constraints.alias);
  if (isDescriptorTransform(node) || changesContext || (keys && callsUser(node))) throw new Tangled();
  if (callsUser(node)) return assign(v, program.call(askUser, program.reference(stepOf(node)), writer.place(scope, v)));

  // A required container that is empty fails with the rule's message, even where its type has let it pass.
  const refusesEmpty = keys && constraints.required && constraints.message != null;
  const passing = EMPTY_VALUES.filter(
    (value) => !refusesEmpty && !check(constraints.builtIn!, constraints, value, true),
  );
  const takesArray = constraints.builtIn !== typeValidators.object;
  const walk = keys && writer.walk(keys, { arrays: takesArray, opaqueObjects: true }, scope);
  return lines(
    `if (${descriptorConditions(program, constraints, v).join(' && ') || 'true'}) {`,
    // Under `literal` it may have no type to refuse a value that has no keys.
    walk && takesArray && `if (typeof ${v} !== "object") ${program.call(giveUp)};`,
    walk && walked(writer, v, `${walk}(${v}, ${scope.at(v)})`),
    `} else if (!(${passing.map((value) => isEmpty(value, v)).join(' || ') || 'false'})) ${FAIL}`,
  );
}
