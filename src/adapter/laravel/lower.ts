import type { Surroundings } from '../../rule/named/definition.js';
import { isThenable } from '../../rule/type.js';
import { call } from '../../tree/calls.js';
import { makeContainer } from '../../tree/container.js';
import { bound, makeField } from '../../tree/field.js';
import { anyValue, type BoundCheck, type ContainerNode, type CustomNode, type FieldNode } from '../../tree/node.js';
import type { RuleContext } from '../../validator/rule-context.js';
import { arrived, type Settings } from './arrival.js';
import { factsOf } from './facts.js';
import { excludersOf, nameOf, ruleOf, type Field } from './fields.js';
import type { ServerRule } from './options.js';
import type { Rule } from './rules/definition.js';
import { Scene } from './scene.js';
import { askServer, noteRead, type Answerers } from './server.js';
import { validated } from './validated.js';
import type { Wording } from './wording.js';

/** What `fromLaravel` has made of its arguments. */
export interface Dialect {
  readonly root: Field;
  readonly wording: Wording;
  readonly answerers: Answerers;
}

const FLAGS = ['bail', 'nullable', 'sometimes'];

/** The rules that may keep one from being run: those that exclude its field, or a field above it. */
function exclusionsBefore(rule: Rule, field: Field): Rule[] {
  const earlier = [
    ...excludersOf(field).flatMap(({ rules }) => rules),
    ...field.rules.slice(0, field.rules.indexOf(rule)),
  ];
  return earlier.filter(({ excludes }) => excludes);
}

/** Turns Laravel's fields into nodes of the rule tree. */
export class FieldLowerer {
  /** The checks of one value share their scene. */
  private readonly scenes = new WeakMap<Surroundings, Scene>();

  constructor(
    private readonly dialect: Dialect,
    private readonly settings: Settings,
    private readonly timeZone: string,
  ) {}

  /** A field at the top of the request, which also makes its share of the validated data. */
  topField(field: Field): FieldNode {
    return {
      ...this.field(field),
      keeps: (value, around) => validated(this.sceneOf(field, around, value === undefined)),
    };
  }

  private field(field: Field): FieldNode {
    const topKey = field.pattern.length === 1 ? field.pattern[0] : undefined;
    // JSON has `null` for a gap in a list, which the checks have to hear of.
    const gap = field === field.parent!.rest ? null : undefined;
    const modifiers = [
      (value: unknown): unknown => (value === undefined ? gap : arrived(value, this.settings, { field, topKey })),
    ];
    const judged = this.judged(field);
    const asked = field.rules.flatMap((rule) => this.asked(rule, field));
    // Under `bail`, nobody is asked about a value that has failed.
    const node = asked.length
      ? makeField({ calls: [call('bail')], parts: [judged, ...asked], exact: true, foreign: true })
      : judged;
    return { ...node, modifiers, children: this.keys(field) };
  }

  /** The engine asks presence rules about an absent value, and checks about any other. An implicit rule is both. */
  private judged(field: Field): FieldNode {
    const rules = field.rules.filter(({ excludes, call }) => !excludes && !FLAGS.includes(call.name));
    const checks = rules.map((rule) => this.check(rule, field));
    const mayBeExcused = !!ruleOf(field, 'sometimes') || field.listings.some(({ borrowedAt }) => borrowedAt);
    const presence = checks
      .filter((_, index) => rules[index].isImplicit)
      .map((it): BoundCheck => ({
        ...it,
        // Only a run can tell whether such a field is required.
        reads: it.reads ?? (mayBeExcused ? [] : undefined),
        presence: true,
        test: (value, around) => value !== undefined || it.test(value, around),
      }));
    const { type, calls } = factsOf(field, this.settings);
    const skipped = field.rules.flatMap(({ needs, call }) =>
      needs && this.dialect.answerers(needs) === 'skip' ? call : [],
    );
    return {
      ...makeField({
        name: nameOf(field),
        given: [...presence, ...checks],
        exact: true,
        foreign: true,
        timeZone: this.timeZone,
        skipped,
      }),
      type,
      calls: ruleOf(field, 'bail') ? [...calls, call('bail')] : calls,
      reads: checks.flatMap(({ reads }) => reads ?? []),
    };
  }

  private check(rule: Rule, field: Field): BoundCheck {
    const exclusions = exclusionsBefore(rule, field);
    const reads = [rule, ...exclusions].flatMap((it) => it.reads ?? []);
    return bound(
      { name: rule.call.name, args: rule.call.args, message: '{worded}' },
      {
        params: rule.params,
        reads: reads.length || exclusions.length ? reads : undefined,
        measures: !!rule.unit && !exclusions.length,
        compares: rule.compares,
        test: (value, around) => {
          const scene = this.sceneOf(field, around, value === undefined);
          return !scene.runs(rule) || rule.passes(scene);
        },
        words: (around) => ({ worded: this.dialect.wording.message(rule, this.sceneOf(field, around)) }),
      },
    );
  }

  /** The part of a rule that someone else answers, or that has to be waited for. */
  private asked(rule: Rule, field: Field): CustomNode[] {
    const { name, args } = rule.call;
    const answerer = rule.needs ? this.dialect.answerers(rule.needs) : undefined;
    if (typeof answerer !== 'function' && !rule.waitsFor) return [];
    const readToExclude = exclusionsBefore(rule, field).flatMap(({ reads = [] }) => reads);
    const ask = (_value: unknown, context: RuleContext, around: Surroundings): unknown => {
      const scene = this.sceneOf(field, around);
      for (const other of readToExclude) noteRead(other, context);
      if (!scene.runs(rule)) return;
      const answer = rule.waitsFor?.(scene) ?? askServer(answerer as ServerRule, args, scene, context);
      const toMessage = (passed: unknown): unknown =>
        passed === true ? undefined : this.dialect.wording.message(rule, scene);
      return isThenable(answer) ? answer.then(toMessage) : toMessage(answer);
    };
    const complaint: CustomNode['complaint'] = (message) =>
      message === undefined
        ? undefined
        : { code: name, fault: ['rules', '', message], params: { args }, own: { message: '%2$s' } };
    return [{ kind: 'custom', name, args, definition: rule, ask, complaint }];
  }

  private keys(field: Field): ContainerNode | undefined {
    const { named, rest } = field;
    // A wildcard with no rules tells forms and HTTP that the value is a list.
    const isList = !named.size && !!ruleOf(field, 'array', 'list');
    if (!named.size && !rest && !isList) return;
    const fields = [...named].map(([key, child]) => [key, [this.field(child)]] as const);
    return {
      ...makeContainer(fields, rest ? [this.field(rest)] : isList ? [anyValue] : undefined),
      takesArray: true,
      isLenient: true,
    };
  }

  /** `isAbsent`: the field is judged as if it had no value. */
  private sceneOf(field: Field, around: Surroundings, isAbsent = false): Scene {
    if (!this.scenes.has(around)) {
      const { input, keys } = around.origin(field.pattern.length);
      const cached: Surroundings['cached'] = (derive, value) => around.cached(derive, value);
      const scene = Scene.of(
        { input, root: this.dialect.root, settings: this.settings, cached },
        field,
        keys.map(String),
      );
      this.scenes.set(around, isAbsent ? scene.emptied() : scene);
    }
    return this.scenes.get(around)!;
  }
}
