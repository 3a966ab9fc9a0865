import {
  computed,
  getCurrentScope,
  onScopeDispose,
  reactive,
  shallowReactive,
  shallowRef,
  toRaw,
  toValue,
  watch,
  type MaybeRefOrGetter,
} from 'vue';
import { read, startsWith, toPath, type Path } from '../../rule/field-path.js';
import { isContainer } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import type { ParseResult } from '../../schema/validation-error.js';
import type { Values } from '../../validator/descriptor.js';
import { SchemaError } from '../../validator/schema-error.js';
import { printOf } from '../forms/answers.js';
import { passesVouched } from '../forms/form-call.js';
import { readFormRules } from '../forms/form-field.js';
import { refuseRowless, refuseSwapped } from '../forms/mix-ups.js';
import { MovedRows } from '../forms/moved-rows.js';
import { compare, holdsFields, takeSnapshot } from '../forms/snapshot.js';
import { holdsRefs, modelOf } from '../forms/source.js';
import { hasWarnings } from '../forms/warnings.js';
import type { Complaints, ObjectRules } from '../object-rules.js';
import { fieldsBelow, hasRules } from '../trail.js';
import { CheckedFields } from './checked-fields.js';
import { OtherErrors, toList } from './other-errors.js';
import { byField, merge, toRecord } from './results.js';
import type { DataOf, UseValidationOptions, Validation } from './types.js';

