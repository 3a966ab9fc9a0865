import { ruleNames } from '../rule/named/catalog.js';
import { isPath } from '../rule/path.js';
import { isContainer, isOpaque } from '../rule/property.js';
import { isString } from '../rule/type.js';
import { binding, hasCall } from '../tree/calls.js';
import { makeContainer, once } from '../tree/container.js';
import { makeField } from '../tree/field.js';
import {
  anyValue,
  type ContainerNode,
  type DescriptorNode,
  type FieldNode,
  type Node,
  type RuleCall,
  type StandardNode,
} from '../tree/node.js';
import { isWarning } from '../tree/written.js';
import { isDescriptorTransform } from '../tree/parts.js';
import { ConfiguredTypes } from '../validator/configured-types.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import { readLiteral } from '../validator/literal.js';
import { zoneNameOf, type SchemaOptions } from '../validator/options.js';
import { asDescriptor, isDescriptor, nestedRules, readDescriptor } from '../validator/read-descriptor.js';
import { registry } from '../validator/registry.js';
import { SchemaError } from '../validator/schema-error.js';
import type { StandardSchema } from '../validator/standard-schema.js';
import type { Draft, Entry, Lowerer, Lowering, Purpose } from './composed.js';
import { isLaravelName } from './laravel-names.js';
import { didYouMean } from './nearest.js';
import { constraintKeys, readNesting } from './nested-rules.js';
import { isOwnType, ownCalls, parseCalls, type Defined } from './own-names.js';
import { entriesOf, lowerEntries } from './paths.js';
import { nodesOfString } from './string-cache.js';

/** The options that decide what a rule lowers to. Two lowerers that agree on these can share their nodes. */
function loweringKey(options: SchemaOptions, { patch }: Purpose): unknown[] {
  const { coerce, literal, singleLabelHosts, dropsWarnings, typeValidators = {} } = options;
  const flags = [coerce, literal, singleLabelHosts, dropsWarnings, patch].map(Boolean);
  return [...flags, zoneNameOf(options), ...Object.entries(typeValidators).flat()];
}

/** Turns every way of writing rules into the rule tree. */
export class RuleLowerer extends ConfiguredTypes implements Lowerer {
  private lowered: Map<unknown, unknown> | undefined = undefined;
  /** The lowerers of one tree, one for each set of options that it holds. */
  private family: RuleLowerer[] | undefined = undefined;

  constructor(
    options: SchemaOptions,
    readonly purpose: Purpose = {},
  ) {
    super(options);
  }

  once<Lowered>(rule: unknown, lower: () => Lowered): Lowered {
    const lowered = (this.lowered ??= new Map());
    if (!lowered.has(rule)) lowered.set(rule, lower());
    return lowered.get(rule);
  }

  under(options: SchemaOptions, purpose = this.purpose): RuleLowerer {
    const family = (this.family ??= [this]);
    const wanted = loweringKey(options, purpose);
    let lowerer = family.find((it) => {
      const own = loweringKey(it.options, it.purpose);
      return own.length === wanted.length && own.every((value, index) => value === wanted[index]);
    });
    if (!lowerer) {
      lowerer = new RuleLowerer(options, purpose);
      family.push(lowerer);
    }
    lowerer.family = family;
    return lowerer;
  }

  container(rules: Record<string, unknown>, names = Object.keys(rules), source?: unknown): ContainerNode {
    if (names.some(isPath)) return lowerEntries(this, entriesOf(rules, names, source));
    return makeContainer(names.map((name) => [name, this.nodes(rules[name], name)]));
  }

  nodes(rule: unknown, name: string, nested = false): Node[] {
    const only = Array.isArray(rule) && rule.length === 1 ? rule[0] : rule;
    if (isString(only)) return this.stringNodes(only, name);
    const items = [rule].flat().filter((item) => this.applies(item));
    // Descriptors alone run side by side, as in async-validator.
    const areDescriptors = !this.options.coerce && items.every((it) => isDescriptor(it) && !this.nests(it));
    return areDescriptors
      ? items.map((it) => this.descriptor(asDescriptor(it), name, nested))
      : [this.node(rule, name, nested)];
  }

  node(rule: unknown, name: string, nested = false): Node {
    const field = this.field(rule, name, { nested });
    const { calls, given, custom, parts, modifiers, optional, children, description } = field;
    const hasOwnRules = calls.length || given.length || custom.length || modifiers.length || optional || children;
    return hasOwnRules || description || parts.length !== 1 || isDescriptorTransform(parts[0]) ? field : parts[0];
  }

  field(
    rule: unknown,
    name: string,
    { nested = false, below = [] }: { nested?: boolean; below?: Entry[] } = {},
  ): FieldNode {
    const draft: Draft = { name, calls: [], given: [], parts: [], below: [...below], coerces: !!this.options.coerce };
    this.add(draft, rule, { nested });
    const { below: entries, patch, ...spec } = draft;
    const lowerer = patch ? this.under(this.options, { ...this.purpose, patch }) : this;
    return makeField({
      ...spec,
      timeZone: zoneNameOf(this.options),
      // In a patch, a field that would have got its default is left out.
      optional: draft.optional || (lowerer.purpose.patch && hasCall(draft, 'default')),
      custom: ownCalls(draft.calls).map((call) => binding(call, name, () => this.ownRule(call, name))),
      children: entries.length ? lowerEntries(lowerer, entries, `${name}.`) : undefined,
    });
  }

