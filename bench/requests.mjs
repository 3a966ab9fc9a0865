import { costlyRequests } from './costly-requests.mjs';
import { inProcess } from './footprint.mjs';
import { median, printTable } from './report.mjs';

/** What one request of 1 MiB costs, from its bytes to its answer. Each figure is the median of five processes. */
export function requests() {
  const rows = Object.keys(costlyRequests).map((name) => {
    const runs = Array.from({ length: 5 }, () => inProcess('request-worker.mjs', name));
    return [
      name,
      Math.round(median(runs.map((it) => it.milliseconds))),
      Math.round(median(runs.map((it) => it.bytes)) / 1e6),
    ];
  });
  printTable('Requests of 1 MiB', ['request', 'ms', 'MB'], rows);
}
