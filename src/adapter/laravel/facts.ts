import { isIndex } from '../../rule/property.js';
import { call } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import type { Settings } from './arrival.js';
import { ruleOf, type Field } from './fields.js';
import type { Rule } from './rules/definition.js';

// What forms, HTTP and `inspect` can tell of a field. They go by the names of our own rules.

const TYPES = ['file', 'date', 'integer', 'numeric', 'boolean', 'string'];

/** An `array` with a wildcard has no type, or HTTP would number its keys anew, and lose the 42 of `qty[42]`. */
function typeOf(field: Field): string | undefined {
  const hasNames = [...field.named.keys(), ...(ruleOf(field, 'array')?.call.args ?? [])].some((key) => !isIndex(key));
  if (hasNames && !field.rest) return 'object';
  return TYPES.find((type) => field.rules.some(({ implies }) => implies === type));
}

/** Our own rule that asks about the same of a value, or less. */
function likeness({ call: { name, args } }: Rule): RuleCall[] {
  switch (name) {
    case 'nullable':
    case 'accepted':
    case 'accepted_if':
    case 'declined':
    case 'email':
    case 'url':
      return [call(name)];
    case 'confirmed':
    case 'mimetypes':
    case 'extensions':
      return [call(name, ...args)];
    case 'image':
      return [call('mimetypes', 'image/*')];
    case 'mimes':
      return [call('extensions', ...args.flatMap((it) => (it === 'jpg' || it === 'jpeg' ? ['jpg', 'jpeg'] : it)))];
    case 'date_format':
      return [call(name, args.join())];
    default:
      return [];
  }
}

/** These calls are never run. */
export function factsOf(field: Field, { middleware }: Settings): RuleCall[] {
  const type = typeOf(field);
  // An input must not be held to a length that counts the spaces around its text.
  const trims = middleware && type === 'string' && field.rules.some(({ unit }) => unit);
  const checked = field.rules.filter(({ isSkipped }) => !isSkipped);
  return [...(type ? [call(type)] : []), ...(trims ? [call('trim')] : []), ...checked.flatMap(likeness)];
}
