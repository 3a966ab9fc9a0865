// A descriptor in the evaluator. It is checked by the same primitives as in the descriptor walk.
import { mergeLayers } from '../messages/table.js';
import { copyData } from '../rule/copy.js';
import type { Fault } from '../rule/fault.js';
import { listing } from '../rule/named/comparison.js';
import { getOwn, hasOwn, setOwn, shallowCopy, type Key } from '../rule/property.js';
import { isString, isThenable } from '../rule/type.js';
import type { DescriptorRule, UserFunction } from '../tree/node.js';
import { callValidator, thrown, toFailures, warnOf, withReasons, type Answer } from '../validator/answer.js';
import { check } from '../validator/check.js';
import { ConfiguredTypes } from '../validator/configured-types.js';
import type { InternalRuleItem, RuleType } from '../validator/descriptor.js';
import { readLiteral } from '../validator/literal.js';
import type { SchemaOptions } from '../validator/options.js';
import { readDescriptor, typeAfterTransform, type Descriptor } from '../validator/read-descriptor.js';
import { SchemaError } from '../validator/schema-error.js';
import { descriptorShortcut, type ScalarTest } from '../validator/shortcut.js';
import { withoutAccident } from './accident.js';
import { ask, askOnce, NO_ANSWER } from './ask.js';
import { skips } from './judge.js';
import { Words } from './labels.js';
import type { Place } from './place.js';
import { Prelude, type Running } from './planner.js';
import type { Scope } from './scope.js';
import { Phrasing, type Reason } from './wording.js';

/** A descriptor, and what it is read under. */
export interface DescriptorSource {
  readonly rule: InternalRuleItem;
  readonly name: string;
  /** It stands in `fields` or `defaultField`. */
  readonly nested: boolean;
  readonly literal: boolean;
  readonly options: SchemaOptions;
  readonly validating?: boolean;
}

export interface DescriptorRunning extends DescriptorRule, Running {
  /** Adds its constraints to a fused test. Says whether that covers all of it. */
  fuse(test: ScalarTest): boolean;
}

/** The named rule that stands for a descriptor's broken constraint, and that rule's arguments. */
function asNamedRule(fault: Fault, allowed: unknown[] | undefined): [code: string, params?: Reason['params']] {
  const key = fault[1];
  if (fault[0] === 'types') return [key === 'hex' ? 'hex_color' : key];
  if (key === 'min' || key === 'max') return [key, key === 'min' ? { min: fault[2] } : { max: fault[2] }];
  if (key === 'len') return ['size', { size: fault[2] }];
  if (key === 'range') return ['between', { min: fault[2], max: fault[3] }];
  if (key === 'enum') return ['in', { values: allowed }];
  if (key === 'mismatch') return ['regex', { pattern: `${fault[3]}` }];
  return [key === 'whitespace' ? 'filled' : key];
}

function reasonFor(fault: Fault, { enum: allowed, alias }: Descriptor, place: Place): Reason & { code: string } {
  const { validating } = place.scope.call.plan;
  const [code, params] = asNamedRule(fault, allowed);
  // An issue never holds the rejected value, which may be a password.
  const shown: Fault = code === 'regex' && !validating ? [fault[0], fault[1], '…', fault[3]] : fault;
  const reason = { code, params, fault: shown, field: alias, isDescriptor: true };
  // Unless it is asked for other words, `validate` lists every value, as async-validator does.
  if (code !== 'in' || !allowed || (validating && !new Words(place.scope).lookUp('valueLabels', place.path)))
    return reason;
  return {
    ...reason,
    words: listing(code, allowed).words,
    fault: (_value, around) => [fault[0], fault[1], around.valueLabels(allowed)],
  };
}

const warns = ({ scope: { call } }: Place): boolean => call.plan.validating && !call.options.suppressWarning;

/** Tells `Schema.warning` of failures under `validate`, once however often the walk is repeated. */
function warn(asker: object, { scope, key }: Place, messages: () => unknown[]): void {
  askOnce(asker, scope, key, warn, () => warnOf(scope.call.plan.host, messages()));
}