/** Keeps the errors of a reactive `model` up to date. `rules` is a `Schema` or its rules, and may be reactive too. */
export function useValidation<const Rules extends ObjectRules, Coerce extends boolean = true>(
  // Refuses a misspelt rule. On `rules` itself, the check would keep a getter's rules from being inferred.
  this: Complaints<Rules>,
  model: MaybeRefOrGetter<object>,
  rules: MaybeRefOrGetter<Rules>,
  options: UseValidationOptions & { coerce?: Coerce } = {},
): Validation<DataOf<Rules, Coerce>> {
  const { on = 'touch', debounce = 0, clearOnEdit, timeout } = options;
  if (!['submit', 'touch', 'change'].includes(on)) throw new SchemaError('on must be "submit", "touch" or "change"');
  refuseSwapped(rules, model, 'useValidation(model, rules)');

  const values = (): object => {
    const given = toValue(model);
    // `reactive` keeps each row the same object from one check to the next, but leaves the refs in a list.
    return modelOf(holdsRefs(given) ? reactive(given) : given) as object;
  };
  const schemas = computed((): [Schema, Schema | undefined] => {
    const given: unknown = toValue(rules);
    // Rules are planned lazily, so this reads the rest of them for Vue to track.
    if (!(isContainer(given) && '~rule' in given)) takeSnapshot(given);
    const { schema, warning } = readFormRules(toRaw(given), options);
    return [schema, hasWarnings(warning()._parse().tree) ? warning() : undefined];
  });
  const schema = computed(() => schemas.value[0]);
  const messages = computed(() => toValue(options.messages));
  const meta = computed(() => toValue(options.meta));
  const snapshot = computed(() => takeSnapshot(values()));
  const fields: CheckedFields = new CheckedFields({
    schemas: () => schemas.value,
    model: values,
    options: () => ({ messages: messages.value, meta: meta.value, timeout }),
    memo: (of) => inputs.value.memos[schemas.value.indexOf(of)],
  });
  const inputs = computed(() => ({
    schema: schema.value,
    messages: messages.value,
    meta: printOf(meta.value),
    snapshot: snapshot.value,
    conditions: fields.conditions.value,
    memos: [new Map(), new Map()],
  }));

  const { checks } = fields;
  const touched = shallowReactive(new Map<string, Path>());
  const remote = new OtherErrors(shallowReactive(new Map()));
  const pristine = shallowRef(snapshot.value);
  /** The inputs that `checks` are about, and those that a whole `validate` last passed. */
  const seen = shallowRef(inputs.value);
  const approved = shallowRef<object>();
  /** A `validate` that began before a `reset` must not approve the model. */
  let resets = 0;
  let stopped = false;

  /** Takes in what has changed. A watcher runs late, and not at all on a server, so the methods call this too. */
  function catchUp(): void {
    const [before, now] = [seen.value, inputs.value];
    if (stopped || before === now) return;
    seen.value = now;
    const changes = compare(before.snapshot, now.snapshot);
    const parentIn = ({ snapshot }: typeof now, path: Path): boolean => holdsFields(snapshot, path.slice(0, -1));
    const isGone = (path: Path): boolean => parentIn(before, path) && !now.snapshot.has(path.slice(0, -1).join('.'));

    // A row that is added where one was removed starts afresh.
    for (const [name, { path }] of checks) if (isGone(path)) fields.forget(name);
    for (const [name, path] of touched) if (isGone(path)) touched.delete(name);
    const reworded = before.schema !== now.schema || before.messages !== now.messages || before.meta !== now.meta;
    const due = new Map<string, Path>();
    for (const path of reworded ? [...checks.values()].map((it) => [...it.path]) : fields.affectedBy(changes)) {
      due.set(path.join('.'), path);
    }
    remote.follow(new MovedRows(before.snapshot, now.snapshot));
    for (const [name, path] of changes.edited) {
      if (clearOnEdit) {
        due.delete(name);
        fields.forget(name);
      }
      // The fields of a new row have not been edited yet.
      if (on === 'change' && parentIn(before, path) && parentIn(now, path)) due.set(name, path);
    }
    for (const path of due.values()) fields.check(path, reworded ? 0 : debounce);
  }

  /** `path`, and every field below it that has rules, a value or a check. */
  function fieldsAt(path: Path): Path[] {
    const value = read(values(), path);
    const all = [
      ...[...takeSnapshot(value).values()].map((it) => [...path, ...it.path]),
      ...fieldsBelow(schema.value._parse().tree, path, value),
      ...(isContainer(value) || !path.length ? [...checks.values()].map((it) => it.path) : []),
    ];
    return [...new Map(all.filter((it) => startsWith(it, path)).map((it) => [it.join('.'), it])).values()];
  }

  const pathsOf = (names: string[]): Path[] => (names.length ? names.map(toFieldPath) : [[]]);

  /** A misspelt name has no rules, and would pass. */
  function toFieldPath(name: string): Path {
    // As in `@submit="validate"`, which passes an event.
    if (typeof name !== 'string') throw new TypeError('validate and touch take the names of fields, or nothing');
    const path = toPath(name);
    refuseRowless(schema.value, values(), path);
    if (hasRules(schema.value._parse().tree, path) || snapshot.value.has(path.join('.'))) return path;
    throw new SchemaError(`There is no field "${name}" in the rules or the model`, name);
  }

  async function validate(...names: string[]): Promise<ParseResult<Values>> {
    catchUp();
    const paths = pathsOf(names);
    const started = seen.value;
    const resetsBefore = resets;
    const isStale = (): boolean => stopped || resets !== resetsBefore;
    for (const name of remote.places()) if (paths.some((path) => startsWith(toPath(name), path))) remote.delete(name);
    const runs = paths.map((path) =>
      fields.checkAll(path, stopped ? [] : fieldsAt(path), () => isStale() || inputs.value !== started),
    );
    const results = await Promise.all(runs);
    if (names.length) return merge(paths, results, values());
    if (!isStale()) approved.value = results[0].success ? started : undefined;
    return results[0];
  }

  function touch(...names: string[]): void {
    catchUp();
    for (const path of stopped ? [] : pathsOf(names).flatMap(fieldsAt)) {
      const name = path.join('.');
      if (name) touched.set(name, path);
      // A field that has been checked is up to date already, unless it is waiting out its debounce.
      if (on !== 'submit' && (!checks.has(name) || checks.get(name)!.delayed)) fields.check(path);
    }
  }

  function reset(): void {
    resets++;
    for (const name of [...checks.keys()]) fields.forget(name);
    touched.clear();
    remote.clear();
    approved.value = undefined;
    seen.value = inputs.value;
    pristine.value = seen.value.snapshot;
  }

  watch(inputs, catchUp);
  if (getCurrentScope()) {
    onScopeDispose(() => {
      stopped = true;
      for (const name of [...checks.keys()]) fields.forget(name);
    });
  }

  const errors = computed(() => {
    const own = [...checks].flatMap(([field, { messages }]) => messages.map((message) => ({ field, message })));
    const theirs = remote.places().flatMap((field) => remote.messagesAt(field).map((message) => ({ field, message })));
    return toRecord(byField([...own, ...theirs]));
  });
  const pending = computed(() => [...checks.values()].some(({ state }) => state === 'pending'));
  const valid = computed(() => {
    if (pending.value || Object.keys(errors.value).length) return false;
    const vouches = (name: string): boolean => seen.value === inputs.value && checks.get(name)?.state === 'passed';
    return approved.value === inputs.value || passesVouched(schema.value, values(), vouches, meta.value);
  });
  const flags = (names: Iterable<string>): Record<string, true> =>
    toRecord([...names].filter(Boolean).map((name) => [name, true]));

  return {
    errors,
    warnings: computed(() => toRecord(byField([...checks.values()].flatMap(({ warnings }) => warnings)))),
    valid,
    pending,
    touched: computed(() => flags(touched.keys())),
    dirty: computed(() => flags(compare(pristine.value, snapshot.value).edited.keys())),
    validate: validate as Validation<DataOf<Rules, Coerce>>['validate'],
    touch,
    reset,
    setErrors(given) {
      const incoming = toList(given);
      catchUp();
      remote.clear();
      for (const { field, message } of incoming) remote.add(field ? field.split('.') : [], message);
    },
  };
}
