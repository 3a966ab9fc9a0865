import type { Codes } from './parse.js';
import type { Program, Step } from './program.js';

/** By name, where a round or a group began, and where a group that has matched ends. */
type Marks = Readonly<Record<string, readonly [start: number, end?: number] | undefined>>;

/** Where a match stands. */
interface State {
  step: number;
  at: number;
  marks: Marks;
}

/** The steps that all the matches in one request have left. A limit for each match would be paid again for each row. */
export interface Allowance {
  steps: number;
}

export const newAllowance = (): Allowance => ({ steps: 7e6 });

/** What each character that is matched adds to the allowance. A plain repeat takes three. */
const STEPS_PER_CHARACTER = 16;

/** Setting a mark or entering a group allocates, which takes as long as this many steps. */
const SLOW_STEP = 10;

/** To keep more ways open in one match would take too much memory. PHP runs out of stack long before. */
const MOST_RUNS = 300_000;

/** The forks that have been taken: for each 32 places, by step, a bit for each place. To take one twice could only fail twice. */
type Taken = number[][];

/** Notes a fork, and says whether it is new. */
function take(taken: Taken, { step, at }: State): boolean {
  const words = (taken[at >> 5] ??= []);
  const word = words[step] ?? 0;
  words[step] = word | (1 << (at & 31));
  return words[step] !== word;
}

type Run = State & { from: number };

/** The ways that are yet to be tried. Those that a repeat leaves, one after each character, are kept as one. */
class Untried {
  readonly runs: Run[] = [];

  push(step: number, { at, marks }: State): void {
    const last = this.last();
    if (last?.step === step && last.at === at - 1 && last.marks === marks) last.at = at;
    else this.runs.push({ step, at, marks, from: at });
  }

  /** Puts `state` on the latest way, if there is one. */
  resume(state: State): boolean {
    const last = this.last();
    if (!last) return false;
    if (last.at === last.from) this.runs.pop();
    state.step = last.step;
    state.at = last.at--;
    state.marks = last.marks;
    return true;
  }

  private last(): Run | undefined {
    return this.runs.length ? this.runs[this.runs.length - 1] : undefined;
  }
}

/** Backtracks as PCRE does. With no references it takes each fork once, so its time grows with the text and no faster. */
class Matcher {
  /** What has failed in one attempt at some steps is still known in the next. */
  private readonly taken = new Map<Step[], Taken>();

  constructor(
    private readonly program: Program,
    private readonly text: Codes,
    private readonly allowance: Allowance,
  ) {}

  /** The first match of `steps` that starts at a place from `first` to `last`. */
  run(steps: Step[], first: number, last: number, marks: Marks): State | undefined {
    const untried = new Untried();
    const taken = this.taken.get(steps) ?? [];
    let state: State = { step: 0, at: first, marks };
    while (state.step < steps.length) {
      if (--this.allowance.steps < 0) return;
      if (this.advance(steps[state.step], state, untried, taken) || untried.resume(state)) continue;
      if (first === last) return void this.taken.set(steps, taken);
      state = { step: 0, at: ++first, marks };
    }
    this.taken.delete(steps);
    return state;
  }

  /** Takes one step, if it can be taken. */
  private advance(step: Step, state: State, untried: Untried, taken: Taken): boolean {
    const { text } = this;
    const { at, marks } = state;
    let next = state.step + 1;
    switch (step.kind) {
      case 'character':
        if (at === text.length || !step.has(text[at])) return false;
        state.at++;
        break;
      case 'back':
        if (at < step.width) return false;
        state.at -= step.width;
        break;
      case 'anchor':
        if (!step.holds(text, at)) return false;
        break;
      case 'fork':
        // What a reference matches turns on the way that led here.
        if (!this.program.hasReferences && !take(taken, state)) return false;
        untried.push(step.second, state);
        if (untried.runs.length > MOST_RUNS) this.allowance.steps = -1;
        next = step.first;
        break;
      case 'jump':
        next = step.to;
        break;
      case 'again':
        if (marks[step.mark]![0] !== at) next = step.to;
        break;
      case 'mark':
        this.mark(state, step.mark, [at]);
        break;
      case 'captured':
        for (const name of step.names) this.mark(state, `$${name}`, [marks[step.mark]![0], at]);
        break;
      case 'reference':
        if (!this.repeats(step, state)) return false;
        break;
      case 'atomic':
      case 'look':
        if (!this.enter(step, state)) return false;
    }
    state.step = next;
    return true;
  }

  private mark(state: State, name: string, places: Marks[string]): void {
    this.allowance.steps -= SLOW_STEP;
    state.marks = { ...state.marks, [name]: places };
  }

  /** Moves past the text that a group has matched, if it comes again. */
  private repeats({ name, isSame }: Extract<Step, { kind: 'reference' }>, state: State): boolean {
    const [start, end] = state.marks[`$${name}`] ?? [];
    if (start === undefined || state.at + end! - start > this.text.length) return false;
    for (let at = start; at < end!; at++, this.allowance.steps--)
      if (!isSame(this.text[at], this.text[state.at++])) return false;
    return true;
  }

  /** Runs steps that are never backtracked into. */
  private enter(step: Extract<Step, { kind: 'atomic' | 'look' }>, state: State): boolean {
    const { at, marks } = state;
    this.allowance.steps -= SLOW_STEP;
    const found = this.run(step.steps, at, at, marks);
    if (step.kind === 'look' && !step.wanted) return !found;
    if (found) Object.assign(state, { marks: found.marks, at: step.kind === 'atomic' ? found.at : at });
    return !!found;
  }
}

/** Whether a program matches anywhere in a text; `undefined` if the allowance runs out. */
export function matches(program: Program, text: Codes, allowance: Allowance): boolean | undefined {
  allowance.steps = Math.max(allowance.steps, 0) + STEPS_PER_CHARACTER * (text.length + 1);
  const found = new Matcher(program, text, allowance).run(program.steps, 0, text.length, {});
  return allowance.steps < 0 ? undefined : !!found;
}
