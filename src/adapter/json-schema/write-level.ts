import { KeyStep } from '../../engine/branch-steps.js';
import { FieldStep } from '../../engine/field-step.js';
import type { Level, Step } from '../../engine/model.js';
import { changeBy } from './changes.js';
import { and, isAnything, isSame, NOTHING, or, type Keywords } from './keywords.js';
import type { Scope, Settled } from './scope.js';
import { CoercedStep, OtherKeyStep } from './steps.js';
import { writePattern } from './write-pattern.js';
import { STRING } from './write-rules.js';

type WriteSteps = (steps: Step[], scope: Scope) => Keywords;

const LONGEST_TUPLE = 1000;

/** The step for a document's other keys, out of the field that the planner put it in. */
function otherKeys(step: Step | undefined): OtherKeyStep | undefined {
  if (step instanceof CoercedStep) return otherKeys(step.strict);
  if (step instanceof FieldStep && !step.calls.length && step.steps.length === 1) return otherKeys(step.steps[0]);
  return step instanceof OtherKeyStep ? step : undefined;
}

/** The schema for a container, of one of `types`, whose keys follow `level`. */
export function writeLevel(level: Level, types: string[], scope: Scope, write: WriteSteps): Keywords {
  const field = (key: string, steps: Step[]): Settled => {
    const at = scope.below(key);
    const settled = at.settle(steps, write(steps, at));
    return { ...settled, schema: at.annotate(settled) };
  };
  const isOpenApi = scope.target === 'openapi-3.0';
  const { keys } = level;
  const fields = keys.map((key, index) => field(key, level.fields[index]));
  const restSteps = level.rest?.filter((step) => !(step instanceof KeyStep));
  const others = restSteps?.length === 1 ? otherKeys(restSteps[0]) : undefined;
  const rest = restSteps && !others ? field('*', restSteps) : undefined;

  const writeOthers = ({ rules }: OtherKeyStep): Keywords[] =>
    rules.map(({ patterns, additional }) => {
      const written = patterns.map(([regex]) => writePattern(regex));
      if (written.some((it) => isOpenApi || !it?.astral)) return scope.unsupported('patternProperties');
      const byPattern = patterns.map(([, step], index) => [written[index]!.pattern, field('*', [step]).schema]);
      return {
        ...(patterns.length && { patternProperties: Object.fromEntries(byPattern) }),
        ...(additional && { additionalProperties: field('*', [additional]).schema }),
      };
    });

  const writeNames = ({ rule }: KeyStep): Keywords => {
    // The output has each key as it was given, and the rule's checks saw it only after the modifiers.
    if (scope.fit === 'output' && changeBy(rule)) return {};
    const at = scope.below('*');
    const names = and(STRING, at.settle([rule], write([rule], at)).schema);
    if (isSame(names, STRING)) return {};
    return isOpenApi
      ? scope.unsupported('record', 'since OpenAPI 3.0 has no rules for keys')
      : { propertyNames: names };
  };

  const writeObject = (): Keywords => {
    const required = keys.filter((_, index) => fields[index].required);
    const closed = scope.unknown === 'reject' && scope.fit === 'narrow' && !level.rest;
    const confirmations = keys.flatMap((key, index) => level.fields[index].flatMap((it) => it.confirms?.(key) ?? []));
    const known = closed ? [...scope.known, ...confirmations] : [];
    const [extra, ...more] = others ? writeOthers(others) : [];
    const named = (schemaOf: (index: number) => Keywords): Keywords => {
      const entries = [...known.map((key) => [key, {}]), ...keys.map((key, index) => [key, schemaOf(index)])];
      return entries.length ? { properties: Object.fromEntries(entries) } : {};
    };
    return and(
      {
        ...named((index) => fields[index].schema),
        ...(required.length && { required }),
        ...(closed
          ? { additionalProperties: NOTHING }
          : rest && !isAnything(rest.schema) && { additionalProperties: rest.schema }),
        ...extra,
      },
      ...more.map((it) => ({ ...named(() => ({})), ...it })),
      ...(level.rest ?? []).filter((step) => step instanceof KeyStep).map(writeNames),
    );
  };

  const writeArray = (): Keywords => {
    // An item that `parse` drops leaves a gap, which is `null` in JSON.
    const item = (it: Settled | undefined): Keywords =>
      it?.drops ? or(it.schema, { type: ['null'] }) : (it?.schema ?? {});
    const items = isAnything(item(rest)) ? {} : { items: item(rest) };
    if (!keys.length) return items;
    if (isOpenApi || keys.some((key) => !/^(?:0|[1-9]\d*)$/.test(key) || +key >= LONGEST_TUPLE)) {
      return scope.unsupported('tuple');
    }
    const length = Math.max(...keys.map(Number)) + 1;
    const prefixItems = Array.from({ length }, (_, index) => item(fields[keys.indexOf(`${index}`)] ?? rest));
    const minItems = Math.max(...keys.map((key, index) => (fields[index].required ? +key + 1 : 0)));
    return { prefixItems, ...items, ...(minItems && { minItems }) };
  };

  return and(
    { type: types },
    types.includes('object') ? writeObject() : {},
    types.includes('array') ? writeArray() : {},
  );
}
