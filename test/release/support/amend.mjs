// What corrections are made of.
import { inspect, isDeepStrictEqual } from 'node:util';

const isData = (value) => Array.isArray(value) || value?.constructor === Object;

/** Takes the current outcome of each door at which `isExcused(was, now)`. */
export const everyDoor = (before, after, isExcused) =>
  Object.fromEntries(
    Object.entries(before).map(([door, was]) => [door, isExcused(was, after[door]) ? after[door] : was]),
  );

/** Whether two outcomes are the same but for what `normalise` takes out, and for the order of keys. */
export const alike = (normalise) => (was, now) => isDeepStrictEqual(normalise(was), normalise(now));

export const sortedErrors = (outcome) =>
  Array.isArray(outcome.errors)
    ? { ...outcome, errors: outcome.errors.toSorted((a, b) => a.field.localeCompare(b.field)) }
    : outcome;

export function withoutNulls(value) {
  if (Array.isArray(value)) return Array.from(value, (item) => withoutNulls(item) ?? undefined);
  if (!isData(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, it]) => (it === null ? [] : [[key, withoutNulls(it)]])),
  );
}

/** Whether a value, or anything in it, passes `test`. */
export const holds = (value, test) =>
  test(value) || (isData(value) && Object.values(value).some((it) => holds(it, test)));

/** The top-level fields of a trial whose results some correction may change, and those that read them. */
export function correctedFields(corrections, { code, config, input, fields = {} }) {
  const schema = code + JSON.stringify(config);
  const names = Object.keys(fields).filter((name) =>
    corrections.some(({ touches }) => touches?.({ rules: fields[name], value: input[name], input, schema })),
  );
  const reads = (rules) => names.some((name) => new RegExp(`(?::|\\("|,|, ")${name}[".,|]`).test(rules));
  return Object.keys(fields).filter((name) => names.includes(name) || reads(fields[name]));
}

/** Whether two outcomes differ only in the named top-level fields. */
export function differOnlyIn(names, was, now, { code, config, callOptions }) {
  const isOther = (field) => !names.includes(field.split('.')[0]);
  const others = (table) => Object.fromEntries(Object.entries(table ?? {}).filter(([key]) => isOther(key)));
  const errorsOf = ({ errors = [] }) =>
    Array.isArray(errors) ? errors.filter(({ field }) => isOther(field)) : Object.entries(others(errors));
  const dataOf = ({ data }) => others(data?.body ?? data?.query ?? data?.headers ?? data);
  const same = (pick) => inspect(pick(was), { depth: null }) === inspect(pick(now), { depth: null });

  // A failure of theirs may be what stops the call, or keeps a refinement from running.
  const mayHide =
    callOptions.first || /"maxErrors":2|"maxDepth":2|\)\.refine\(\(data/.test(code + JSON.stringify(config));
  if (was.threw || now.threw || (mayHide && !(was.valid && now.valid))) return true;
  if (was.fields) return same(({ fields }) => fields.filter(({ name }) => isOther(name)));
  return same(errorsOf) && (!was.valid || !now.valid || same(dataOf));
}

/** The release's outcomes of one input, as the corrections change them. */
export function amended(corrections, before, after, trial) {
  const outcomes = corrections.reduce((all, { amend }) => amend?.(all, after, trial) ?? all, before);
  const names = correctedFields(corrections, trial);
  const inAnyOrder = /async/.test(trial.code) ? sortedErrors : (outcome) => outcome;
  return names.length
    ? everyDoor(outcomes, after, (was, now) => differOnlyIn(names, inAnyOrder(was), inAnyOrder(now), trial))
    : outcomes;
}
