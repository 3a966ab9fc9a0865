import { hasCall } from '../../tree/calls.js';
import type { ContainerNode, DescriptorNode, FieldNode, Node, PipeNode, VariantNode } from '../../tree/node.js';
import { containerOf, containersAmong, innerOf, isDescriptorTransform, partsOf } from '../../tree/parts.js';
import { judgesValue, readsContents, waitsForParts } from '../../tree/traits.js';
import { nativeTypeOf } from '../field-types.js';
import { changeBelow, changeBy, itemModifierOf } from './changes.js';
import { and, isAnything, isNothing, isSame, not, NOTHING, or, TYPES, type Keywords } from './keywords.js';
import { described, type Scope } from './scope.js';
import { byConditions } from './write-conditions.js';
import { writeDescriptor, writeField } from './write-field.js';
import { writeLevel } from './write-level.js';

const SEEN_BY_OTHERS = 'since other rules see the value that it leaves';

/** The schema for nodes that run in turn on a value. What it says of `null` and `''` is for `Scope.settle` to correct. */
export function writeNodes(nodes: readonly Node[], scope: Scope): Keywords {
  if (nodes.some(isDescriptorTransform)) return scope.unsupported('transform');
  if (nodes.length > 1 && scope.unknown === 'reject') {
    const containers = containersAmong(partsOf(nodes).filter(({ certain }) => certain));
    scope = scope.with({
      known: [...new Set([...scope.known, ...containers.flatMap(({ node }) => [...node.fields.keys()])])],
    });
  }
  const schemas: Keywords[] = [];
  for (const [index, node] of nodes.entries()) {
    schemas.push(write(node, index ? scope.with({ isWatched: true }) : scope));
    const rule = index + 1 < nodes.length && scope.isExact && changeBy(node);
    if (rule) return and(...schemas, scope.unsupported(rule, SEEN_BY_OTHERS));
  }
  return and(...schemas);
}

function writeKeys(container: ContainerNode, types: string[], scope: Scope): Keywords {
  const at = container.buildsOn ? scope.with({ areKeysWatched: true }) : scope;
  return byConditions(container, at, (decided) => writeLevel(decided, types, at, writeNodes));
}

/** The last branch of `catch`. It takes anything, but nobody should send what comes to it. */
function writeCatch({ calls }: FieldNode, { fit }: Scope): Keywords {
  if (fit === 'narrow') return NOTHING;
  const { make, dynamic } = calls.find(({ name }) => name === 'default')!;
  return fit === 'wide' || dynamic ? {} : { enum: [make!()].filter((it) => it !== undefined) };
}

function writeWholeField(node: FieldNode, scope: Scope): Keywords {
  if (node.parts.some(isDescriptorTransform)) return scope.unsupported('transform');
  const native = nativeTypeOf(node);
  if (native) return scope.unsupported(native.check.call.name, 'since JSON has no such type');
  if (hasCall(node, 'catch')) return writeCatch(node, scope);
  const type = ['array', 'object'].find((it) => hasCall(node, it)) ?? scope.type;
  // Its checks see the output, so the input must have no key to strip and none to fill in.
  const seesKeys = readsContents(node) && waitsForParts(node) && (!node.foreign || scope.unknown !== 'keep');
  const within = scope.with({
    type,
    isWatched: scope.isWatched || (judgesValue(node) && !node.foreign),
    ...(seesKeys &&
      scope.ruleFit === 'narrow' && { areKeysWatched: true, unknown: scope.unknown === 'keep' ? 'keep' : 'reject' }),
  });
  const inner = writeNodes([...node.parts, ...(node.children ? [node.children] : [])], within);
  const own = and(writeField(node, scope, inner), inner);
  const rule = scope.isExact && (itemModifierOf(node) ?? (node.children && changeBelow(node.parts, node.children)));
  return rule ? and(own, scope.unsupported(rule, SEEN_BY_OTHERS)) : own;
}

function writeWholeDescriptor(node: DescriptorNode, scope: Scope): Keywords {
  const { constraints } = node;
  if (constraints.functions?.length) scope.unsupported('validator');
  const own = writeDescriptor(constraints, scope, (rule) => scope.unsupported(rule));
  if (!constraints.deep) return own;
  const isTyped = constraints.type === 'array' || constraints.type === 'object';
  if (!isTyped && scope.fit === 'wide') return scope.unsupported('fields');
  // Descriptors may hold themselves, and are lowered anew at each level.
  const types = [constraints.type === 'array' ? 'array' : 'object'];
  return scope.share(node.rule, node, () => and(own, writeKeys(containerOf(node)!, types, scope)));
}

