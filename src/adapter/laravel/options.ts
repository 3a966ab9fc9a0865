import type { Value } from '../../validator/descriptor.js';
import type { SchemaOptions } from '../../validator/options.js';
import type { RuleContext } from '../../validator/rule-context.js';

/** What a FormRequest's `rules()` gives, as JSON: for each field a string, or a list of rules. */
export type LaravelRules = { readonly [field: string]: string | readonly unknown[] | object | null };

/** Answers a rule that needs a server. It passes on `true`, and is asked only about a value that passed its other rules. */
export type ServerRule = (value: Value, args: string[], context: RuleContext) => boolean | PromiseLike<boolean>;

/** The options of `fromLaravel`. */
export interface LaravelOptions extends Pick<SchemaOptions, 'maxErrors' | 'timeout'> {
  /** Trim text and turn `''` into `null` first, as an application's middleware does. On by default. */
  middleware?: boolean;
  /** For `exists`, `unique`, `email:dns`, an application's own rules and the like: leave them out, or answer each. */
  server?: 'skip' | Record<string, ServerRule | 'skip'>;
  /** What a FormRequest's `messages()` gives. */
  messages?: object;
  /** What its `attributes()` gives. */
  attributes?: object;
  /** The contents of Laravel's `validation` language file, nested or with dotted keys. */
  lang?: object;
  /** The application's zone, as in `config('app.timezone')`. UTC by default. */
  timeZone?: string;
}
