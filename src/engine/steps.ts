import { copyData } from '../rule/copy.js';
import type { ContainerNode, DescriptorNode, Node } from '../tree/node.js';
import { hasRelations, mayCallUser, mayChange, mayReadOthers } from '../tree/traits.js';
import type { InternalRuleItem } from '../validator/descriptor.js';
import type { SchemaOptions } from '../validator/options.js';
import { anyOfStep, notStep, variantStep, whenStep } from './choices.js';
import { ConfiguredPlanner } from './configured-planner.js';
import { containerStep } from './container.js';
import { defer } from './defer.js';
import { coercedStep, containsStep, ifStep, oneOfStep, otherKeysStep } from './document.js';
import { customStep, pipeStep, refineStep, standardStep, transformStep } from './effects.js';
import { fieldStep, keepingStep } from './field.js';
import { buildOn } from './frames.js';
import { finalStep } from './judge.js';
import { lazyStep } from './lazy.js';
import { newLevel } from './level.js';
import type { Level, Step } from './model.js';
import { schemaStep } from './nested-schema.js';
import type { Plan } from './phases.js';
import { runSteps } from './walk.js';

// From the rule tree to what runs it.

const steps = new WeakMap<Node, Step>();

/** The step of a node. It is made once, so a rule that holds itself has a step that does. */
export function stepOf(node: Node): Step {
  if (!steps.has(node)) {
    const step = makeStep(node);
    const onlyJudges = (node.kind === 'not' || node.kind === 'when' || node.kind === 'anyOf') && !mayChange(node);
    steps.set(node, onlyJudges ? inSecondPhase([node], step) : step);
  }
  return steps.get(node)!;
}

const plans = new WeakMap<Node, Plan>();

export function planOf(root: Node): Plan {
  if (!plans.has(root)) plans.set(root, { step: stepOf(root), hasRelations: hasRelations(root) });
  return plans.get(root)!;
}

function makeStep(node: Node): Step {
  switch (node.kind) {
    case 'any':
      return { run: () => undefined };
    case 'field': {
      const children = node.children && stepOf(node.children);
      const step = fieldStep(node, { custom: node.custom.map(stepOf), parts: node.parts.map(stepOf), children });
      return node.keeps ? keepingStep(node.keeps, step) : step;
    }
    case 'descriptor':
      return descriptorStep(node);
    case 'container':
      return containerStep(node, levelOf(node));
    case 'schema':
      return schemaStep(node, () => stepOf(node.target()));
    case 'lazy':
      return lazyStep(() => stepOf(node.target()));
    case 'pipe':
      return pipeStep(node, stepOf(node.first), node.effects.map(stepOf));
    case 'anyOf':
      return node.branches.length === 1 ? stepOf(node.branches[0]) : anyOfStep(node, node.branches.map(stepOf));
    case 'when':
      return whenStep(node, node.branches.map(stepOf));
    case 'variant':
      return variantStep(node, node.branches.map(stepOf));
    case 'not':
      return notStep(node, stepOf(node.rule));
    case 'key': {
      const rule = stepOf(node.rule);
      return { run: (place) => rule.run({ ...place, value: `${place.key}`, output: `${place.key}` }) };
    }
    case 'custom':
      return customStep(node);
    case 'refine':
      return refineStep(node);
    case 'transform':
      return transformStep(node);
    case 'standard':
      return standardStep(node);
    case 'oneOf':
      return oneOfStep(node, node.branches.map(stepOf));
    case 'if':
      return ifStep(
        typeof node.condition === 'string' ? node.condition : stepOf(node.condition),
        node.branches.map(stepOf),
      );
    case 'contains':
      return containsStep(node, stepOf(node.item));
    case 'otherKeys':
      return otherKeysStep(node, stepOf);
    case 'coerced':
      return coercedStep(stepOf(node.convert), stepOf(node.strict));
  }
}

/**
 * Puts off a step that changes nothing, if it reads other fields or calls a user's function. Such a function is then
 * still called in the order of the rules, and not at all past a failure under `first`.
 */
function inSecondPhase(nodes: readonly Node[], step: Step): Step {
  const reads = mayReadOthers(nodes);
  if (!reads && !mayCallUser(nodes)) return step;
  const final = finalStep(step);
  return {
    run(place, view) {
      if (!place.context.run.relations) return step.run(place, view);
      const now = { ...place, ...view };
      return defer(place, () => final.run(now), reads);
    },
  };
}

/** The steps of one key. */
export function stepsOf(nodes: readonly Node[]): Step[] {
  const own = nodes.map(stepOf);
  const areValidators = nodes.every((node) => node.kind === 'descriptor' && !mayChange(node)) && mayCallUser(nodes);
  if (!areValidators) return own;
  return [inSecondPhase(nodes, { run: (place, view) => runSteps(own, view ? { ...place, ...view } : place) })];
}

const levels = new WeakMap<ContainerNode, Level>();

export function levelOf(node: ContainerNode): Level {
  if (!levels.has(node)) {
    const { fields, rest } = node;
    const level = newLevel([...fields.keys()], [...fields.values()].map(stepsOf), rest && stepsOf(rest), node);
    levels.set(node, node.buildsOn ? { ...level, buildOn } : level);
  }
  return levels.get(node)!;
}

/** Plans one descriptor of a tree, and those that its `transform` turns it into. */
class NodePlanner extends ConfiguredPlanner {
  constructor(
    options: SchemaOptions,
    private readonly node: DescriptorNode,
  ) {
    super(options);
  }

  override below(): Level {
    return levelOf(this.node.children!());
  }
}

function descriptorStep(node: DescriptorNode): Step {
  const { name, nested, literal, options, copiesInput } = node;
  let { rule } = node;
  if (copiesInput) {
    const written = rule;
    const transform: InternalRuleItem['transform'] = (value) => written.transform!(copyData(value));
    rule = { ...written, transform };
  }
  return new NodePlanner(options, node).descriptor(rule, name, nested, literal);
}
