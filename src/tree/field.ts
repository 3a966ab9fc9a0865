import { definitions } from '../rule/named/catalog.js';
import { need, needNone, type Check, type Subject } from '../rule/named/definition.js';
import { orExisting } from '../rule/named/file.js';
import { typeTests } from '../rule/named/type.js';
import { hasOwn } from '../rule/property.js';
import { binding, hasCall, isType } from './calls.js';
import { bindModifiers, descriptorConversion } from './conversion.js';
import type { BoundCheck, Emptiness, FieldNode, FieldSpec, RuleCall } from './node.js';

/** One shape for every check, which keeps the loops over them fast. */
export function bound(call: RuleCall, check: Check): BoundCheck {
  const { test, params, fault, presence, judgesBlank, implies, measures, bounds, values, pattern } = check;
  const { words, converts, reads, compares, readsContents } = check;
  // prettier-ignore
  return { call, test, params, fault, words, presence, judgesBlank, implies, measures, bounds, values, pattern, converts, reads, compares, readsContents };
}

function bindChecks(spec: FieldSpec, type: string | undefined, unit = type): BoundCheck[] {
  const { name, calls, given, coerces, timeZone } = spec;
  const argsOf = (rule: string): string[] | undefined => calls.find((call) => call.name === rule)?.args;
  const subject: Subject = { type, unit, coerces, timeZone, argsOf };
  const bind = (call: RuleCall): BoundCheck | [] => {
    const { name: rule, args } = call;
    if (hasOwn(definitions, rule)) return bound(call, definitions[rule](args, subject, rule));
    if (rule === 'file') need(!args.length || `${args}` === 'or_existing', 'no arguments, or "or_existing"');
    else if (rule !== 'default') needNone(args);
    return isType(call) && rule !== type ? bound(call, { test: typeTests[rule] }) : [];
  };
  const named = calls.flatMap((call) => binding(call, name, () => bind(call)));
  return [...given.filter(({ leads }) => leads), ...named, ...given.filter(({ leads }) => !leads)];
}

function sparingExisting(check: BoundCheck): BoundCheck {
  return check.measures || check.implies === 'file' ? { ...check, test: orExisting(check.test) } : check;
}

function emptiness(spec: FieldSpec, keepsBlank: boolean, checksValue: boolean): Emptiness {
  const nullable = hasCall(spec, 'nullable');
  const ifNull = (): Emptiness['null'] => {
    if (nullable) return 'keep';
    if (spec.optional && spec.coerces) return 'skip';
    if (spec.exact) return 'check';
    return checksValue || !(spec.parts.length || spec.children) ? 'refuse' : 'parts';
  };
  const ifBlank = (): Emptiness['blank'] => {
    if (keepsBlank) return spec.exact ? 'check' : 'keep';
    return nullable ? 'null' : 'absent';
  };
  const absent = spec.optional ? 'skip' : hasCall(spec, 'sometimes') ? 'children' : 'check';
  return { absent, null: ifNull(), blank: ifBlank() };
}

/** Binds a field's named rules, and settles its type and what becomes of an empty value. Throws for a mistake. */
export function makeField(written: Partial<FieldSpec>): FieldNode {
  const coerces = !!written.coerces || hasCall({ calls: written.calls ?? [] }, 'coerce');
  const spec: FieldSpec = { name: '', calls: [], given: [], custom: [], parts: [], ...written, coerces };
  const ownType = spec.calls.find(isType);
  const typeCall = ownType ?? spec.shared?.type;

  let all = bindChecks(spec, typeCall?.name);
  // With no type rule, a value of the wrong type fails once, as the first rule that needs a type.
  const implying = all.find(({ implies }) => implies === 'string') ?? all.find(({ implies }) => implies);
  const type = typeCall?.name ?? implying?.implies;
  if (!typeCall && implying) {
    const isNumber = all.some(({ implies }) => implies === 'numeric');
    if (all.some(({ measures }) => measures)) all = bindChecks(spec, undefined, isNumber ? 'numeric' : type);
  }
  const takesExisting = type === 'file' && !!typeCall?.args.length;
  const native = typeCall?.native;
  const checks = all
    .filter(({ presence }) => !presence)
    .map((check) => native?.adapt(check) ?? (takesExisting ? sparingExisting(check) : check));
  const givenType = spec.givenType ?? native?.check;

  const fromDescriptor = coerces && !type ? descriptorConversion(spec) : undefined;
  const test = takesExisting ? orExisting(typeTests.file) : typeTests[type!];
  const typeCheck = typeCall ? bound(typeCall, { test }) : implying && bound(implying.call, { ...implying, test });
  const isText = (name: string | undefined): boolean =>
    !fromDescriptor?.typeCheck &&
    (!!spec.exact || ((name ?? 'string') === 'string' && !hasCall(spec, 'in') && !spec.children));
  // A type from the rules beside it leaves `''` to those rules, which may require a value.
  const keepsBlank = isText(ownType || !typeCall ? type : undefined);
  const convert = native?.convert ?? checks.find(({ converts }) => converts)?.converts ?? fromDescriptor?.convert;
  const checksValue = !!(ownType || spec.givenType || fromDescriptor?.typeCheck || checks.length || spec.custom.length);

  return {
    ...spec,
    kind: 'field',
    type,
    givenType,
    typeCheck: givenType ?? typeCheck ?? fromDescriptor?.typeCheck,
    empty: emptiness(spec, keepsBlank, checksValue),
    ...bindModifiers(spec, { type, isText: isText(type), convert }),
    presence: all.filter(({ presence }) => presence),
    checks,
    reads: all.flatMap(({ reads }) => reads ?? []),
  };
}
