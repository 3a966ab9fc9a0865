import { AnyOfStep, NotStep, VariantStep, WhenStep } from '../../engine/branch-steps.js';
import { ContainerStep } from '../../engine/container-step.js';
import { DescriptorStep } from '../../engine/descriptor-step.js';
import { FieldStep } from '../../engine/field-step.js';
import { LazyStep } from '../../engine/lazy-step.js';
import { LiteralStep } from '../../engine/literal-step.js';
import { levelsOf } from '../../engine/lookup.js';
import type { Level, Step } from '../../engine/model.js';
import { PipeStep } from '../../engine/pipe-step.js';
import { NestedSchemaStep } from '../../schema/nested-schema-step.js';
import { anyValue } from '../../syntax/planner.js';
import { changeBelow, changeBy, itemModifierOf } from './changes.js';
import { and, isSame, not, or, TYPES, type Keywords } from './keywords.js';
import type { Scope } from './scope.js';
import { CoercedStep, ContainsStep, DocumentStep, IfStep, KindStep, OneOfStep } from './steps.js';
import { writeDescriptor, writeField } from './write-field.js';
import { writeLevel } from './write-level.js';

const SEEN_BY_OTHERS = 'since other rules see the value that it leaves';

/** The schema for steps that run in turn on a value. What it says of `null` and `''` is for `Scope.settle` to correct. */
export function writeSteps(steps: Step[], scope: Scope): Keywords {
  if (steps.some((step) => step.transform)) return scope.unsupported('transform');
  if (steps.length > 1 && scope.unknown === 'reject') {
    scope = scope.with({ known: [...new Set([...scope.known, ...levelsOf(steps).flatMap(({ keys }) => keys)])] });
  }
  const schemas: Keywords[] = [];
  for (const [index, step] of steps.entries()) {
    schemas.push(write(step, scope));
    const rule = index + 1 < steps.length && scope.fit !== 'output' && changeBy(step);
    if (rule) return and(...schemas, scope.unsupported(rule, SEEN_BY_OTHERS));
  }
  return and(...schemas);
}

function write(step: Step, scope: Scope): Keywords {
  const below = (level: Level, types: string[]): Keywords => writeLevel(level, types, scope, writeSteps);
  const each = (steps: Step[], at = scope): Keywords[] => steps.map((it) => writeSteps([it], at));
  const unsupported = (rule: string): Keywords => scope.unsupported(rule);

  if (step instanceof FieldStep) {
    if (step.transforms) return unsupported('transform');
    const type = step.calls.find(({ name }) => name === 'array' || name === 'object')?.name;
    const inner = writeSteps(
      [...step.steps, ...(step.children ? [step.children] : [])],
      scope.with({ type: type ?? scope.type }),
    );
    const own = and(writeField(step, scope.fit, inner, unsupported), inner);
    const paths = step.children?.levels!()[0];
    const rule = scope.fit !== 'output' && (itemModifierOf(step) ?? (paths && changeBelow(step.steps, paths)));
    return rule ? and(own, scope.unsupported(rule, SEEN_BY_OTHERS)) : own;
  }
  if (step instanceof DescriptorStep) {
    if (step instanceof LiteralStep && step.functions.length) unsupported('validator');
    const { descriptor } = step;
    const own = writeDescriptor(descriptor, scope.fit, unsupported);
    if (!descriptor.deep) return own;
    const isTyped = descriptor.type === 'array' || descriptor.type === 'object';
    if (!isTyped && scope.fit === 'wide') return unsupported('fields');
    // Descriptors may hold themselves, and are planned anew at each level.
    return scope.share(step.rule, step, () =>
      and(own, below(step.levels()[0], [descriptor.type === 'array' ? 'array' : 'object'])),
    );
  }
  if (step instanceof ContainerStep) {
    const types = step.takesArray && scope.path.length ? ['object', 'array'] : ['object'];
    return below(
      step.level,
      types.filter((it) => it === (scope.type ?? it)),
    );
  }
  if (step instanceof NestedSchemaStep) {
    const { unknown = scope.unknown, labels } = step.options;
    return scope.share(step, step, () => write(step.plan, scope.within(labels).with({ unknown, type: undefined })));
  }
  if (step instanceof LazyStep)
    return scope.share(step, step, () => writeSteps([step.target], scope.with({ type: undefined })));
  if (step instanceof CoercedStep || step instanceof DocumentStep) {
    return step instanceof CoercedStep && scope.fit === 'wide' ? unsupported('coerce') : write(step.strict, scope);
  }
  if (step instanceof PipeStep) {
    const effects = step.effects.map((it) => (it instanceof DocumentStep ? write(it, scope) : undefined));
    // An effect that has no keywords is a refinement or a transform, and only the latter changes the output.
    if (effects.includes(undefined)) unsupported(step.stops ? 'refine or transform' : 'refine');
    return step.stops && scope.fit === 'output' ? {} : and(write(step.first, scope), ...effects.map((it) => it ?? {}));
  }
  if (step instanceof OneOfStep) {
    const oneOf = each(step.branches);
    if (scope.fit !== 'narrow') return scope.fit === 'wide' ? or(...oneOf) : { oneOf };
    // One branch must surely pass, and no other may.
    const wide = each(step.branches, scope.with({ fit: 'wide', quiet: true }));
    return isSame(oneOf, wide) ? { oneOf } : and(or(...oneOf), { oneOf: wide });
  }
  if (step instanceof AnyOfStep) return or(...each(step.branches));
  if (step instanceof VariantStep) {
    const tagged = (schema: Keywords, index: number): Keywords => {
      const properties = { ...(schema.properties as Record<string, Keywords>) };
      const tag = {
        enum: [...step.choices[index]].filter((it) => step.choices.findIndex((set) => set.has(it)) === index),
      };
      const required = [...new Set([step.key, ...((schema.required as string[]) ?? [])])];
      const own = Object.hasOwn(properties, step.key) ? properties[step.key] : {};
      return and(
        { ...schema, properties: { ...properties, [step.key]: and(tag, own) }, required },
        { type: ['object'] },
      );
    };
    return or(...each(step.branches).map(tagged));
  }
  if (step instanceof NotStep) return scope.negate((at) => writeSteps([step.rule], at), not);
  if (step instanceof KindStep) {
    const schema = write(step.step, scope.with({ type: undefined }));
    return or(schema, { type: TYPES.filter((it) => it !== step.kind) });
  }
  if (step instanceof IfStep) {
    const [condition, met, unmet] = each([step.condition, step.met, step.unmet]);
    return or(
      and(condition, met),
      and(
        scope.negate((at) => write(step.condition, at), not),
        unmet,
      ),
    );
  }
  if (step instanceof ContainsStep) {
    if (step.max !== undefined || step.min !== 1 || scope.target === 'openapi-3.0') return unsupported('contains');
    const at = scope.below('*');
    return { contains: at.settle([step.item], write(step.item, at)).schema };
  }
  if (step === anyValue) return {};
  return unsupported(step instanceof WhenStep ? 'when' : 'schema');
}
