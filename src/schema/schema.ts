import { evaluate, evaluateSoon, makePlan } from '../engine/evaluate.js';
import type { Planner } from '../engine/planner.js';
import { hasLimits } from '../engine/waiter.js';
import type { DeeplyLoosened, Extended, FieldName, Loosened, Omitted, Picked } from '../infer/derived.js';
import type { CheckedDescriptor, Descriptor, Input, Output } from '../infer/rule-types.js';
import type { Layers } from '../messages/table.js';
import { isThere } from '../rule/named/presence.js';
import { checkByName, checkRules } from '../syntax/check-rules.js';
import { patchRules, selectRules } from '../syntax/derive-rules.js';
import { lowerFields } from '../syntax/lower.js';
import { isSentWhole } from '../syntax/patch.js';
import { refinement, type Effect, type Refinement, type RefineOptions } from '../syntax/refinement.js';
import { lowerOnce, rootSite, type Site } from '../syntax/site.js';
import { merge, mergeAll } from '../tree/merge.js';
import { link, newNode, type NestedSchema, type Node, type RuleCall } from '../tree/node.js';
import { ConfiguredTypes } from '../validator/configured-types.js';
import type { Rules, ValidateOption, Values } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { registry, renewConfig } from '../validator/registry.js';
import { SchemaError } from '../validator/schema-error.js';
import type { StandardProps } from '../validator/standard-schema.js';
import type { Outcome, Root } from '../validator/walk/model.js';
import { parserInZone, type Parser, type SchemaCache } from './cache.js';
import { DescriptorSchema } from './descriptor-schema.js';
import { checkOptions, mergeOptions } from './options.js';
import { callOptions, standardProps, toResult, unwrap, type AsyncParseOptions, type ParseOptions } from './parse.js';
import { passesUnplanned, validatorKeptIn } from './validate-plan.js';
import type { ParseResult } from './validation-error.js';

const noOptions: SchemaOptions = {};
const noEffects: readonly Effect[] = [];

