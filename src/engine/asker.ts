// How the engine describes a user's function to what stands between the two.

/** A user's function that is about to be called. */
export interface Asker {
  /** The code of its failures, which also says what kind of function it is. */
  code: string;
  /** The function, or the descriptor or definition that holds it. With `args`, this tells it from all others. */
  source: object;
  args?: readonly string[];
  /** What it is asked about. */
  value: unknown;
}

/** Learns what a user's function reads besides its value. */
export interface Watcher {
  /** Each gives a stand-in for the object, to hand to the function. */
  parent<Holder>(holder: Holder): Holder;
  root<Holder>(root: Holder): Holder;
  /** The function has called `get` for this path. */
  got(path: string[]): void;
}

/** Calls a user's function, and passes its answer on. */
export type Asking<Answer> = (answer: (answer: Answer) => void, watcher?: Watcher) => void;
