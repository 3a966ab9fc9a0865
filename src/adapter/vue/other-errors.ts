import type { Path } from '../../rule/field-path.js';
import { getOwn, isContainer } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import type { MovedRows } from '../forms/moved-rows.js';
import type { FieldError, GivenErrors } from './types.js';

interface OtherError {
  /** The field that it is about, and the one that shows it. */
  path: Path;
  place: Path;
  message: string;
}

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

/** Errors that no check of a field gave, such as a server's. Each stays with its row, until its field is edited. */
export class OtherErrors {
  constructor(private readonly byPlace = new Map<string, OtherError[]>()) {}

  add(path: Path, message: string, place = path): void {
    const name = place.join('.');
    this.byPlace.set(name, [...(this.byPlace.get(name) ?? []), { path, place, message }]);
  }

  messagesAt(name: string): string[] {
    return [...new Set(this.byPlace.get(name)?.map(({ message }) => message))];
  }

  /** The names of the fields that show some. */
  places(): string[] {
    return [...this.byPlace.keys()];
  }

  delete(name: string): void {
    this.byPlace.delete(name);
  }

  clear(): void {
    this.byPlace.clear();
  }

  /** Takes in a change of the model. Gives the fields that have lost an error by it. */
  follow(rows: MovedRows, isMoot: (path: Path) => boolean = () => false): string[] {
    const errors = [...this.byPlace.values()].flat();
    const relieved: string[] = [];
    this.clear();
    for (const error of errors) {
      const [path, place] = [rows.follow(error.path), rows.follow(error.place)];
      if (!path || !place) continue;
      const hasMoved = path.join('.') !== error.path.join('.');
      // What a row reads has moved with it, which is no change.
      if (rows.isEdited(path) || (!hasMoved && isMoot(path))) relieved.push(place.join('.'));
      else this.add(path, error.message, place);
    }
    return relieved;
  }
}
