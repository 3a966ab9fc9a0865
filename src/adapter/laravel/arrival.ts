import { isDate } from '../../rule/date.js';
import { isFile } from '../../rule/file.js';
import type { Surroundings } from '../../rule/named/definition.js';
import { getOwn, isContainer, type Key } from '../../rule/property.js';
import { wallClockIn } from '../../rule/time/date-value.js';
import { readLibraryDate, readPicked } from '../../rule/time/picker.js';
import { writeDate } from '../../rule/time/write-date.js';
import { timeOfDay, type Zone } from '../../rule/time/zone.js';
import { isFunction, isString } from '../../rule/type.js';
import { entriesIn, fromFileInput, toFile } from '../../rule/upload.js';
import { ruleOf, type Field } from './fields.js';
import { trimBy } from './php/values.js';

// What a value is by the time that Laravel's validator sees it.

/** What the rules are read under. */
export interface Settings {
  readonly middleware: boolean;
  /** The application's zone. */
  readonly zone: Zone;
  /** Set where values come from a form's controls: the zone of its pickers. */
  readonly controlZone: Zone | undefined;
}

/** What `TrimStrings` takes off: white space, and the characters that show nothing. */
const PADDING =
  // eslint-disable-next-line no-misleading-character-class -- the marks are meant one by one
  /[\s\0\x85\xad\u034f\u061c\u115f\u1160\u17b4\u17b5\u180e\u200b-\u200f\u2060-\u2065\u206a-\u206f\u2800\u3164\uffa0\u{1d159}\u{1d173}-\u{1d17a}\u{e0020}]/u;

const isPadding = (character: string): boolean => (character <= ' ' || character > '~') && PADDING.test(character);

const UNTRIMMED: unknown[] = ['password', 'password_confirmation', 'current_password'];

/** A value as JSON would carry it, or a form an upload. */
function asSent(value: unknown): unknown {
  if (typeof value === 'number') return isFinite(value) ? value : null;
  if (typeof value === 'bigint') return `${value}`;
  if (!isContainer(value)) return isFunction(value) || typeof value === 'symbol' ? undefined : value;
  if (!isFunction(value.toJSON)) return fromFileInput(value);
  // JSON has `null` for a date that is not valid, which `nullable` would pass.
  return value.toJSON() ?? (isDate(value) || readLibraryDate(value) ? 'Invalid Date' : null);
}

/** A picker's value as text. Midnight stands for the day, which JSON would move into the one before it. */
function fromPicker(value: unknown, format: string | undefined, zone: Zone): unknown {
  // Under `U` a number is seconds already.
  const picked = format === 'U' && typeof value === 'number' ? undefined : readPicked(value);
  if (!picked || isNaN(picked.time)) return value;
  const wallClock = wallClockIn(picked, zone);
  const offset = picked.kind === 'instant' ? wallClock - picked.time : zone(wallClock);
  return writeDate(format ?? (timeOfDay(wallClock) ? 'Y-m-d\\TH:i:sP' : 'Y-m-d'), wallClock, offset);
}

/** An upload names each entry, which tells it from a row of the user's that holds a file. */
function isEntry(value: unknown): boolean {
  const list = entriesIn(value);
  const entry = Array.isArray(list) ? list[0] : list;
  return !isFile(entry) && (getOwn(entry, 'uid') ?? getOwn(entry, 'status')) !== undefined;
}

function fromControl(value: unknown, field: Field | undefined, zone: Zone): unknown {
  const has = (type: string): boolean => !!field?.rules.some(({ implies }) => implies === type);
  // Only a rule can tell that a number is a picker's.
  if (has('date') || isDate(value) || readLibraryDate(value))
    return fromPicker(value, ruleOf(field, 'date_format')?.call.args[0], zone);
  if (!isContainer(value) || field?.named.size || field?.rest || ruleOf(field, 'array', 'list'))
    return entriesIn(value);
  const file = toFile(fromFileInput(value));
  return has('file') || (isFile(file) && isEntry(value)) ? file : entriesIn(value);
}

function afterMiddleware(text: unknown): unknown {
  return trimBy(text as string, isPadding) || null;
}

/** One value as it arrives, without a look at what it holds. `topKey` is its key, if it is at the top of the request. */
export function arrived(
  given: unknown,
  { controlZone, middleware }: Settings,
  field?: Field,
  topKey?: Key,
  cached?: Surroundings['cached'],
): unknown {
  const value = asSent(controlZone ? fromControl(given, field, controlZone) : given);
  if (!middleware || !isString(value)) return value;
  if (UNTRIMMED.includes(topKey)) return value || null;
  return cached ? cached(afterMiddleware, value) : afterMiddleware(value);
}
