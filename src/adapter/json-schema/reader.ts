import { inSequence } from '../../engine/sequence.js';
import { notStep } from '../../engine/union.js';
import { getOwn } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { call, isNamed } from '../../tree/calls.js';
import { merge, mergeAll } from '../../tree/merge.js';
import { anyValue, type Node, type RuleCall } from '../../tree/node.js';
import { kindTests, type ValueKind } from '../kinds.js';
import {
  anyOfNode,
  byNameNode,
  containsNode,
  ifKindNode,
  ifNode,
  oneOfNode,
  propertyNamesNode,
  rulesForKey,
} from './choices.js';
import { blankFirst, converting, withMembers, withoutUnusedFile } from './conversion.js';
import { excusedKeys } from './excused.js';
import { readFileRules, takesFile } from './files.js';
import { withParts, type SchemaNode } from './node.js';
import { checking, havingKeys, noGap, orNull, present, referenceTo, refusing, stepping, withKeys } from './nodes.js';
import { readMembers, readRegex, readRules, readTypes, typesCheck } from './read-values.js';
import { writeOnlyMark } from './write-only.js';

const HEAVIEST = 100_000;

const isNames = (value: unknown): value is string[] => Array.isArray(value) && value.every(isString);

const isNull = ({ value }: SchemaNode): boolean => getOwn(value, 'type') === 'null' && Object.keys(value!).length < 2;

/** The keys that `required` lists, and those whose own schema has `required: true`, as draft 3 and many people write it. */
function requiredKeys(node: SchemaNode): string[] {
  const listed = node.read<string[]>('required', isNames, 'a list of names') ?? [];
  const flagged = node
    .entries('properties')
    .filter(([, it]) => withParts(it).some((part) => part.get('required') === true));
  return [...listed, ...flagged.map(([key]) => key)];
}

/** What some schemas say about an object's keys. */
export interface Properties {
  named: Map<string, Node>;
  others: Node | undefined;
}

/** Lowers the schemas of one document to nodes. With `coerces` they only convert, and a strict reading has the verdict. */
export class Reader {
  /** By schema, and by the keys that the schemas around it excuse. */
  private readonly rules = new Map<unknown, Map<string, Node>>();
  /** How many schemas each one may apply to a single value; 0 while that is being counted. */
  private readonly weights = new Map<unknown, number>();

  /** It reads the conditions of `if` and `not`, in which to excuse a key would turn the verdict round. */
  private readonly literal: Reader;

  constructor(
    private readonly coerces: boolean,
    private readonly excuses = false,
  ) {
    this.literal = excuses ? new Reader(coerces) : this;
  }

  /** The rule for a schema. It passes an absent value, and an object without the keys in `excused`. */
  rule(node: SchemaNode, excused: readonly string[] = []): Node {
    if (node.value === false) return refusing('prohibited');
    // A schema that is reached again is shared through a lazy node, which keeps unions over recursive data linear.
    const variants = this.rules.get(node.value) ?? new Map<string, Node>();
    const variant = JSON.stringify(excused);
    const known = variants.get(variant);
    if (known) return known;
    this.check(node);
    const description = [node.get('description')].find(isString);
    this.rules.set(
      node.value,
      variants.set(
        variant,
        referenceTo(() => rule),
      ),
    );
    const lowered = this.lower(node, this.excuses ? [...new Set([...excused, ...excusedKeys(node)])] : []);
    const rule = { ...this.withFiles(node, lowered), description };
    return rule;
  }

  /** Refuses a schema that is malformed, or that would be applied to one value for ever. */
  check(node: SchemaNode): void {
    if (this.weights.get(node.value)) return;
    node.check();
    this.weights.set(node.value, 0);
    let weight = 1;
    for (const next of [...node.parts(), ...node.branches()]) {
      if (this.weights.get(next.value) === 0) node.fail('$ref', 'leads back to itself with no property in between');
      this.check(next);
      weight += this.weights.get(next.value)!;
    }
    // Schemas that each refer twice to the next double the work at every rule.
    if (weight > HEAVIEST) node.fail('$ref', `applies more than ${HEAVIEST} schemas to one value`);
    this.weights.set(node.value, weight);
  }

  /** The rules for the keys of an object that must meet each of `nodes`. */
  properties(nodes: SchemaNode[], excused: readonly string[]): Properties {
    const schemas = nodes.map((node) => {
      const additional = node.child('additionalProperties');
      return {
        declared: new Map(node.entries('properties').map(([key, it]) => [key, this.rule(it)])),
        patterns: node
          .entries('patternProperties')
          .map(([source, it]): [RegExp, Node] => [readRegex(node, 'patternProperties', source), this.rule(it)]),
        additional: additional && (additional.value === false ? refusing('unknown_key') : this.rule(additional)),
        closed: additional?.value === false,
      };
    });
    const required = new Set(nodes.flatMap(requiredKeys));
    for (const key of excused) required.delete(key);
    const named = new Map<string, Node>();
    for (const key of new Set([...schemas.flatMap((it) => [...it.declared.keys()]), ...required])) {
      const parts = schemas.flatMap((it) => [it.declared.get(key) ?? [], rulesForKey(it, key, it.declared.has(key))]);
      named.set(key, mergeAll([...parts.flat(), ...(required.has(key) ? [present] : [])]));
    }
    const open = schemas.filter((it) => it.additional || it.patterns.length);
    return {
      named,
      others: open.length ? byNameNode(open) : undefined,
    };
  }

  /** The rules of an object's schema other than those of `properties` and `parts`. */
  wholeObject(node: SchemaNode): Node[] {
    const rules = readRules(node, 'object');
    const members = readMembers(node);
    return [
      ...(rules.length ? [this.field('object', rules, [])] : []),
      ...(members.length ? [checking(members)] : []),
      ...this.acrossKeys(node),
      ...this.branches(node),
    ];
  }

