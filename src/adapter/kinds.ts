// The steps and choices that adapters add to the tree, as the other adapters read them.
import type { Scope } from '../engine/scope.js';
import type { Key } from '../rule/property.js';
import { isObject, isString } from '../rule/type.js';
import type { Fallback } from '../tree/conversion.js';
import type { Choice, Node, Step } from '../tree/node.js';

/** What JSON Schema's keywords are about: `minLength` says nothing of a number. */
export type ValueKind = 'string' | 'number' | 'array' | 'object';

export const kindTests: Record<ValueKind, (value: unknown) => boolean> = {
  string: isString,
  number: (value) => typeof value === 'number',
  array: Array.isArray,
  object: isObject,
};

/** One schema's `patternProperties` and `additionalProperties`. */
export interface KeyRules {
  readonly patterns: readonly [RegExp, Node][];
  readonly additional: Node | undefined;
  /** `additional` refuses every value. */
  readonly closed: boolean;
}

declare module '../tree/node.js' {
  interface RuleCall {
    /** For a check that came from JSON Schema: what it exports as. A named rule does so only in the plain style. */
    readonly keywords?: Record<string, unknown>;
  }

  interface Kinds {
    /** Its branch, or else the value that `fill` makes. */
    catch: Choice & { readonly kind: 'catch'; readonly fill: Fallback };
    /** Passes if exactly one branch does. */
    oneOf: Choice & { readonly kind: 'oneOf' };
    /** The first branch for a value that meets `condition`, and the second, if there is one, for any other. */
    if: Choice & { readonly kind: 'if'; readonly condition: Node | ValueKind };
    /** Rules that a key gets by its name. */
    byName: Choice & {
      readonly kind: 'byName';
      readonly rules: readonly KeyRules[];
      rulesFor(key: string): Node[];
      /** Whether a key has a rule that does not refuse it by its name. */
      admits(key: string): boolean;
    };
    /** Converts a value by its first branch, and checks the result by its second. */
    coerced: Choice & { readonly kind: 'coerced' };
    /** Passes an array in which between `min` and `max` items pass. */
    contains: Step & { readonly min: number; readonly max: number | undefined };
    /** It checks nothing, and is there for `formatResponse` to find. */
    writeOnly: Step;
    /** A field of Laravel's. Its branch is never run: it tells readers what the rules ask. */
    laravel: Choice & {
      readonly kind: 'laravel';
      /** The field's part of a response, without what its rules keep out. */
      conceal(output: unknown, scope: Scope, key: Key): unknown;
    };
    /** One of Laravel's rules that is left to the server. */
    skipped: Step & { readonly call: RuleCall };
  }
}

export type ChoiceKind =
  'link' | 'lazy' | 'then' | 'anyOf' | 'when' | 'variant' | 'catch' | 'oneOf' | 'if' | 'byName' | 'coerced' | 'laravel';
