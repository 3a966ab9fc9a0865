import type { Running } from '../../engine/planner.js';
import { memoized, stepsOf } from '../../tree/node.js';
import type { Outline } from '../outline.js';
import { stepping } from './nodes.js';

export const writeOnlyMark = stepping({ kind: 'writeOnly', run() {} } as Running);

/** Any branch counts: an optional secret is often written as a union of a `writeOnly` string and `null`. */
export const isWriteOnly = memoized(({ all }: Outline) => all.some((node) => stepsOf(node, 'writeOnly').length > 0));