  private lower(node: SchemaNode, excused: readonly string[]): Node {
    const types = readTypes(node);
    const [only, ...more] = types?.filter((type) => type !== 'null') ?? [];
    const members = checking(this.coerces ? [] : readMembers(node));
    const parts = [...node.parts().map((it) => this.rule(it, excused)), ...this.branches(node)];
    if (node.get('writeOnly') === true) parts.push(writeOnlyMark);

    if (only && !more.length) {
      const kind = (only === 'integer' ? 'number' : only) as ValueKind | 'boolean';
      const [rules, below] = kind === 'boolean' ? [[], []] : this.forKind(node, kind, excused);
      const typed = this.field(only, rules, below);
      // `null` skips the rules of the type, but `enum` and the like still have a say.
      return mergeAll([types!.includes('null') ? orNull(typed) : typed, members, ...parts]);
    }

    const kinds = (Object.keys(kindTests) as ValueKind[]).flatMap((kind) => {
      const [rules, below] = this.forKind(node, kind, excused);
      return rules.length || below.length ? ifKindNode(kind, this.field(kind, rules, below)) : [];
    });
    const conversion = (this.coerces && converting(node)) || anyValue;
    const rule = mergeAll([checking(types ? [typesCheck(types)] : []), conversion, members, ...kinds, ...parts]);
    // With no type to extend, `nullable` can only mean that `null` passes, as in `{ nullable: true, allOf }`.
    return !types && node.flag('nullable') ? orNull(rule) : rule;
  }

  /** `rule`, with a file in place of the raw bytes that it is for. */
  private withFiles(node: SchemaNode, rule: Node): Node {
    const isFile = takesFile(node);
    if (isFile) {
      const file = mergeAll([checking(readFileRules(node)), ...withParts(node).flatMap((it) => this.unions(it))]);
      rule = ifNode(checking([call('file')]), [file, rule], this.coerces);
    }
    const [, item] = this.coerces ? node.items() : [];
    return this.coerces && (isFile || (item && takesFile(item))) ? inSequence(withoutUnusedFile, rule) : rule;
  }

  private field(type: string, rules: RuleCall[], parts: Node[]): Node {
    const calls = [call(type), ...rules.filter(isNamed), ...rules.filter((it) => !isNamed(it))];
    return mergeAll([checking(calls, { coerces: this.coerces }), ...parts]);
  }

  private forKind(node: SchemaNode, kind: ValueKind, excused: readonly string[]): [RuleCall[], Node[]] {
    const rules = readRules(node, kind);
    if (kind !== 'object') return [rules, kind === 'array' ? this.items(node) : []];
    const { named, others } = this.properties([node], excused);
    return [rules, [...(named.size || others ? [withKeys(named, others)] : []), ...this.acrossKeys(node)]];
  }

  private items(node: SchemaNode): Node[] {
    const [prefix, rest] = node.items();
    const fields = prefix.map((it) => merge(this.rule(it), this.coerces ? noGap : anyValue));
    const parts =
      prefix.length || rest ? [withKeys(Object.entries(fields), rest && merge(this.rule(rest), present))] : [];
    const item = !this.coerces && node.child('contains');
    if (item) parts.push(containsNode(this.rule(item), node.count('minContains') ?? 1, node.count('maxContains')));
    return parts;
  }

  private acrossKeys(node: SchemaNode): Node[] {
    if (this.coerces) return [];
    const parts = ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap((keyword) =>
      node.entries(keyword).map(([key, it]): Node => {
        const lists = keyword === 'dependentRequired' || (keyword === 'dependencies' && Array.isArray(it.value));
        if (lists && !isNames(it.value)) node.fail(keyword, 'must hold lists of names');
        return ifNode(havingKeys([key]), [lists ? havingKeys(it.value as string[]) : this.rule(it), anyValue]);
      }),
    );
    const names = node.child('propertyNames');
    return names ? [...parts, propertyNamesNode(this.rule(names))] : parts;
  }

  /** The rules of `anyOf`, `oneOf`, `not` and `if`. */
  branches(node: SchemaNode): Node[] {
    const parts = this.unions(node);
    if (this.coerces) return parts;
    const read = (keyword: string, reader: Reader = this): Node =>
      node.has(keyword) ? reader.rule(node.child(keyword)!) : anyValue;
    if (node.has('not')) parts.push(stepping({ ...notStep(read('not', this.literal)), exact: true }));
    if (node.has('if')) parts.push(ifNode(read('if', this.literal), [read('then'), read('else')]));
    return parts;
  }

  private unions(node: SchemaNode): Node[] {
    return ['anyOf', 'oneOf'].flatMap((keyword) => (node.has(keyword) ? this.union(node, keyword) : []));
  }

  private union(node: SchemaNode, keyword: string): Node {
    const nodes = this.coerces ? blankFirst(node.list(keyword)) : node.list(keyword);
    const isAny = keyword === 'anyOf' || this.coerces;
    const unionOf = (branches: Node[]): Node => (isAny ? anyOfNode(branches, this.coerces) : oneOfNode(branches));
    const branches = nodes.map((it) => (this.coerces ? withMembers(it, this.rule(it)) : this.rule(it)));
    const others = branches.filter((_, index) => !isNull(nodes[index]));
    if (!others.length || others.length === branches.length) return unionOf(branches);
    // "Must be null" never explains a failure, so that branch is left out for any other value.
    if (isAny) return orNull(others.length === 1 ? others[0] : unionOf(others));
    return ifNode(checking([typesCheck(['null'])]), [unionOf(branches), unionOf(others)]);
  }
}
