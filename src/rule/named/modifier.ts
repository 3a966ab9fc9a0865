import { conversions, Refusal, withoutZeroFraction } from '../coerce.js';
import { isBlank, trimText } from '../invisible.js';
import { isString } from '../type.js';
import { fromFileInput } from '../upload.js';
import { need } from './definition.js';
import { typeTests } from './type.js';

export type Modifier = (value: unknown) => unknown;

export function modify(modifiers: readonly Modifier[], value: unknown): unknown {
  for (let index = 0; index < modifiers.length; index++) value = modifiers[index](value);
  return value;
}

export const textModifiers: Record<string, Modifier> = {
  trim: (value) => (isString(value) ? trimText(value) : value),
  to_lower: (value) => (isString(value) ? value.toLowerCase() : value),
  to_upper: (value) => (isString(value) ? value.toUpperCase() : value),
};

/** `coerce`. Blank text on a field that is not text becomes `''`, which the field then counts as absent. */
export function coercion(convert: Modifier | undefined, nullable: boolean, keepsBlank: boolean): Modifier {
  return (given) => {
    if (given == null) return nullable ? given : undefined;
    const value = typeof given === 'object' ? fromFileInput(given) : given;
    if (value === undefined) return undefined;
    // An emptied number input gives NaN, which `filled` has to see as it sees blank text.
    if (Number.isNaN(value)) return keepsBlank ? undefined : '';
    if (!keepsBlank && isString(value) && isBlank(value)) return '';
    return convert ? convert(value) : value;
  };
}

/** Makes the value that `default` spells, in the field's type. A list is made anew each time, so none is shared. */
export function readDefault(args: string[], type: string | undefined): () => unknown {
  if (type === 'array') return () => args.filter(Boolean);
  need(args.length, 'a value');
  // A date stays text unless the field coerces, as a given one does.
  const convert = type === 'date' ? undefined : conversions[type!];
  const text = type === 'integer' ? withoutZeroFraction(`${args}`) : `${args}`;
  const value = convert ? convert(text) : text;
  need(!(value instanceof Refusal) && (!type || typeTests[type](value)), `a value of type ${type}`);
  return () => value;
}
