import { ContainerStep } from '../engine/container-step.js';
import type { FieldStep } from '../engine/field-step.js';
import { hasLimits, withLimits } from '../engine/limits.js';
import type { Mode, Outcome, Place, Step } from '../engine/model.js';
import { PipeStep } from '../engine/pipe-step.js';
import { after, isPending } from '../engine/schedule.js';
import { SchemaError } from '../validator/schema-error.js';
import { SchemaMode } from '../engine/schema-mode.js';
import type { StandardProps, StandardResult } from '../validator/standard-schema.js';
import type { Layers } from '../messages/table.js';
import { isThenable } from '../rule/type.js';
import { checkRules } from '../syntax/check-rules.js';
import { partialRules, selectRules } from '../syntax/derive-rules.js';
import type { Extended, FieldName, Loosened, Omitted, Picked } from '../infer/derived.js';
import { planPaths } from '../syntax/plan-paths.js';
import { RulePlanner } from '../syntax/planner.js';
import { refinementStep, type Refinement, type RefineOptions } from '../syntax/refinement.js';
import type { CheckedDescriptor, Descriptor, Input, Output } from '../infer/rule-types.js';
import type { Rules, ValidateOption, Values } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry, renewConfig } from '../validator/registry.js';
import { abortError } from './deliver.js';
import { DescriptorSchema } from './descriptor-schema.js';
import { NestedSchemaStep } from './nested-schema-step.js';
import { checkOptions, mergeOptions } from './options.js';
import {
  parseRoot,
  runAsSoonAsPossible,
  runNow,
  toResult,
  unwrap,
  type AsyncParseOptions,
  type ParseOptions,
} from './parse.js';
import { KeptPlan, passesUnplanned, planFor } from './validate-plan.js';
import type { ParseResult } from './validation-error.js';

const noOptions: SchemaOptions = {};

/** The schemas that are rules of others, whose plans therefore hold theirs. */
const nested = new WeakSet<object>();

/** @internal What `parse` and its kin run, and the configuration that it was planned under. */
export interface Parser {
  config: object;
  plan: Step;
  parse: SchemaMode;
  isValid: SchemaMode;
}

/** Rules for an object: descriptors, rule strings, combinators and other schemas, by field name or path. */
export class Schema<
  // With `any`, plain `Schema` is the type of every schema.
  /* eslint-disable @typescript-eslint/no-explicit-any */
  const D extends Descriptor = any,
  const O extends SchemaOptions = any,
  /* eslint-enable @typescript-eslint/no-explicit-any */
