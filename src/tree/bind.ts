import { definitions } from '../rule/named/catalog.js';
import { need, needNone, type Check, type Subject, type Surroundings } from '../rule/named/definition.js';
import { orExisting } from '../rule/named/file.js';
import { typeTests } from '../rule/named/type.js';
import type { Pattern } from '../rule/path.js';
import { hasOwn } from '../rule/property.js';
import { badRule, call, hasCall, isNamed, isType, spellCall } from './calls.js';
import { bindConversion, isCoerced, type Conversion } from './conversion.js';
import { resolveName } from './names.js';
import type { Marks, NativeType, Node, RuleCall } from './node.js';

/** A named rule's check, with the call that it came from. */
export interface BoundCheck extends Readonly<Check> {
  readonly call: RuleCall;
}

/** What a node's named rules come to, taken together: one type, and one policy for empty values. */
export interface Bound extends Conversion {
  /** The name of the type: as written, or as the checks imply. */
  readonly type: string | undefined;
  readonly typeCheck: BoundCheck | undefined;
  readonly native: NativeType | undefined;
  readonly presence: readonly BoundCheck[];
  readonly checks: readonly BoundCheck[];
  /** `null` passes, so it is what a blank that counts as absent gives. */
  readonly isNullable: boolean;
  /** The check that `null` fails, if there is one. */
  readonly nullRefusal: BoundCheck | undefined;
}

/** One shape for every check, which keeps the loops over them fast. */
export function toBound(call: RuleCall, check: Check): BoundCheck {
  const fault = call.fault ?? check.fault;
  const { test, params, presence, judgesBlank, implies, measures, bounds, values, pattern } = check;
  const { words, converts, tidies, reads, compares, readsContents } = check;
  // prettier-ignore
  return { call, test, params, fault, words, presence, judgesBlank, implies, measures, bounds, values, pattern, converts, tidies, reads, compares, readsContents };
}

const never = (): boolean => false;

/** Rules that are each sound may not fit together, as `gte:a` and `date` do not. The value then fails. */
const unfit: Check = { test: never, fault: () => ['rules', 'invalid'] };

function checkOf(call: RuleCall, subject: Subject, typeCall: RuleCall | undefined): Check | undefined {
  const { name, args } = call;
  if (!isNamed(call)) return call.check;
  if (hasOwn(definitions, name)) return definitions[name](args, subject, name);
  if (name === 'file') need(!args.length || `${args}` === 'or_existing', 'no arguments, or "or_existing"');
  else if (name !== 'default') needNone(args);
  // A second type is a check like any other. So is the same type again, if that refuses an empty value.
  const asksMore = name !== subject.type || (call.exact && call !== typeCall);
  return isType(call) && asksMore ? { test: typeTests[name] } : undefined;
}

function bindChecks(node: Node, field: string | undefined, type: string | undefined, unit = type): BoundCheck[] {
  const { calls, timeZone } = node;
  const argsOf = (rule: string): string[] | undefined => calls.find((it) => it.name === rule && isNamed(it))?.args;
  const subject: Subject = { type, unit, coerces: isCoerced(node), timeZone, argsOf };
  return calls.flatMap((call) => {
    try {
      const resolve = (name: Pattern): Pattern => resolveName(call.origin, name);
      const check = checkOf(call, call.origin ? { ...subject, resolve } : subject, calls.find(isType));
      return check ? toBound(call, check) : [];
    } catch (error) {
      if (field === undefined) return toBound(call, unfit);
      throw badRule(spellCall(call), field, (error as Error).message);
    }
  });
}

function nullRefusalOf(node: Node, typeCheck: BoundCheck | undefined, all: BoundCheck[]): BoundCheck | undefined {
  const { calls, steps, keys } = node;
  // Under `coerce`, `null` is absent to a rule that is not itself `nullable`.
  const minds = ({ skipsNull, skipsAbsent, exact }: Marks): boolean =>
    !skipsNull && !exact && !(skipsAbsent && node.coerces);
  const checksValue = (call: RuleCall): boolean =>
    isType(call) || !!call.own || all.some((it) => it.call === call && !it.presence);
  const isNullable = hasCall(node, 'nullable');
  // Descriptors and other libraries' schemas decide on `null` for themselves.
  const refuses = calls.some((it) => minds(it) && (checksValue(it) || !(isNullable || steps.length || keys)));
  if (!refuses) return;
  const prohibited = all.find(({ call }) => call.name === 'prohibited');
  return prohibited ?? typeCheck ?? toBound({ ...call('nullable'), message: calls[0].message }, { test: never });
}

function bind(node: Node, field?: string): Bound {
  const typeCall = node.calls.find(isType);
  let all = bindChecks(node, field, typeCall?.name);
  // With no type rule, a value of the wrong type fails once, as the first rule that needs a type.
  const implying = all.find(({ implies }) => implies === 'string') ?? all.find(({ implies }) => implies);
  const type = typeCall?.name ?? implying?.implies;
  if (!typeCall && implying && all.some(({ measures }) => measures))
    all = bindChecks(node, field, undefined, all.some(({ implies }) => implies === 'numeric') ? 'numeric' : type);

  const native = node.calls.find((it) => it.native)?.native;
  const takesExisting = type === 'file' && !!typeCall?.args.length;
  const given = all.find(({ call }) => call.check?.isType);
  const adapt = (check: BoundCheck): BoundCheck => {
    if (native) return toBound(check.call, native.adapt(check));
    const measuresFile = takesExisting && (check.measures || check.implies === 'file');
    return measuresFile ? { ...check, test: orExisting(check.test) } : check;
  };
  const test = takesExisting ? orExisting(typeTests.file) : typeTests[type!];
  const named = typeCall
    ? toBound(native ? { ...typeCall, name: native.name } : typeCall, native?.check ?? { test })
    : implying && toBound(implying.call, { ...implying, test });
  const typeCheck = given ?? named;
  const checks = [...(given && named ? [named] : []), ...all.filter((it) => !it.presence && it !== given).map(adapt)];
  const convert = native?.convert ?? checks.find(({ converts }) => converts)?.converts;
  const tidy = checks.find(({ tidies }) => tidies)?.tidies;
  const takesNoItems = (): boolean =>
    !native && checks.every((it) => !it.reads && (it.compares || it.test([], nowhere)));
  const { modifiers, fallback, isText, converter } = bindConversion(node, type, { convert, tidy, takesNoItems }, field);
  const nullRefusal = nullRefusalOf(node, typeCheck, all);
  return {
    modifiers,
    fallback,
    isText,
    converter,
    type,
    typeCheck,
    native,
    presence: all.filter(({ presence }) => presence),
    checks,
    isNullable: hasCall(node, 'nullable') && !nullRefusal,
    nullRefusal,
  };
}

const bounds = new WeakMap<Node, Bound>();

/** Binds the named rules of a node. Given the name of its `field`, it throws for a mistake in them. */
export function boundOf(node: Node, field?: string): Bound {
  return bounds.get(node) ?? bounds.set(node, bind(node, field)).get(node)!;
}

/** Whether a check needs the output of other fields or rows. */
export const isRelation = ({ reads, compares }: Check): boolean => !!reads || (!!compares && compares !== 'items');

/** A check that reads neither other fields nor the contents of its value never asks its surroundings. */
export const nowhere = undefined as unknown as Surroundings;
