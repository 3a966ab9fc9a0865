import { KeyStep } from '../../engine/branch-steps.js';
import { ContainerStep } from '../../engine/container-step.js';
import { DescriptorStep } from '../../engine/descriptor-step.js';
import { FieldStep } from '../../engine/field-step.js';
import { levelsOf, stepsAt } from '../../engine/lookup.js';
import type { Level, Step } from '../../engine/model.js';
import { typeTests } from '../../rule/named/type.js';
import { hasOwn } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { heldType } from '../../syntax/descriptor-conversion.js';
import { hasRequired, innerSteps, type OpenStep } from './inner-steps.js';

/** `steps` and all the steps within them, but for those within one that is `closed`. */
function unfold(steps: Step[], key?: string, closed?: (step: Step) => boolean): OpenStep[] {
  const parts = new Set<OpenStep>(steps);
  for (const step of parts) {
    if (closed?.(step)) continue;
    const keyed = (key !== undefined && step.forKey?.(key)) || [];
    for (const inner of [...innerSteps(step), ...keyed]) parts.add(inner);
  }
  return [...parts];
}

/** `parts`, and the steps of every branch within them. */
function withBranches(parts: Step[]): Step[] {
  const all = new Set(parts);
  for (const step of all) for (const it of unfold((step as { branches?: Step[] }).branches ?? [])) all.add(it);
  return [...all];
}

const isOptional = (step: Step): boolean => step instanceof FieldStep && step.optional;

/** A level that only checks the names of keys gives no key a rule. */
const hasValueRules = ({ keys, rest }: Level): boolean =>
  keys.length > 0 || !rest?.length || !rest.every((step) => step instanceof KeyStep);

/** The named type that a step holds its value to. */
function typeOf(step: Step): string | undefined {
  if (step instanceof FieldStep) {
    const written = step.calls.find(({ name }) => hasOwn(typeTests, name));
    return written?.name ?? step.checks.find(({ implies }) => implies)?.implies;
  }
  if (!(step instanceof DescriptorStep)) return;
  const type = heldType(step) ?? '';
  if (/^(?:email|url|hex|tel)$/.test(type)) return 'string';
  return type === 'float' ? 'number' : hasOwn(typeTests, type) ? type : undefined;
}

/** What a plan says of one value: its type, and the shapes below it, each worked out when first asked for. */
export class Shape {
  /** The value's steps, with the steps inside them. Unions stay closed. */
  readonly parts: OpenStep[];
  /** The rules for its keys. */
  readonly levels: Level[];
  readonly keys: Set<string>;
  /** Whether it has a wildcard. */
  readonly open: boolean;
  /** The name of a type rule. Absent where the rules leave it open, as a bare wildcard does. */
  readonly type: string | undefined;
  /** Whether text that spells several values is meant as a list. */
  readonly isList: boolean;
  private readonly children = new Map<string | undefined, Shape>();

  /** Without `branches`, the keys of unions are left out. `key` is the one that the value stands under. */
  constructor(
    readonly steps: Step[],
    branches = true,
    key?: string,
  ) {
    this.parts = unfold(steps, key);
    this.levels = [...new Set(levelsOf(this.parts, branches || undefined))].filter(hasValueRules);
    this.keys = new Set(this.levels.flatMap((level) => level.keys));
    this.open = this.levels.some((level) => level.rest);
    const containers = this.parts.filter((step): step is ContainerStep => step instanceof ContainerStep);
    const named = containers.some((step) => !step.takesArray);
    this.type = this.parts.map(typeOf).find(Boolean) ?? (named ? 'object' : undefined);
    this.isList = this.type ? this.type === 'array' : containers.length > 0;
  }

  /** The shape of a key's value, if the key has a rule. */
  child(key: string): Shape | undefined {
    const name = this.keys.has(key) ? key : undefined;
    if (name === undefined && !this.open) return;
    const known = this.children.get(name);
    if (known) return known;
    const applies = (step: Step): boolean => !unfold([step]).some((part) => part.forKey?.(key).length === 0);
    const all = this.levels.flatMap((level) => stepsAt(level, key));
    const steps = all.filter(applies);
    if (all.length && !steps.length) return;
    const child = new Shape(steps, true, key);
    if (name !== undefined || !unfold(all).some((step) => step.forKey)) this.children.set(name, child);
    return child;
  }

  /** The types that it may have: its own, or else those of its branches. */
  get types(): string[] {
    return this.type ? [this.type] : withBranches(this.parts).flatMap((step) => typeOf(step) ?? []);
  }

  /** The names of the other fields that its rules may read. */
  get reads(): string[] {
    return withBranches(this.parts).flatMap((step) => (step instanceof FieldStep ? step.reads : []));
  }

  /** Whether the rules let the value be left out, whatever else they say. */
  get isOptional(): boolean {
    const reached = unfold(this.steps, undefined, isOptional);
    return reached.some(isOptional) && !reached.some((step) => !isOptional(step) && hasRequired(step));
  }

  /** False for a key that a wildcard passes over or refuses by its name, as an imported `additionalProperties` may. */
  admits(key: string): boolean {
    return !this.open || !!this.child(key);
  }
}

const shapes = new WeakMap<Step, Shape>();

export function shapeOf(schema: Schema): Shape {
  const { plan } = schema._parse();
  if (!shapes.has(plan)) shapes.set(plan, new Shape([plan]));
  return shapes.get(plan)!;
}
