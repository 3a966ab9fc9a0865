import { SchemaError } from '../../validator/schema-error.js';
import { getOwn } from '../../rule/property.js';
import { isBoolean, isObject, isString } from '../../rule/type.js';
import { reachable } from './reachable.js';
import { isDocument, isValidator, type ReadingOptions } from './options.js';
import { absolute, NOWHERE, References } from './references.js';
import { Unsupported } from './unsupported.js';

const words = (text: string): string[] => text.split(/\s+/);

const KNOWN = new Set(
  words(`type nullable enum const format pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum
    multipleOf items prefixItems additionalItems minItems maxItems uniqueItems contains minContains maxContains
    properties required patternProperties additionalProperties propertyNames minProperties maxProperties
    dependentRequired dependentSchemas dependencies allOf anyOf oneOf not if then else $ref
    $schema $id id $anchor $dynamicAnchor $recursiveAnchor $comment $defs $vocabulary definitions components
    title description default example examples deprecated readOnly writeOnly
    contentEncoding contentMediaType contentSchema discriminator externalDocs xml`),
);

/** OpenAPI's objects that hold schemas have these keys. With those passed over, one would be a schema that passes all. */
const AROUND_SCHEMAS = words('openapi swagger content schema schemas responses');
const TELLING = words('type $ref properties items enum const allOf anyOf oneOf');

/** What the schemas of one call share. */
interface Source {
  readonly options: ReadingOptions;
  readonly unsupported: Unsupported;
  readonly references: References;
}

/** Where a document is, and the keyword by which its draft names a schema. */
interface Origin {
  readonly uri: string;
  readonly idKeyword: string;
}

/** The root of a document, which knows the others in `options`. */
export function openDocument(document: unknown, options: ReadingOptions): SchemaNode {
  const source = { options, unsupported: new Unsupported([options.ignore ?? []].flat()), references: new References() };
  const open = (value: unknown, name: string, uri: string): SchemaNode => {
    const idKeyword = /draft-0[34]/.test(`${getOwn(value, '$schema')}`) ? 'id' : '$id';
    const node = new SchemaNode(value, `${name}#`, source, { uri, idKeyword });
    source.references.add(node, uri);
    return node;
  };
  const root = open(document, '', NOWHERE);
  const { documents = {} } = options;
  for (const [name, value] of documents instanceof Map ? documents : Object.entries(documents)) {
    if (!isDocument(value))
      throw new SchemaError(`The document "${name}" must be parsed JSON, and no text, promise or module`);
    open(value, name, absolute(name, root.uri));
  }
  return root;
}

/** One schema in a document, which reads its keywords and says where a mistake stands. */
export class SchemaNode implements Origin {
  /** The schema that `#` means here: the document, or the nearest one with an `$id`. */
  readonly base: SchemaNode;
  /** What the name of another document is relative to. */
  readonly uri: string;
  readonly id: string | undefined;
  readonly idKeyword: string;

  constructor(
    readonly value: unknown,
    readonly pointer: string,
    readonly source: Source,
    above: SchemaNode | Origin,
  ) {
    const [id, newer] = [getOwn(value, above.idKeyword), getOwn(value, '$id')];
    this.idKeyword = above.idKeyword;
    this.id = [newer, id].find(isString);
    this.uri = this.id ? absolute(this.id, above.uri) : above.uri;
    // Documents of draft 4 have an `id` on every property, and still mean their own root by `#`.
    this.base = above instanceof SchemaNode && !(isString(newer) && newer[0] !== '#') ? above.base : this;
  }

  /** Refuses anything but a schema, and notes the keywords that are not understood. */
  check(): void {
    if (isBoolean(this.value)) return;
    if (!isObject(this.value))
      throw new SchemaError(`The JSON Schema at ${this.pointer} must be an object or a boolean`);
    if (isValidator(this.value))
      throw new SchemaError(`The value at ${this.pointer} is a library's schema, and no JSON Schema. Use it as a rule`);
    for (const keyword of Object.keys(this.value)) {
      if (KNOWN.has(keyword) || keyword.startsWith('x-') || !this.has(keyword)) continue;
      if (AROUND_SCHEMAS.includes(keyword) && !TELLING.some((it) => this.has(it)))
        this.fail(keyword, 'is not supported: this is a part of an OpenAPI file. Point a $ref at a schema in it');
      this.source.unsupported.add(keyword, this.pointer);
    }
  }

