import { FieldStep } from '../../engine/field-step.js';
import { newLevel } from '../../engine/level.js';
import type { Step, Verdict } from '../../engine/model.js';
import { SchemaError } from '../../validator/schema-error.js';
import type { SchemaMode } from '../../engine/schema-mode.js';
import { escapeKey } from '../../rule/path.js';
import { getOwn } from '../../rule/property.js';
import { parseRoot } from '../../schema/parse.js';
import type { SchemaOptions } from '../../validator/options.js';
import type { JSONSchemaTarget } from './dialect.js';
import { takes, withEmpty, withoutEmpty, type Empty, type Keywords } from './keywords.js';
import type { Fit } from './write-rules.js';

/** A field's schema, and what becomes of the field when it is absent. */
export interface Settled {
  schema: Keywords;
  required: boolean;
  fallback: unknown;
  /** Whether the output may lack a value that the input had. */
  drops: boolean;
}

interface Shared {
  schema?: Keywords;
  ref?: string;
}

const DEEPEST = 100;
/** A schema longer than this, in characters, is not written out again each time that it is used. */
const LONGEST_REPEAT = 1000;

/** Where an export stands. Its copies share the collections. */
export class Scope {
  path: string[] = [];
  /** The container that the field is known to be. */
  type: string | undefined = undefined;
  /** The keys that the rules for this object know between them. */
  known: string[] = [];
  unknown: SchemaOptions['unknown'];
  /** Rules with no keywords are left out, even where the caller did not ask for it. */
  quiet = false;
  readonly definitions: Record<string, Keywords> = {};
  private labels: [depth: number, table: SchemaOptions['labels']][];
  private readonly shared = new Map<unknown, Map<string, Shared>>();
  private readonly refs = new Map<string, Empty[]>();
  private readonly omitted: string[] = [];

  constructor(
    private readonly mode: SchemaMode,
    readonly target: JSONSchemaTarget,
    public fit: Fit,
    private readonly omits: boolean,
  ) {
    this.unknown = mode.options.unknown;
    this.labels = [[0, mode.options.labels]];
  }

  with(changes: Partial<Scope>): Scope {
    return Object.assign(Object.create(Scope.prototype), this, changes);
  }

  below(key: string): Scope {
    return this.with({ path: [...this.path, key === '*' ? key : escapeKey(key)], type: undefined, known: [] });
  }

  /** The scope of a nested schema that has `labels`. */
  within(labels: SchemaOptions['labels']): Scope {
    return Object.assign(this.with({}), { labels: [...this.labels, [this.path.length, labels]] });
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
    const schema = write(this.with({ fit: this.fit === 'narrow' ? 'wide' : 'narrow' }));
    return this.omitted.length > before ? (this.omitted.push('not'), {}) : not(schema);
  }

  /** Corrects what `schema` says of `null` and `''`. Their rules are intricate, so the engine itself is asked. */
  settle(steps: Step[], schema: Keywords, exactly = false): Settled {
    const { fit, refs } = this;
    const absent = this.run(steps, undefined);
    let drops = false;
    for (const value of [null, ''] as const) {
      const result = this.run(steps, value);
      const kept = result?.output === value;
      drops ||= fit === 'output' && !!result && result.output === undefined;
      const allowed = fit === 'output' ? this.yields(steps, value) : !!result;
      // Input leaves out the blank that a form sends for "nothing", and the `null` that `coerce` drops.
      const wanted = allowed && (exactly || fit !== 'narrow' || (kept && value === null));
      if (!takes(schema, value, refs)) schema = wanted ? withEmpty(schema, value, refs) : schema;
      else if (!allowed) schema = withoutEmpty(schema, value);
    }
    const required = !drops && (!absent || (fit === 'output' && absent.output !== undefined));
    return { schema, required, drops, fallback: absent?.output };
  }

  /** A field's schema with its label and its default. */
  annotate({ schema, fallback }: Settled): Keywords {
    const labels = this.labels.map(([depth, table]) => getOwn(table, this.path.slice(depth).join('.')));
    const title = labels.find(Boolean);
    const hasDefault = fallback !== undefined && this.fit === 'narrow';
    return { ...(title ? { title } : {}), ...schema, ...(hasDefault && { default: fallback }) };
  }

  /** Writes a rule once. One that holds itself, or is long and used again, becomes a definition. */
  share(key: unknown, step: Step, write: () => Keywords): Keywords {
    if (this.path.length > DEEPEST) return this.unsupported('lazy', 'since it makes a new rule at every level');
    const byScope = this.shared.get(key) ?? new Map<string, Shared>();
    const name = JSON.stringify([this.fit, this.unknown, this.quiet, this.known]);
    const known = byScope.get(name);
    const entry = known ?? {};
    this.shared.set(key, byScope.set(name, entry));
    const define = (): void => {
      this.definitions[entry.ref!] = this.settle([step], entry.schema!, true).schema;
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
        this.fit === 'output' ? this.yields([step], value) : this.run([step], value),
      );
      this.refs.set(entry.ref, empties);
      if (entry.schema) define();
    }
    return entry.ref ? { $ref: entry.ref } : entry.schema!;
  }

  /** Whether a field's output can be this empty value: as it was given, as a default, or as what `trim` leaves. */
  private yields(steps: Step[], value: Empty): boolean {
    return [value, undefined, ' '].some((given) => this.run(steps, given)?.output === value);
  }

  /** What a field makes of a value, if it passes. Users' validators are not called, and omitted rules have no say. */
  private run(steps: Step[], value: unknown): { output: unknown } | undefined {
    const root = parseRoot(this.mode, value === undefined ? {} : { '': value });
    root.context.run.gate = () => undefined;
    root.context.run.salvages = true;
    const isOmitted = (code: string): boolean =>
      /^(?:required_|prohibited_|not$)/.test(code) && this.omits && this.omitted.includes(code);
    // A presence rule that fails would silence the others.
    const kept = steps.map((step) =>
      step instanceof FieldStep
        ? Object.assign(new FieldStep(), step, { presence: step.presence.filter(({ call }) => !isOmitted(call.name)) })
        : step,
    );
    const verdict = this.mode.walk(newLevel([''], [kept]), root) as Verdict;
    return verdict?.every(({ code }) => isOmitted(code)) === false ? undefined : { output: getOwn(root.output, '') };
  }
}
