import { copyData } from '../../rule/copy.js';
import { read, type Path } from '../../rule/field-path.js';
import { printOf } from './answers.js';

/** The first checks of a round share nothing. A key press causes fewer than this, so it never pays for a copy of the model. */
const CHECKS_APART = 8;

/**
 * A form library checks a table field by field, and `distinct` has each count all the rows. So the checks of one round
 * share that count. A round is a run of different fields, within one task, none of which has changed since it began.
 */
export class Round {
  private names = new Set<string>();
  private shared: { model: unknown; memo: Map<unknown, unknown> } | undefined = undefined;

  /** What the check of a field may take from those before it. */
  memoFor(model: unknown, path: Path): Map<unknown, unknown> {
    const name = path.join('.');
    const hasChanged = !!this.shared && printOf(read(this.shared.model, path)) !== printOf(read(model, path));
    if (hasChanged || this.names.has(name)) this.end();
    this.names.add(name);
    if (this.names.size <= CHECKS_APART) return new Map();
    if (!this.shared) {
      this.shared = { model: copyData(model), memo: new Map() };
      setTimeout(() => this.end());
    }
    return this.shared.memo;
  }

  end(): void {
    this.names = new Set();
    this.shared = undefined;
  }
}
