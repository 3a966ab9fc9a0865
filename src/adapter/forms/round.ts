import { copyData } from '../../rule/copy.js';
import { read, type Path } from '../../rule/field-path.js';
import { printOf } from './answers.js';

/** So many checks each read the model for themselves, which no key press gets past. */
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
    if (this.names.add(name).size <= CHECKS_APART) return new Map();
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
