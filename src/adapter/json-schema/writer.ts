import { typedBy } from '../../engine/union.js';
import { getOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { boundOf } from '../../tree/bind.js';
import { hasCall } from '../../tree/calls.js';
import type { Fallback } from '../../tree/conversion.js';
import { withBranch } from '../../tree/merge.js';
import {
  choicesOf,
  isChoice,
  newNode,
  stepsOf,
  takesArray,
  type Choice,
  type DescriptorRule,
  type Keys,
  type Kinds,
  type Link,
  type Node,
  type Step,
  type UserFunction,
} from '../../tree/node.js';
import { partsOf } from '../../tree/parts.js';
import type { ChoiceKind } from '../kinds.js';
import { changeBy, itemModifierOf } from './changes.js';
import { and, isAnything, isNothing, isSame, not, NOTHING, or, TYPES, type Keywords } from './keywords.js';
import { beforeTransform, overrideOf } from './overrides.js';
import { described, type Scope } from './scope.js';
import { byConditions } from './write-conditions.js';
import { makesDate, writeDescriptor, writeField } from './write-field.js';
import { writeShape } from './write-laravel.js';
import { writeLevel, writeNames } from './write-level.js';

const SEEN_BY_OTHERS = 'since other rules see the value that it leaves';

/** Rules that ask nothing of a value that is there, but that it be an object or a list. */
const INDIFFERENT = ['required', 'present', 'nullable', 'sometimes', 'default', 'coerce', 'bail', 'object', 'array'];

/** The schema for a node. What it says of `null` and `''` is for `Scope.settle` to correct. */
export function writeNode(given: Node, scope: Scope): Keywords {
  const override = overrideOf(given, scope.fit);
  if (override) return scope.unsupported(override);
  const node = beforeTransform(given);
  const [choice] = choicesOf(node) as Kinds[ChoiceKind][];
  if (!choice) return writeWholeField(node, scope);

  // A descriptor and the link to its `fields` are one rule, which may hold itself.
  const own = stepsOf(node, 'descriptor').filter(({ rule }) => rule === (choice as Link).source);
  const beside = withBranch({ ...node, steps: node.steps.filter((it) => !own.includes(it as DescriptorRule)) }, choice);
  if (!standsAlone(choice, beside, scope))
    return writeChoice(choice, scope, (branch, at) => writeNode(withBranch(node, choice, branch), at));
  const alone = newNode({ steps: [...own, choice] });
  const type = ['array', 'object'].find((it) => hasCall(beside, it)) ?? scope.type;
  const writeOwn = (): Keywords =>
    writeChoice(choice, scope.with({ type }), (branch, at) => writeNode(withBranch(alone, choice, branch), at));
  const shared = choice.choose
    ? writeOwn()
    : scope.share((choice as Link).source ?? choice.branches, own.length ? alone : choice.branches()[0], writeOwn);
  return and(writeNode(beside, scope), shared);
}

/** Whether a choice and the rules beside it mean the same apart as they do merged. */
function standsAlone(choice: Choice, beside: Node, scope: Scope): boolean {
  if (scope.unknown === 'reject' && partsOf(beside).some(({ keys }) => keys)) return false;
  if ('isOfDocument' in choice) return !changeBy(beside) || changeBy(beside) === 'coerce';
  const isIndifferent = beside.calls.every(({ name }) => INDIFFERENT.includes(name));
  return (
    isIndifferent &&
    !beside.keys &&
    beside.steps.every((it) => !isChoice(it) && it.kind !== 'descriptor' && it.kind !== 'not')
  );
}

type WriteBranch = (branch: Node | undefined, scope: Scope) => Keywords;

function writeChoice(choice: Kinds[ChoiceKind], scope: Scope, write: WriteBranch): Keywords {
  const branches = choice.branches();
  const each = (at: Scope): Keywords[] => branches.map((it) => write(it, at));
  switch (choice.kind) {
    case 'link':
    case 'lazy':
      return write(branches[0], scope);
    case 'coerced':
      return scope.fit === 'wide' ? scope.unsupported('coerce') : write(branches[1], scope);
    case 'anyOf':
      return writeUnion(each(scope), branches);
    case 'catch':
      return or(write(branches[0], scope), writeCatch(choice.fill, scope));
    case 'variant':
      return writeVariant(choice, each(scope), scope);
    case 'oneOf': {
      const oneOf = each(scope);
      // Branches that take more than their rules do may overlap, and `oneOf` would then refuse a valid value.
      if (scope.fit === 'wide' || scope.isPlain) return or(...oneOf);
      if (scope.fit === 'output') return { oneOf };
      // One branch must surely pass, and no other may.
      const wide = each(scope.with({ fit: 'wide', quiet: true }));
      return isSame(oneOf, wide) ? { oneOf } : and(or(...oneOf), { oneOf: wide });
    }
    case 'if':
      return writeIf(choice, scope, write);
    case 'when':
      return and(scope.unsupported('when'), write(undefined, scope));
    case 'then':
      return and(write(undefined, scope), scope.unsupported('transform', SEEN_BY_OTHERS));
    case 'laravel':
      return and(scope.unsupported(branches[0].calls[0]?.name ?? 'laravel'), writeShape(branches[0], scope.fit));
    default:
      return scope.unsupported(choice.kind);
  }
}

/** What `catch` takes and gives. It takes anything, but nobody should send what comes to it. */
function writeCatch({ make, dynamic }: Fallback, { fit }: Scope): Keywords {
  if (fit === 'narrow') return NOTHING;
  return fit === 'wide' || dynamic ? {} : { enum: [make()].filter((it) => it !== undefined) };
}

function writeUnion(written: Keywords[], branches: readonly Node[]): Keywords {
  const isChoice = written.filter((it) => !isNothing(it)).length > 1 && !written.some(isAnything);
  return or(...written.map((it, index) => (isChoice && !isNothing(it) ? described(it, branches[index]) : it)));
}

function writeVariant({ key, tags }: Kinds['variant'], written: Keywords[], { target }: Scope): Keywords {
  const tagged = (schema: Keywords, index: number): Keywords => {
    const properties = { ...(schema.properties as Record<string, Keywords>) };
    const tag = { enum: [...tags[index]].filter((it) => tags.findIndex((set) => set.has(it)) === index) };
    const required = [...new Set([key, ...((schema.required as string[]) ?? [])])];
    const own = Object.hasOwn(properties, key) ? properties[key] : {};
    return and({ ...schema, properties: { ...properties, [key]: and(tag, own) }, required }, { type: ['object'] });
  };
  const oneOf = written.map(tagged);
  // A discriminator reads only text, and the branch named 1 also takes the number.
  const isNamedByText = ({ properties }: Keywords): boolean =>
    !!(getOwn(properties, key) as Keywords | undefined)?.enum?.every(isString);
  if (target !== 'openapi-3.0' || !oneOf.every(isNamedByText)) return or(...oneOf);
  return { type: ['object'], oneOf, discriminator: { propertyName: key } };
}

function writeIf({ condition, branches }: Kinds['if'], scope: Scope, write: WriteBranch): Keywords {
  const [met, unmet] = branches();
  if (typeof condition === 'string') {
    // Only a document's root has a second branch, which is all of the document once more.
    if (scope.isPlain && unmet) return write(unmet, scope);
    const at = scope.with({ type: undefined });
    return or(write(met, at), and({ type: TYPES.filter((it) => it !== condition) }, write(unmet, at)));
  }
  // The second branch is for the text that a file may stand in for.
  if (hasCall(condition, 'file'))
    return and(write(unmet, scope), !scope.isNegated && !met.steps.length ? { format: 'binary' } : {});
  const open = scope.with({ unknown: 'keep' });
  return or(
    and(writeNode(condition, open), write(met, scope)),
    and(
      open.negate((at) => writeNode(condition, at), not),
      write(unmet, scope),
    ),
  );
}

function writeStep(step: Step, node: Node, scope: Scope): Keywords {
  const [inner] = step.inner ?? [];
  switch (step.kind) {
    case 'descriptor': {
      const { constraints } = step as DescriptorRule;
      if (constraints.functions?.length) scope.unsupported('validator');
      const isUntyped = constraints.deep && constraints.type !== 'array' && constraints.type !== 'object';
      if (isUntyped && scope.fit === 'wide') return scope.unsupported('fields');
      return writeDescriptor(constraints, scope, (rule) => scope.unsupported(rule));
    }
    case 'not':
      // It has judged the object before its unknown keys were stripped.
      if (scope.fit === 'output' && node.keys && scope.unknown !== 'keep') return {};
      return scope.negate((at) => writeNode(step.exact ? inner : typedBy(node, inner), at), not);
    case 'apart':
      return writeNode(inner, scope);
    case 'contains': {
      const { min, max } = step as Kinds['contains'];
      if (max !== undefined || min !== 1 || scope.target === 'openapi-3.0') return scope.unsupported('contains');
      const at = scope.below('*').with({ unknown: 'keep' });
      return { contains: at.settle(inner, writeNode(inner, at)).schema };
    }
    case 'propertyNames':
      return writeNames(inner, scope, writeNode);
    case 'key':
    case 'writeOnly':
      return {};
    default:
      return scope.unsupported((step as UserFunction).code ?? step.kind);
  }
}

function writeKeys(node: Node, keys: Keys, scope: Scope): Keywords {
  const described = stepsOf(node, 'descriptor').find(({ constraints }) => constraints.deep)?.constraints.type;
  const type =
    ['array', 'object'].find((it) => hasCall(node, it)) ??
    (described ? (described === 'array' ? 'array' : 'object') : scope.type);
  const mayBeList = (takesArray(keys) || !keys.strict) && (scope.path.length || scope.takesAnyValue);
  const types = (mayBeList ? ['object', 'array'] : ['object']).filter((it) => it === (type ?? it));

  const { checks } = boundOf(node);
  const isExactDocument = checks.every(({ call }) => call.exact) && scope.unknown === 'keep';
  // Its checks see the output, so the input must have no key to strip and none to fill in.
  const seesKeys = checks.some(({ readsContents }) => readsContents) && !isExactDocument && scope.ruleFit === 'narrow';
  const watched = seesKeys
    ? scope.with({ areKeysWatched: true, unknown: scope.unknown === 'keep' ? 'keep' : 'reject' })
    : scope;
  const at = node.schemas.reduce((outer, schema) => outer.within(schema), watched);
  return byConditions(keys, at, (decided) => writeLevel(decided, types, at, writeNode));
}

function writeWholeField(node: Node, scope: Scope): Keywords {
  const { native } = boundOf(node);
  if (native) return scope.unsupported(native.name, 'since JSON has no such type');
  const steps = node.steps.map((step) => writeStep(step, node, scope));
  const inner = and(...steps, node.keys ? writeKeys(node, node.keys, scope) : {});
  const own = and(writeField(node, scope, inner), inner);
  // The rules describe the text that was given, and JSON writes the Date in its own way.
  if (scope.fit === 'output' && makesDate(node)) return { type: ['string'], format: 'date-time' };
  const rule = scope.isExact && itemModifierOf(node);
  return rule ? and(own, scope.unsupported(rule, SEEN_BY_OTHERS)) : own;
}
