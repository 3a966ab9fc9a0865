// An item that `v-if` has removed leaves its value in the model. If that fails, the user has no way to mend it.
import type { Path } from '../../rule/field-path.js';
import { isIndex } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { boundOf, isRelation } from '../../tree/bind.js';
import { hasCall } from '../../tree/calls.js';
import { stepsOf } from '../../tree/node.js';
import { excusesAbsence } from '../outline.js';
import { trail, type Part } from '../trail.js';
import type { Finding, Verdict } from './verdict.js';

/** Its rules say that it is wanted only at times. A list of rows that merely has no `required` is not given up so lightly. */
const isOccasional = ({ node }: Part): boolean =>
  excusesAbsence(node) ||
  hasCall(node, 'nullable') ||
  stepsOf(node, 'when').length > 0 ||
  boundOf(node).presence.some(isRelation);

/** What might be left out for a failure at `path`: the field, and then the objects that it is in. An item goes with its list. */
function candidatesFor(schema: Schema, path: Path): Path[] {
  const depths = trail(schema._parse().tree, path);
  const named = path.map((_, depth) => path.slice(0, path.length - depth)).filter((it) => !isIndex(it[it.length - 1]));
  // A table with no rows has no items either, though it is on the page.
  const isTable = (it: Path): boolean => depths[it.length].some(({ node }) => node.keys?.rest?.keys);
  return named.filter((it, index) => (!index && !isTable(it)) || depths[it.length].some(isOccasional));
}

/** An exception proves nothing about a value, and a refinement that names a field is about the whole object. */
const isAboutValue = ({ failure }: Finding): boolean =>
  !failure.isInconclusive && !(failure.code === 'refine' && failure.keys?.length);

/** The verdict without the fields that are off the page and fail, but would not if they were absent. */
export function withoutLeftovers(
  schema: Schema,
  walk: (leftOut: Path[]) => Verdict,
  isOffPage: (path: Path) => boolean,
): [Verdict, leftOut: Path[]] {
  const first = walk([]);
  const failing = first.findings.within([]).filter((it) => isAboutValue(it) && isOffPage(it.path));
  let choices = failing.map(({ path }) => candidatesFor(schema, path).filter(isOffPage));
  while (choices.some(({ length }) => length)) {
    const leftOut = choices.flatMap((paths) => paths.slice(0, 1));
    const verdict = walk(leftOut);
    const isNeeded = ([path]: Path[]): boolean => !!path && verdict.findings.within(path).length > 0;
    if (!choices.some(isNeeded)) return [verdict, leftOut];
    choices = choices.map((paths) => (isNeeded(paths) ? paths.slice(1) : paths));
  }
  return [first, []];
}
