import { isTimezone } from '../../../rule/format/timezone.js';

const AREAS = 'africa america antarctica arctic asia atlantic australia europe indian pacific utc'.split(' ');

/** The places that the tz database keeps only as old names. `Intl` takes them, and PHP does not list them. */
const FORMER = new Set(
  `Asmera Timbuktu Argentina/ComodRivadavia Atka Buenos_Aires Catamarca Coral_Harbour Cordoba Ensenada Fort_Wayne Godthab
  Indianapolis Jujuy Knox_IN Louisville Mendoza Montreal Nipigon Pangnirtung Porto_Acre Rainy_River Rosario Santa_Isabel
  Shiprock Thunder_Bay Virgin Yellowknife South_Pole Ashkhabad Calcutta Choibalsan Chongqing Chungking Dacca Harbin Kashgar
  Katmandu Macao Rangoon Saigon Tel_Aviv Thimbu Ujung_Pandang Ulan_Bator Faeroe Jan_Mayen ACT Canberra Currie LHI North NSW
  Queensland South Tasmania Victoria West Yancowinna Belfast Kiev Tiraspol Uzhgorod Zaporozhye Enderbury Johnston Ponape Samoa
  Truk Yap Asia/Istanbul Europe/Nicosia`.split(/\s+/),
);

// Asking Intl takes about 0.1 ms. Only real zones are kept, in one spelling each, so the map stays small.
const runtimeNames = new Map<string, string>();

/** The name under which this runtime keeps a zone, if it has the zone. */
function runtimeName(text: string): string | undefined {
  const timeZone = text.toLowerCase();
  try {
    if (text.length < 40 && !runtimeNames.has(timeZone))
      runtimeNames.set(timeZone, new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone);
  } catch {
    return undefined;
  }
  return runtimeNames.get(timeZone);
}

/** `Intl` takes a name in any case, and PHP in one. */
function hasItsCase(text: string): boolean {
  const name = runtimeName(text);
  if (name?.toLowerCase() === text.toLowerCase()) return name === text;
  return !!name && !/(?:^|[/_])[a-z]|[a-z][A-Z]|\/[A-Z][A-Z][a-z]/.test(text);
}

function isListed(text: string): boolean {
  const [area] = text.split('/', 1);
  const isFormer = FORMER.has(text) || FORMER.has(text.slice(area.length + 1));
  return isTimezone(text) && AREAS.includes(area.toLowerCase()) && !isFormer && hasItsCase(text);
}

interface LocaleWithZones {
  timeZones?: string[];
  getTimeZones?(): string[] | undefined;
}

function zonesOf(country: string): string[] {
  if (!/^[a-z]{2}$/i.test(country)) throw new Error('takes the two letters of a country after "per_country"');
  const locale = new Intl.Locale(`und-${country}`) as LocaleWithZones;
  const zones = locale.getTimeZones?.() ?? locale.timeZones;
  if (!zones) throw new Error('needs the zones of a country, which this runtime does not list');
  return zones.map((zone) => runtimeName(zone)!);
}

/** A test for the names that `DateTimeZone::listIdentifiers` gives for a group. */
export function zoneGroup(group = 'all', country = ''): (text: string) => boolean {
  const area = group.toLowerCase();
  if (area === 'all') return isListed;
  if (area === 'all_with_bc') return hasItsCase;
  if (AREAS.includes(area)) return (text) => isListed(text) && text.split('/', 1)[0].toLowerCase() === area;
  if (area !== 'per_country') throw new Error('takes "all", "all_with_bc", "per_country" or an area such as "Europe"');
  const zones = zonesOf(country);
  return (text) => isListed(text) && zones.includes(runtimeName(text)!);
}
