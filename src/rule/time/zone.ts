export const DAY = 864e5;

// A wall-clock time is kept as the milliseconds that it would be in UTC.

/** How far a place's clocks are ahead of UTC at an instant, in milliseconds. */
export type Zone = (instant: number) => number;

export const timeOfDay = (time: number): number => ((time % DAY) + DAY) % DAY;

export const startOfDay = (time: number): number => time - timeOfDay(time);

/** A weekday and a clock are enough to tell the offset, and spare us eras and years of two digits. */
function offsetOf(instant: number, weekday: number, [hour, minute, second]: number[]): number {
  const daysAhead = ((weekday - new Date(instant).getUTCDay() + 8) % 7) - 1;
  const clock = ((hour * 60 + minute) * 60 + second) * 1000;
  return daysAhead * DAY + clock - Math.floor(timeOfDay(instant) / 1000) * 1000;
}

/** The zone of the machine. */
export const localZone: Zone = (instant) => {
  const date = new Date(instant);
  return offsetOf(instant, date.getDay(), [date.getHours(), date.getMinutes(), date.getSeconds()]);
};

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

function ianaZone(timeZone: string): Zone {
  const clock = { hour: 'numeric', minute: 'numeric', second: 'numeric', hourCycle: 'h23' } as const;
  const format = new Intl.DateTimeFormat('en-US', { timeZone, weekday: 'short', ...clock });
  return (instant) => {
    if (isNaN(+new Date(instant))) return NaN;
    const text = format.format(instant);
    const weekday = WEEKDAYS.findIndex((name) => text.includes(name));
    return offsetOf(instant, weekday, text.match(/\d+/g)!.map(Number));
  };
}

// Only real zones are kept, in one spelling each, so the map stays small.
const zones = /* @__PURE__ */ new Map<string, Zone>();

/** Intl takes `CST` for Chicago, though people in China and in Cuba write it too. */
const ABBREVIATION = /^(?!utc|gmt)[a-z]{3}$/;

/** The zone that the option `timeZone` names, if there is such a zone. */
export function findZone(name: unknown): Zone | undefined {
  if (name === 'local') return localZone;
  const key = typeof name === 'string' ? name.toLowerCase() : '';
  try {
    if (!zones.has(key) && !ABBREVIATION.test(key)) zones.set(key, ianaZone(key));
  } catch {
    return undefined;
  }
  return zones.get(key);
}

/**
 * The instant at which a zone's clocks show a time. As with `Date`, a time that comes twice is the first of the two,
 * and one that a change of clocks skips is moved forward by the gap.
 */
export function instantOf(wallClock: number, zone: Zone): number {
  const [before, after] = [zone(wallClock - DAY), zone(wallClock + DAY)];
  const isAfterChange = before !== after && zone(wallClock - before) !== before && zone(wallClock - after) === after;
  return wallClock - (isAfterChange ? after : before);
}
