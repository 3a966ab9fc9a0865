import type { Place, Step } from '../../engine/model.js';
import { hasOwn, setOwn, type Container } from '../../rule/property.js';
import { Agenda, type Item } from './agenda.js';
import { callOf, runWith } from './call.js';
import { giveUp, NO, type Code } from './signals.js';
import { convertBySteps } from './steps.js';

/**
 * A key whose rules read other fields in order to make its value. It stands in the output in place of that value, and
 * runs after the walk, or as soon as a rule reads it.
 */
export class Task implements Item {
  private state: 'waiting' | 'running' | 'passed' | 'failed' = 'waiting';
  private readonly agenda = new Agenda();

  constructor(
    private readonly code: Code,
    private readonly steps: Step[],
    private readonly place: Place,
  ) {}

  convert(): boolean {
    if (this.state === 'waiting') this.run();
    return this.state === 'passed';
  }

  judge(): boolean {
    return this.agenda.judge();
  }

  /** Puts the value in the output, for a rule that reads it. */
  demand(): void {
    const { place, steps } = this;
    const call = callOf(place);
    // Two fields that wait for each other, or a `get` after the call has gone to the engine.
    if (this.state === 'running' || call.over) giveUp();
    if (this.convert()) return;
    // Generated code stops at a failure, but the reader has to get what the output would hold.
    this.state = 'running';
    call.answers?.rewind();
    const own = { ...place };
    convertBySteps(steps, own);
    this.store(own.output);
    this.state = 'failed';
  }

  private run(): void {
    const { code, place, agenda } = this;
    this.state = 'running';
    const output = runWith(agenda, code, place.value, place);
    const hasPassed = output !== NO && agenda.convert();
    if (hasPassed) this.store(output);
    this.state = hasPassed ? 'passed' : 'failed';
  }

  private store(value: unknown): void {
    const { parent, holder, key, context } = this.place;
    const output = parent!.output as Container;
    callOf(this.place).openTasks--;
    const isCopied = Array.isArray(output) || (!context.mode.strips && holder[key] === undefined);
    if (value !== undefined || (isCopied && hasOwn(holder, key))) {
      setOwn(output, key, value);
      return;
    }
    delete output[key];
    // The task may have stood past the end of a tuple.
    if (!Array.isArray(output)) return;
    while (output.length > (holder.length as number) && !hasOwn(output, output.length - 1)) output.length--;
  }
}

/** The task that runs `code` at a key. `steps` are the engine's for that key. */
export function postpone(code: Code, steps: Step[], place: Place): Task {
  const call = callOf(place);
  const task = new Task(code, steps, place);
  call.agenda.items.push(task);
  call.openTasks++;
  return task;
}
