import { hasCall } from '../../tree/calls.js';
import type { Node } from '../../tree/node.js';
import { hasRequired } from '../outline.js';
import { and, isAnything, type Keywords } from './keywords.js';
import { writeFile } from './write-file.js';
import type { Fit } from './write-rules.js';

// Laravel's rules go by PHP's loose types, in which `true` is an integer. Only these parts mean the same in JSON.

const FILE_RULES = ['file', 'image', 'mimes', 'mimetypes', 'extensions'];
const TYPES = Object.entries({ string: ['string'], list: ['array'], array: ['array', 'object'] });

/** Whether a Laravel field is required, or a field below it is. An exclusion may still keep it from the output. */
export function isNeeded(field: Node, fit: Fit): boolean {
  return (
    fit !== 'output' && (hasRequired(field) || [...(field.keys?.named.values() ?? [])].some((it) => isNeeded(it, fit)))
  );
}

function writeType(field: Node): Keywords {
  // A rule that an exclusion may skip reads another field.
  const names = field.calls.filter(({ check }) => check && !check.reads).map(({ name }) => name);
  const type = TYPES.find(([name]) => names.includes(name))?.[1];
  const own = names.some((it) => FILE_RULES.includes(it)) ? writeFile(field.calls) : type ? { type } : {};
  return own.type && hasCall(field, 'nullable') ? { ...own, type: [...own.type, 'null'] } : own;
}

/** The shape of a Laravel field: its text, files, lists and required keys. */
export function writeShape(field: Node, fit: Fit): Keywords {
  const named = [...(field.keys?.named ?? [])];
  const required = named.filter(([, it]) => isNeeded(it, fit)).map(([key]) => key);
  const items = field.keys?.rest ? writeShape(field.keys.rest, fit) : {};
  return and(
    writeType(field),
    named.length ? { properties: Object.fromEntries(named.map(([key, it]) => [key, writeShape(it, fit)])) } : {},
    required.length ? { required } : {},
    isAnything(items) ? {} : { items },
  );
}
