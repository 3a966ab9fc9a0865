import { isDate } from '../date.js';
import { hasOffset, parseIsoDate, parseTime } from '../format/date.js';
import { isString } from '../type.js';
import { DAY, instantOf, startOfDay, type Zone } from './zone.js';

/** What a value says of when. */
export interface DateValue {
  /** All but an instant need a zone to place them. `time` is a time of day with no date. */
  readonly kind: 'instant' | 'wallClock' | 'day' | 'time';
  /** Milliseconds, as if in UTC. `NaN` for a date that is not valid. */
  readonly time: number;
  /** For an instant that knows its own clock: how far that is ahead of UTC. */
  readonly offset?: number;
}

export const NO_DATE: DateValue = { kind: 'instant', time: NaN };

/** The Dates that were made from plain days. Nothing else tells them from 19:00 in New York, or 08:00 in Shanghai. */
const plainDays = /* @__PURE__ */ new WeakSet<Date>();

/** ISO 8601 text, or a `Date`. */
export function readDate(value: unknown): DateValue {
  if (isString(value)) {
    if (value.length < 10) return { kind: 'time', time: parseTime(value) };
    const kind = value.length === 10 ? 'day' : hasOffset(value) ? 'instant' : 'wallClock';
    return { kind, time: parseIsoDate(value) };
  }
  if (!isDate(value)) return NO_DATE;
  const isDay = +value % DAY === 0 && plainDays.has(value);
  return { kind: isDay ? 'day' : 'instant', time: +value };
}

/** A day stands for its first moment. */
export function instantIn({ kind, time }: DateValue, zone: Zone): number {
  if (kind === 'time') return NaN;
  return kind === 'instant' ? time : instantOf(time, zone);
}

/** What a clock shows: the value's own, or else that of the zone. */
export function wallClockIn({ kind, time, offset }: DateValue, zone: Zone): number {
  return kind === 'instant' ? time + (offset ?? zone(time)) : time;
}

/** A plain day gives midnight UTC in any zone, so that it stays the same day wherever it is sent. */
export function toDateObject(value: DateValue, zone: Zone): Date {
  if (value.kind !== 'day') return new Date(instantIn(value, zone));
  const date = new Date(value.time);
  plainDays.add(date);
  return date;
}

/** How far a value is past a limit. A day as a limit covers all of its hours, and a time of day compares only with another. */
export function distancePast(limit: DateValue, value: DateValue, zone: Zone): number {
  if (limit.kind === 'time' || value.kind === 'time') return limit.kind === value.kind ? value.time - limit.time : NaN;
  if (limit.kind !== 'day') return instantIn(value, zone) - instantIn(limit, zone);
  return startOfDay(value.kind === 'instant' ? value.time + zone(value.time) : value.time) - limit.time;
}
