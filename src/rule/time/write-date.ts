import { MONTHS, WEEKDAYS } from '../format/date-format.js';

/** A wall-clock time in a format of PHP's letters. `offset` is how far that clock is ahead of UTC. */
export function writeDate(format: string, wallClock: number, offset: number): string {
  const date = new Date(wallClock);
  const padded = (part: number, length = 2): string => `${part}`.padStart(length, '0');
  const [year, month, day, hour] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCHours()];
  const [monthName, weekday] = [MONTHS.split('|')[month], WEEKDAYS.split('|')[date.getUTCDay()]];
  const minutesAhead = Math.round(Math.abs(offset) / 6e4);
  const zone = `${offset < 0 ? '-' : '+'}${padded(Math.floor(minutesAhead / 60))}:${padded(minutesAhead % 60)}`;
  const letters: Record<string, string | number | undefined> = {
    Y: padded(year, 4),
    y: padded(year % 100),
    m: padded(month + 1),
    n: month + 1,
    M: monthName?.slice(0, 3),
    F: monthName,
    d: padded(day),
    j: day,
    D: weekday?.slice(0, 3),
    l: weekday,
    H: padded(hour),
    G: hour,
    h: padded(hour % 12 || 12),
    g: hour % 12 || 12,
    A: hour < 12 ? 'AM' : 'PM',
    a: hour < 12 ? 'am' : 'pm',
    i: padded(date.getUTCMinutes()),
    s: padded(date.getUTCSeconds()),
    v: padded(date.getUTCMilliseconds(), 3),
    u: padded(date.getUTCMilliseconds() * 1000, 6),
    O: zone.replace(':', ''),
    P: zone,
    p: offset ? zone : 'Z',
    U: Math.floor((wallClock - offset) / 1000),
  };
  return format.replace(/\\?(.)/gs, (token, character: string) => `${letters[token] ?? character}`);
}