function writePipe({ first, effects, chained }: PipeNode, scope: Scope): Keywords {
  const isUsers = ({ kind }: Node): boolean => kind === 'refine' || kind === 'transform';
  const written = effects.map((it) => (isUsers(it) ? {} : write(it.kind === 'coerced' ? it.strict : it, scope)));
  if (effects.some(isUsers)) scope.unsupported(chained ? 'refine or transform' : 'refine');
  return chained && scope.fit === 'output' ? {} : and(write(first, scope), ...written);
}

function writeVariant({ key, choices, branches }: VariantNode, scope: Scope): Keywords {
  const tagged = (branch: Node, index: number): Keywords => {
    const schema = writeNodes([branch], scope);
    const properties = { ...(schema.properties as Record<string, Keywords>) };
    const tag = { enum: [...choices[index]].filter((it) => choices.findIndex((set) => set.has(it)) === index) };
    const required = [...new Set([key, ...((schema.required as string[]) ?? [])])];
    const own = Object.hasOwn(properties, key) ? properties[key] : {};
    return and({ ...schema, properties: { ...properties, [key]: and(tag, own) }, required }, { type: ['object'] });
  };
  return or(...branches.map(tagged));
}

function writeUnion(branches: readonly Node[], scope: Scope): Keywords {
  const written = branches.map((it) => writeNodes([it], scope));
  const isChoice = written.filter((it) => !isNothing(it)).length > 1 && !written.some(isAnything);
  return or(...written.map((it, index) => (isChoice && !isNothing(it) ? described(it, [branches[index]]) : it)));
}

function write(node: Node, scope: Scope): Keywords {
  const each = (nodes: readonly Node[], at = scope): Keywords[] => nodes.map((it) => writeNodes([it], at));
  switch (node.kind) {
    case 'any':
      return {};
    case 'field':
      return writeWholeField(node, scope);
    case 'descriptor':
      return writeWholeDescriptor(node, scope);
    case 'container': {
      const types = node.takesArray && (scope.path.length || scope.takesAnyValue) ? ['object', 'array'] : ['object'];
      return writeKeys(
        node,
        types.filter((it) => it === (scope.type ?? it)),
        scope,
      );
    }
    case 'schema': {
      const { unknown = scope.unknown, labels } = node.options;
      const closes = scope.areKeysWatched && scope.unknown === 'reject' && unknown === 'strip';
      const within = scope.within(labels).with({ unknown: closes ? 'reject' : unknown, type: undefined });
      return scope.share(node, node, () => write(node.target(), within));
    }
    case 'lazy':
      return scope.share(node, node, () => writeNodes([node.target()], scope.with({ type: undefined })));
    case 'coerced':
      return scope.fit === 'wide' ? scope.unsupported('coerce') : write(node.strict, scope);
    case 'pipe':
      return writePipe(node, scope);
    case 'oneOf': {
      const oneOf = each(node.branches);
      if (scope.fit !== 'narrow' || scope.isPlain) return scope.fit === 'wide' ? or(...oneOf) : { oneOf };
      // One branch must surely pass, and no other may.
      const wide = each(node.branches, scope.with({ fit: 'wide', quiet: true }));
      return isSame(oneOf, wide) ? { oneOf } : and(or(...oneOf), { oneOf: wide });
    }
    case 'anyOf':
      return writeUnion(node.branches, scope);
    case 'variant':
      return writeVariant(node, scope);
    case 'not':
      return scope.negate((at) => writeNodes([node.rule], at), not);
    case 'if': {
      const { condition, branches } = node;
      if (typeof condition === 'string') {
        // Only a document's root has a second branch, which is all of the document once more.
        if (scope.isPlain && branches[1]) return write(branches[1], scope);
        const [met, unmet = {}] = branches.map((it) => write(it, scope.with({ type: undefined })));
        return or(met, and({ type: TYPES.filter((it) => it !== condition) }, unmet));
      }
      // JSON holds no files.
      if (condition.kind === 'field' && condition.type === 'file')
        return and(
          writeNodes([branches[1]], scope),
          scope.isPlain && !innerOf(branches[0]).length ? { format: 'binary' } : {},
        );
      const [holds, met, unmet] = each([condition, ...branches]);
      return or(
        and(holds, met),
        and(
          scope.negate((at) => write(condition, at), not),
          unmet ?? {},
        ),
      );
    }
    case 'contains': {
      if (node.max !== undefined || node.min !== 1 || scope.target === 'openapi-3.0')
        return scope.unsupported('contains');
      const at = scope.below('*');
      return { contains: at.settle([node.item], write(node.item, at)).schema };
    }
    case 'when':
      return scope.unsupported('when');
    case 'custom':
      return scope.unsupported(node.name);
    case 'key':
    case 'otherKeys':
    case 'refine':
    case 'transform':
    case 'standard':
      return scope.unsupported('schema');
  }
}