function warnOfFaults(faults: Fault[], constraints: Descriptor, place: Place): void {
  const word = (fault: Fault): string => {
    const reason = reasonFor(fault, constraints, place);
    const failure = { place, code: reason.code, keys: undefined, isInconclusive: false, reason };
    return new Phrasing(failure, new Words(place.scope)).message();
  };
  warn(constraints, place, () => faults.map(word));
}

function reportFaults(faults: Fault[], { rule, constraints }: DescriptorRule, place: Place): void {
  if (warns(place)) warnOfFaults(faults, constraints, place);
  const { message } = constraints;
  for (const fault of faults) {
    const reason = reasonFor(fault, constraints, place);
    if (message == null) place.fail(reason.code, reason);
    // A message stands for all the faults. Only that of a `{ rule }` has named placeholders.
    else
      return place.fail(reason.code, {
        ...reason,
        ...(isString(rule.rule) ? { message } : { errors: toFailures(message) }),
      });
  }
}

/** `message` is that of the copy which the validator had, since some set it. */
function reportAnswer(errors: Answer, message: unknown, constraints: Descriptor, place: Place): void {
  if (!errors.length) return;
  if (place.scope.call.options.throwsAccidents) withoutAccident(errors);
  const { code, alias: field } = constraints;
  if (warns(place)) warn(constraints, place, () => withReasons(errors, message, field || place.name));
  const reason = message == null ? { field, errors, yieldsErrors: true } : { field, errors: toFailures(message) };
  place.fail(code, reason, undefined, !!errors.crashed);
}

/** The object that holds a validator's field. As in async-validator, it shows the transforms of descriptors. */
function sourceOf({ scope, parent }: Place): object {
  if (!scope.parent) return Object(parent);
  const transformed = scope.call.remember(scope.walker, () =>
    scope.walker.names.filter((key) => scope.walker.runnerOf(key) instanceof Prelude),
  );
  if (!transformed.length) return parent;
  return askOnce(sourceOf, scope.parent, scope.key, undefined, () => {
    const source = shallowCopy(scope.input);
    for (const key of transformed) {
      const steps = (scope.walker.runnerOf(key) as Prelude).steps as readonly Partial<Preparing>[];
      setOwn(
        source,
        key,
        steps.reduce(
          (value, step) => (step.apply && !skips(step, value) ? step.apply(value, scope, key).value : value),
          scope.given(key),
        ),
      );
    }
    return source;
  });
}

/** Asks a descriptor's validator, or that of a registered type. */
function validatorOf(rule: InternalRuleItem, constraints: Descriptor, source: object): (place: Place) => void {
  const { validator, type, alias, code } = constraints;
  const about: UserFunction = { kind: 'descriptor', code, source };
  const invoke = (place: Place, value: unknown): unknown => {
    const { scope, key, name } = place;
    const {
      plan,
      options: { hooks, throwsAccidents, ...options },
    } = scope.call;
    const copy = { ...rule, validator, field: `${key}`, fullField: alias || name, type } as InternalRuleItem;
    if (scope.depth > 0) copy.fullFields = place.path.slice(1).map(String);
    const tables = new Words(scope).tables;
    const messages = mergeLayers([plan.host.messages(), ...tables.slice(plan.host._tables().length)]);
    let answer: Answer | undefined;
    let resolve: ((answer: Answer) => void) | undefined;
    const result = callValidator(copy, value, place.watch(sourceOf(place)), { ...options, messages }, (errors) => {
      answer ??= Object.assign(errors, { copy });
      resolve?.(answer);
    });
    if (!answer && plan.options.isForm && getOwn(result, 'validator'))
      throw new SchemaError(`A rule of field "${name}" is a function of Ant Design's form: give it to the item`, name);
    // A wrapper, such as a debouncer, declares no parameters and may still call back.
    const mayBeSilent = hooks?.nothingPasses && !copy.asyncValidator && [1, 2].includes(copy.validator!.length);
    if (mayBeSilent && result === undefined) answer ??= Object.assign([], { copy });
    if (answer) return answer;
    const later = new Promise<Answer>((settle) => (resolve = settle));
    if (!throwsAccidents) return later;
    // The other rows need not wait their turn for a database that is down.
    let rejection: unknown;
    if (isThenable(result)) result.then(undefined, (reason) => (rejection = reason));
    return later.then((errors) => withoutAccident(errors, rejection));
  };
  return (place) => {
    const answer = ask(about, place, place.value, invoke) as (Answer & { copy: InternalRuleItem }) | typeof NO_ANSWER;
    if (answer !== NO_ANSWER) reportAnswer(answer, answer.copy.message, constraints, place);
  };
}

