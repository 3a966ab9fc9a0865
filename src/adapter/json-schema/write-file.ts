import { isNamed } from '../../tree/calls.js';
import type { RuleCall } from '../../tree/node.js';
import type { Keywords } from './keywords.js';

/** Raw bytes. OpenAPI 3.0 says so by the format, and JSON Schema by the media type. Tools read one or the other. */
export function writeFile(calls: readonly RuleCall[]): Keywords {
  const argsOf = (rule: string): string[] => calls.find((it) => it.name === rule && isNamed(it))?.args ?? [];
  const [type, ...others] = argsOf('mimetypes');
  const contentMediaType = type && !others.length && !type.includes('*') ? type : 'application/octet-stream';
  const bytes = { type: ['string'], format: 'binary', contentMediaType };
  if (!argsOf('file').includes('or_existing')) return bytes;
  return { ...bytes, type: ['string', 'object'], properties: { url: { type: ['string'] } }, required: ['url'] };
}

/** The rules that `writeFile` stands for. A file's type and name are in its headers, which no keyword checks. */
export const FILE_RULES = ['file', 'mimetypes', 'extensions', 'required', 'filled'];
