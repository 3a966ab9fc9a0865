import { getOwn, isContainer } from '../../rule/property.js';
import { isCoerced } from '../../tree/conversion.js';
import { typesOf, type Outline } from '../outline.js';
import { quote, RequestError } from './request-error.js';

// `JSON.parse` rounds what a number cannot hold, which would turn one identifier or amount into another.

type IsRounded = (number: number) => boolean;

/**
 * For a body that a parser has read, whose text is gone. Sixteen digits may be what rounding left. Below a million
 * they reach past nine decimals, and are more likely a result such as 0.1 + 0.2.
 */
export const looksRounded: IsRounded = (number) =>
  !Number.isInteger(number) && Math.abs(number) >= 1e6 && `${number}`.replace(/\D/g, '').length > 15;

/** Whether the rules care for a number's digits. Under `number` it is a measurement, and the nearest one will do. */
function wantsExact(outline: Outline): boolean {
  const [types, fields] = [typesOf(outline), outline.all];
  const readsDigits = fields.some(({ calls }) => calls.some(({ name }) => name.startsWith('digits')));
  const becomesText = types.includes('string') && fields.some(isCoerced);
  const isExactType = types.includes('integer') || types.includes('numeric') || becomesText;
  const isInt64 = fields.some(({ calls }) => calls.some(({ args, keywords }) => keywords && args[1] === `${2 ** 63}`));
  return readsDigits || isInt64 || (isExactType && !types.includes('number'));
}

/** Refuses a number that may not be the one that was sent, where its rules care. */
export function checkExact(value: unknown, outline: Outline | undefined, isRounded: IsRounded, path = ''): void {
  // A map is sent as an object, whose values are those of its entries.
  if (outline?.containers.some(({ arePositions }) => arePositions)) outline = outline.child('value');
  if (!outline) return;
  if (typeof value === 'number') {
    const isLarge = Math.abs(value) > Number.MAX_SAFE_INTEGER;
    if (!(isLarge || isRounded(value)) || !wantsExact(outline)) return;
    const problem = isLarge ? 'is too large' : 'has too many digits';
    throw new RequestError(
      400,
      `${path ? `The field ${quote(path.slice(1))} of the body` : 'The body'} ${problem} to be read exactly`,
    );
  }
  if (!isContainer(value) || !outline.containers.length) return;
  const keys = Array.isArray(value) ? value.keys() : outline.open ? Object.keys(value) : outline.keys;
  for (const key of keys) {
    const item = getOwn(value, key);
    if (isContainer(item) || (typeof item === 'number' && (!Number.isSafeInteger(item) || isRounded(item))))
      checkExact(item, outline.child(`${key}`), isRounded, `${path}.${key}`);
  }
}
