import { modified, tidierOf } from '../../engine/field.js';
import { Judge } from '../../engine/judge.js';
import { judgedValue, latenessOf, reachOf, type Lateness } from '../../engine/late-field.js';
import { Refusal } from '../../rule/coerce.js';
import { textModifiers } from '../../rule/named/modifier.js';
import type { BoundCheck, FieldNode } from '../../tree/node.js';
import { isDescriptorTransform, mayTransform } from '../../tree/parts.js';
import { callsUser, dropsBlank, mayRefuseDefaults } from '../../tree/traits.js';
import { putOff } from '../run/call.js';
import { OutputReader } from '../run/relations.js';
import { giveUp } from '../run/signals.js';
import { isEmpty, needsSurroundings } from './conditions.js';
import { judgementCode, lateChecksOf, refusesEmpty, type Rules } from './judgement.js';
import { FAIL, lines } from './program.js';
import { readsOnlySiblings, siblingsCode } from './siblings.js';
import { dependsOnOthers, ignoresOutput, mayReplace, mayWalk } from './tangles.js';
import { rowByRow, Tangled, type Scope, type Writer } from './writer.js';

/** One field in the code. */
interface FieldAt {
  readonly node: FieldNode;
  readonly v: string;
  /** The variable that says whether the value was `''`, where the field makes that absent. */
  readonly wasBlank: string | undefined;
  readonly scope: Scope;
}

function modifiersCode(writer: Writer, node: FieldNode, v: string, scope: Scope): string {
  const { program } = writer;
  const { modifiers } = node;
  const mayRefuse = modifiers.some((it) => !Object.values(textModifiers).includes(it));
  return lines(
    ...(callsUser(node)
      ? [`${v} = ${program.call(modified, program.reference(node), writer.place(scope, v))};`]
      : modifiers.map((modifier) => `${v} = ${program.call(modifier, v)};`)),
    mayRefuse && `if (typeof ${v} === "object" && ${v} instanceof ${program.reference(Refusal)}) ${FAIL}`,
  );
}

function readerCode(writer: Writer, { node, scope }: FieldAt, place: string): string {
  const { program } = writer;
  const tidy = program.reference(tidierOf(node, []));
  return `new ${program.reference(OutputReader)}(${place}, ${program.literal(scope.rows)}, ${tidy})`;
}

function judge(
  writer: Writer,
  field: FieldAt,
  rules: Partial<Rules>,
  place = (): string => writer.place(field.scope, field.v),
): string {
  const { node, v, wasBlank } = field;
  return judgementCode(writer.program, { node, v, wasBlank, around: () => readerCode(writer, field, place()) }, rules);
}

function childrenCode(writer: Writer, { node, v, scope }: FieldAt): string | undefined {
  return node.children && writer.node(node.children, v, { ...scope, isNeeded: refusesEmpty(node) });
}

/** The code of a field's parts and of the paths below it, for a field that is judged at once. */
function stepsCode(writer: Writer, field: FieldAt): Pick<Rules, 'custom' | 'parts' | 'children'> {
  const { node, v, scope } = field;
  return {
    custom: writer.nodes(node.custom, v, scope),
    parts: writer.nodes(node.parts, v, scope),
    children: childrenCode(writer, field),
  };
}

/** For a late field whose parts leave its value as it is: the checks that need nothing else, and the paths below. */
function ownChecksCode(writer: Writer, field: FieldAt): string {
  const { presence, typeCheck, checks } = field.node;
  const isOwn = (check: BoundCheck): boolean => !needsSurroundings(check);
  const children = childrenCode(writer, field);
  return judge(writer, field, { presence: presence.filter(isOwn), typeCheck, checks: checks.filter(isOwn), children });
}

/** Adds the function that judges a field in the second phase. Its place has the value and the output. */
function defineJudgement(writer: Writer, field: FieldAt, { judging }: Lateness, rules: Partial<Rules>): string {
  const { node, wasBlank } = field;
  const outer = judging.length ? rowByRow(field.scope) : field.scope;
  return writer.define({ ...outer, isFinal: true }, (scope) => {
    const own = { node, v: 'v', wasBlank: wasBlank && 'wasBlank', scope };
    const seen = writer.program.name('seen');
    return lines(
      `let ${seen} = at.value;`,
      `if (${seen} === undefined) v = undefined;`,
      judge(
        writer,
        own,
        {
          ...rules,
          custom: writer.nodes(node.custom, seen, scope),
          parts: writer.nodes(judging.slice(node.custom.length), seen, scope),
        },
        () => 'at',
      ),
    );
  });
}

