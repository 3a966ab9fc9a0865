import type { Key } from '../rule/property.js';
import { boundOf } from '../tree/bind.js';
import { isExclusion, isRequired } from '../tree/calls.js';
import type { Conversion } from '../tree/conversion.js';
import { marked, opened, withBranch } from '../tree/merge.js';
import {
  anyValue,
  choicesOf,
  isChoice,
  newNode,
  once,
  type Choice,
  type Keys,
  type Node,
  type Step,
} from '../tree/node.js';
import { stopsEarly } from '../validator/answer.js';
import type { SchemaOptions } from '../validator/options.js';
import type { Runner } from './call.js';
import { Excluder } from './excluder.js';
import { Field, makeDefault } from './field.js';
import { skips } from './judge.js';
import { Place } from './place.js';
import type { Scope } from './scope.js';
import { inSequence } from './sequence.js';
import { Walker } from './walker.js';

/** A step, with its code. `run` reports any failure at `place`. Its result is the output, if the step `changes` that. */
export interface Running extends Step {
  run(place: Place, planner: Planner): unknown;
}

/** A choice, with its code. `choose` runs one of the outcomes, and gives its output. */
export interface Choosing extends Choice {
  choose(value: unknown, scope: Scope, key: Key, chooser: Chooser): unknown;
}

type Policy = NonNullable<SchemaOptions['unknown']>;

/** Of two schemas for one object, the one that loses no data comes first, unless the other refuses it. */
const POLICIES: Policy[] = ['reject', 'keep', 'strip'];

/** Makes the runner of each node, once. So a recursive rule gets a recursive runner. */
export class Planner {
  private readonly runners = new WeakMap<Node, Runner>();

  constructor(
    readonly validating: boolean,
    readonly unknown: Policy,
    private readonly family: Partial<Record<Policy, Planner>> = {},
  ) {
    family[unknown] = this;
  }

  plan(node: Node): Runner {
    let runner = this.runners.get(node);
    if (!runner) this.runners.set(node, (runner = this.build(node.steps.length ? opened(node, isLink) : node)));
    return runner;
  }

  /** The planner for a part of the tree that has another policy for unknown keys. */
  under(unknown: Policy): Planner {
    return this.family[unknown] ?? new (this.constructor as typeof Planner)(this.validating, unknown, this.family);
  }

  /** `owner` is the node of the value that has the keys. */
  walker(keys: Keys, owner = anyValue): Walker {
    return new Walker(keys, owner, this);
  }

  /** The runner of a node that has no choice left. */
  protected field(node: Node): Runner {
    return new Field(node, this);
  }

  protected chooser(node: Node, choice: Choosing): Runner {
    return new Chooser(node, choice, this);
  }

  protected build(node: Node): Runner {
    if (node.calls.some(isExclusion))
      return new Excluder(node, this.plan({ ...node, calls: node.calls.filter((it) => !isExclusion(it)) }));
    const own = POLICIES.find((it) => node.schemas.some(({ options }) => options.unknown === it));
    const planner = own ? this.under(own) : this;
    const early = node.steps.filter((step) => (step as Step).isEarly) as Running[];
    if (early.length) {
      const steps = node.steps.filter((step) => !(step as Step).isEarly);
      return new Prelude(early, this.plan({ ...node, steps }), planner);
    }
    const choice = node.steps.find(isChoice);
    if (!choice) return planner.field(node);
    // A `refine` after a union judges the union's output. Within each branch, it would send a value on to the next.
    const last =
      choice.kind === 'then' ? [] : node.steps.slice(node.steps.indexOf(choice)).filter((it: Step) => it.after);
    if (!last.length) return planner.chooser(node, choice as Choosing);
    const steps = node.steps.filter((step) => !last.includes(step));
    return this.plan(inSequence({ ...node, steps }, marked(newNode({ steps: last }), { exact: isRequired(node) })));
  }
}

const isLink = ({ choose }: Choice): boolean => !choose;

/** Runs the steps that come before all other rules, such as a descriptor's `transform`. */
export class Prelude implements Runner {
  constructor(
    readonly steps: readonly Running[],
    private readonly next: Runner,
    readonly planner: Planner,
  ) {}

  run(value: unknown, scope: Scope, key: Key): unknown {
    for (const step of this.steps) {
      if (skips(step, value)) continue;
      const { count } = scope.report;
      const output = step.run(new Place(scope, key, value, step.origin), this.planner);
      if (scope.report.count > count && (step.changes || stopsEarly(scope.call.options, key))) return value;
      value = output;
    }
    return this.next.run(value, scope, key);
  }
}

/** Runs a choice. Each outcome is an ordinary field, with the rules beside the choice, and is built when first taken. */
export class Chooser implements Runner {
  private readonly outcomes: Runner[] = [];
  private readonly fallback: Conversion['fallback'];
  private readonly isOnlyChoice: boolean;
  private readonly holdsInPatch: boolean;
  /** The runner of the rules beside the choice, without any branch. */
  readonly beside = once(() => this.planner.plan(withBranch(this.node, this.choice)));

  constructor(
    readonly node: Node,
    readonly choice: Choosing,
    readonly planner: Planner,
  ) {
    this.fallback = boundOf(node).fallback;
    this.isOnlyChoice = choicesOf(node).length === 1;
    this.holdsInPatch = choice.kind === 'when' && choice.skipsAbsent === 'patch';
  }

  outcome(index: number): Runner {
    return (this.outcomes[index] ??= this.plan(index));
  }

  private plan(index: number): Runner {
    const { node, choice } = this;
    // In a patch, a `when` decides for itself whether the value may be left out.
    const marks = this.holdsInPatch ? { ...choice, skipsAbsent: false } : choice;
    return this.planner.plan(withBranch(node, choice, choice.branches()[index], marks));
  }

  run(value: unknown, scope: Scope, key: Key): unknown {
    if (value === undefined && this.fallback) value = makeDefault(this.fallback, scope, key);
    // Another choice may yet give an absent value a default, which this one has to judge.
    const isSkipped =
      value == null && skips(this.choice, value) && (value === null || (this.isOnlyChoice && !this.holdsInPatch));
    return isSkipped ? this.beside().run(value, scope, key) : this.choice.choose(value, scope, key, this);
  }
}
