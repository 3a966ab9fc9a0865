import { SchemaError } from '../../validator/schema-error.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { isBoolean, isObject, isString } from '../../rule/type.js';

const words = (text: string): string[] => text.split(/\s+/);

const KNOWN = new Set(
  words(`type nullable enum const format pattern minLength maxLength minimum maximum exclusiveMinimum exclusiveMaximum
    multipleOf items prefixItems additionalItems minItems maxItems uniqueItems contains minContains maxContains
    properties required patternProperties additionalProperties propertyNames minProperties maxProperties
    dependentRequired dependentSchemas dependencies allOf anyOf oneOf not if then else $ref
    $schema $id id $anchor $comment $defs $vocabulary definitions components title description default example examples
    deprecated readOnly writeOnly contentEncoding contentMediaType contentSchema discriminator externalDocs xml`),
);

/** One schema in a document, which reads its keywords and says where a mistake stands. */
export class SchemaNode {
  /** The schema that `#` means here: the document, or the nearest one with an `$id`. */
  readonly base: SchemaNode;

  constructor(
    readonly value: unknown,
    readonly pointer: string,
    /** The keywords, and the `format:name`s, that the caller wants passed over. */
    readonly ignored: readonly string[],
    base?: SchemaNode,
  ) {
    const id = getOwn(value, '$id');
    this.base = !base || (isString(id) && id[0] !== '#') ? this : base;
  }

  /** Refuses anything but a schema whose every keyword is understood. */
  check(): void {
    if (isBoolean(this.value)) return;
    if (!isObject(this.value))
      throw new SchemaError(`The JSON Schema at ${this.pointer} must be an object or a boolean`);
    for (const keyword of Object.keys(this.value)) {
      if (KNOWN.has(keyword) || keyword.startsWith('x-') || !this.has(keyword)) continue;
      this.fail(keyword, 'is not supported. Name it in the option "ignore" to go without it');
    }
  }

  fail(keyword: string, problem: string): never {
    throw new SchemaError(`JSON Schema keyword "${keyword}" at ${this.pointer} ${problem}`);
  }

  get(keyword: string): unknown {
    return this.ignored.includes(keyword) ? undefined : getOwn(this.value, keyword);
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
    return [...(ref === undefined ? [] : [this.resolve(ref)]), ...this.list('allOf')];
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

  private below(key: string): SchemaNode {
    const pointer = `${this.pointer}/${key.replace(/~/g, '~0').replace(/\//g, '~1')}`;
    return new SchemaNode(getOwn(this.value, key), pointer, this.ignored, this.base);
  }

  private resolve(ref: string): SchemaNode {
    if (!/^#(?:\/|$)/.test(ref))
      this.fail('$ref', `must point into the document, as "#/$defs/a" does, not to "${ref}"`);
    let keys: string[];
    try {
      keys = decodeURIComponent(ref).split('/').slice(1);
    } catch {
      this.fail('$ref', `has a stray % in "${ref}"`);
    }
    const node = keys.reduce((at, key) => at.below(key.replace(/~1/g, '/').replace(/~0/g, '~')), this.base);
    return isContainer(node.value) || isBoolean(node.value) ? node : this.fail('$ref', `finds no schema at "${ref}"`);
  }
}
