import { AnyOfStep, KeyStep, NotStep } from '../../engine/branch-steps.js';
import { ContainerStep } from '../../engine/container-step.js';
import type { BoundCheck, FieldStep, RuleCall } from '../../engine/field-step.js';
import { LazyStep } from '../../engine/lazy-step.js';
import { newLevel } from '../../engine/level.js';
import type { Place, Step } from '../../engine/model.js';
import { getOwn, hasOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { bindField } from '../../syntax/bind-field.js';
import { RulePlanner } from '../../syntax/planner.js';
import type { SchemaNode } from './node.js';
import { readMembers, readRegex, readRules, readTypes, typesCheck, type Kind } from './read-values.js';
import { allOf, ContainsStep, IfStep, keywordCheck, KindStep, OneOfStep, OtherKeyStep, stepsForKey } from './steps.js';

const HEAVIEST = 100_000;

const refusing = (code: string): Step =>
  allOf([], { checks: [keywordCheck(code, { not: {} }, () => false, ['rules', 'unknown_key'])] });

/** JSON Schema's `required`: the key is there. */
const present = allOf([], {
  optional: false,
  presence: [keywordCheck('required', {}, (value) => value !== undefined, [undefined, 'required'])],
});

/** For one of `prefixItems`: the array may end before it, but `coerce` may not leave a gap where a `null` was. */
const noGap = allOf([], {
  optional: false,
  presence: [
    keywordCheck('required', {}, (value, { holder, key }: Place) => value !== undefined || !hasOwn(holder, key), [
      undefined,
      'required',
    ]),
  ],
});

const always = (steps: Step[]): Step => (steps.length === 1 ? steps[0] : allOf(steps, { optional: false }));

const withKeys = (keys: string[]): Step =>
  new ContainerStep(
    newLevel(
      keys,
      keys.map(() => [present]),
    ),
  );

const isNames = (value: unknown): value is string[] => Array.isArray(value) && value.every(isString);

const isNull = ({ value }: SchemaNode): boolean => getOwn(value, 'type') === 'null' && Object.keys(value!).length < 2;

/** What some schemas say about an object's keys. */
export interface Properties {
  named: Map<string, Step>;
  others: Step | undefined;
}

/** Lowers the schemas of one document to steps. With `coerces` they only convert, and `CoercedStep` has the verdict. */
export class Reader {
  private readonly steps = new Map<unknown, Step>();
  /** How many schemas each one may apply to a single value; 0 while that is being counted. */
  private readonly weights = new Map<unknown, number>();
  private readonly planner = new RulePlanner({});

  constructor(private readonly coerces: boolean) {}

  /** The step for a schema. It passes an absent value. */
  step(node: SchemaNode): Step {
    if (node.value === false) return refusing('prohibited');
    // A schema that is reached again is shared through `LazyStep`, which keeps unions over recursive data linear.
    const known = this.steps.get(node.value);
    if (known) return known;
    this.check(node);
    this.steps.set(node.value, allOf([new LazyStep(() => step)]));
    const step = this.lower(node);
    return step;
  }

  /** Refuses a schema that is malformed, or that would be applied to one value for ever. */
  check(node: SchemaNode): void {
    if (this.weights.get(node.value)) return;
    node.check();
    this.weights.set(node.value, 0);
    let weight = 1;
    for (const next of [...node.parts(), ...node.branches()]) {
      if (this.weights.get(next.value) === 0) node.fail('$ref', 'leads back to itself with no property in between');
      this.check(next);
      weight += this.weights.get(next.value)!;
    }
    // Schemas that each refer twice to the next double the work at every step.
    if (weight > HEAVIEST) node.fail('$ref', `applies more than ${HEAVIEST} schemas to one value`);
    this.weights.set(node.value, weight);
  }

  /** The steps for the keys of an object that must meet each of `nodes`. */
  properties(nodes: SchemaNode[]): Properties {
    const schemas = nodes.map((node) => {
      const additional = node.child('additionalProperties');
      return {
        declared: new Map(node.entries('properties').map(([key, it]) => [key, this.step(it)])),
        patterns: node
          .entries('patternProperties')
          .map(([source, it]): [RegExp, Step] => [readRegex(node, 'patternProperties', source), this.step(it)]),
        additional: additional && (additional.value === false ? refusing('unknown_key') : this.step(additional)),
        closed: additional?.value === false,
      };
    });
    const required = new Set(
      nodes.flatMap((node) => node.read<string[]>('required', isNames, 'a list of names') ?? []),
    );
    const named = new Map<string, Step>();
    for (const key of new Set([...schemas.flatMap((it) => [...it.declared.keys()]), ...required])) {
      const steps = schemas.flatMap((it) => [it.declared.get(key) ?? [], stepsForKey(it, key, it.declared.has(key))]);
      // Presence comes last, since `coerce` turns `null` into absence.
      named.set(key, always([...steps.flat(), ...(required.has(key) ? [present] : [])]));
    }
    const open = schemas.filter((it) => it.additional || it.patterns.length);
    return { named, others: open.length ? new OtherKeyStep(named, open) : undefined };
  }

  /** The steps of an object's schema other than those of `properties` and `parts`. */
  wholeObject(node: SchemaNode): Step[] {
    const rules = readRules(node, 'object');
    const members = readMembers(node);
    return [
      ...(rules.length ? [this.field('object', rules, [])] : []),
      ...(members.length ? [allOf([], { checks: members })] : []),
      ...this.acrossKeys(node),
      ...this.branches(node),
    ];
  }

  private lower(node: SchemaNode): Step {
    const types = readTypes(node);
    const [only, ...more] = types?.filter((type) => type !== 'null') ?? [];
    const nullable = !!types?.includes('null');
    const checks = this.coerces ? [] : readMembers(node);
    const steps = [...node.parts().map((it) => this.step(it)), ...this.branches(node)];

    if (only && !more.length) {
      const kind = (only === 'integer' ? 'number' : only) as Kind | 'boolean';
      const [rules, below] = kind === 'boolean' ? [[], []] : this.forKind(node, kind);
      if (!nullable) return this.field(only, [...rules, ...checks], [...below, ...steps]);
      // `nullable` lets `null` skip its whole field, but `enum` and the like still have a say.
      const typed = this.field(only, [{ name: 'nullable', args: [] }, ...rules], below);
      return checks.length || steps.length ? allOf([typed, allOf(steps, { checks })], { bail: true }) : typed;
    }
    const kinds = (Object.keys(KindStep.tests) as Kind[]).flatMap((kind) => {
      const [rules, below] = this.forKind(node, kind);
      return rules.length || below.length ? new KindStep(kind, this.field(kind, rules, below)) : [];
    });
    // With no type to extend, `nullable` can only mean that `null` passes, as in `{ nullable: true, allOf }`.
    const passesNull = !types && !!node.flag('nullable');
    return allOf([...kinds, ...steps], { type: types && typesCheck(types), checks, nullable: passesNull });
  }

  private field(type: string, rules: (RuleCall | BoundCheck)[], steps: Step[]): FieldStep {
    const calls = rules.filter((rule): rule is RuleCall => 'name' in rule);
    const field = allOf(steps, { calls: [{ name: type, args: [] }, ...calls], coerces: this.coerces });
    bindField(field, this.planner, '');
    field.checks.push(...rules.filter((rule) => 'test' in rule));
    return field;
  }

  private forKind(node: SchemaNode, kind: Kind): [(RuleCall | BoundCheck)[], Step[]] {
    const rules = readRules(node, kind);
    if (kind !== 'object') return [rules, kind === 'array' ? this.items(node) : []];
    const { named, others } = this.properties([node]);
    const fields = [...named.values()].map((step) => [step]);
    const level = newLevel([...named.keys()], fields, others && [others]);
    return [rules, [...(named.size || others ? [new ContainerStep(level)] : []), ...this.acrossKeys(node)]];
  }

  private items(node: SchemaNode): Step[] {
    const [prefix, rest] = node.items();
    const fields = prefix.map((it) => [this.coerces ? always([this.step(it), noGap]) : this.step(it)]);
    const level = newLevel(Object.keys(prefix), fields, rest && [always([this.step(rest), present])]);
    const steps: Step[] = prefix.length || rest ? [new ContainerStep(level)] : [];
    const item = !this.coerces && node.child('contains');
    if (item) steps.push(new ContainsStep(this.step(item), node.count('minContains') ?? 1, node.count('maxContains')));
    return steps;
  }

  private acrossKeys(node: SchemaNode): Step[] {
    if (this.coerces) return [];
    const steps = ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap((keyword) =>
      node.entries(keyword).map(([key, it]): Step => {
        const lists = keyword === 'dependentRequired' || (keyword === 'dependencies' && Array.isArray(it.value));
        if (lists && !isNames(it.value)) node.fail(keyword, 'must hold lists of names');
        return new IfStep(withKeys([key]), lists ? withKeys(it.value as string[]) : this.step(it), allOf([]));
      }),
    );
    const names = node.child('propertyNames');
    return names ? [...steps, new ContainerStep(newLevel([], [], [new KeyStep(this.step(names))]))] : steps;
  }

  /** The steps of `anyOf`, `oneOf`, `not` and `if`. */
  branches(node: SchemaNode): Step[] {
    const steps = ['anyOf', 'oneOf'].flatMap((keyword) => (node.has(keyword) ? this.union(node, keyword) : []));
    if (this.coerces) return steps;
    const read = (keyword: string): Step => (node.has(keyword) ? this.step(node.child(keyword)!) : allOf([]));
    if (node.has('not')) steps.push(new NotStep(read('not'), undefined, true));
    if (node.has('if')) steps.push(new IfStep(read('if'), read('then'), read('else')));
    return steps;
  }

  private union(node: SchemaNode, keyword: string): Step {
    const nodes = node.list(keyword);
    const Union = keyword === 'oneOf' && !this.coerces ? OneOfStep : AnyOfStep;
    const branches = nodes.map((it) => this.step(it));
    const others = branches.filter((_, index) => !isNull(nodes[index]));
    if (!others.length || others.length === branches.length) return new Union(branches);
    // "Must be null" never explains a failure, so that branch is left out for any other value.
    if (Union === AnyOfStep) return allOf([new Union(others)], { nullable: true });
    return new IfStep(allOf([], { type: typesCheck(['null']) }), new Union(branches), new Union(others));
  }
}
