import { mergeAll, withBranch } from '../../tree/merge.js';
import { anyValue, stepsOf, type Keys, type Kinds, type Node } from '../../tree/node.js';
import { confirmationKeys } from '../../tree/parts.js';
import { changeBy } from './changes.js';
import { and, isAnything, isSame, NOTHING, type Keywords } from './keywords.js';
import type { Scope, Settled } from './scope.js';
import { writePattern } from './write-pattern.js';
import { STRING } from './write-rules.js';

type WriteNode = (node: Node, scope: Scope) => Keywords;

const LONGEST_TUPLE = 1000;

/** The rules that a document's other keys get by their names, if a node has no others. */
function otherKeys(node: Node): Kinds['byName'][] | undefined {
  const [coerced] = stepsOf(node, 'coerced');
  if (coerced) return otherKeys(withBranch(node, coerced, coerced.branches()[1]));
  const own = stepsOf(node, 'byName');
  return own.length && !node.calls.length && node.steps.every(({ kind }) => kind === 'byName') ? own : undefined;
}

/** `node`, with the rules that its key gets by its name. */
function withOwnName(node: Node, key: string): Node {
  const [choice] = stepsOf(node, 'byName');
  return choice ? withOwnName(withBranch(node, choice, mergeAll(choice.rulesFor(key))), key) : node;
}

/** The schema for an object whose keys each meet `rule`. */
export function writeNames(rule: Node, scope: Scope, write: WriteNode): Keywords {
  // The output has each key as it was given, and the rule's checks saw it only after the modifiers.
  if (scope.fit === 'output' && changeBy(rule)) return {};
  const at = scope.below('*');
  const names = and(STRING, at.settle(rule, write(rule, at)).schema);
  if (isSame(names, STRING)) return {};
  return scope.target === 'openapi-3.0'
    ? scope.unsupported('record', 'since OpenAPI 3.0 has no rules for keys')
    : { propertyNames: names };
}

/** The schema for a container, of one of `types`, whose keys follow `container`. */
export function writeLevel(container: Keys, types: string[], scope: Scope, write: WriteNode): Keywords {
  const field = (key: string, node: Node): Settled & { asItem(): Keywords } => {
    const at = scope.below(key);
    const written = write(node, at);
    const settled = at.settle(node, written);
    const asItem = (): Keywords => at.annotate(at.with({ isItem: true }).settle(node, written), node);
    return { ...settled, schema: at.annotate(settled, node), asItem };
  };
  const isOpenApi = scope.target === 'openapi-3.0';
  const keys = [...container.named.keys()];
  const fields = [...container.named].map(([key, node]) => field(key, withOwnName(node, key)));
  const others = container.rest && otherKeys(container.rest);
  const rest = container.rest && !others ? field('*', container.rest) : undefined;

  const writeOthers = ({ rules }: Kinds['byName']): Keywords[] =>
    rules.map(({ patterns, additional }) => {
      const written = patterns.map(([regex]) => writePattern(regex));
      if (written.some((it) => isOpenApi || !it?.astral)) return scope.unsupported('patternProperties');
      const byPattern = patterns.map(([, node], index) => [written[index]!.pattern, field('*', node).schema]);
      return {
        ...(patterns.length && { patternProperties: Object.fromEntries(byPattern) }),
        ...(additional && { additionalProperties: field('*', additional).schema }),
      };
    });

  const writeObject = (): Keywords => {
    const required = keys.filter((_, index) => fields[index].required);
    const closed = scope.unknown === 'reject' && scope.fit === 'narrow' && !container.rest;
    const confirmations = [...container.named].flatMap(([key, node]) => confirmationKeys(node, key));
    const known = closed ? confirmations : [];
    const [extra, ...more] = others?.flatMap(writeOthers) ?? [];
    const named = (schemaOf: (index: number) => Keywords): Keywords => {
      const entries = [...known.map((key) => [key, {}]), ...keys.map((key, index) => [key, schemaOf(index)])];
      return entries.length ? { properties: Object.fromEntries(entries) } : {};
    };
    return and(
      {
        ...named((index) => fields[index].schema),
        ...(required.length && { required }),
        ...(closed
          ? { additionalProperties: NOTHING }
          : rest && !isAnything(rest.schema) && { additionalProperties: rest.schema }),
        ...extra,
      },
      ...more.map((it) => ({ ...named(() => ({})), ...it })),
      ...stepsOf(container.rest ?? anyValue, 'key').map(({ inner }) => writeNames(inner![0], scope, write)),
    );
  };

  const writeArray = (): Keywords => {
    const each = rest?.asItem() ?? {};
    const items = isAnything(each) ? {} : { items: each };
    if (!keys.length) return items;
    if (isOpenApi || keys.some((key) => !/^(?:0|[1-9]\d*)$/.test(key) || +key >= LONGEST_TUPLE)) {
      return scope.unsupported('tuple');
    }
    const length = Math.max(...keys.map(Number)) + 1;
    const prefixItems = Array.from({ length }, (_, index) => fields[keys.indexOf(`${index}`)]?.asItem() ?? each);
    const minItems = Math.max(...keys.map((key, index) => (fields[index].required ? +key + 1 : 0)));
    return { prefixItems, ...items, ...(minItems && { minItems }) };
  };

  return and(
    { type: types },
    types.includes('object') ? writeObject() : {},
    types.includes('array') ? writeArray() : {},
  );
}
