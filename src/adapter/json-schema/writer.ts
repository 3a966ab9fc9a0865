import { typedBy } from '../../engine/union.js';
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
import { described, type Scope } from './scope.js';
import { byConditions } from './write-conditions.js';
import { writeDescriptor, writeField } from './write-field.js';
import { writeLevel, writeNames } from './write-level.js';

const SEEN_BY_OTHERS = 'since other rules see the value that it leaves';

/** Rules that ask nothing of a value that is there, but that it be an object or a list. */
const INDIFFERENT = ['required', 'present', 'nullable', 'sometimes', 'default', 'coerce', 'bail', 'object', 'array'];

/** The schema for a node. What it says of `null` and `''` is for `Scope.settle` to correct. */
export function writeNode(node: Node, scope: Scope): Keywords {
  if (stepsOf(node, 'prepare').length) return scope.unsupported('transform');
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
  const isTransformedLater = scope.fit === 'output' && beside.steps.some((it) => (it as Step).after === 'steps');
  return and(writeNode(beside, scope), isTransformedLater ? {} : shared);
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
      return writeVariant(choice, each(scope));
    case 'oneOf': {
      const oneOf = each(scope);
      if (scope.fit !== 'narrow' || scope.isPlain) return scope.fit === 'wide' ? or(...oneOf) : { oneOf };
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
    default:
      return scope.unsupported(choice.kind === 'laravel' ? (branches[0].calls[0]?.name ?? 'laravel') : choice.kind);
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

function writeVariant({ key, tags }: Kinds['variant'], written: Keywords[]): Keywords {
  const tagged = (schema: Keywords, index: number): Keywords => {
    const properties = { ...(schema.properties as Record<string, Keywords>) };
    const tag = { enum: [...tags[index]].filter((it) => tags.findIndex((set) => set.has(it)) === index) };
    const required = [...new Set([key, ...((schema.required as string[]) ?? [])])];
    const own = Object.hasOwn(properties, key) ? properties[key] : {};
    return and({ ...schema, properties: { ...properties, [key]: and(tag, own) }, required }, { type: ['object'] });
  };
  return or(...written.map(tagged));
}

function writeIf({ condition, branches }: Kinds['if'], scope: Scope, write: WriteBranch): Keywords {
  const [met, unmet] = branches();
  if (typeof condition === 'string') {
    // Only a document's root has a second branch, which is all of the document once more.
    if (scope.isPlain && unmet) return write(unmet, scope);
    const at = scope.with({ type: undefined });
    return or(write(met, at), and({ type: TYPES.filter((it) => it !== condition) }, write(unmet, at)));
  }
  // JSON holds no files.
  if (hasCall(condition, 'file'))
    return and(write(unmet, scope), scope.isPlain && !met.steps.length ? { format: 'binary' } : {});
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
      return scope.unsupported(
        step.after === 'steps' ? 'refine or transform' : ((step as UserFunction).code ?? step.kind),
      );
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
  if (scope.fit === 'output' && node.steps.some((it) => (it as Step).after === 'steps')) return {};
  const inner = and(...steps, node.keys ? writeKeys(node, node.keys, scope) : {});
  const own = and(writeField(node, scope, inner), inner);
  const rule = scope.isExact && itemModifierOf(node);
  return rule ? and(own, scope.unsupported(rule, SEEN_BY_OTHERS)) : own;
}
