// Stops a program that keeps growing before the engine aborts, on a host that can say how full its heap is.
import { refuse } from "./limits.js";

const MEGABYTE = 2 ** 20;

/** False from a refusal until the garbage that it left has gone, so that the next program is not blamed for it. */
let hadRoom = false;

export function checkMemory(): void {
  const heap = globalThis.process?.getBuiltinModule?.("v8").getHeapStatistics();
  if (!heap) return;
  const [used, limit] = [heap.used_heap_size / MEGABYTE, heap.heap_size_limit / MEGABYTE];
  hadRoom ||= used < limit / 2;
  if (hadRoom && used > limit * 0.75) {
    hadRoom = false;
    refuse("hold", (used + 1) | 0, `${(limit * 0.75) | 0} MB, three quarters of the heap`, "MB of memory");
  }
}
