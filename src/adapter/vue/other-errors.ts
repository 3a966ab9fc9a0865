import { toPath, type Path } from '../../rule/field-path.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { Schema } from '../../schema/schema.js';
import type { Issue } from '../../schema/validation-error.js';
import { ByPath } from '../forms/by-path.js';
import { listNamed } from '../forms/dependencies.js';
import type { Move } from '../forms/moved-rows.js';
import { isSame, snapshotAt, type Snapshot } from '../forms/snapshot.js';
import { toIssue } from '../forms/verdict.js';
import type { FieldError, GivenErrors } from './types.js';

function listed(errors: unknown): readonly FieldError[] | undefined {
  if (Array.isArray(errors)) return errors;
  if (!isContainer(errors)) return;
  const byField = Object.entries(errors as Record<string, string | string[]>);
  return byField.flatMap(([field, messages]) => [messages].flat().map((message) => ({ field, message })));
}

/** What `setErrors` was given, as a list. */
export function toList(given: GivenErrors): readonly FieldError[] {
  // A field that is named `errors` has only text, which tells it from the `errors` of a whole reply.
  const inner = getOwn(given, 'errors');
  const isReply = isContainer(inner) && !(Array.isArray(inner) && inner.some(isString));
  const list = listed(isReply ? inner : given);
  if (list?.every((error) => isString(error?.message))) return list;
  throw new TypeError('setErrors takes a 422 reply, a list of { field, message }, or messages by field name');
}

export const pathOf = ({ field }: FieldError): Path => toPath(field ?? '');

/** Errors that no rule gave, such as a server's. Each stays with its row, until its field is edited. */
export class OtherErrors {
  byPath = new ByPath<Issue & { path: Path }>();

  get all(): (Issue & { path: Path })[] {
    return this.byPath.within([]);
  }

  set(errors: readonly FieldError[]): void {
    this.byPath = new ByPath(errors.map((error) => toIssue(pathOf(error), error.message)));
  }

  drop(isMoot: (issue: Issue & { path: Path }) => boolean): void {
    if (this.all.some(isMoot)) this.byPath = new ByPath(this.all.filter((issue) => !isMoot(issue)));
  }

  /** Takes in a change of the model. An edit of a field that an error's rules name also ends it. */
  follow(move: Move, before: Snapshot, after: Snapshot, schema: Schema): void {
    const isEdited = (path: Path): boolean => !isSame(snapshotAt(before, path), snapshotAt(after, move(path) ?? path));
    this.drop(({ path }) => !move(path) || [path, ...listNamed(schema, before.value, path)].some(isEdited));
    this.byPath = new ByPath(this.all.map((it) => toIssue(move(it.path)!, it.message)));
  }
}
