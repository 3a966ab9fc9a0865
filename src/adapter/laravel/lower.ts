// Laravel's fields in the rule tree. Each top-level field is one choice, whose code is in run.ts.
import { Place } from '../../engine/place.js';
import type { Choosing } from '../../engine/planner.js';
import type { Reference } from '../../rule/named/definition.js';
import { siteBelow, type Site } from '../../syntax/site.js';
import {
  type Step,
  anyValue,
  newNode,
  once,
  type Kinds,
  type Node,
  type Origin,
  type RuleCall,
} from '../../tree/node.js';
import { factsOf } from './facts.js';
import { isFlag, ruleOf, type Field } from './fields.js';
import type { Rule } from './rules/definition.js';
import { exclusionsBefore, runTopField, topScene, type Dialect } from './run.js';
import { concealed } from './validated.js';

/** The rules that may keep one from being run: those that exclude its field, or a field above it. */
function readsOf(rule: Rule, field: Field): Reference[] | undefined {
  const exclusions = exclusionsBefore(rule, field);
  const reads = [rule, ...exclusions].flatMap((it) => it.reads ?? []);
  return reads.length || exclusions.length ? reads : undefined;
}

/** What a rule asks, for forms and `inspect`. Its test says only whether blank text is enough. */
function factOf(rule: Rule, field: Field, origin: Origin): RuleCall {
  const { call, params, compares, isImplicit, unit } = rule;
  const mayBeExcused = !!ruleOf(field, 'sometimes') || field.listings.some(({ borrowedAt }) => borrowedAt);
  // Only a run can tell whether such a field is required.
  const reads = readsOf(rule, field) ?? (isImplicit && mayBeExcused ? [] : undefined);
  const measures = !!unit && !exclusionsBefore(rule, field).length;
  return {
    name: call.name,
    args: call.args,
    origin,
    check: { test: () => !isImplicit, presence: isImplicit, params, compares, reads, measures },
  };
}

function stepsFor(field: Field, { answerers }: Dialect): Step[] {
  return field.rules.flatMap((rule): (Kinds['skipped'] | Kinds['custom'])[] => {
    const { needs, call, waitsFor, isSkipped } = rule;
    if (isSkipped || (needs && answerers(needs) === 'skip')) return [{ kind: 'skipped', call }];
    return needs || waitsFor ? [{ kind: 'custom', code: call.name, source: rule }] : [];
  });
}

/** A field as readers of the tree see it. */
function describe(field: Field, dialect: Dialect, site: Site): Node {
  const { named, rest } = field;
  const below = (child: Field, key: string | null): Node => describe(child, dialect, siteBelow(site, key));
  // A wildcard with no rules tells forms and HTTP that the value is a list.
  const isList = !named.size && !!ruleOf(field, 'array', 'list');
  const keys = {
    named: new Map([...named].map(([key, child]) => [key, below(child, key)])),
    rest: rest ? below(rest, null) : isList ? anyValue : undefined,
    strict: false,
  };
  const judged = field.rules.filter((rule) => !rule.excludes && !rule.isSkipped && !isFlag(rule));
  return newNode({
    calls: [...judged.map((rule) => factOf(rule, field, site)), ...factsOf(field, dialect.settings)],
    steps: stepsFor(field, dialect),
    keys: named.size || keys.rest ? keys : undefined,
    timeZone: dialect.timeZone,
  });
}

export function lowerTopField(field: Field, dialect: Dialect, site: Site): Node {
  const choice: Kinds['laravel'] & Choosing = {
    kind: 'laravel',
    isCertain: true,
    branches: once(() => [describe(field, dialect, site)]),
    choose: (_value, scope, key, chooser) =>
      runTopField(field, dialect, new Place(scope, key, undefined, site), chooser),
    conceal: (output, scope, key) => concealed(topScene(field, dialect, new Place(scope, key, undefined)), output),
  };
  return newNode({ steps: [choice] });
}
