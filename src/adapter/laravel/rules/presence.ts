import { NO, YES } from '../../../rule/named/condition.js';
import { LooseValues } from '../php/loose.js';
import { countOf, isArray, isBlankText } from '../php/values.js';
import type { Scene } from '../scene.js';
import { needArguments, type Definition, type Family, type Subject, type Test } from './definition.js';

// Most of these rules are a demand on the value, made under a condition on other fields.

type State = (value: unknown) => boolean;

function isFilled(value: unknown): boolean {
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  return isArray(value) ? countOf(value) > 0 : value != null && !isBlankText(value);
}

const isEmpty: State = (value) => !isFilled(value);
const isPresent: State = (value) => value !== undefined;
const isMissing: State = (value) => value === undefined;
const isAccepted: State = (value) => YES.includes(value);
const isDeclined: State = (value) => NO.includes(value);

interface Condition extends Pick<Test, 'reads' | 'params' | 'words'> {
  holds(scene: Scene): boolean;
}

type ReadCondition = (args: string[], subject: Subject) => Condition;

const always: ReadCondition = () => ({ holds: () => true });

/** Tells whether a value is one of some arguments, where `true` and `false` are booleans if `areBooleans`. */
function among(args: string[], areBooleans: boolean): State {
  const values = args.map((arg) => (areBooleans && /^(?:true|false)$/.test(arg) ? arg === 'true' : arg));
  const loose = new LooseValues(values);
  const hasNull = args.some((arg) => arg.toLowerCase() === 'null');
  return (value) => {
    if (typeof value === 'boolean') return args.includes(`${value}`);
    return value == null ? hasNull : loose.count(value) > 0;
  };
}

/** Another field has one of some values. An absent one counts as `null`, unless it `mustBeThere`. */
const hasValue =
  ({ mustBeThere = false } = {}): ReadCondition =>
  (args, subject) => {
    needArguments(args, 2, 'a field and one or more values');
    const [name, ...values] = args;
    const other = subject.other(name);
    const [asText, asBoolean] = [among(values, false), among(values, true)];
    return {
      reads: [other],
      params: { other: name, values },
      holds(scene) {
        const place = scene.other(other);
        const isBoolean = place.field?.rules.some(({ call }) => call.text === 'boolean');
        return !(mustBeThere && place.value === undefined) && place.derived(isBoolean ? asBoolean : asText);
      },
      words(scene, names) {
        const place = scene.other(other);
        const shown = values.map((value) => names.value(place, value));
        return { other: names.field(place), value: names.value(place, place.value), values: shown };
      },
    };
  };

const lacksValue: ReadCondition = (args, subject) => {
  const { holds, words, ...facts } = hasValue()(args, subject);
  return {
    ...facts,
    holds: (scene) => !holds(scene),
    words(scene, names) {
      const shown = words!(scene, names);
      return { ...shown, value: (shown.values as string[])[0] };
    },
  };
};

/** Some or all of the fields that the arguments name are in a state. With `first`, only the first argument counts. */
const fields =
  (which: 'some' | 'every' | 'first', state: State): ReadCondition =>
  (args, subject) => {
    if (which === 'first') needArguments(args, 1, 'a field');
    const others = args.slice(0, which === 'first' ? 1 : undefined).map(subject.other);
    return {
      reads: others,
      params: { others: others.map(({ name }) => name) },
      holds: (scene) => others[which === 'every' ? 'every' : 'some']((other) => scene.other(other).derived(state)),
      words(scene, names) {
        const shown = others.map((other) => names.field(scene.other(other))).join(' / ');
        return { other: shown, values: shown };
      },
    };
  };

const demanding =
  (state: State, kind: Pick<Test, 'isImplicit' | 'excludes' | 'implies'>) =>
  (readCondition: ReadCondition): Definition =>
  (args, subject) => {
    const { holds, ...facts } = readCondition(args, subject);
    return { ...facts, ...kind, passes: (scene) => scene.derived(state) || !holds(scene) };
  };

const required = demanding(isFilled, { isImplicit: true });
const present = demanding(isPresent, { isImplicit: true });
const missing = demanding(isMissing, { isImplicit: true });
const accepted = demanding(isAccepted, { isImplicit: true, implies: 'boolean' });
const declined = demanding(isDeclined, { isImplicit: true, implies: 'boolean' });
const prohibited = demanding(isEmpty, {});
const excluded = demanding(() => false, { excludes: true });

export const presenceRules: Family = {
  required: required(always),
  required_if: required(hasValue({ mustBeThere: true })),
  required_unless: required(lacksValue),
  required_if_accepted: required(fields('first', isAccepted)),
  required_if_declined: required(fields('first', isDeclined)),
  required_with: required(fields('some', isFilled)),
  required_with_all: required(fields('every', isFilled)),
  required_without: required(fields('some', isEmpty)),
  required_without_all: required(fields('every', isEmpty)),
  filled: demanding((value) => isMissing(value) || isFilled(value), { isImplicit: true })(always),

  present: present(always),
  present_if: present(hasValue()),
  present_unless: present(lacksValue),
  present_with: present(fields('some', isPresent)),
  present_with_all: present(fields('every', isPresent)),

  missing: missing(always),
  missing_if: missing(hasValue()),
  missing_unless: missing(lacksValue),
  missing_with: missing(fields('some', isPresent)),
  missing_with_all: missing(fields('every', isPresent)),

  accepted: accepted(always),
  accepted_if: accepted(hasValue()),
  declined: declined(always),
  declined_if: declined(hasValue()),

  prohibited: prohibited(always),
  prohibited_if: prohibited(hasValue()),
  prohibited_unless: prohibited(lacksValue),
  prohibited_if_accepted: prohibited(fields('first', isAccepted)),
  prohibited_if_declined: prohibited(fields('first', isDeclined)),
  prohibits: prohibited(fields('some', isFilled)),

  exclude: excluded(always),
  exclude_if: excluded(hasValue({ mustBeThere: true })),
  exclude_unless: excluded(lacksValue),
  exclude_with: excluded(fields('first', isPresent)),
  exclude_without: excluded(fields('some', isEmpty)),
};
