import { isSupportedCountry, parsePhoneNumberFromString, type CountryCode } from 'libphonenumber-js/max';
import type { Combinator } from '../../infer/composed.js';
import { trimText } from '../../rule/invisible.js';
import type { Check } from '../../rule/named/definition.js';
import { isPlainObject } from '../../rule/property.js';
import { isString } from '../../rule/type.js';
import { withCalls } from '../../syntax/named-rules.js';
import { composed } from '../../syntax/site.js';
import { call } from '../../tree/calls.js';
import { SchemaError } from '../../validator/schema-error.js';

/** The last argument of `phone`. */
export interface PhoneOptions {
  /** Give the number in E.164, as `+442079460958`. One with an extension then fails, since E.164 has no place for it. */
  e164?: boolean;
  /** In place of the usual message. */
  message?: string;
}

/** Typed as the rule `string` is. */
type PhoneRule = Combinator<'anyOf', ['string']>;

/** The number in E.164 and its extension, if it is in the numbering plan of one of `countries`, or with none, of any. */
function readNumber(text: string, countries: readonly CountryCode[]): { number: string; ext?: string } | undefined {
  // The library passes over whatever stands around these parts of a `tel:` URI.
  if (/;(?:isub|phone-context)=/i.test(text)) return;
  // The library reads full-width digits, but not the plus sign that is typed with them.
  const typed = trimText(text).replace(/^\uff0b/, '+');
  for (const defaultCountry of countries.length ? countries : [undefined]) {
    const found = parsePhoneNumberFromString(typed, { defaultCountry, extract: false });
    if (found?.isValid() && (!defaultCountry || countries.includes(found.country!))) return found;
  }
}

function readArguments(args: unknown[]): [CountryCode[], PhoneOptions] {
  const last = args[args.length - 1];
  const [countries, options] = isPlainObject(last) ? [args.slice(0, -1), last] : [args, {}];
  const stray = Object.keys(options).find((key) => key !== 'e164' && key !== 'message');
  if (stray !== undefined) throw new SchemaError(`phone has no option "${stray}": it takes e164 and message`);
  for (const country of countries) {
    if (isString(country) && isSupportedCountry(country)) continue;
    throw new SchemaError(`phone takes countries as ISO 3166 codes in upper case, such as "GB", not "${country}"`);
  }
  return [countries as CountryCode[], options];
}

/**
 * A number that the numbering plan of one of these countries has, written nationally or internationally. With no
 * country, any number that starts with `+`. As with a named rule, write `required` beside it.
 */
export function phone(...args: CountryCode[] | [...CountryCode[], PhoneOptions]): PhoneRule {
  const [countries, { e164, message }] = readArguments(args);
  const read = (value: unknown): string | undefined => {
    const found = isString(value) ? readNumber(value, countries) : undefined;
    return e164 && found?.ext ? undefined : found?.number;
  };
  const check: Check = {
    test: (value) => read(value) !== undefined,
    params: { countries },
    fault: (_value, around) => ['rules', around.hasMessage('phone') ? 'phone' : 'tel'],
  };
  const modifier = e164 ? (value: unknown): unknown => read(value) ?? value : undefined;
  return composed((site) =>
    withCalls(
      [
        { ...call('string'), message },
        { name: 'phone', args: countries, message, check, modifier },
      ],
      site,
    ),
  );
}
