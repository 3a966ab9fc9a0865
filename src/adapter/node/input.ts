import { read } from '../../rule/field-path.js';
import { isBlank } from '../../rule/invisible.js';
import { MOST_KEYS } from '../../rule/path.js';
import { getOwn, isContainer, isIndex, setOwn, shallowCopy, type Container } from '../../rule/property.js';
import { isObject, isString } from '../../rule/type.js';
import type { Issue } from '../../schema/validation-error.js';
import { excusesAbsence, type Outline } from '../outline.js';

/** A field that takes one variable or one flag. */
export interface Setting {
  path: string[];
  outline: Outline;
  /** What its user knows it as: `--db.host`, `DB_HOST`. */
  label: string;
  /** A `*` stands for one of its keys. */
  isWild?: boolean;
  value?: unknown;
}

/** `URL=` in a file means "not set". */
export const ifSet = (value: unknown): unknown => (isString(value) && isBlank(value) ? undefined : value);

export function issueAt(code: string, path: string[], message: string): Issue {
  return { code, path, field: path.join('.'), message, params: {} };
}

/** Made when first needed, since it slows the start of a program. */
let collator: Intl.Collator | undefined;

/** Puts `hosts.2` before `hosts.10`. */
function byPath(a: Setting, b: Setting): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(a.path.join('.'), b.path.join('.'));
}

/** The object that settings make, over what a configuration file has. That is copied where it is written to. */
export class Input {
  readonly issues: Issue[] = [];
  private readonly own = new Set<unknown>();
  /** The paths below which a flag names a key that is no index. */
  private readonly keyed = new Set<string>();

  constructor(
    readonly data: Container,
    private readonly top: Outline,
  ) {}

  /** Puts the settings in. A key under a `*` comes after the whole that it is in, and an item after those before it. */
  addAll(settings: Setting[]): void {
    const given = settings.filter(({ value }) => value !== undefined);
    for (const { path } of given) {
      for (const [depth, key] of path.entries()) {
        if (!isIndex(key)) this.keyed.add(JSON.stringify(path.slice(0, depth)));
      }
    }
    const wild = given.filter(({ isWild }) => isWild).sort(byPath);
    for (const setting of [...given.filter(({ isWild }) => !isWild), ...wild]) this.add(setting);
    for (const setting of settings) if (!setting.isWild) this.openSchemas(setting);
  }

  private add({ path, value, label }: Omit<Setting, 'outline'>): void {
    let [holder, outline] = [this.data, this.top];
    for (const [depth, key] of path.entries()) {
      if (Array.isArray(holder) && !(isIndex(key) && +key <= holder.length)) {
        this.issues.push(
          issueAt('unexpected_value', path, `${label} is no item of its list, whose next is ${holder.length}`),
        );
        return;
      }
      if (depth === path.length - 1) return setOwn(holder, key, value);
      outline = outline.child(key)!;
      const isNumbered = path[depth + 1] === '0' && !this.keyed.has(JSON.stringify(path.slice(0, depth + 1)));
      holder = this.open(holder, key, outline.type === 'array' || (outline.isList && isNumbered));
    }
  }

  /** The object or the list at a key, to write to. */
  private open(holder: Container, key: string, isList: boolean): Container {
    const present = getOwn(holder, key);
    if (this.own.has(present)) return present as Container;
    const made = shallowCopy(isContainer(present) ? present : isList ? [] : {});
    this.own.add(made);
    setOwn(holder, key, made);
    return made;
  }

  /** Nobody can set an empty object, so a nested schema with nothing set gets one, for its defaults and its errors. */
  private openSchemas({ path, label }: Setting): void {
    let outline = this.top;
    for (let depth = 1; depth < path.length; depth++) {
      const at = path.slice(0, depth);
      outline = outline.child(path[depth - 1])!;
      if (read(this.data, at) !== undefined) continue;
      if (outline.parts.some(excusesAbsence)) return;
      if (outline.parts.some(({ schemas }) => schemas.length)) this.add({ path: at, value: {}, label });
    }
  }
}

/** The paths in a configuration that have no rule. */
export function strayPaths(config: unknown, outline: Outline, path: string[] = []): string[][] {
  if (!isContainer(config) || !outline.containers.length || path.length > MOST_KEYS) return [];
  return Object.entries(config).flatMap(([key, value]) => {
    const child = outline.child(key);
    return child ? strayPaths(value, child, [...path, key]) : isObject(config) ? [[...path, key]] : [];
  });
}
