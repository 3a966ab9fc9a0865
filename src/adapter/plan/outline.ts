import { AnyOfStep, KeyStep, NotStep, VariantStep, WhenStep } from '../../engine/branch-steps.js';
import { ContainerStep } from '../../engine/container-step.js';
import { DescriptorStep } from '../../engine/descriptor-step.js';
import { FieldStep } from '../../engine/field-step.js';
import { LazyStep } from '../../engine/lazy-step.js';
import { stepsAt } from '../../engine/lookup.js';
import type { Level, Step } from '../../engine/model.js';
import { PipeStep } from '../../engine/pipe-step.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { NestedSchemaStep } from '../../schema/nested-schema-step.js';
import type { Schema } from '../../schema/schema.js';
import type { RefinementStep } from '../../syntax/refinement.js';
import type { Path } from './field-path.js';
import { innerSteps } from './inner-steps.js';

// What a schema's plan says about its fields, without running it.

/** A step that may act on the value at some path. */
export interface Site {
  step: Step;
  /** The depth of the schema that the step is in. The names of other fields start there. */
  root: number;
  /** The levels on the way from there that have a wildcard, by depth. */
  wildcards: [depth: number, level: Level][];
  /** It applies whatever the data is. */
  certain: boolean;
}

/** Whether a field's own rules let it be left out. */
export function excusesAbsence({ optional, sometimes, calls }: FieldStep): boolean {
  return optional || sometimes || calls.some(({ name }) => name === 'default');
}

/** The steps that a site's step runs on the same value. */
function within(site: Site, depth: number): Site[] {
  const { step } = site;
  const inner = (steps: Step[], changes?: Partial<Site>): Site[] =>
    steps.map((it) => ({ ...site, ...changes, step: it }));
  if (step instanceof AnyOfStep || step instanceof WhenStep || step instanceof VariantStep) {
    return inner(step.branches, { certain: false });
  }
  if (step instanceof NotStep) return inner([step.rule], { certain: false });
  if (step instanceof NestedSchemaStep) return inner(innerSteps(step), { root: depth, wildcards: [] });
  const excused = step instanceof FieldStep && (step.nullable || excusesAbsence(step));
  return inner(innerSteps(step), { certain: site.certain && !excused });
}

/** `sites` and all that are within them. A rule may hold itself, so each step is opened once. */
function unfold(sites: Site[], depth: number): Site[] {
  const opened = new Set<Step>();
  const open = (site: Site): Site[] =>
    opened.has(site.step) ? [site] : (opened.add(site.step), [site, ...within(site, depth).flatMap(open)]);
  return sites.flatMap(open);
}

const KNOWN = [
  FieldStep,
  DescriptorStep,
  ContainerStep,
  NestedSchemaStep,
  LazyStep,
  PipeStep,
  WhenStep,
  VariantStep,
  AnyOfStep,
  NotStep,
  KeyStep,
];

/** A kind of step that cannot be seen into here, such as those of a JSON Schema document. */
function isOpaque(step: Step): boolean {
  return step.constructor !== Object && !KNOWN.some((kind) => step instanceof kind);
}

function levelsAt({ step }: Site): Level[] {
  if (isOpaque(step)) return step.levels?.(true) ?? [];
  return step instanceof ContainerStep || step instanceof DescriptorStep ? step.levels() : [];
}

function descend(sites: Site[], key: string, depth: number): Site[] {
  const below = new Map<Step, Site>();
  for (const site of sites) {
    for (const level of levelsAt(site)) {
      const wildcards: Site['wildcards'] = level.rest ? [...site.wildcards, [depth, level]] : site.wildcards;
      for (const step of stepsAt(level, key))
        below.set(step, { ...site, step, wildcards, certain: site.certain && !isOpaque(site.step) });
    }
  }
  return unfold([...below.values()], depth + 1);
}

/** The sites at each depth of `path`, from the root to the field itself. */
export function trail(schema: Schema, path: Path): Site[][] {
  const depths = [unfold([{ step: schema._parse().plan, root: 0, wildcards: [], certain: true }], 0)];
  path.forEach((key, depth) => depths.push(descend(depths[depth], key, depth)));
  return depths;
}

/** The keys of `value` that have rules, or that a `confirmed` rule reads. */
export function keysAt(sites: Site[], value: unknown): string[] {
  const keys = sites
    .flatMap(levelsAt)
    .flatMap(({ keys, fields, rest }) => [
      ...keys,
      ...keys.flatMap((key, index) => fields[index].flatMap((step) => step.confirms?.(key) ?? [])),
      ...(rest && isContainer(value) ? Object.keys(value) : []),
    ]);
  return [...new Set(keys)];
}

/** Whether rules may reach `path`: its own, or those of another library's schema or a validator above it. */
export function hasRules(schema: Schema, path: Path): boolean {
  const depths = trail(schema, path);
  const depth = path.findIndex((key, at) => !takesAnyKey(depths[at]) && !keysAt(depths[at], undefined).includes(key));
  return depth < 0 || (depth > 0 && !depths[depth].flatMap(levelsAt).length);
}

/** Whether a wildcard gives every key its rules. */
export function takesAnyKey(sites: Site[]): boolean {
  return sites.flatMap(levelsAt).some((level) => level.rest);
}

/** The fields below `path`, with a row for each that the model has. `path` leads to `value`. */
export function fieldsBelow(schema: Schema, path: Path, value: unknown): Path[] {
  const found: Path[] = [];
  const visit = (sites: Site[], at: Path, value: unknown, above: unknown[]): void => {
    // Recursive rules have no end of their own: they end with the data, or where it turns back on itself.
    const marks = isContainer(value) ? [value] : sites.flatMap(levelsAt);
    if (marks.some((mark) => above.includes(mark))) return;
    for (const key of keysAt(sites, value)) {
      found.push([...at, key]);
      visit(descend(sites, key, at.length), [...at, key], getOwn(value, key), [...above, ...marks]);
    }
  };
  visit(trail(schema, path)[path.length], path, value, []);
  return found;
}

/** Whether the verdict on a value may turn on all of its fields at once, so that none can be checked alone. */
export function isUnion({ step }: Site): boolean {
  return step instanceof AnyOfStep || step instanceof NotStep || isOpaque(step);
}

/** Whether any of `steps` is or holds such a rule. */
export function holdsUnion(steps: Step[]): boolean {
  const sites = steps.map((step) => ({ step, root: 0, wildcards: [], certain: true }));
  return unfold(sites, 0).some(isUnion);
}

/** For each refinement among `sites`, the keys that lead to its field: none, if it is about the value itself. */
export function refinementsAt(sites: Site[]): Path[] {
  const effects = sites.flatMap(({ step }) => (step instanceof PipeStep ? step.effects : []));
  return effects.map((effect) => (effect as Partial<RefinementStep>).keys?.map(String) ?? []);
}
