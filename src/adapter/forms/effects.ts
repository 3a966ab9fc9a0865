import { startsWith, type Path } from '../../rule/field-path.js';
import { matchesPath, spellPath, type Pattern } from '../../rule/path.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue } from '../../schema/validation-error.js';
import { repeatedRows } from './check-field.js';
import type { Dependencies } from './dependencies.js';
import type { Changes } from './snapshot.js';

export const isRepetition = ({ code }: Issue): boolean => code === 'distinct';

/** Which fields a change of the model reaches. What many rows ask is worked out once. */
export class Effects {
  private readonly matches = new Map<string, boolean>();
  private readonly repeated = new Map<Schema, Set<string> | undefined>();

  constructor(
    private readonly changes: Changes,
    private readonly model: unknown,
  ) {}

  /** Whether a field that the one at `path` names has changed, or an object that it is judged with. */
  reach({ named, rows, objects }: Dependencies, path: Path): boolean {
    const isOther = (pattern: Pattern): boolean => pattern !== rows && !startsWith(pattern as Path, path);
    return named.some((it) => isOther(it) && this.isEdited(it)) || objects.some((it) => this.isEdited(it));
  }

  /** Whether `distinct` now says otherwise of the row at `path`. One key press changes that for few rows, if any. */
  reachRow(schema: Schema, { rows }: Dependencies, path: Path, wasRepeated: boolean | undefined): boolean {
    if (!rows || !this.isEdited(rows)) return false;
    if (!this.repeated.has(schema)) this.repeated.set(schema, repeatedRows(schema, this.model));
    const repeated = this.repeated.get(schema);
    return !repeated || repeated.has(path.join('.')) !== wasRepeated;
  }

  private isEdited(pattern: Pattern): boolean {
    const { edited } = this.changes;
    if (!pattern.includes(null)) return edited.has(pattern.join('.'));
    const key = spellPath(pattern);
    if (!this.matches.has(key))
      this.matches.set(
        key,
        [...edited.values()].some((path) => matchesPath(pattern, path)),
      );
    return this.matches.get(key)!;
  }
}
