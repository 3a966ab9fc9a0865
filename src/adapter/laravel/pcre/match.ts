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

/** The forks that have been taken, by step and place. To take one twice could only fail twice. */
class Taken {
  private readonly pages = new Map<number, Int32Array>();

  /** Notes a fork, and says whether it is new. */
  add(step: number, at: number): boolean {
    const key = (at >> 8) * 2 ** 20 + step;
    const page = this.pages.get(key) ?? this.pages.set(key, new Int32Array(8)).get(key)!;
    const [word, bit] = [(at >> 5) & 7, 1 << (at & 31)];
    const isNew = !(page[word] & bit);
    page[word] |= bit;
    return isNew;
  }
}

/** The ways that are yet to be tried. Those that a repeat leaves, one after each character, are kept as one. */
class Untried {
  private readonly runs: (State & { from: number })[] = [];

  push({ step, at, marks }: State): void {
    const last = this.runs[this.runs.length - 1];
    if (last?.step === step && last.at === at - 1 && last.marks === marks) last.at = at;
    else this.runs.push({ step, at, marks, from: at });
  }

  pop(): State | undefined {
    const last = this.runs[this.runs.length - 1];
    if (!last) return;
    if (last.at === last.from) this.runs.pop();
    return { step: last.step, at: last.at--, marks: last.marks };
  }
}

/** Backtracks as PCRE does. With no references it takes each fork once, so its time grows with the text and no faster. */
class Matcher {
  /** How many more steps it may take. */
  allowance: number;
  /** What has failed in one attempt at some steps is still known in the next. */
  private readonly taken = new Map<Step[], Taken>();

  constructor(
    private readonly program: Program,
    private readonly text: Codes,
  ) {
    this.allowance = 1e6 + Math.min(4 * program.size, 1e4) * text.length;
  }

  /** The first match of `steps` from a place on. */
  run(steps: Step[], at: number, marks: Marks): State | undefined {
    const untried = new Untried();
    for (let state: State | undefined = { step: 0, at, marks }; state; state = untried.pop()) {
      while (state.step < steps.length && this.allowance-- > 0 && this.advance(steps, state, untried));
      if (this.allowance <= 0) return;
      if (state.step < steps.length) continue;
      this.taken.delete(steps);
      return state;
    }
  }

  /** Takes one step, if it can be taken. */
  private advance(steps: Step[], state: State, untried: Untried): boolean {
    const { text } = this;
    const { at, marks } = state;
    const step = steps[state.step];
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
        if (!this.isNewFork(steps, state)) return false;
        untried.push({ step: step.second, at, marks });
        next = step.first;
        break;
      case 'jump':
        next = step.to;
        break;
      case 'again':
        if (marks[step.mark]![0] !== at) next = step.to;
        break;
      case 'mark':
        state.marks = { ...marks, [step.mark]: [at] };
        break;
      case 'captured':
        for (const name of step.names) state.marks = { ...state.marks, [`$${name}`]: [marks[step.mark]![0], at] };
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

  private isNewFork(steps: Step[], { step, at }: State): boolean {
    // What a reference matches turns on the way that led here.
    if (this.program.hasReferences) return true;
    return (this.taken.get(steps) ?? this.taken.set(steps, new Taken()).get(steps)!).add(step, at);
  }

  /** Moves past the text that a group has matched, if it comes again. */
  private repeats({ name, isSame }: Extract<Step, { kind: 'reference' }>, state: State): boolean {
    const [start, end] = state.marks[`$${name}`] ?? [];
    if (start === undefined || state.at + end! - start > this.text.length) return false;
    for (let at = start; at < end!; at++, this.allowance--)
      if (!isSame(this.text[at], this.text[state.at++])) return false;
    return true;
  }

  /** Runs steps that are never backtracked into. */
  private enter(step: Extract<Step, { kind: 'atomic' | 'look' }>, state: State): boolean {
    const { at, marks } = state;
    const found = this.run(step.steps, at, marks);
    if (step.kind === 'look' && !step.wanted) return !found;
    if (found) Object.assign(state, { marks: found.marks, at: step.kind === 'atomic' ? found.at : at });
    return !!found;
  }
}

/** Whether a program matches anywhere in a text; `undefined` if that takes more steps than the text's length allows. */
export function matches(program: Program, text: Codes): boolean | undefined {
  const matcher = new Matcher(program, text);
  for (let at = 0; at <= text.length; at++) {
    if (matcher.run(program.steps, at, {})) return true;
    if (matcher.allowance <= 0) return undefined;
  }
  return false;
}
