import type { Asker, Asking } from '../../engine/asker.js';
import type { Level, Outcome, Place, Relations, Run } from '../../engine/model.js';
import { isPending } from '../../engine/schedule.js';
import { Agenda, Judgement } from './agenda.js';
import { Answers } from './answers.js';
import { giveUp, NO, type Code } from './signals.js';

/** One call of generated code that keeps places. To the engine's steps that it runs, it is their `Run`. */
export class Call implements Run {
  over = false;
  slack = 0;
  readonly keepsOutput = true;
  halted: Run['halted'] = undefined;
  memo: Run['memo'] = undefined;

  /** Where work that has to wait is put. */
  agenda = new Agenda();
  /** How many tasks stand in the output, in place of their values. */
  openTasks = 0;
  /** The finished walks that have no frame yet. Most calls never need frames. */
  readonly walks: { place: Place; level: Level }[] = [];
  /** Set once a user's function has been called. */
  answers: Answers | undefined = undefined;
  /** A user's function has not answered at once. */
  isAsynchronous = false;
  private ownRelations: Relations | undefined = undefined;

  constructor(
    readonly meta: unknown,
    /** Left out for a tree with no relations. */
    private readonly makeRelations: ((call: Call) => Relations) | undefined,
  ) {}

  get relations(): Relations | undefined {
    return (this.ownRelations ??= this.makeRelations?.(this));
  }

  /** The engine's steps have read a value before it was finished. */
  get hasDoubts(): boolean {
    return !!this.ownRelations?.doubts.length;
  }

  /** The places at which the engine's steps have gone by a value that has changed since. */
  misreadings(): Place[] {
    return this.ownRelations?.doubts.flatMap(({ place, stillHolds }) => (stillHolds() ? [] : place)) ?? [];
  }

  gate(_place: Place, start: () => Outcome): Outcome {
    const outcome = start();
    if (!isPending(outcome)) return outcome;
    this.isAsynchronous = true;
    return giveUp();
  }

  relay<Answer>(place: Place, call: Asking<Answer>, asker: Asker): Asking<Answer> {
    return (this.answers ??= new Answers()).relay(place, call, asker);
  }

  recall<Result>(place: Place, question: Pick<Asker, 'source' | 'value'>, call: () => Result): Result {
    return (this.answers ??= new Answers()).recall(place, question, call);
  }
}

export const callOf = ({ context }: Place): Call => context.run as Call;

/** Leaves `code` for the second phase. It gives `place`, whose value may still be set until then. */
export function putOff(code: Code, place: Place, wasBlank?: boolean): Place {
  callOf(place).agenda.items.push(new Judgement(code, place, wasBlank));
  return place;
}

/** Runs `code`, which puts whatever has to wait on `agenda`. */
export function runWith(agenda: Agenda, code: Code, value: unknown, place: Place): unknown {
  const call = callOf(place);
  const outer = call.agenda;
  call.agenda = agenda;
  const output = code(value, place);
  call.agenda = outer;
  return output;
}

/** Runs `code` through both phases, for a rule that cannot go on without its verdict. */
export function runToEnd(code: Code, value: unknown, place: Place): unknown {
  const agenda = new Agenda();
  const output = runWith(agenda, code, value, place);
  return output !== NO && agenda.convert() && agenda.judge() ? output : NO;
}
