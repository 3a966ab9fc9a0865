import { BareSurroundings } from '../../engine/bare-surroundings.js';
import type { Memory } from '../../engine/memo.js';
import type { Reference } from '../../rule/named/definition.js';

/** The surroundings of a field whose rules read only keys of its own object. Generated code hands their values over. */
export class SiblingReader extends BareSurroundings {
  constructor(
    protected readonly memory: Memory,
    protected readonly room: number,
    protected readonly column: object | undefined,
    private readonly references: readonly Reference[],
    private readonly values: readonly unknown[],
  ) {
    super();
  }

  read(other: Reference): unknown {
    const { references, values } = this;
    return values[references.length > 1 ? references.indexOf(other) : 0];
  }
}
