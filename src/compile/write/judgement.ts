import type { BoundCheck, FieldNode } from '../../tree/node.js';
import { nowhere } from '../../tree/plain.js';
import { EMPTY_VALUES, filledConditions, isEmpty, needsSurroundings } from './conditions.js';
import { FAIL, failUnless, lines, type Program } from './program.js';

// What engine/judge.ts does, written out for one field: presence, type, the other checks, then all other steps.

/** The rules to judge a value by. The last three are code. */
export interface Rules {
  readonly presence: readonly BoundCheck[];
  readonly typeCheck: BoundCheck | undefined;
  readonly checks: readonly BoundCheck[];
  readonly custom: string;
  readonly parts: string;
  readonly children: string | undefined;
}

export interface Subject {
  readonly node: FieldNode;
  readonly v: string;
  readonly wasBlank: string | undefined;
  /** An expression for its surroundings. */
  readonly around: () => string;
}

const isSureToRefuse = (presence: readonly BoundCheck[], value: unknown): boolean =>
  presence.some((check) => !needsSurroundings(check) && !check.test(value, nowhere));

/** Those of a field's checks that need more than its value. */
export function lateChecksOf({ presence, checks }: FieldNode): Partial<Rules> {
  return { presence: presence.filter(needsSurroundings), checks: checks.filter(needsSurroundings) };
}

export function refusesEmpty({ presence }: FieldNode): boolean {
  return EMPTY_VALUES.every((value) => isSureToRefuse(presence, value));
}

export function judgementCode(program: Program, subject: Subject, rules: Partial<Rules>): string {
  const { node, v, wasBlank } = subject;
  const { empty } = node;
  const { presence = [], typeCheck, checks = [], custom, parts, children } = rules;
  const [around, own, all] = ['around', 'own', 'all'].map((stem) => program.name(stem));

  /** An empty value is known here, so most checks can be asked now. */
  const meets = (list: readonly BoundCheck[], valueFor: (check: BoundCheck) => unknown): string => {
    if (list.some((check) => isSureToRefuse([check], valueFor(check)))) return FAIL;
    const open = list.filter(needsSurroundings);
    return failUnless(open.map((check) => program.call(check.test, program.literal(valueFor(check)), around)));
  };
  // `filled` is about what was given; the others are about what is left of it.
  const leftOfBlank = ({ call }: BoundCheck): unknown =>
    call.name === 'filled' ? '' : empty.blank === 'null' ? null : undefined;
  const ifAbsent = empty.absent === 'children' ? `break ${own};` : meets(presence, () => undefined);
  const ifNull = { keep: `break ${all};`, refuse: FAIL }[empty.null as string];
  const blankChecks = checks.filter(({ judgesBlank }) => judgesBlank);

  const cases: [value: unknown, code: string | false][] = [
    [undefined, wasBlank ? `if (${wasBlank}) {\n${meets(presence, leftOfBlank)}\n} else {\n${ifAbsent}\n}` : ifAbsent],
    [
      null,
      empty.null !== 'check' &&
        lines(
          meets(presence, () => null),
          ifNull,
        ),
    ],
    ['', empty.blank !== 'check' && meets([...presence, ...blankChecks], () => '')],
  ];
  // Where presence refuses an empty value, the conditions for any other value refuse it too.
  const needed = cases.filter(
    ([value, code]) => code !== false && !(code.startsWith(FAIL) && isSureToRefuse(presence, value)),
  );
  const filled = failUnless(filledConditions(program, node, { presence, typeCheck, checks }, v, around));
  return lines(
    [...presence, typeCheck ?? [], ...checks].flat().some(needsSurroundings) &&
      `const ${around} = ${subject.around()};`,
    `${all}: { ${own}: {`,
    ...needed.map(([value, code]) => `if (${isEmpty(value, v)}) {\n${code}\n} else`),
    `{\n${lines(filled, custom)}\n}`,
    parts,
    '}',
    children,
    '}',
  );
}