> extends DescriptorSchema {
  /** For type inference; never there at run time. */
  declare readonly '~types': { readonly output: Output<D, O>; readonly input: Input<D, O> };
  /** For type inference; never there at run time. */
  declare readonly '~made': readonly ['schema', [D, O]];
  /** @internal */
  _options: SchemaOptions;
  /** @internal */
  _refinements: Step[] | undefined;
  /** @internal */
  _parser: Parser | undefined;
  /** @internal */
  _validated: boolean;
  /** @internal */
  _kept: KeptPlan | undefined;
  /** @internal The merged options, and the configuration that they were merged with. */
  _merged: [SchemaOptions, object] | undefined;

  constructor(descriptor: CheckedDescriptor<D>, options?: O) {
    super(descriptor as Rules);
    if (options) checkOptions(options);
    this._options = options ?? noOptions;
    this._refinements = this._parser = this._kept = this._merged = undefined;
    this._validated = false;
    checkRules(this._planner(), this.rules);
  }

  /** Replaces the schema's rules. Its inferred type stays as it was. */
  override define(rules: Descriptor): void {
    // Its members would be taken for fields, and the real fields would go unchecked.
    if (rules?.['~rule'] || rules?.['~standard']) {
      throw new SchemaError('Give rules by field name. A schema, a combinator or a builder is the rule of one field');
    }
    super.define(rules as Rules);
    // The base constructor comes here before there are options to plan with.
    if (!this._options) return;
    this._parser = undefined;
    if (nested.has(this)) renewConfig();
    checkRules(this._planner(), this.rules);
  }

  /** Gives `{ success: true, data }` or `{ success: false, errors }`. Throws if a rule has to be waited for. */
  safeParse(input: unknown, options?: ParseOptions): ParseResult<Output<D, O>> {
    const { plan, parse } = this._parse();
    const place = parseRoot(parse, input, options);
    return toResult(runNow(plan, place), place);
  }

  /** `safeParse`, for schemas with asynchronous rules. */
  async safeParseAsync(input: unknown, options?: AsyncParseOptions): Promise<ParseResult<Output<D, O>>> {
    const { plan, parse } = this._parse();
    return runAsSoonAsPossible(plan, parseRoot(parse, input, options), options);
  }

  /** Gives the data, or throws a `ValidationError`. */
  parse(input: unknown, options?: ParseOptions): Output<D, O> {
    return unwrap(this.safeParse(input, options));
  }

  /** `parse`, for schemas with asynchronous rules. */
  parseAsync(input: unknown, options?: AsyncParseOptions): Promise<Output<D, O>> {
    return this.safeParseAsync(input, options).then(unwrap);
  }

  /** Whether `parse` would succeed. It builds no data, and stops at the first failure. */
  isValid(input: unknown): boolean {
    const { plan, isValid } = this._parse();
    return !runNow(plan, parseRoot(isValid, input));
  }

  /** Standard Schema v1, for the libraries that take any validator. */
  get '~standard'(): StandardProps<Input<D, O>, Output<D, O>> {
    type Result = StandardResult<Output<D, O>>;
    const toStandard = (result: ParseResult<Output<D, O>>): Result =>
      result.success ? { value: result.data } : { issues: result.errors };
    const validate = (input: unknown): Result | Promise<Result> => {
      const { plan, parse } = this._parse();
      const result = runAsSoonAsPossible<Output<D, O>>(plan, parseRoot(parse, input));
      return isThenable(result) ? result.then(toStandard) : toStandard(result);
    };
    return { version: 1, vendor: 'rulewright', validate };
  }

  /** A schema of only these top-level fields. */
  pick<Name extends FieldName<D>>(...keys: (Name | readonly Name[])[]): Schema<Picked<D, Name>, O> {
    return this._derive(selectRules(this._unrefined('pick'), 'pick', keys.flat() as string[]));
  }

  /** A schema without these top-level fields. */
  omit<Name extends FieldName<D>>(...keys: (Name | readonly Name[])[]): Schema<Omitted<D, Name>, O> {
    return this._derive(selectRules(this._unrefined('omit'), 'omit', keys.flat() as string[]));
  }

  /** A schema in which every top-level field may be absent. An absent field gets no default. */
  partial(): Schema<Loosened<D>, O> {
    return this._derive(partialRules(this._unrefined('partial')));
  }

  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<More extends Descriptor>(more: Schema<More>): Schema<Extended<D, More>, O>;
  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<const More extends Descriptor>(more: CheckedDescriptor<More>): Schema<Extended<D, More>, O>;
  extend(more: Descriptor | Schema): Schema {
    if (!(more instanceof Schema)) return this._derive({ ...this.rules, ...more });
    return this._derive({ ...this.rules, ...more.rules }, more._refinements, {
      labels: { ...this._options.labels, ...more._options.labels },
      fieldMessages: { ...this._options.fieldMessages, ...more._options.fieldMessages },
    });
  }

  /** A schema that also checks the whole object, once all its fields have passed. */
  refine(check: Refinement<Output<D, O>>, options?: RefineOptions): Schema<D, O> {
    return this._derive(this.rules, [refinementStep(check, options)]) as never;
  }

  /** @internal A schema as a rule of another. */
  '~rule'(field: FieldStep, outer: RulePlanner): void {
    const { _options: options } = this;
    const plan = (): Step => this._plan(outer.under(mergeOptions(outer.options, options)));
    const tables = (): Layers => [options.messages, this._overlay];
    nested.add(this);
    field.steps.push(outer.once(this, () => new NestedSchemaStep(plan, options, tables)));
  }

  /** @internal A new schema with other rules, and this one's options, messages and refinements with more of each. */
  _derive(rules: Descriptor, refinements: Step[] = [], options?: SchemaOptions): Schema {
    const schema = new Schema(rules as Rules, options ? mergeOptions(this._options, options) : this._options);
    refinements = [...(this._refinements ?? []), ...refinements];
    if (refinements.length) schema._refinements = refinements;
    schema._overlay = this._overlay;
    return schema;
  }

  /** @internal A refinement may read any field, so it can be neither kept nor quietly dropped. */
  _unrefined(method: string): Descriptor {
    if (this._refinements) throw new SchemaError(`Cannot call ${method} after refine: call it first, then refine`);
    return this.rules;
  }

  /** @internal */
  _plan(planner: RulePlanner): Step {
    const level = planPaths(planner, this.rules, Object.keys(this.rules));
    level.kind = 'schema';
    return this._refined(new ContainerStep(level));
  }

  /** @internal */
  _refined(fields: Step): Step {
    return this._refinements ? new PipeStep(fields, this._refinements, false) : fields;
  }

  /** @internal */
  _parse(): Parser {
    const { config } = registry;
    if (this._parser?.config === config) return this._parser;
    const planner = this._planner();
    const parse = new SchemaMode(this, planner.options, 'parse');
    const isValid = new SchemaMode(this, planner.options, 'isValid');
    return (this._parser = { config, plan: this._plan(planner), parse, isValid });
  }

  /** @internal The schema's options over the global ones. */
  _settings(): SchemaOptions {
    const { config } = registry;
    if (this._options === noOptions) return config;
    if (this._merged?.[1] !== config) this._merged = [mergeOptions(config, this._options), config];
    return this._merged[0];
  }

  /** @internal */
  override _layers(): Layers {
    return [registry.messages, registry.config.messages, this._options.messages, this._overlay];
  }

  /** @internal */
  override _mode(): Mode {
    return new SchemaMode(this, this._settings(), 'validate');
  }

  /** @internal */
  override _planner(): RulePlanner {
    return new RulePlanner(this._settings());
  }

  /** @internal A form makes a schema for each key press, and planning it would cost more than checking. */
  override _passesUnplanned(source: Values, options: ValidateOption): boolean {
    if (this._validated || this._refinements || hasLimits(options)) return false;
    return (this._validated = passesUnplanned(this._planner(), this.rules, source));
  }

  /** @internal */
  override _start(place: Place): Outcome {
    const { options, run } = place.context;
    return hasLimits(options)
      ? withLimits(run, options, () => this._validate(place), abortError)
      : this._validate(place);
  }

  /** @internal */
  _validate(place: Place): Outcome {
    const { rules } = this;
    const { keys } = place.context.options;
    const mode = place.context.mode as SchemaMode;
    // A form makes a schema for each key press, so a plan is worth keeping only from the second call on.
    if (this._validated && !keys && !this._kept?.isCurrent(rules)) this._kept = new KeptPlan(rules, mode.options);
    this._validated = true;
    const level = (!keys && this._kept?.levelFor(place.value)) || planFor(rules, mode.options, place.value, keys);
    // Refinements wait for every field, so they are left out when only some are checked.
    const outcome =
      this._refinements && !keys
        ? this._refined({ run: (at) => mode.walk(level, at) }).run(place)
        : mode.walk(level, place);
    return isPending(outcome)
      ? after(outcome, (verdict) => mode.conclude(verdict, place))
      : mode.conclude(outcome, place);
  }
}
