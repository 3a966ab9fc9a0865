import { isIndex } from '../../rule/property.js';
import { call } from '../../tree/calls.js';
import type { FieldNode, RuleCall } from '../../tree/node.js';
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
  if (/^(?:accepted|accepted_if|declined|email|url)$/.test(name)) return [call(name)];
  if (name === 'confirmed') return [call(name, ...args)];
  if (name === 'image') return [call('mimetypes', 'image/*')];
  if (name === 'mimes')
    return [call('extensions', ...args.flatMap((it) => (/^jpe?g$/.test(it) ? ['jpg', 'jpeg'] : it)))];
  if (name === 'date_format') return [call(name, args.join())];
  return /^(?:mimetypes|extensions)$/.test(name) ? [call(name, ...args)] : [];
}

/** These calls are never run. */
export function factsOf(field: Field, { middleware }: Settings): Pick<FieldNode, 'type' | 'calls'> {
  const type = typeOf(field);
  // An input must not be held to a length that counts the spaces around its text.
  const trims = middleware && type === 'string' && field.rules.some(({ unit }) => unit);
  return { type, calls: [...(trims ? [call('trim')] : []), ...field.rules.flatMap(likeness)] };
}
