import type { Place } from '../../engine/model.js';
import { NO, type Code } from './signals.js';

/** Work that generated code has left until its walk is over. Each method says whether the value still passes. */
export interface Item {
  /** Finishes the output. */
  convert(): boolean;
  /** The second phase. */
  judge(): boolean;
}

/** Rules that only judge a value, and that look at other fields or call a user's function. */
export class Judgement implements Item {
  constructor(
    private readonly code: Code,
    private readonly place: Place,
    private readonly wasBlank?: boolean,
  ) {}

  convert(): boolean {
    return true;
  }

  judge(): boolean {
    return this.code(this.place.output, this.place, this.wasBlank) !== NO;
  }
}

/** The items of a call, or of one part of it, in the order of the rules. */
export class Agenda implements Item {
  readonly items: Item[] = [];
  /** Two branches of a union may share an agenda, which is then judged once. */
  private verdict: boolean | undefined = undefined;
  private isConverted: boolean | undefined = undefined;

  convert(): boolean {
    return (this.isConverted ??= this.items.every((item) => item.convert()));
  }

  judge(): boolean {
    return (this.verdict ??= this.items.every((item) => item.judge()));
  }
}
