import { Bench } from "tinybench";

/** Calls are timed in batches of about this many milliseconds, since the clock costs as much as a short render. */
const BATCH_MS = 0.5;

/**
 * The mean microseconds of one call of `run`, over `milliseconds`. Each result is consumed, so that flattening
 * the string is paid for, and the mean includes garbage collection.
 */
export async function meanMicroseconds(run, milliseconds) {
  const first = run();
  const isAsync = first instanceof Promise;
  await first;
  let size = 1;
  let bytes = 0;
  const batch = isAsync
    ? async () => {
        for (let index = 0; index < size; index++) bytes += Buffer.byteLength(await run());
      }
    : () => {
        for (let index = 0; index < size; index++) bytes += Buffer.byteLength(run());
      };
  for (; ; size *= 2) {
    const start = performance.now();
    await batch();
    if (performance.now() - start >= BATCH_MS) break;
  }
  const bench = new Bench({ time: milliseconds, iterations: 2, warmup: false, throws: true });
  const [task] = await bench.add("batch", batch, { async: isAsync }).run();
  if (bytes === 0) throw new Error("The benchmark rendered nothing");
  return (task.result.latency.mean * 1000) / size;
}