/** A schema as a rule asks for a value, and leaves it to its keys to refuse one that is no object. */
const required: RuleCall = {
  name: 'required',
  args: [],
  check: { presence: true, test: isThere, fault: () => [undefined, 'required'] },
};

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
  _effects: readonly Effect[];
  /** @internal */
  declare _cache: () => SchemaCache;

  constructor(descriptor: CheckedDescriptor<D>, options?: O) {
    super(descriptor as Rules);
    if (options) checkOptions(options);
    this._options = options ?? noOptions;
    this._effects = noEffects;
    checkRules(this._settings(), this.rules);
  }

  /** Replaces the schema's rules. Its inferred type stays as it was. */
  override define(rules: Descriptor): void {
    checkByName(rules);
    super.define(rules as Rules);
    // The base constructor comes here before there are options to plan with.
    if (!this._options) return;
    this._cache().parser = undefined;
    this._cache().zoned = undefined;
    if (this._cache().isNested) renewConfig();
    checkRules(this._settings(), this.rules);
  }

  /** Gives `{ success: true, data }` or `{ success: false, errors }`. Throws if a rule has to be waited for. */
  safeParse(input: unknown, options?: ParseOptions): ParseResult<Output<D, O>> {
    return toResult(evaluate(this._parserFor(options), input, callOptions(options)));
  }

  /** `safeParse`, for schemas with asynchronous rules. */
  async safeParseAsync(input: unknown, options?: AsyncParseOptions): Promise<ParseResult<Output<D, O>>> {
    return evaluateSoon(this._parserFor(options), input, callOptions(options), toResult<Output<D, O>>);
  }

  /** Gives the data, or throws a `ValidationError`. */
  parse(input: unknown, options?: ParseOptions): Output<D, O> {
    return unwrap(this.safeParse(input, options));
  }

  /** `parse`, for schemas with asynchronous rules. */
  parseAsync(input: unknown, options?: AsyncParseOptions): Promise<Output<D, O>> {
    return this.safeParseAsync(input, options).then(unwrap);
  }

  /** Whether `parse` would succeed. It stops at the first failure. */
  isValid(input: unknown): boolean;
  /** The same, under a `meta` or a `timeZone`. */
  isValid(input: unknown, options: ParseOptions | undefined): boolean;
  isValid(input: unknown, options?: ParseOptions): boolean {
    return !evaluate(this._parserFor(options), input, callOptions(options), 1).report.count;
  }

  /** Standard Schema v1, for the libraries that take any validator. */
  get '~standard'(): StandardProps<Input<D, O>, Output<D, O>> {
    return standardProps((input) => evaluateSoon(this._parse(), input, {}, toResult<Output<D, O>>));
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
  partial(): Schema<Loosened<D>, O>;
  partial(fields?: unknown): Schema<Loosened<D>, O> {
    if (fields) throw new SchemaError('partial takes no fields, and loosens them all. For some, extend with optional');
    return this._derive(patchRules(this._unrefined('partial'), 'partial'));
  }

  /** `partial`, for the fields at every depth. A union, and an object with a `refine` or a `transform`, stay whole. */
  deepPartial(): Schema<DeeplyLoosened<D>, O> {
    return this._derive(patchRules(this._unrefined('deepPartial'), 'deep'));
  }

  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<More extends Descriptor>(more: Schema<More>): Schema<Extended<D, More>, O>;
  /** A schema with more fields. Rules for a name that this one has replace its own. */
  extend<const More extends Descriptor>(more: CheckedDescriptor<More>): Schema<Extended<D, More>, O>;
  extend(more: Descriptor | Schema): Schema {
    if (!(more instanceof Schema)) return this._derive({ ...this.rules, ...checkByName(more) });
    return this._derive({ ...this.rules, ...more.rules }, more._effects, {
      labels: { ...this._options.labels, ...more._options.labels },
      valueLabels: { ...this._options.valueLabels, ...more._options.valueLabels },
      fieldMessages: { ...this._options.fieldMessages, ...more._options.fieldMessages },
    });
  }

  /** A schema that also checks the whole object, once all its fields have passed. */
  refine(check: Refinement<Output<D, O>>, options?: RefineOptions | string): Schema<D, O> {
    return this._derive(this.rules, [refinement(check, options, 'rules')]);
  }

  /** @internal A schema as a rule of another. */
  '~rule'(outer: Site): Node {
    const { _options: options } = this;
    const site = {
      ...outer,
      options: mergeOptions(outer.options, options),
      pattern: [],
      schema: undefined,
      name: '',
      hasRule: undefined,
      isInLazy: false,
    };
    const schema: NestedSchema = {
      options,
      tables: () => [options.messages, this._overlay],
      isWorded: () =>
        !!(this._overlay ?? options.messages ?? options.labels ?? options.valueLabels ?? options.fieldMessages),
    };
    const target = (): Node =>
      merge(newNode({ calls: [this._presence()], schemas: [schema] }), this._lower({ ...site, schema }));
    this._cache().isNested = true;
    return lowerOnce(this, site, () => link(target, { isDefinedLate: true }));
  }

  /** @internal What the schema asks of a value as a rule, before its own rules. */
  _presence(): RuleCall {
    return required;
  }

  /** @internal A new schema with other rules, and this one's options, messages and refinements with more of each. */
  _derive(rules: Descriptor, effects = noEffects, options?: SchemaOptions): Schema {
    const schema = new Schema(rules as Rules, options ? mergeOptions(this._options, options) : this._options);
    schema._effects = [...this._effects, ...effects];
    schema._overlay = this._overlay;
    return schema;
  }

  /** @internal A refinement may read any field, so it can be neither kept nor quietly dropped. */
  _unrefined(method: string): Descriptor {
    if (this._effects.length) throw new SchemaError(`Cannot call ${method} after refine: call it first, then refine`);
    return this.rules;
  }

  /** @internal */
  _lower(site: Site): Node {
    const effects = mergeAll(this._effects.map((effect) => effect(site)));
    return merge(
      lowerFields(this.rules, isSentWhole(effects, site.patch) ? { ...site, isSentWhole: true } : site),
      effects,
    );
  }

  /** @internal */
  _makeParser(options: SchemaOptions, planner?: Planner): Parser {
    const { config } = registry;
    const tree = this._lower(rootSite(options));
    return { ...makePlan(this, options, tree, planner), config, tree };
  }

  /** @internal */
  _parse(): Parser {
    const cache = this._cache();
    if (cache.parser?.config !== registry.config) cache.parser = this._makeParser(this._settings());
    return cache.parser;
  }

  /** @internal */
  _parserFor(options: ParseOptions | undefined): Parser {
    const callZone = options?.timeZone;
    if (callZone === undefined) return this._parse();
    const make = (): Parser => this._makeParser({ ...this._settings(), callZone });
    return parserInZone(this._cache(), callZone, make);
  }

  /** @internal The schema's options over the global ones. */
  _settings(): SchemaOptions {
    const { config } = registry;
    if (this._options === noOptions) return config;
    const cache = this._cache();
    if (cache.merged?.[1] !== config) cache.merged = [mergeOptions(config, this._options), config];
    return cache.merged[0];
  }

  /** @internal */
  override _layers(): Layers {
    return [registry.messages, registry.config.messages, this._options.messages, this._overlay];
  }

  /** @internal */
  override _types(): ConfiguredTypes {
    return new ConfiguredTypes(this._settings());
  }

  /** @internal A form makes a schema for each key press, and planning it would cost more than checking. */
  override _passesUnplanned(source: Values, options: ValidateOption): boolean {
    const cache = this._cache();
    if (cache.validated || this._effects.length || hasLimits(options) || options.timeZone) return false;
    cache.validated = passesUnplanned(this.rules, this._settings(), source);
    return cache.validated;
  }

  /** @internal */
  override _start(root: Root): Outcome {
    const { options: call } = root.context;
    const options = call.timeZone ? { ...this._settings(), callZone: call.timeZone } : this._settings();
    const { rules, _effects: effects } = this;
    const request = {
      host: this,
      rules,
      options,
      effects,
      source: root.value,
      keys: call.keys,
      isLimited: hasLimits(call),
    };
    return validatorKeptIn(this._cache(), request)(root);
  }
}