  add(draft: Draft, rule: unknown, { nested = false, alone = true } = {}): void {
    const { name, calls, parts } = draft;
    const items = [rule].flat(Infinity).filter((item) => this.applies(item)) as Record<string, unknown>[];
    if (!items.length && !draft.below.length) parts.push(anyValue);
    const addCalls = (text: string, written?: Record<string, unknown>): void => {
      for (const call of parseCalls(text, name, this.options))
        calls.push(written ? { ...call, message: written.message, written } : call);
    };
    for (const item of items) {
      if (isString(item)) addCalls(item);
      else if (item['~rule']) (item as { '~rule': Lowering })['~rule'](draft, this, alone && items.length < 2);
      else if (item['~standard']) parts.push(this.standard(item as unknown as StandardSchema));
      else if (!isDescriptor(item)) {
        addCalls(item.rule as string, item);
        if (Object.keys(item).some((key) => constraintKeys.has(key)))
          parts.push(this.descriptor(item, name, nested, true));
      } else if (this.nests(item)) {
        for (const entry of entriesOf(item, Object.keys(item))) draft.below.push(entry);
      } else parts.push(this.descriptor(asDescriptor(item), name, nested));
    }
  }

  standard(schema: StandardSchema, reword?: StandardNode['reword']): Node {
    return { kind: 'standard', schema, reword, patch: this.purpose.patch };
  }

  /** Whether an object that looks like a descriptor is rules for the keys of the value. */
  nests(rule: unknown): boolean {
    const nesting = readNesting(rule, (leaf) => this.node(leaf, ''));
    return nesting === 'rules' || (nesting === 'descriptors' && !this.purpose.validating);
  }

  /** Whether an item of a field's list is a rule to run: not a gap, nor a warning that a form leaves out. */
  private applies(rule: unknown): boolean {
    return rule != null && !(this.options.dropsWarnings && isWarning(rule));
  }

  private descriptor(
    written: InternalRuleItem,
    name: string,
    nested: boolean,
    literal = !!this.options.literal,
  ): DescriptorNode {
    // A RegExp or a promise has no keys, so as a descriptor it passes any text. `validate` keeps async-validator's reading.
    if (!this.purpose.validating && isContainer(written) && isOpaque(written)) {
      throw new SchemaError(`A ${written.constructor.name} is no rule for field "${name}"`, name);
    }
    const transforms = typeof written.transform === 'function';
    const skipsAbsent = (value: unknown): unknown => (value === undefined ? value : written.transform!(value));
    const rule = transforms && this.purpose.patch ? { ...written, transform: skipsAbsent } : written;
    const constraints = (literal ? readLiteral : readDescriptor)(this, rule, name, nested);
    const lowerKeys = (): ContainerNode => {
      const [keys, fields, rest] = nestedRules(rule, (inner, key) => this.nestedNodes(inner, `${name}.${key}`));
      return makeContainer(
        keys.map((key, index) => [key, fields[index]]),
        rest,
      );
    };
    // A transform may give a value whose type has keys.
    const children =
      constraints.deep || (transforms && (rule.fields || rule.defaultField)) ? once(lowerKeys) : undefined;
    const copiesInput = transforms && !this.purpose.validating;
    return {
      kind: 'descriptor',
      rule,
      name,
      nested,
      literal,
      copiesInput,
      options: this.options,
      constraints,
      children,
    };
  }

  /** A mistake in nested rules that the constructor did not see throws only when a value reaches those rules. */
  private nestedNodes(rule: unknown, name: string): Node[] {
    try {
      return this.nodes(rule, name, true);
    } catch (error) {
      const ask = (): never => {
        throw error;
      };
      return [{ kind: 'custom', name: 'invalid', ask, complaint: () => undefined }];
    }
  }

  /** The node for a name from `defineRule`, `Schema.register` or `typeValidators`. */
  private ownRule(call: RuleCall, name: string): Node {
    const { rules, validators } = registry;
    const lower = rules?.get(call.name) as Defined | undefined;
    if (lower) return lower(call);
    if (isOwnType(call.name, this.options)) {
      return this.descriptor({ type: call.name, args: call.args, message: call.message } as object, name, true, false);
    }
    if (isLaravelName(call.name))
      throw new Error("is unknown. For Laravel's rules, use fromLaravel from rulewright/laravel");
    const types = Object.keys({ ...validators, ...this.options.typeValidators });
    const known = [...ruleNames, ...types.filter((it) => isOwnType(it, this.options)), ...(rules?.keys() ?? [])];
    throw new Error(`is unknown${didYouMean(call.name, known)}`);
  }

  private stringNodes(text: string, name: string): Node[] {
    const { typeValidators } = this.options;
    // The cache knows neither a patch nor a schema's own type that takes the place of a built-in name.
    const skipsCache =
      this.purpose.patch || (typeValidators && Object.keys(typeValidators).some((it) => text.includes(it)));
    return skipsCache ? [this.field(text, name)] : nodesOfString(text, this.options, () => this.field(text, name));
  }
}