/** A field whose rules look beyond its value. The first phase makes its output, and the second judges that. */
function lateCode(writer: Writer, field: FieldAt, lateness: Lateness): string {
  const { program } = writer;
  const { node, v, wasBlank = 'false', scope } = field;
  const { presence, typeCheck, checks, children } = node;
  const changing = node.parts.filter((_, index) => lateness.changes[index]);
  const walks = !!children || mayWalk(changing);
  const isTangled = walks && (mayReplace(changing) || !lateness.judging.every(ignoresOutput));
  if (isTangled || mayTransform(changing)) throw new Tangled();

  const place = program.name('place');
  let first: string;
  let late: Partial<Rules>;
  if (changing.length) {
    const reach = program.name('reach');
    late = { presence, typeCheck, checks };
    first = lines(
      `const ${reach} = ${program.call(reachOf(new Judge(node, (it) => it)), place, wasBlank)};`,
      `if (${reach} === "all") {\n${writer.nodes(changing, v, scope)}\n}`,
      children && `if (${reach} !== "none") {\n${writer.node(children, v, scope)}\n}`,
    );
  } else {
    late = lateChecksOf(node);
    first = ownChecksCode(writer, field);
  }

  const judgement = defineJudgement(writer, field, lateness, late);
  const isChanged = changing.length > 0 || !!children;
  return lines(
    `const ${place} = ${writer.place(scope, v)};`,
    // It goes first, so that it is judged before the fields below it, as the order of the rules has it.
    !scope.isFinal && `${program.call(putOff, judgement, place, wasBlank)};`,
    first,
    isChanged && `${place}.value = ${program.call(judgedValue, program.reference(node), `${place}.value`, v)};`,
    isChanged && `${place}.output = ${v};`,
    scope.isFinal && `if (${judgement}(${v}, ${place}, ${wasBlank}) === NO) ${FAIL}`,
  );
}

function rulesCode(writer: Writer, field: FieldAt, lateness: Lateness | undefined): string {
  const { node, v, wasBlank, scope } = field;
  const { presence, typeCheck, checks } = node;
  if (!lateness) return judge(writer, field, { presence, typeCheck, checks, ...stepsCode(writer, field) });
  if (!readsOnlySiblings(node, scope)) return lateCode(writer, field, lateness);
  return lines(ownChecksCode(writer, field), siblingsCode(writer, node, v, wasBlank, scope));
}

/** What follows for a missing parent, if the defaults below it have made an object. */
function madeParentCode({ program }: Writer, node: FieldNode, v: string): string | undefined {
  if (mayRefuseDefaults(node)) return `${program.call(giveUp)};`;
  if (node.type === 'array' && node.children?.takesArray) return `${v} = Object.assign([], ${v});`;
}

export function fieldCode(writer: Writer, node: FieldNode, v: string, scope: Scope): string {
  const { program } = writer;
  const { empty, keeps } = node;
  if (dependsOnOthers(node, scope) || node.parts.some(isDescriptorTransform)) throw new Tangled();
  // The paths below would build on the output of the parts.
  if (node.children && mayWalk(node.parts)) throw new Tangled();

  const lateness = writer.hasRelations ? latenessOf(node) : undefined;
  const mayBeEmpty = !refusesEmpty(node) || !!lateness?.changes.includes(true);
  const wasBlank = mayBeEmpty && dropsBlank(node) ? program.name('wasBlank') : undefined;
  const field = { node, v, wasBlank, scope };
  const wasAbsent = program.name('wasAbsent');
  const ifMade = madeParentCode(writer, node, v);
  const rules = lines(
    modifiersCode(writer, node, v, scope),
    wasBlank && `const ${wasBlank} = ${isEmpty('', v)};\nif (${wasBlank}) ${v} = undefined;`,
    ifMade && `const ${wasAbsent} = ${v} === undefined;`,
    rulesCode(writer, field, lateness),
    ifMade && `if (${wasAbsent} && typeof ${v} === "object" && ${v} !== null) ${ifMade}`,
    wasBlank && empty.blank === 'null' && `if (${wasBlank} && ${v} === undefined) ${v} = null;`,
  );
  return lines(
    empty.null === 'skip' && `if (${v} === null) ${v} = undefined;`,
    empty.absent === 'skip' ? `if (${v} !== undefined) {\n${rules}\n}` : rules,
    keeps && `${v} = ${program.call(keeps, v, readerCode(writer, field, writer.place(scope, v)))};`,
  );
}
