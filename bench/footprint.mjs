import { GCProfiler } from 'node:v8';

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
