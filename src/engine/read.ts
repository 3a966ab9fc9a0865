// How a rule gets the output of another field. A check waits for it; whatever cannot wait has that field run at once.
import { Column } from '../rule/named/definition.js';
import { isFilled } from '../rule/named/presence.js';
import { spellPath, type Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer } from '../rule/property.js';
import type { BoundCheck } from '../tree/bind.js';
import { once } from '../tree/node.js';
import { SchemaError } from '../validator/schema-error.js';
import { PENDING, type Runner } from './call.js';
import { commonScope, rootScope, withRows } from './locate.js';
import type { Place } from './place.js';
import type { Report } from './report.js';
import { columnScope } from './rows.js';
import { WALKED, type Scope, type Waiting } from './scope.js';

/** Thrown by the reading of a value that is not known yet. The rule that reads it is run again later. */
export class Unready extends Error {
  constructor() {
    super('The field that this rule reads is still being checked');
  }
}

const unready = /* @__PURE__ */ once(() => new Unready());

/** Calls `judge` once the fields that `relations` read have their output. */
export function whenReadable(relations: readonly BoundCheck[], place: Place, judge: Waiting['judge']): void {
  const { scope } = place;
  let owner: Scope | undefined;
  let list: Scope | undefined;
  for (const { call, reads, compares } of relations) {
    place.origin = call.origin;
    const root = rootScope(place);
    if (compares === 'rows') list = columnScope(place);
    owner = outermost(owner, list ?? (scope.parent && scope));
    for (let index = 0; root && reads && index < reads.length; index++)
      owner = outermost(owner, commonScope(place, root, reads[index].pattern));
  }
  // A branch cannot be taken or left until its checks are done. But none turns on the rules beside it, or on other rows.
  let { report } = scope;
  while (report.branchDepth === scope.depth && isBeside(relations, report)) report = report.outer!;
  const decidesBranch = !!owner && owner.depth <= report.branchDepth && !list;
  if (owner && !decidesBranch && owner.position !== WALKED) scope.defer({ owner, place, judge, list });
  else judge(place);
}

const isBeside = (relations: readonly BoundCheck[], { beside }: Report): boolean =>
  relations.every(({ call }) => beside?.calls.includes(call));

const outermost = (first: Scope | undefined, second: Scope | undefined): Scope | undefined =>
  !first || (second && second.depth < first.depth) ? second : first;

/** Lets other fields read a value whose functions are still running, since two of them may read each other. */
export function publish({ scope, key, output, isFinal }: Place): void {
  if (isFinal && scope.depth > scope.report.branchDepth) scope.turnOf(key).result ??= [output];
}

/** The output of one key of a scope. A key that has no rule is read as it was given. */
export function outputAt(scope: Scope, key: string, reader: Place): unknown {
  const runner = scope.walker.runnerOf(key);
  const isWalked = scope.position === WALKED || (!!runner && scope.indexOf(key) < scope.position);
  if (
    !runner ||
    (!isWalked && runner === scope.walker.rest && !hasOwn(scope.input, key) && !scope.walker.indices.has(key))
  )
    return scope.given(key);
  const output = isWalked ? storedAt(scope, key) : demand(runner, scope, key, reader);
  if (output === PENDING) throw unready();
  return output;
}

function storedAt(scope: Scope, key: string): unknown {
  if (hasOwn(scope.output, key)) return scope.output[key];
  return hasOwn(scope.input, key) ? undefined : scope.given(key);
}

function demand(runner: Runner, scope: Scope, key: string, reader: Place): unknown {
  noteWayTo(reader, scope);
  const { result, report } = scope.turnOf(key);
  if (result) return result[0];
  if (!report && scope.indexOf(key) !== scope.position) return scope.runAhead(runner, key);
  // That field is running, and has led here. Only a function that changes nothing can be asked again later.
  if (!reader.isFinal || scope.depth <= reader.scope.report.branchDepth) {
    const names = `"${reader.name}" and "${scope.nameOf(key)}"`;
    const advice = 'Use a named rule, such as required_if, for one of them';
    throw new SchemaError(`The values of fields ${names} depend on each other. ${advice}`, reader.name);
  }
  reader.waitsFor = scope;
  throw unready();
}

/** Before another field runs, it is told where the reader stands, since it may read the reader's neighbours. */
function noteWayTo(reader: Place, owner: Scope): void {
  publish(reader);
  for (let { scope } = reader; scope.depth > owner.depth; scope = scope.parent!)
    scope.parent!.turnOf(scope.key).scope ??= scope;
}

/** The scope of an object that has not been walked, so that one of its keys can be run without the others. */
function scopeAt(scope: Scope, key: string, reader: Place): Scope | undefined {
  const runner = scope.walker.runnerOf(key);
  if (scope.indexOf(key) < scope.position || !runner?.open) return;
  noteWayTo(reader, scope);
  const turn = scope.turnOf(key);
  if (turn.result) return;
  const hasStarted = !!turn.report || scope.indexOf(key) === scope.position;
  return hasStarted ? turn.scope : (turn.scope ??= runner.open(scope, key));
}

/** The values at the end of `keys`. `given` stands in for a key that was stripped, since it has no rule. */
function collect(output: unknown, given: unknown, keys: Pattern, from: number, found: unknown[]): unknown[] {
  for (let at = from; at < keys.length; at++) {
    const key = keys[at];
    if (key === null) {
      for (const row of isContainer(output) ? Object.keys(output) : [])
        collect(getOwn(output, row), getOwn(given, row), keys, at + 1, found);
      return found;
    }
    given = getOwn(given, key);
    const isStripped = isContainer(output) && !hasOwn(output, key) && isFilled(given);
    output = isStripped ? given : getOwn(output, key);
  }
  found.push(output);
  return found;
}

/** What all the rows hold, as one list without the empty values. It is made once, however many rules read it. */
function columnOf(output: unknown, given: unknown, keys: Pattern, from: number, { call }: Scope): unknown[] {
  const columns = call.remember(output, () => ({}) as Record<string, unknown[]>);
  const name = `.${spellPath(keys.slice(from))}`;
  return (columns[name] ??= Column.from(collect(output, given, keys, from, []).flat().filter(isFilled)));
}

/** The output of the field that a name leads to from `place`. */
export function readField(place: Place, pattern: Pattern): unknown {
  const root = rootScope(place);
  if (!root) return;
  let scope = commonScope(place, root, pattern);
  let at = scope.depth - root.depth;
  const keys = pattern.includes(null, at) ? withRows(place, root, pattern) : pattern;
  for (
    let below;
    at < keys.length - 1 && keys[at] !== null && keys[at + 1] !== null && (below = scopeAt(scope, keys[at]!, place));
    at++
  )
    scope = below;

  const key = keys[at];
  if (key === null) {
    const rows = Object.fromEntries(Object.keys(scope.input).map((it) => [it, outputAt(scope, it, place)]));
    return columnOf(rows, scope.input, keys, at, scope);
  }
  let output = outputAt(scope, key, place);
  if (keys.includes(null, at)) return columnOf(output, scope.given(key), keys, at + 1, scope);
  if (at < keys.length - 1) [output] = collect(output, scope.given(key), keys, at + 1, []);
  // Form libraries pass a dotted name as one key.
  const mayBeKey = output === undefined && keys.length > 1 && scope.call.plan.validating;
  return mayBeKey ? outputAt(root, withRows(place, root, pattern).join('.'), place) : output;
}
