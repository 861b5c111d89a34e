// Finds where a program's time goes. Its code writes the number of each site to shared memory, and a second thread
// looks at that a few thousand times a second.

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { Rewriter } from "../../../../runtime/rewriter.js";
import { Node } from "../../../../runtime/tree/node.js";
import { Rewritten } from "../../../../runtime/tree/rewritten.js";
import { treeOf, type Sequence } from "../../../../runtime/values.js";
import { setProbes } from "../../node/shared-runtime.js";

/** The first cell says which of the others to add to. */
const SAMPLER = `const { workerData: cells, parentPort } = require("node:worker_threads");
const never = new Int32Array(new SharedArrayBuffer(4));
parentPort.postMessage("ready");
for (;;) {
  Atomics.wait(never, 0, 0, 0.2);
  Atomics.add(cells, Atomics.load(cells, 0), 1);
}`;

export interface SiteRecord {
  /** In milliseconds, as is `inRewriter`, which is no part of it. */
  readonly compiled: number;
  readonly inRewriter: number;
  readonly entries: number;
}

export interface Recorder {
  /** From here on, the time is not that of any site. */
  leave(): void;
  /** A record for each site, and then one for all that lay outside them. */
  stop(): SiteRecord[];
}

/** Call it before the code is loaded. It changes the runtime for the rest of this process. */
export async function prepareRecording(sites: number): Promise<() => Recorder> {
  const cells = new Int32Array(new SharedArrayBuffer(4 * (2 * sites + 4)));
  const cellOf = (site: number): number => 2 + 2 * site;
  const entries = new Array<number>(sites + 1).fill(0);
  const makers = new WeakMap<object, number>();
  const at = (site: number): void => void (cells[0] = cellOf(site));
  const made = (list: Sequence): unknown => typeof list === "object" && makers.set(treeOf(list) as Node, cells[0]);
  setProbes({ at, made });

  const { run } = Rewriter.prototype;
  Rewriter.prototype.run = function () {
    const cell = cells[0];
    if (cell % 2 === 0) entries[cell / 2 - 1]++;
    cells[0] = cell | 1;
    run.call(this);
    cells[0] = cell;
  };
  const { read } = Rewritten.prototype;
  Rewritten.prototype.read = function (...range) {
    const cell = cells[0];
    cells[0] = makers.get(this) ?? cell;
    const items = read.apply(this, range);
    cells[0] = cell;
    return items;
  };

  cells[0] = 1;
  const sampler = new Worker(SAMPLER, { eval: true, execArgv: [], workerData: cells });
  await once(sampler, "message");
  sampler.unref();
  return () => {
    const began = performance.now();
    const leave = (): void => at(sites);
    leave();
    function stop(): SiteRecord[] {
      cells[0] = 1;
      const samples = cells.subarray(2).reduce((total, count) => total + count, 0);
      const scale = (performance.now() - began) / (samples || 1);
      void sampler.terminate();
      return entries.map((count, site) => ({
        compiled: cells[cellOf(site)] * scale,
        inRewriter: cells[cellOf(site) + 1] * scale,
        entries: count,
      }));
    }
    return { leave, stop };
  };
}
