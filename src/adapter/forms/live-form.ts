import { startsWith, type Path } from '../../rule/field-path.js';
import type { Issue } from '../../schema/validation-error.js';
import type { Occasion } from './answers.js';
import { Effects, isRepetition } from './effects.js';
import { FormField } from './form-field.js';
import { Form } from './form.js';
import { MovedRows } from './moved-rows.js';
import { compare, namesAlong, type Changes, type Snapshot } from './snapshot.js';

/** A field that has been checked. */
export interface CheckedField {
  field: FormField;
  /** `undefined` until they have come. */
  errors: Issue[] | undefined;
  answered: Promise<unknown>;
  warnings: Issue[];
}

/** A form that follows its model, and has the library check a field again when what it depends on changes. */
export abstract class LiveForm extends Form {
  protected checked = new Map<string, CheckedField>();
  /** The fields whose item may show what is no longer so. */
  protected readonly due = new Set<string>();
  /** Those that are due whatever their items say, as when a row has moved. One that is not `checked` is to show nothing. */
  protected readonly forced = new Set<string>();
  private seen: Snapshot | undefined = undefined;

  /** The model as it is now. It is the same object for as long as the model stays as it is. */
  protected abstract snapshot(): Snapshot;

  /** Whether a field whose own value has changed has to be checked, although the library has not asked. */
  protected abstract needsOwnCheck(checked: CheckedField): boolean;

  /** Sees to it that the fields that are due are checked soon. */
  protected abstract schedule(): void;

  /** Learns of a change, once `checked` and `due` have taken it in. */
  protected onChange(_changes: Changes, _rows: MovedRows, _effects: Effects): void {}

  override async warnings(field: FormField): Promise<Issue[]> {
    const warnings = await super.warnings(field);
    const checked = this.checked.get(field.name);
    if (checked) checked.warnings = warnings;
    return warnings;
  }

  protected override async judge(field: FormField, _occasion: Occasion, run: () => Promise<Issue[]>): Promise<Issue[]> {
    this.catchUp();
    const answered = run();
    const checked: CheckedField = { field, errors: undefined, answered, warnings: [] };
    this.checked.set(field.name, checked);
    this.due.delete(field.name);
    checked.errors = await answered;
    return checked.errors;
  }

  /** Has the library run a check, which is then known to be for `occasion`. */
  protected async during<Result>(occasion: Occasion, names: string[], check: () => Promise<Result>): Promise<Result> {
    for (const name of names) this.expected.set(name, occasion);
    try {
      return await check();
    } finally {
      for (const name of names) if (this.expected.get(name) === occasion) this.expected.delete(name);
    }
  }

  /** The fields to check again, which are then no longer due. */
  protected takeDue(): FormField[] {
    const names = new Set([...this.due, ...this.forced]);
    // An error below a field may have got an item of its own since.
    for (const [name, { field, errors }] of this.checked) {
      const isHandedOver = ({ path }: Issue): boolean =>
        startsWith(path, field.path) && path.length > field.path.length && this.ownerOf(path.map(String)) !== name;
      if (!field.showsAllBelow() && errors?.some(isHandedOver)) names.add(name);
    }
    this.due.clear();
    this.forced.clear();
    return [...names].flatMap((name) => this.checked.get(name)?.field ?? []);
  }

  /** Takes in what has changed in the model. */
  protected catchUp(): void {
    const before = this.seen;
    const now = this.snapshot();
    this.seen = now;
    if (!before || before === now) return;
    this.rounds = new WeakMap();
    const changes = compare(before, now);
    const rows = new MovedRows(before, now);
    this.followRows(rows);

    const effects = new Effects(changes, this.model());
    const outdated = new Set(this.answers.takeOutdated(this.model()).map((path) => this.ownerOf(path)));
    for (const [name, checked] of this.checked) {
      if (this.due.has(name) || this.forced.has(name)) continue;
      const { field, errors, warnings } = checked;
      const isOwn = changes.edited.has(name);
      const isAffected =
        (isOwn ? this.needsOwnCheck(checked) : outdated.has(name)) ||
        namesAlong(field.path).some((above) => above !== name && changes.replaced.has(above)) ||
        effects.reach(field.dependencies(), field.path) ||
        effects.reachRow(
          field.rules.warning(),
          field.dependencies(),
          field.path,
          errors?.concat(warnings).some(isRepetition),
        );
      if (isAffected && this.isCleared(name)) this.checked.delete(name);
      else if (isAffected) this.due.add(name);
    }
    this.onChange(changes, rows, effects);
    if (this.due.size) this.schedule();
  }

  /** The field whose item shows the errors at `path`: itself, or the nearest above it that has one. */
  protected ownerOf(path: Path): string | undefined {
    return namesAlong(path)
      .reverse()
      .find((name) => this.hasItem(name));
  }

  private followRows(rows: MovedRows): void {
    const entries = [...this.checked];
    this.checked = new Map();
    this.answers.follow((path) => rows.follow(path));
    for (const [name, checked] of entries) {
      const path = rows.follow(checked.field.path);
      const to = path?.join('.');
      if (to === name) {
        this.checked.set(name, checked);
        continue;
      }
      // An item may have moved with its row, or have stayed and been given another.
      const names = to === undefined ? [name] : [name, to];
      const refresh = (): void => {
        for (const it of names) this.forced.add(it);
        this.schedule();
      };
      refresh();
      if (!checked.errors) void checked.answered.then(refresh);
      if (path && !this.isCleared(name))
        this.checked.set(to!, { ...checked, field: new FormField(checked.field.rules, path) });
    }
  }
}
