import { getOwn, isContainer } from '../../rule/property.js';
import { isBoolean, isString } from '../../rule/type.js';
import { reachable } from './reachable.js';
import type { SchemaNode } from './node.js';

// What a `$ref` leads to. Nothing is fetched.

/** Where a document with no `$id` is taken to be. It is a few folders down, so that `../a.json` is not `a.json`. */
export const NOWHERE = 'document:///1/2/3/4/5/6/7/8/';

/** The URI, without a fragment, that `reference` means in a document at `base`. */
export function absolute(reference: string, base: string): string {
  const [address] = reference.split('#');
  try {
    return address ? new URL(address, base).href : base;
  } catch {
    // A URN has no path that a name could be relative to.
    return address;
  }
}

/** The keywords that hold data, in which `$id` means nothing; and those that hold schemas under names of any kind. */
const DATA = ['enum', 'const', 'default', 'example', 'examples'];
const BY_NAME = [
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
  'schemas',
];

/** The objects and lists that a node holds, with their keys. */
function containersIn(node: SchemaNode): [string, SchemaNode][] {
  const keys = Object.keys(node.value ?? {}).filter((key) => isContainer(getOwn(node.value, key)));
  return keys.map((key) => [key, node.below(key)]);
}

/** The schemas that are written in a schema, one level down. */
function schemasIn(node: SchemaNode): SchemaNode[] {
  return containersIn(node).flatMap(([key, child]) => {
    if (DATA.includes(key)) return [];
    return BY_NAME.includes(key) ? containersIn(child).map(([, schema]) => schema) : [child];
  });
}

/** Before draft 2019-09, an anchor is the fragment of an `$id`. */
function anchorsOf(node: SchemaNode): unknown[] {
  return [getOwn(node.value, '$anchor'), getOwn(node.value, '$dynamicAnchor'), node.id?.split('#')[1]];
}

/** The documents of one call, and the schemas in them that have a name. */
export class References {
  private readonly byUri = new Map<string, SchemaNode>();
  private readonly documents: SchemaNode[] = [];
  private readonly anchors = new Map<unknown, Map<unknown, SchemaNode>>();
  /** A file may have megabytes of schemas, and most references are pointers, so it is searched only when one is not. */
  private searched = 0;

  add(document: SchemaNode, uri: string): void {
    this.documents.push(document);
    this.name(uri, document);
    this.name(document.uri, document);
  }

  /** The schema that a `$ref` in `from` leads to. */
  follow(from: SchemaNode, ref: string): SchemaNode {
    const [address] = ref.split('#');
    const resource = address ? this.search(() => this.byUri.get(absolute(address, from.uri))) : from.base;
    if (!resource)
      from.fail('$ref', `finds no document at "${address}". Nothing is fetched: give it in the option "documents"`);
    let fragment: string;
    try {
      fragment = decodeURIComponent(ref.slice(address.length + 1));
    } catch {
      from.fail('$ref', `has a stray % in "${ref}"`);
    }
    const [anchor, ...keys] = fragment.split('/');
    const node = anchor
      ? this.search(() => this.anchors.get(resource.value)?.get(fragment))
      : keys.reduce((at, key) => at.below(key.replace(/~1/g, '/').replace(/~0/g, '~')), resource);
    return node && (isContainer(node.value) || isBoolean(node.value))
      ? node
      : from.fail('$ref', `finds no schema at "${ref}"`);
  }

  private name(uri: string, node: SchemaNode): void {
    if (!this.byUri.has(uri)) this.byUri.set(uri, node);
  }

  private search(find: () => SchemaNode | undefined): SchemaNode | undefined {
    while (!find() && this.searched < this.documents.length) {
      for (const node of reachable([this.documents[this.searched++]], schemasIn)) {
        if (node.id) this.name(node.uri, node);
        const anchors = this.anchors.get(node.base.value) ?? new Map();
        for (const anchor of anchorsOf(node).filter(isString))
          this.anchors.set(node.base.value, anchors.set(anchor, node));
      }
    }
    return find();
  }
}
