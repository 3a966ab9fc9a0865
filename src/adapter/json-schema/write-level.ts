import type { ContainerNode, KeyNode, Node, OtherKeysNode } from '../../tree/node.js';
import { confirmationKeys } from '../../tree/parts.js';
import { changeBy } from './changes.js';
import { and, isAnything, isSame, NOTHING, or, type Keywords } from './keywords.js';
import type { Scope, Settled } from './scope.js';
import { writePattern } from './write-pattern.js';
import { STRING } from './write-rules.js';

type WriteNodes = (nodes: readonly Node[], scope: Scope) => Keywords;

const LONGEST_TUPLE = 1000;

/** The rule for a document's other keys, out of the field that it was put in. */
function otherKeys(node: Node | undefined): OtherKeysNode | undefined {
  if (node?.kind === 'coerced') return otherKeys(node.strict);
  if (node?.kind === 'field' && !node.calls.length && node.parts.length === 1) return otherKeys(node.parts[0]);
  return node?.kind === 'otherKeys' ? node : undefined;
}

/** The schema for a container, of one of `types`, whose keys follow `container`. */
export function writeLevel(container: ContainerNode, types: string[], scope: Scope, write: WriteNodes): Keywords {
  const field = (key: string, nodes: readonly Node[]): Settled => {
    const at = scope.below(key);
    const settled = at.settle(nodes, write(nodes, at));
    return { ...settled, schema: at.annotate(settled, nodes) };
  };
  const isOpenApi = scope.target === 'openapi-3.0';
  const keys = [...container.fields.keys()];
  const fields = [...container.fields].map(([key, nodes]) => field(key, nodes));
  const restNodes = container.rest?.filter(({ kind }) => kind !== 'key');
  const others = restNodes?.length === 1 ? otherKeys(restNodes[0]) : undefined;
  const rest = restNodes && !others ? field('*', restNodes) : undefined;

  const writeOthers = ({ rules }: OtherKeysNode): Keywords[] =>
    rules.map(({ patterns, additional }) => {
      const written = patterns.map(([regex]) => writePattern(regex));
      if (written.some((it) => isOpenApi || !it?.astral)) return scope.unsupported('patternProperties');
      const byPattern = patterns.map(([, node], index) => [written[index]!.pattern, field('*', [node]).schema]);
      return {
        ...(patterns.length && { patternProperties: Object.fromEntries(byPattern) }),
        ...(additional && { additionalProperties: field('*', [additional]).schema }),
      };
    });

  const writeNames = ({ rule }: KeyNode): Keywords => {
    // The output has each key as it was given, and the rule's checks saw it only after the modifiers.
    if (scope.fit === 'output' && changeBy(rule)) return {};
    const at = scope.below('*');
    const names = and(STRING, at.settle([rule], write([rule], at)).schema);
    if (isSame(names, STRING)) return {};
    return isOpenApi
      ? scope.unsupported('record', 'since OpenAPI 3.0 has no rules for keys')
      : { propertyNames: names };
  };

  const writeObject = (): Keywords => {
    const required = keys.filter((_, index) => fields[index].required);
    const closed = scope.unknown === 'reject' && scope.fit === 'narrow' && !container.rest;
    const confirmations = [...container.fields].flatMap(([key, nodes]) => confirmationKeys(nodes, key));
    const known = closed ? [...scope.known, ...confirmations] : [];
    const [extra, ...more] = others ? writeOthers(others) : [];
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
      ...(container.rest ?? []).filter((node) => node.kind === 'key').map(writeNames),
    );
  };

  const writeArray = (): Keywords => {
    // An item that `parse` drops leaves a gap, which is `null` in JSON.
    const item = (it: Settled | undefined): Keywords =>
      it?.drops ? or(it.schema, { type: ['null'] }) : (it?.schema ?? {});
    const items = isAnything(item(rest)) ? {} : { items: item(rest) };
    if (!keys.length) return items;
    if (isOpenApi || keys.some((key) => !/^(?:0|[1-9]\d*)$/.test(key) || +key >= LONGEST_TUPLE)) {
      return scope.unsupported('tuple');
    }
    const length = Math.max(...keys.map(Number)) + 1;
    const prefixItems = Array.from({ length }, (_, index) => item(fields[keys.indexOf(`${index}`)] ?? rest));
    const minItems = Math.max(...keys.map((key, index) => (fields[index].required ? +key + 1 : 0)));
    return { prefixItems, ...items, ...(minItems && { minItems }) };
  };

  return and(
    { type: types },
    types.includes('object') ? writeObject() : {},
    types.includes('array') ? writeArray() : {},
  );
}
