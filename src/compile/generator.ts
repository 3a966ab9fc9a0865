import { AnyOfStep, VariantStep } from '../engine/branch-steps.js';
import { ContainerStep } from '../engine/container-step.js';
import { DescriptorStep } from '../engine/descriptor-step.js';
import { FieldStep } from '../engine/field-step.js';
import { LiteralStep } from '../engine/literal-step.js';
import { levelsOf } from '../engine/lookup.js';
import type { Level, Step } from '../engine/model.js';
import { placeBelow, rootPlace } from '../engine/place.js';
import { SchemaMode } from '../engine/schema-mode.js';
import { Refusal } from '../rule/coerce.js';
import { getOwn, isContainer } from '../rule/property.js';
import { NestedSchemaStep } from '../schema/nested-schema-step.js';
import { anyValue, type RulePlanner } from '../syntax/planner.js';
import type { SchemaOptions } from '../validator/options.js';
import { descriptorConditions, fieldConditions } from './conditions.js';
import { objectBody, rowsBody, type FieldCode } from './containers.js';
import { FAIL, GIVE_UP, Program, Unsupported } from './program.js';

/** What generated code gives for input that fails. */
export const INVALID = Symbol('invalid');
/** What it gives for input that it leaves to the engine, such as an instance of a class. */
export const UNDECIDED = Symbol('undecided');

// Rules that share their parts are written out once for each use, and a descriptor may even hold itself.
const MOST_STEPS = 20_000;
const MOST_LEVELS = 16;

/** Where a step stands in the plan. */
interface Scope {
  depth: number;
  unknown: SchemaOptions['unknown'];
}

/**
 * Writes the path that valid input takes through a plan. The code for a step works on a variable: it returns `NO` if
 * the value fails, and otherwise leaves the step's output in that variable. No function of the user's is ever in it,
 * so the engine can go over the same input again for the errors.
 */
class Generator {
  readonly program = new Program();
  /** The keys that are read without asking whether they are the object's own. */
  readonly assumed = new Set<string>();
  private count = 0;
  private unions = 0;

  constructor(private readonly mode: SchemaMode) {}

  /** The steps of one field. Only the last may have nested rules, since its output is no longer the value. */
  private field(steps: Step[], v: string, scope: Scope): string {
    const code = steps.map((step) => this.step(step, v, scope)).join('\n');
    if (levelsOf(steps.slice(0, -1), true).length) throw new Unsupported();
    return code;
  }

  private step(step: Step, v: string, scope: Scope): string {
    if (++this.count > MOST_STEPS) throw new Unsupported();
    if (!(step instanceof FieldStep)) return this.byEmptiness(step, this.filled(step, v, scope), v, scope);

    const { program } = this;
    const isUsers = step.custom.length || step.transforms || step.calls.some(({ dynamic }) => dynamic);
    if (step.readsOthers() || isUsers) throw new Unsupported();
    const steps = step.children ? [...step.steps, step.children] : step.steps;
    const { unions } = this;
    const filled = this.require(fieldConditions(program, step, v)) + this.field(steps, v, scope);
    // These compare a list's items after their modifiers, and only the engine can tell those of a union.
    if (this.unions > unions && levelsOf(steps).length && step.calls.some(({ name }) => /^(?:not_)?in$/.test(name)))
      throw new Unsupported();
    const unmodified: Step = Object.assign(new FieldStep(), step, { modifiers: [], optional: false });
    const code = [
      ...step.modifiers.map((modifier) => `${v} = ${program.call(modifier, v)};`),
      step.coerces ? `if (${v} instanceof ${program.reference(Refusal)}) ${FAIL}` : '',
      this.byEmptiness(unmodified, filled, v, scope),
    ].join('\n');
    if (!step.optional) return code;
    const absent = step.coerces && !step.nullable ? `${v} == null` : `${v} === undefined`;
    return `if (${absent}) ${v} = undefined; else {\n${code}\n}`;
  }

  /** What a step makes of an absent value, `null` and `''` never varies, so the engine is asked once, here. */
  private byEmptiness(step: Step, filled: string, v: string, { unknown }: Scope): string {
    const mode = new SchemaMode(this.mode.host, { ...this.mode.options, unknown }, 'parse');
    const cases = [undefined, null, ''].map((value) => {
      const place = placeBelow(rootPlace(mode, {}, { v: value }), ['v']);
      const failed = step.run(Object.assign(place, { output: value }));
      const result = isContainer(place.output) ? GIVE_UP : `${v} = ${this.program.literal(place.output)};`;
      return `if (${v} === ${this.program.literal(value)}) ${failed ? FAIL : result}\nelse `;
    });
    return `${cases.join('')}{\n${filled}\n}`;
  }