/** Forms write `{ required: true, validator }` for the mark, and leave the message for an empty field to the validator. */
function wordsRequired([fault]: Fault[], { message }: Descriptor, place: Place): boolean {
  const { call, report } = place.scope;
  const isFirst = report.failures[report.failures.length - 1]?.place !== place;
  return !!call.plan.options.isForm && fault?.[1] === 'required' && message == null && isFirst;
}

export function descriptorStep(source: DescriptorSource): DescriptorRunning {
  const { rule, name, nested, literal, options } = source;
  const types = new ConfiguredTypes(options);
  const constraints = (literal ? readLiteral : readDescriptor)(types, rule, name, nested);
  const { builtIn, functions = builtIn ? [] : [rule] } = constraints;
  const validators = functions.map((it) =>
    validatorOf(it, it === rule ? constraints : readDescriptor(types, it, name, nested), rule),
  );
  const retyped: Record<string, DescriptorRunning> = {};

  const faultsOf = ({ scope, key, value }: Place): Fault[] | Answer | undefined => {
    try {
      // async-validator passes a key that the source only inherits.
      const own =
        !scope.call.plan.validating || !scope.parent || hasOwn(scope.input, key) || scope.given(key) !== value;
      return check(builtIn!, constraints, value, own);
    } catch (error) {
      return thrown(error, scope.call.options);
    }
  };

  return {
    kind: 'descriptor',
    rule,
    constraints,
    literal,
    fuse: (test) =>
      !options.typeValidators && !source.validating && !!descriptorShortcut(rule) && !!descriptorShortcut(rule, test),
    run(place, planner) {
      const { scope, key, value } = place;
      const type = rule.transform && !literal && typeAfterTransform(rule, constraints, value);
      if (type)
        return (retyped[type] ??= descriptorStep({ ...source, rule: { ...rule, type: type as RuleType } })).run(
          place,
          planner,
        );

      const { count } = scope.report;
      const faults =
        builtIn &&
        (options.typeValidators ? askOnce(faultsOf, scope, key, value, () => faultsOf(place)) : faultsOf(place));
      if (faults && 'crashed' in faults) reportAnswer(faults, constraints.message, constraints, place);
      else if (faults) {
        if (!rule.asyncValidator && wordsRequired(faults as Fault[], constraints, place)) validators[0]?.(place);
        if (scope.report.count === count) reportFaults(faults as Fault[], this, place);
      }
      for (const validate of validators) if (scope.report.count === count) validate(place);
      // A required container that is missing fails with the rule's message, even where its validator let it pass.
      const { deep, required, message } = constraints;
      if (deep && required && !value && message != null && !builtIn && scope.report.count === count)
        place.fail('required', { errors: toFailures(message) });
    },
  };
}

interface Preparing extends Running {
  readonly rule: InternalRuleItem;
  apply(value: unknown, scope: Scope, key: Key): { value: unknown; errors?: Answer };
}

/** A descriptor's `transform`. Under `validate` it gets the value itself, as in async-validator; elsewhere a copy. */
export function prepareStep({ rule, constraints }: DescriptorRule): Preparing {
  const apply: Preparing['apply'] = (value, scope, key) =>
    askOnce(apply, scope, key, value, () => {
      try {
        return { value: rule.transform!(scope.call.plan.validating ? value : copyData(value)) };
      } catch (error) {
        return { value, errors: thrown(error, scope.call.options) };
      }
    });
  return {
    kind: 'prepare',
    rule,
    isEarly: true,
    changes: true,
    apply,
    run(place) {
      const { value, errors } = apply(place.value, place.scope, place.key);
      if (errors) reportAnswer(errors, rule.message, { ...constraints, code: 'custom' }, place);
      return value;
    },
  };
}
