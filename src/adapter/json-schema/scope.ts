import { escapeKey, parsePath } from '../../rule/path.js';
import { getOwn } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { AnyInputSchema } from '../../schema/value-schema.js';
import { boundOf } from '../../tree/bind.js';
import { stepsOf, type NestedSchema, type Node } from '../../tree/node.js';
import { settled } from '../../tree/parts.js';
import { descriptionOf } from '../../tree/written.js';
import { textOf } from '../../tree/labels.js';
import type { Label, SchemaOptions } from '../../validator/options.js';
import { SchemaError } from '../../validator/schema-error.js';
import { tryField } from '../run-node.js';
import type { JSONSchemaTarget } from './dialect.js';
import { takes, withEmpty, withoutEmpty, type Empty, type Keywords } from './keywords.js';
import { mayBeExcluded, withoutOmitted } from './overrides.js';
import { withoutConditions } from './write-conditions.js';
import { isNeeded } from './write-laravel.js';
import type { Fit } from './write-rules.js';

/** A field's schema, and what becomes of the field when it is absent. */
export interface Settled {
  schema: Keywords;
  required: boolean;
  fallback: unknown;
}

interface Shared {
  schema?: Keywords;
  ref?: string;
}

const DEEPEST = 100;
/** A schema longer than this, in characters, is not written out again each time that it is used. */
const LONGEST_REPEAT = 1000;

/** `schema`, with the description that a node has for the whole of its value. */
export function described(schema: Keywords, node: Node): Keywords {
  const description = descriptionOf(settled(node));
  return description ? { description, ...schema } : schema;
}

/** Where an export stands. Its copies share the collections. */
export class Scope {
  path: string[] = [];
  /** The container that the field is known to be. */
  type: string | undefined = undefined;
  /** The nested schema that it is in. */
  nested: NestedSchema | undefined = undefined;
  unknown: SchemaOptions['unknown'];
  /** The value is an item of a list, and so is never absent. */
  isItem = false;
  /** Rules with no keywords are left out, even where the caller did not ask for it. */
  quiet = false;
  /** What is written stands under a `not`. */
  isNegated = false;
  /** Other rules judge what the value's modifiers make of it; or what those of its keys do. */
  isWatched = false;
  areKeysWatched = false;
  readonly definitions: Record<string, Keywords> = {};
  private labels: [depth: number, table: SchemaOptions['labels']][];
  private readonly shared = new Map<unknown, Map<string, Shared>>();
  private readonly refs = new Map<string, Empty[]>();
  private readonly omitted: string[] = [];

  constructor(
    private readonly schema: Schema,
    readonly target: JSONSchemaTarget,
    public fit: Fit,
    private readonly omits: boolean,
    /** The style is `plain`: it says what the rules mean, and leaves their edges out. */
    readonly isPlain: boolean,
  ) {
    const { unknown, labels } = schema._parse().options;
    this.unknown = unknown;
    this.labels = [[0, labels]];
  }

  get takesAnyValue(): boolean {
    return this.schema instanceof AnyInputSchema;
  }

  /** Whether what is written has to agree with `parse` on all input, as far as `fit` says. */
  get isExact(): boolean {
    return this.fit !== 'output' && !this.isPlain;
  }

  /** How single rules are written. For output they are not narrowed, which is what plain wants too. */
  get ruleFit(): Fit {
    return this.isExact ? this.fit : 'output';
  }

  with(changes: Partial<Scope>): Scope {
    return Object.assign(Object.create(Scope.prototype), this, changes);
  }

  below(key: string): Scope {
    return this.with({
      path: [...this.path, key === '*' ? key : escapeKey(key)],
      type: undefined,
      isWatched: this.areKeysWatched,
    });
  }

  /** The keys from the nearest schema, where the names of fields start. */
  pathInSchema(): string[] {
    return this.path.slice(this.labels[this.labels.length - 1][0]).map((key) => parsePath(key)[0] ?? '*');
  }

  outputFor(node: Node, value: unknown): unknown {
    return tryField(this.schema, withoutConditions(node), value).output;
  }

  /** The scope of a nested schema. */
  within(nested: NestedSchema): Scope {
    const { unknown = this.unknown, labels } = nested.options;
    // Rules that see the output must find in it all that the input has.
    const closes = this.areKeysWatched && this.unknown === 'reject' && unknown === 'strip';
    const scope = this.with({ nested, unknown: closes ? 'reject' : unknown });
    return Object.assign(scope, { labels: [...this.labels, [this.path.length, labels]] });
  }

  /** Throws for a rule that has no keywords, unless it is to be left out. */
  unsupported(rule: string, reason = ''): Keywords {
    const field = this.path.join('.');
    if (this.omits || this.quiet) return (this.omitted.push(rule), {});
    const where = `${field ? `field "${field}"` : 'the schema'}${this.fit === 'wide' ? ', under a negation,' : ''}`;
    throw new SchemaError(
      `Rule "${rule}" of ${where} cannot be written for ${this.target}${reason && `, ${reason}`}. ` +
        "Pass { unsupported: 'omit' } to leave it out",
      field,
    );
  }

