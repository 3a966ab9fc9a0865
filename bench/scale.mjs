import { inProcess } from './footprint.mjs';
import { hostile } from './hostile.mjs';
import { printTable } from './report.mjs';

const measure = (...args) => inProcess('scale-worker.mjs', ...args);

/** Time and memory as the input grows, each size in a process of its own. */
export function scale() {
  const rows = ['valid', 'invalid'].flatMap((kind) =>
    [1e4, 1e5, 1e6].map((count) => {
      const { milliseconds, bytes } = measure(kind, count);
      return [
        kind,
        count,
        Math.round(milliseconds),
        Math.round((milliseconds * 1e6) / count),
        Math.round(bytes / count),
      ];
    }),
  );
  const header = ['rows', 'count', 'milliseconds', 'ns per row', 'bytes per row'];
  printTable('safeParse with wildcards, distinct and required_if', header, rows);

  const heap = ['isValid', 'compiled isValid'].map((kind) => [kind, (measure(kind, 1e6).bytes / 1e6).toFixed(1)]);
  printTable('Heap added by a million valid rows', ['call', 'MB'], heap);

  const costs = Object.keys(hostile).map((name) => [
    name,
    ...[75_000, 750_000].flatMap((count) => {
      const { milliseconds, bytes } = inProcess('hostile-worker.mjs', name, count);
      return [Math.round(milliseconds), Math.round(bytes / 1e6)];
    }),
  ]);
  printTable('Hostile bodies', ['body', '75,000 items, ms', 'MB', '750,000 items, ms', 'MB'], costs);
}
