import type { Keywords } from './keywords.js';

const text = (keywords?: Keywords): Keywords => ({ type: ['string'], ...keywords });

/** A named rule in the style `plain`, where that is not what its exact keywords are without their narrowing. */
export function writePlainly(name: string, args: string[]): Keywords | undefined {
  switch (name) {
    // That `''` fails is said when the field is settled.
    case 'required':
    case 'filled':
      return { minItems: 1 };
    case 'prohibited':
      return { type: ['string', 'array'], maxLength: 0, maxItems: 0 };
    case 'date':
      return text({ anyOf: [{ format: 'date' }, { format: 'date-time' }] });
    case 'uuid':
      return text({ format: 'uuid' });
    case 'base64':
      return text({ format: 'byte' });
    case 'tel':
      return args.length ? undefined : text();
  }
}