  fail(keyword: string, problem: string): never {
    throw new SchemaError(`JSON Schema keyword "${keyword}" at ${this.pointer} ${problem}`);
  }

  /** Whether the caller wants a keyword, or a `format:name`, passed over. */
  ignores(name: string): boolean {
    return this.source.unsupported.ignored.includes(name);
  }

  get(keyword: string): unknown {
    return this.ignores(keyword) ? undefined : getOwn(this.value, keyword);
  }

  has(keyword: string): boolean {
    return this.get(keyword) !== undefined;
  }

  /** A keyword's value, if it has one. It must pass `test`, which `what` puts in words. */
  read<Value>(keyword: string, test: (value: unknown) => boolean, what: string): Value | undefined {
    const value = this.get(keyword);
    return value === undefined || test(value) ? (value as Value) : this.fail(keyword, `must be ${what}`);
  }

  count(keyword: string): number | undefined {
    return this.read(keyword, (it) => Number.isInteger(it) && (it as number) >= 0, 'a whole number, 0 or more');
  }

  flag(keyword: string): boolean | undefined {
    return this.read(keyword, isBoolean, 'true or false');
  }

  /** The schema that a keyword holds. */
  child(keyword: string): SchemaNode | undefined {
    return this.has(keyword) ? this.below(keyword) : undefined;
  }

  /** The schemas that a keyword lists. */
  list(keyword: string): SchemaNode[] {
    const list = this.read<unknown[]>(keyword, (it) => Array.isArray(it) && it.length > 0, 'a list of schemas');
    return Array.from(list ?? [], (_, index) => this.below(keyword).below(`${index}`));
  }

  /** The schemas that a keyword holds by name. */
  entries(keyword: string): [string, SchemaNode][] {
    const names = Object.keys(this.read<object>(keyword, isObject, 'an object') ?? {});
    return names.map((name) => [name, this.below(keyword).below(name)]);
  }

  /** The schemas for an array's first items, and the one for the rest, as any draft writes them. */
  items(): [prefix: SchemaNode[], rest: SchemaNode | undefined] {
    if (!Array.isArray(this.get('items'))) return [this.list('prefixItems'), this.child('items')];
    if (this.has('prefixItems')) this.fail('items', 'must be one schema beside prefixItems');
    return [this.list('items'), this.child('additionalItems')];
  }

  /** The schemas that this one takes in whole: that of `$ref`, and those of `allOf`. */
  parts(): SchemaNode[] {
    const ref = this.read<string>('$ref', isString, 'text');
    return [...(ref === undefined ? [] : [this.source.references.follow(this, ref)]), ...this.list('allOf')];
  }

  /** The schemas that may apply to the same value as this one. */
  branches(): SchemaNode[] {
    return [
      ...['anyOf', 'oneOf'].flatMap((keyword) => this.list(keyword)),
      ...(this.has('if') ? ['if', 'then', 'else', 'not'] : ['not']).flatMap((keyword) => this.child(keyword) ?? []),
      ...['dependentSchemas', 'dependencies']
        .flatMap((keyword) => this.entries(keyword))
        .flatMap(([, node]) => (Array.isArray(node.value) ? [] : node)),
    ];
  }

  below(key: string): SchemaNode {
    const pointer = `${this.pointer}/${key.replace(/~/g, '~0').replace(/\//g, '~1')}`;
    return new SchemaNode(getOwn(this.value, key), pointer, this.source, this);
  }
}

/** A schema, and all that it takes in whole. */
export const withParts = (node: SchemaNode): SchemaNode[] => reachable([node], (it) => it.parts());