  private require(conditions: string[]): string {
    return conditions.map((condition) => `if (!(${condition})) ${FAIL}\n`).join('');
  }

  /** The code for a value that is not empty. */
  private filled(step: Step, v: string, scope: Scope): string {
    if (step instanceof ContainerStep) return this.container(step, v, scope);
    if (step instanceof NestedSchemaStep) {
      return this.filled(step.plan, v, { ...scope, unknown: step.options.unknown ?? scope.unknown });
    }
    if (step instanceof DescriptorStep) return this.descriptor(step, v, scope);
    if (step instanceof AnyOfStep) {
      this.unions++;
      const tries = step.branches.map((branch) => `(out = ${this.branch(branch, scope)}(${v})) === NO`);
      return `{ let out; if (${tries.join(' && ')}) ${FAIL}\n${v} = out; }`;
    }
    if (step instanceof VariantStep) {
      const tag = this.program.call(getOwn, v, this.program.literal(step.key));
      const cases = step.branches.map((branch, index) => {
        const chosen = `${this.program.reference(step.choices[index])}.has(tag)`;
        return `if (${chosen}) { if ((${v} = ${this.branch(branch, scope)}(${v})) === NO) ${FAIL} } else `;
      });
      return `{ const tag = ${tag};\n${cases.join('')}${FAIL} }`;
    }
    if (step === anyValue) return '';
    throw new Unsupported();
  }

  private branch(step: Step, scope: Scope): string {
    return this.program.define(`${this.step(step, 'v', scope)}\nreturn v;`);
  }

  private descriptor(step: DescriptorStep, v: string, scope: Scope): string {
    const { descriptor, planner, rule } = step;
    const { builtIn, type, pattern, deep } = descriptor;
    const isUsers = !builtIn || step.transform || (step instanceof LiteralStep && step.functions.length);
    if (isUsers || getOwn((planner as RulePlanner).options.typeValidators, type) || rule.options)
      throw new Unsupported();
    // A pattern that is no RegExp fails its field with the engine's words for it.
    if (typeof pattern === 'string') new RegExp(pattern);
    const own = this.require(descriptorConditions(this.program, descriptor, v));
    return deep ? `${own}if (typeof ${v} !== "object") ${GIVE_UP}\n${this.walk(step.levels()[0], v, scope)}` : own;
  }

  container({ level, takesArray }: ContainerStep, v: string, scope: Scope): string {
    const refused = `typeof ${v} !== "object"${takesArray ? '' : ` || Array.isArray(${v})`}`;
    return `if (${refused}) ${FAIL}\n${this.walk(level, v, scope)}`;
  }

  private walk(level: Level, v: string, scope: Scope): string {
    if (scope.depth >= Math.min(this.mode.maxDepth, MOST_LEVELS) || (level.rest && level.keys.length))
      throw new Unsupported();
    const below = { ...scope, depth: scope.depth + 1 };
    const shape = { builds: !this.mode.discards, unknown: scope.unknown };
    const toField = (steps: Step[], index: number): FieldCode => ({
      key: level.keys[index],
      code: (item) => this.field(steps, item, below),
      optional: !steps.some(isRequired),
    });
    const body = level.rest
      ? rowsBody(this.program, (item) => this.field(level.rest!, item, below), shape)
      : objectBody(this.program, level.fields.map(toField), shape, this.assumed);
    return `if ((${v} = ${this.program.define(body)}(${v})) === NO) ${FAIL}`;
  }
}

/** Whether a step that passes always has an output. */
function isRequired(step: Step): boolean {
  if (step instanceof DescriptorStep) return !!step.descriptor.required;
  if (!(step instanceof FieldStep)) return step instanceof NestedSchemaStep;
  return (
    !step.optional &&
    !step.sometimes &&
    !step.steps.length &&
    step.presence.some(({ call }) => call.name === 'required')
  );
}

/** The generated path of a plan in a mode. It gives the output, `INVALID` or `UNDECIDED`. Throws if there can be none. */
export function generate(plan: Step, mode: SchemaMode): (input: unknown) => unknown {
  if (!(plan instanceof ContainerStep)) throw new Unsupported();
  const generator = new Generator(mode);
  const { program } = generator;
  const root = program.define(`if (v === null) ${FAIL}
${generator.container(plan, 'v', { depth: 0, unknown: mode.options.unknown })}
return v;`);
  const polluted = [...generator.assumed].map((key) => `${program.literal(key)} in Object.prototype`).join(' || ');
  const giveUp = program.reference(UNDECIDED);
  return program.build(
    `const NO = ${program.reference(INVALID)}; let undecided = false;`,
    `(input) => {
      if (${polluted || false}) return ${giveUp};
      const output = ${root}(input);
      if (!undecided) return output;
      undecided = false;
      return ${giveUp};
    }`,
  );
}