  /** Negates a schema, which must then err the other way. With a part left out it would refuse too much, so all goes. */
  negate(write: (scope: Scope) => Keywords, not: (schema: Keywords) => Keywords): Keywords {
    const before = this.omitted.length;
    // Plainly, `tel` is any text, and its negation would refuse all text.
    const fit = this.fit === 'narrow' && !this.isPlain ? 'wide' : 'narrow';
    const schema = write(this.with({ fit, isPlain: false, isNegated: true }));
    return this.omitted.length > before ? (this.omitted.push('not'), {}) : not(schema);
  }

  /** Corrects what `schema` says of `null` and `''`. Their rules are intricate, so the engine itself is asked. */
  settle(node: Node, schema: Keywords, exactly = false): Settled {
    const { fit, refs } = this;
    const [laravel] = stepsOf(node, 'laravel');
    if (laravel)
      return { schema, required: !laravel.skipsAbsent && isNeeded(laravel.branches()[0], fit), fallback: undefined };
    const absent = this.run(node, undefined);
    let drops = false;
    for (const value of [null, ''] as const) {
      const result = this.run(node, value);
      const kept = result?.output === value;
      drops ||= fit === 'output' && !!result && result.output === undefined;
      const allowed = fit === 'output' ? this.yields(node, value) : !!result;
      // Input leaves out the blank that a form sends for "nothing", and the `null` that `coerce` drops.
      const wanted =
        allowed && !(this.isPlain && value === '') && (exactly || fit !== 'narrow' || (kept && value === null));
      if (!takes(schema, value, refs)) schema = wanted ? withEmpty(schema, value, refs) : schema;
      else if (!allowed) schema = withoutEmpty(schema, value);
    }
    const isFilledIn = absent?.output !== undefined && (fit === 'output' || (fit === 'narrow' && this.isWatched));
    const required = !drops && !mayBeExcluded(node) && (!absent || isFilledIn);
    return { schema, required, fallback: absent?.output };
  }

  /** A field's schema with its label, its description and its default. */
  annotate({ schema, fallback }: Settled, node: Node): Keywords {
    const labels = this.labels.map(([depth, table]) => getOwn(table, this.path.slice(depth).join('.')));
    // A schema is for every row, so it has no position to name.
    const title = labels.map((it) => textOf(it as Label)).find((it) => it && !`${it}`.includes('{position}'));
    const hasDefault = fallback !== undefined && this.fit === 'narrow' && !boundOf(node).native;
    return { ...(title ? { title } : {}), ...described(schema, node), ...(hasDefault && { default: fallback }) };
  }

  /** Writes a rule once. One that holds itself, or is long and used again, becomes a definition. */
  share(key: unknown, node: Node, write: () => Keywords): Keywords {
    if (this.path.length > DEEPEST) return this.unsupported('lazy', 'since it makes a new rule at every level');
    const byScope = this.shared.get(key) ?? new Map<string, Shared>();
    const name = JSON.stringify([
      this.fit,
      this.unknown,
      this.quiet,
      this.isPlain,
      this.isNegated,
      this.isWatched,
      this.areKeysWatched,
    ]);
    const known = byScope.get(name);
    const entry = known ?? {};
    this.shared.set(key, byScope.set(name, entry));
    const define = (): void => {
      this.definitions[entry.ref!] = this.settle(node, entry.schema!, true).schema;
    };

    if (!known) {
      const before = this.omitted.length;
      entry.schema = write();
      if (entry.ref) define();
      // Whoever negates it must learn that it is not whole.
      else if (this.omitted.length > before) byScope.delete(name);
    } else if (!entry.ref) {
      const isOpenApi = this.target === 'openapi-3.0';
      if (entry.schema && (isOpenApi || JSON.stringify(entry.schema).length <= LONGEST_REPEAT)) return entry.schema;
      if (isOpenApi) return this.unsupported('lazy', 'since an OpenAPI 3.0 schema holds no definitions');
      entry.ref = `schema${this.refs.size + 1}`;
      const empties = ([null, ''] as const).filter((value) =>
        this.fit === 'output' ? this.yields(node, value) : this.run(node, value),
      );
      this.refs.set(entry.ref, empties);
      if (entry.schema) define();
    }
    return entry.ref ? { $ref: entry.ref } : entry.schema!;
  }

  /** Whether a field's output can be this empty value: as it was given, as a default, or as what `trim` leaves. */
  private yields(node: Node, value: Empty): boolean {
    // JSON writes the gap of an excluded item as `null`.
    if (value === null && this.isItem && mayBeExcluded(node)) return true;
    return [value, undefined, ' '].some((given) => this.run(node, given)?.output === value);
  }

  /** What a field makes of a value, if it passes. Users' validators are not called, and omitted rules have no say. */
  private run(node: Node, value: unknown): { output: unknown } | undefined {
    const kept = this.omits ? withoutOmitted(node, this.fit, this.omitted.includes('not')) : withoutConditions(node);
    const { output, codes } = tryField(this.schema, kept, value, this.isItem);
    return codes.length ? undefined : { output };
  }
}
