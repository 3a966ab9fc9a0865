// One walk over a form's whole model. It goes by the answers that are in, and lists the functions that have none.
import { NO_ANSWER, type Asked } from '../../engine/ask.js';
import { Call, type CallOptions, type Plan } from '../../engine/call.js';
import { evaluate } from '../../engine/evaluate.js';
import { Place } from '../../engine/place.js';
import { Unready } from '../../engine/read.js';
import { inRuleOrder, type Failure } from '../../engine/report.js';
import { Scope } from '../../engine/scope.js';
import { wordAll, type Worded } from '../../engine/wording.js';
import type { Path } from '../../rule/field-path.js';
import { isContainer, type Key } from '../../rule/property.js';
import type { Schema } from '../../schema/schema.js';
import { toIssues, type Issue } from '../../schema/validation-error.js';
import { isIn, printOf, type Answer, type Answers, type Question } from './answers.js';
import { ByPath } from './by-path.js';

/** A failure, and the field that has it. */
export interface Finding {
  readonly failure: Failure;
  readonly path: Path;
  /** The fields below it fail with it, since the walk never came to them or it has no field to blame. */
  readonly isShared: boolean;
}

const pathOf = ({ path }: Place, keys: readonly Key[] = []): Path => [...path, ...keys].map(String);

/** Whether the rules of a value's keys have had their turn. */
function wasWalked({ value, field, isSilenced }: Place): boolean {
  if (value === undefined) return !!field?.node.paths;
  return !!field && isContainer(value) && !isSilenced && !field.contents?.isTooLong(value);
}

function toFinding(failure: Failure): Finding {
  const { place, keys, code, isInconclusive } = failure;
  // Input that is too deep ends the whole walk.
  const path = code === 'max_depth' ? [] : pathOf(place, keys);
  const isShared = !path.length || isInconclusive || !wasWalked(place) || ['not', 'one_of', 'refine'].includes(code);
  return { failure, path, isShared };
}

/** By issue, the exception of a user's function that it stands for. */
export const exceptions = /* @__PURE__ */ new WeakMap<Issue, unknown>();

export class Verdict {
  readonly findings: ByPath<Finding>;
  /** Those of refinements. The form narrows them to the ones that no item shows. */
  problems: Finding[];
  /** In the order of the walk, so those of an object come after those of its fields. */
  readonly questions = new ByPath<Question>();
  /** The questions that decide, and have no answer. */
  readonly deciding: Question[] = [];
  readonly output: unknown;
  private readonly unanswered = new ByPath<Question>();
  private readonly call: Call;

  constructor(
    plan: Plan,
    values: unknown,
    options: CallOptions,
    private readonly answers: Answers,
  ) {
    const hooks = { ...options.hooks, relay: this.relay.bind(this) };
    const { call, report, output } = evaluate(plan, values, { ...options, hooks }, Infinity);
    this.findings = new ByPath((call.isUnordered ? inRuleOrder(report.failures) : report.failures).map(toFinding));
    this.problems = this.findings.within([]).filter(({ failure }) => failure.code === 'refine');
    this.output = output;
    this.call = call;
  }

  /** Whether there is nothing to ask, and nothing has failed. */
  get isClean(): boolean {
    return !this.findings.within([]).length && !this.unanswered.within([]).length;
  }

  /** Findings in the words of the moment. */
  word(findings: Finding[]): Issue[] {
    return findings.flatMap(({ failure }) => {
      const issues = toIssues(this.wordOne(failure));
      if ('exception' in failure.reason) exceptions.set(issues[0], failure.reason.exception);
      return issues;
    });
  }

  /** A message may quote a field whose value is still to come. It is worded again when that is in. */
  private wordOne(failure: Failure): Worded[] {
    try {
      return wordAll(this.call, [failure], Infinity);
    } catch (error) {
      if (!(error instanceof Unready)) throw error;
      return wordAll(this.call, [{ ...failure, code: 'invalid', reason: {} }], Infinity);
    }
  }

  private relay({ rule, place, value }: Asked, invoke: Question['invoke']): unknown {
    const { report, call } = place.scope;
    // In a union, to skip a function is to choose another branch.
    const decides = !!rule.changes || report.branchDepth > -Infinity || (!!place.field && !place.isFinal);
    // Nothing tells all that a predicate reads, so its answer holds only for these values.
    const walk = call.options.hooks!.answers;
    const question: Question = {
      rule,
      path: pathOf(place, rule.keys),
      place: place.copy(),
      print: rule.kind === 'when' ? walk : printOf(value, walk),
      decides,
      isShared: decides || rule.kind === 'refine',
      invoke,
      answer: undefined,
    };
    question.answer = this.answers.find(question);
    // A transform must not be given a value that a function has yet to pass.
    const isNext = !question.answer && decides && (rule.kind === 'when' || !this.unanswered.within(place.path).length);
    if (isNext && !this.answers.isRemote(question) && this.answers.ask(question).state === 'early') {
      // The walk has its own way with a function that comes too early.
      this.answers.drop(question.answer!);
      Object.assign(place, { wasTooEarly: true, waitsFor: question.place.waitsFor });
      return NO_ANSWER;
    }
    this.questions.add(question);
    return isIn(question.answer) ? this.conclude(question.answer, place) : this.holdBack(question, place);
  }

  private holdBack(question: Question, { scope }: Place): unknown {
    this.unanswered.add(question);
    if (question.decides) {
      this.deciding.push(question);
      scope.report.wait();
    }
    return NO_ANSWER;
  }

  /** An exception fails its own field, so that the others can still be judged. */
  private conclude({ state, result, question: { rule } }: Answer, place: Place): unknown {
    if (state === 'answered') return result;
    const reason = state === 'late' ? { params: { timeout: result } } : { params: {}, exception: result };
    place.fail(state === 'late' ? 'timeout' : 'invalid', reason, rule.keys, true);
    return NO_ANSWER;
  }
}

export function toIssue(path: Path, message: string, code = 'invalid'): Issue & { path: Path } {
  return { code, path, field: path.join('.'), message, params: {} };
}

/** The issue of a field that could not be judged at all. */
export function notValid(schema: Schema | undefined, path: Path, options: CallOptions): Issue {
  if (!schema) return toIssue(path, `${path.join('.')} is not valid`);
  const top = Scope.top(new Call(schema._parse(), options, undefined), Infinity, undefined);
  new Place(top, '', undefined).fail('invalid', {}, path);
  return toIssues(wordAll(top.call, top.report.failures))[0];
}
