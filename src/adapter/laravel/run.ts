// Laravel's rules read the request and not the output, so they have no use for the evaluator's waiting. This walks the
// request itself, and leaves reporting and asking to the evaluator.
import { ask, contextOf, NO_ANSWER } from '../../engine/ask.js';
import { Place } from '../../engine/place.js';
import { Planner, type Chooser } from '../../engine/planner.js';
import { Scope } from '../../engine/scope.js';
import type { Reason } from '../../engine/wording.js';
import type { Key } from '../../rule/property.js';
import { withBranch } from '../../tree/merge.js';
import { anyValue, childAt, memoized, stepsOf, type Node, type Origin } from '../../tree/node.js';
import type { Settings } from './arrival.js';
import { excludersOf, fieldBelow, ruleOf, type Field } from './fields.js';
import type { ServerRule } from './options.js';
import { isArray, itemKeys } from './php/values.js';
import type { Rule } from './rules/definition.js';
import { Scene } from './scene.js';
import { askServer, noteRead, type Answerers } from './server.js';
import { validated } from './validated.js';
import type { Wording } from './wording.js';

/** What `fromLaravel` has made of its arguments, and the options that the rules are read under. */
export interface Dialect {
  readonly root: Field;
  readonly wording: Wording;
  readonly answerers: Answerers;
  readonly settings: Settings;
  readonly timeZone: string;
}

/** The rules that may keep one from being run: those that exclude its field, or a field above it. */
export function exclusionsBefore(rule: Rule, field: Field): Rule[] {
  const earlier = [
    ...excludersOf(field).flatMap(({ rules }) => rules),
    ...field.rules.slice(0, field.rules.indexOf(rule)),
  ];
  return earlier.filter(({ excludes }) => excludes);
}

/** The rules that a list fails by having too many items. */
const UPPER_BOUNDS = ['max', 'size', 'between', 'lt', 'lte'];

/** The scene of the value that a rule is being asked about. */
const scenes = new WeakMap<object, Scene>();

/** Calls whoever answers a rule. There is one for each rule, by which the evaluator tells their answers apart. */
const askerOf = memoized((answerers: Answerers) =>
  memoized((rule: Rule) => (place: Place): unknown => {
    const scene = scenes.get(place.origin!)!;
    const context = contextOf(place);
    for (const { reads = [] } of exclusionsBefore(rule, scene.field!))
      for (const other of reads) noteRead(other, context);
    if (!scene.runs(rule)) return true;
    return rule.waitsFor?.(scene) ?? askServer(answerers(rule.needs!) as ServerRule, rule.call.args, scene, context);
  }),
);

/** A walker that runs nothing. It is there to make the scopes, which give each issue its path. */
const walkerOf = memoized(({ named, rest }: Field) => {
  const keys = {
    named: new Map([...named.keys()].map((key) => [key, anyValue])),
    rest: rest && anyValue,
    strict: false,
  };
  return new Planner(false, 'strip').walker(keys);
});

class FieldRun {
  /** Some keys were not walked, so Laravel's validated data cannot be told. */
  isPartial = false;

  constructor(
    private readonly dialect: Dialect,
    private readonly origin: Origin,
  ) {}

  /** `node` says whether the field is in a patch. Without `mayAsk`, no rule that needs a server is run. */
  judge(scene: Scene, node: Node, scope: Scope, mayAsk: boolean): void {
    if (scene.value === undefined && node.optional) return;
    const field = scene.field!;
    const { report } = scope;
    const { count } = report;
    const rules = scene.rules();
    for (const rule of rules.length && scene.isCutOff() ? [] : rules) {
      if (!scene.breaks(rule)) continue;
      if (rule.excludes) break;
      this.refuse(rule, scene, scope, rule.params);
      if (UPPER_BOUNDS.includes(rule.call.name)) mayAsk = false;
      if (rule.isImplicit || ruleOf(field, 'bail') || scope.call.options.first) break;
    }
    // Nobody is asked about a value that is absent, or has failed.
    if (mayAsk && scene.value !== undefined)
      for (const rule of rules)
        if (report.count === count && (rule.needs || rule.waitsFor)) this.ask(rule, scene, scope);
    if (field.named.size || field.rest) this.judgeKeys(scene, node, scope, mayAsk);
  }

  private refuse(rule: Rule, scene: Scene, scope: Scope, params: Reason['params']): void {
    const words = (): Record<string, unknown> => ({ worded: this.dialect.wording.message(rule, scene) });
    new Place(scope, scene.at, scene.value, this.origin).fail(rule.call.name, { params, message: '{worded}', words });
  }

  private ask(rule: Rule, scene: Scene, scope: Scope): void {
    const { answerers } = this.dialect;
    const { name: code, args } = rule.call;
    if (!rule.waitsFor && answerers(rule.needs!) === 'skip') return;
    const origin = { schema: this.origin.schema, pattern: scene.keys };
    const place = new Place(scope, scene.at, scene.value, origin);
    scenes.set(origin, scene);
    const answer = ask({ kind: 'custom', code, source: rule, args }, place, scene.value, askerOf(answerers)(rule));
    if (answer !== true && answer !== NO_ANSWER) this.refuse(rule, scene, scope, { args });
  }

  private judgeKeys(scene: Scene, node: Node, parent: Scope, mayAsk: boolean): void {
    const { named, rest } = scene.field!;
    const value = isArray(scene.value) ? scene.value : {};
    const { call, report } = parent;
    const scope = new Scope(call, report, parent, scene.at, walkerOf(scene.field!), value, value);
    if (scope.depth >= call.plan.maxDepth) call.halt(new Place(parent, scene.at, value));
    const only = call.options.hooks?.only?.(scope);
    this.isPartial ||= !!only;
    for (const key of only ?? (rest ? withNamed(itemKeys(value), named) : named.keys())) {
      if (report.isFull) return;
      const field = fieldBelow(scene.field, key);
      const child = field === rest ? node.keys?.rest : childAt(node.keys, `${key}`);
      if (child && field) this.judge(scene.below(key, field), child, scope, mayAsk);
    }
  }
}

const withNamed = (keys: Key[], named: Field['named']): Iterable<Key> =>
  named.size ? new Set([...keys.map(String), ...named.keys()]) : keys;

/** The scene of a field at the top of the request. */
export function topScene(field: Field, { root, settings }: Dialect, place: Place): Scene {
  const { scope, key } = place;
  const request = { input: scope.input, root, settings, call: scope.call, cached: place.cached.bind(place) };
  return Scene.of(request).below(key, field);
}

/** Judges a field at the top of the request, and gives its share of the validated data. */
export function runTopField(field: Field, dialect: Dialect, place: Place, { choice, node, planner }: Chooser): unknown {
  const { scope, key } = place;
  const scene = topScene(field, dialect, place);
  const { count } = scope.report;
  const run = new FieldRun(dialect, place.origin!);
  run.judge(scene, choice.branches()[0], scope, true);
  const output = scope.report.isFull || run.isPartial ? scene.value : validated(scene);
  const hasMore = node.calls.length || node.steps.length > 1 || node.keys;
  // Rules of ours that are written beside Laravel's judge what those have validated.
  return hasMore && scope.report.count === count
    ? planner.under('keep').plan(besideOf(node)).run(output, scope, key)
    : output;
}

const besideOf = memoized((node: Node) => withBranch(node, stepsOf(node, 'laravel')[0]));
