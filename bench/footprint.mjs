import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { GCProfiler } from 'node:v8';

/** What a worker prints, when it is run in a process of its own. */
export function inProcess(file, ...args) {
  const worker = fileURLToPath(new URL(file, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', worker, ...args]));
}

/** The result of one call, its time, and the most that the heap grew. Garbage counts. Needs `--expose-gc`. */
export async function footprint(call) {
  globalThis.gc();
  // The heap is at its fullest just before a collection, or at the end.
  const profiler = new GCProfiler();
  const before = process.memoryUsage().heapUsed;
  profiler.start();
  const start = performance.now();
  const result = await call();
  const milliseconds = performance.now() - start;
  const after = process.memoryUsage().heapUsed;
  const peaks = profiler.stop().statistics.map(({ beforeGC }) => beforeGC.heapStatistics.usedHeapSize);
  return { result, milliseconds, bytes: Math.max(after, ...peaks) - before };
}
