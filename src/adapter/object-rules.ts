import type { Completing } from '../infer/completion.js';
import type { MadeBy } from '../infer/composed.js';
import type { Descriptor, Output } from '../infer/rule-types.js';
import type { Parses } from '../schema/standalone.js';

/** A `Schema`, compiled or not, or rules by field name. */
export type ObjectRules = MadeBy<'schema'> | Descriptor;

/** Rules for an object, or for any one value. */
export type AnyRules = ObjectRules | Parses;

/** `Rules`, whose rule names complete, and are refused if they are misspelt. */
export type Checked<Rules> = Completing<Rules> & object;

type Coercing<Options> = (unknown extends Options ? unknown : Omit<Options, 'coerce'>) & { coerce: true };

/** The data that `Rules` give from text. */
export type Coerced<Rules> =
  Rules extends MadeBy<'schema', [infer Fields, infer Options]>
    ? Output<Fields, Coercing<Options>>
    : Output<Rules, { coerce: true }>;
