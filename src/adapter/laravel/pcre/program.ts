import type { Piece } from './parse.js';
import { refuse } from './sets.js';

/** One step of a match. A mark is a place in the text that is kept under a name. */
export type Step =
  | Extract<Piece, { kind: 'character' | 'anchor' | 'reference' | 'back' }>
  /** Goes on at `first`, and failing that at `second`. */
  | { kind: 'fork'; first: number; second: number }
  | { kind: 'jump'; to: number }
  | { kind: 'mark'; mark: string }
  /** Jumps, unless the round of a repeat that began at `mark` has matched nothing. */
  | { kind: 'again'; to: number; mark: string }
  /** A group that began at `mark` has matched. */
  | { kind: 'captured'; names: string[]; mark: string }
  | { kind: 'atomic'; steps: Step[] }
  | { kind: 'look'; steps: Step[]; wanted: boolean };

export interface Program {
  steps: Step[];
  hasReferences: boolean;
}

/** A counted repeat is written out, so this is enough for `.{0,65535}`. */
const MOST_STEPS = 200_000;

function referencesIn(piece: Piece): string[] {
  if (piece.kind === 'reference') return [piece.name];
  return 'pieces' in piece ? piece.pieces.flatMap(referencesIn) : 'piece' in piece ? referencesIn(piece.piece) : [];
}

/** The fewest and the most characters that a piece matches. */
function widthsOf(piece: Piece): [number, number] {
  switch (piece.kind) {
    case 'character':
      return [1, 1];
    case 'anchor':
    case 'look':
    case 'back':
      return [0, 0];
    case 'reference':
      return [0, Infinity];
    case 'capture':
    case 'atomic':
      return widthsOf(piece.piece);
    case 'repeat': {
      const [least, most] = widthsOf(piece.piece);
      return [least * piece.least, most && piece.most && most * piece.most];
    }
    case 'sequence':
      return piece.pieces.map(widthsOf).reduce((sum, it) => [sum[0] + it[0], sum[1] + it[1]], [0, 0]);
    case 'choice':
      return piece.pieces.map(widthsOf).reduce((all, it) => [Math.min(all[0], it[0]), Math.max(all[1], it[1])]);
  }
}

/** A look-behind steps back by the length of each of its branches. Only since PHP 8.4 may that length vary. */
function fromBehind(piece: Piece): Piece {
  if (piece.kind === 'choice') return { kind: 'choice', pieces: piece.pieces.map(fromBehind) };
  const [width, most] = widthsOf(piece);
  if (width !== most) refuse('a look-behind of no certain length');
  return { kind: 'sequence', pieces: [{ kind: 'back', width }, piece] };
}

class Writer {
  private size = 0;

  constructor(private readonly references: ReadonlySet<string>) {}

  stepsOf(piece: Piece): Step[] {
    const steps: Step[] = [];
    this.write(piece, steps);
    return steps;
  }

  private write(piece: Piece, steps: Step[]): unknown {
    if (++this.size > MOST_STEPS) refuse('repeats that make it too large');
    switch (piece.kind) {
      case 'sequence':
        return piece.pieces.forEach((it) => this.write(it, steps));
      case 'choice':
        return this.choice(piece.pieces, steps);
      case 'repeat':
        return this.repeat(piece, steps);
      case 'capture':
        return this.capture(piece, steps);
      case 'atomic':
        return steps.push({ kind: 'atomic', steps: this.stepsOf(piece.piece) });
      case 'look': {
        const inner = this.stepsOf(piece.isBehind ? fromBehind(piece.piece) : piece.piece);
        return steps.push({ kind: 'look', steps: inner, wanted: piece.wanted });
      }
      default:
        return steps.push(piece);
    }
  }

  private choice(pieces: Piece[], steps: Step[]): void {
    const jumps = pieces.slice(0, -1).map((piece) => {
      const fork: Step = { kind: 'fork', first: steps.length + 1, second: 0 };
      const jump: Step = { kind: 'jump', to: 0 };
      steps.push(fork);
      this.write(piece, steps);
      fork.second = steps.push(jump);
      return jump;
    });
    this.write(pieces[pieces.length - 1], steps);
    for (const jump of jumps) jump.to = steps.length;
  }

  private repeat({ piece, least, most, isLazy }: Extract<Piece, { kind: 'repeat' }>, steps: Step[]): void {
    for (let round = 0; round < least; round++) this.write(piece, steps);
    const starts: number[] = [];
    // The forks are written once it is known where the repeat ends.
    const keepRoom = (): number => starts.push(steps.push({ kind: 'jump', to: 0 }) - 1);
    if (most === Infinity) {
      keepRoom();
      const mark = widthsOf(piece)[0] ? undefined : `round ${this.size}`;
      if (mark) steps.push({ kind: 'mark', mark });
      this.write(piece, steps);
      steps.push(mark ? { kind: 'again', to: starts[0], mark } : { kind: 'jump', to: starts[0] });
    } else {
      for (let round = least; round < most; round++) {
        keepRoom();
        this.write(piece, steps);
      }
    }
    for (const start of starts) {
      const [first, second] = isLazy ? [steps.length, start + 1] : [start + 1, steps.length];
      steps[start] = { kind: 'fork', first, second };
    }
  }

  private capture({ piece, names }: Extract<Piece, { kind: 'capture' }>, steps: Step[]): void {
    const mark = names.some((name) => this.references.has(name)) ? `group ${names[0]}` : undefined;
    if (mark) steps.push({ kind: 'mark', mark });
    this.write(piece, steps);
    if (mark) steps.push({ kind: 'captured', names, mark });
  }
}

export function toProgram(piece: Piece): Program {
  const references = new Set(referencesIn(piece));
  const writer = new Writer(references);
  return { steps: writer.stepsOf(piece), hasReferences: references.size > 0 };
}
