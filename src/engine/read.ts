// How a rule gets the output of another field. A check waits for it; whatever cannot wait has that field run at once.
import { Column } from '../rule/named/definition.js';
import { isFilled } from '../rule/named/presence.js';
import { spellPath, type Pattern } from '../rule/path.js';
import { getOwn, hasOwn, isContainer } from '../rule/property.js';
import type { BoundCheck } from '../tree/bind.js';
import { once } from '../tree/node.js';
import { SchemaError } from '../validator/schema-error.js';
import { PENDING, type Runner } from './call.js';
import type { Field } from './field.js';
import type { Judge } from './judge.js';
import { commonScope, listScope, rootScope, sharedKeys, withRows } from './locate.js';
import type { Place } from './place.js';
import type { Report } from './report.js';
import { MISSING, WALKED, type Scope, type Waiting } from './scope.js';

/** Thrown by the reading of a value that is not known yet. The rule that reads it is run again later. */
export class Unready extends Error {
  constructor() {
    super('The field that this rule reads is still being checked');
  }
}

const unready = /* @__PURE__ */ once(() => new Unready());

/** Has `rules` judge a place, and gives the output; or `otherwise`, if a field that they read is pending. */
export function judgeIfReady(rules: Waiting['rules'], place: Place, otherwise?: unknown): unknown {
  try {
    return rules.judge(place);
  } catch (error) {
    if (!(error instanceof Unready)) throw error;
    place.block();
    return otherwise;
  }
}

/** Whether the field that a name leads to has its output, or can be run now without needing the reader's. */
function isSettled(scope: Scope, pattern: Pattern, at: number): boolean {
  const key = pattern[at];
  if (key === null) return false;
  const index = scope.indexOf(key);
  if (index <= scope.position) return index < scope.position;
  let runner = scope.walker.runnerOf(key);
  while (runner?.open && pattern[++at] != null) runner = (runner as Field).contents!.walker().runnerOf(pattern[at]!);
  return !runner || !!runner.isSelfContained;
}

/** Whether all that some relations read is settled. Other rows never are. */
export function canReadNow({ relations }: Judge, place: Place): boolean {
  return relations.every(({ call, reads, compares }) => {
    place.origin = call.origin;
    if (!reads)
      return (
        compares === 'confirmation' && !!place.scope.parent && isSettled(place.scope, [`${place.key}_confirmation`], 0)
      );
    return reads.every(({ pattern }) => {
      const shared = sharedKeys(place, pattern);
      const common = commonScope(place, shared);
      return !common || isSettled(common, pattern, shared);
    });
  });
}

/** Whether a field has been started, and has led to the reader before it has an output. */
function isRunning(scope: Scope, key: string): boolean {
  const turn = scope.turns?.get(key);
  return !turn?.result && (!!turn?.report || scope.indexOf(key) === scope.position);
}

/** Has `rules` judge a place once the fields that they read have their output. */
export function whenReadable(rules: Judge, place: Place): void {
  const { scope } = place;
  const { relations } = rules;
  let { report } = scope;
  let owner: Scope | undefined;
  let list: Scope | undefined;
  let isMutual = false;
  for (let at = 0; at < relations.length; at++) {
    const { call, reads, compares } = relations[at];
    place.origin = call.origin;
    if (compares || !reads) owner = outermost(owner, scope);
    if (compares === 'rows') owner = outermost(owner, (list = listScope(place)));
    for (let index = 0; reads && index < reads.length; index++) {
      const { pattern } = reads[index];
      const shared = sharedKeys(place, pattern);
      const common = commonScope(place, shared);
      if (report.outer)
        isMutual ||= !!common && shared === pattern.length - 1 && isRunning(common, `${pattern[shared]}`);
      // If each row of a long list waited for a field outside it, the walk could not stop at `maxErrors`.
      else if (common && common !== scope && isSettled(common, pattern, shared)) continue;
      owner = outermost(outermost(owner, scope), common);
    }
  }
  if (!owner) return void judgeIfReady(rules, place);
  // A branch cannot be taken until its checks are done. The exceptions are checked once it has been: the rules beside the
  // choice, `distinct`, and a comparison with a field that is itself waiting for this one.
  while (report.branchDepth === scope.depth && isBeside(relations, report)) report = report.outer!;
  const decidesBranch = owner.depth <= report.branchDepth && !list && !isMutual;
  if (owner.parent && !decidesBranch && owner.position !== WALKED) scope.defer({ owner, place, rules, list });
  else judgeIfReady(rules, place);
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
  const { walker, position, input } = scope;
  if (input === MISSING) return;
  const isWalked = position === WALKED || scope.indexOf(key) < position;
  let output = isWalked ? getOwn(scope.output, key) : undefined;
  if (output === undefined) {
    const runner = walker.indices.has(key) || hasOwn(input, key) ? walker.runnerOf(key) : undefined;
    if (!runner || (isWalked && !hasOwn(input, key))) return scope.given(key);
    if (!isWalked) output = demand(runner, scope, key, reader);
  }
  if (output === PENDING) throw unready();
  return output;
}

function demand(runner: Runner, scope: Scope, key: string, reader: Place): unknown {
  if (reader.ownValue && reader.scope === scope && `${reader.key}` === key) return reader.ownValue();
  noteWayTo(reader, scope);
  const { result } = scope.turnOf(key);
  if (result) return result[0];
  if (!isRunning(scope, key)) return scope.runAhead(runner, key);
  // That field is running, and has led here. Only a function that changes nothing can be asked again later.
  if (!reader.isFinal || scope.depth <= reader.scope.report.branchDepth) {
    const problem = `The value of field "${reader.name}" depends on "${scope.nameOf(key)}", which depends on it`;
    throw new SchemaError(`${problem}. Use a named rule, such as required_if, for one of them`, reader.name);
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
  let at = sharedKeys(place, pattern);
  let scope = commonScope(place, at);
  if (!scope) return;
  const keys = pattern.includes(null, at) ? withRows(place, pattern) : pattern;
  for (; at < keys.length - 1 && keys[at] !== null && keys[at + 1] !== null; at++) {
    const below: Scope | undefined = scopeAt(scope, keys[at]!, place);
    if (!below) break;
    scope = below;
  }

  const key = keys[at];
  if (key === null) {
    const rows = Object.fromEntries(Object.keys(scope.input).map((it) => [it, outputAt(scope, it, place)]));
    return columnOf(rows, scope.input, keys, at, scope);
  }
  let output = outputAt(scope, key, place);
  if (at < keys.length - 1) {
    if (keys.includes(null, at)) return columnOf(output, scope.given(key), keys, at + 1, scope);
    output = collect(output, scope.given(key), keys, at + 1, [])[0];
  }
  // Form libraries pass a dotted name as one key.
  const mayBeKey = output === undefined && keys.length > 1 && scope.call.plan.validating;
  return mayBeKey ? outputAt(rootScope(place)!, withRows(place, pattern).join('.'), place) : output;
}
