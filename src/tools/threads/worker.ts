// A worker of the pool: it claims some elements of a list, computes them, sends the results, and claims more.
import { deserialize } from "node:v8";
import { Budget, within } from "../../../runtime/budget.js";
import { withWholeStack } from "../../../runtime/guards.js";
import * as runtime from "../../../runtime/index.js";
import { natively, texts } from "../../../runtime/native/attempt.js";
import { GENERAL } from "../../../runtime/threads/general-codec.js";
import { NATIVE } from "../../../runtime/threads/native-codec.js";
import type { Portable } from "../../../runtime/threads/portable.js";
import {
  ACTIVE,
  announce,
  NEXT,
  PROTOCOL,
  SEATS,
  type Part,
  type Task,
  type Work,
} from "../../../runtime/threads/protocol.js";

const CODECS = { general: GENERAL, native: NATIVE };
const MOST_MODULES = 16;
/** A part should take about so many milliseconds. */
const PART = 2;
/** Checks of the budget that lazy elements of one part's results may take, as they may never be wanted. */
const MOST_CHECKS = 2 ** 15;

const modules = new Map<number, Portable>();

function moduleOf({ id, code }: Work): Portable {
  const module = modules.get(id) ?? { id, code, ...new Function(code)(runtime) };
  modules.delete(id);
  modules.set(id, module);
  if (modules.size > MOST_MODULES) modules.delete(modules.keys().next().value!);
  return module;
}

function takeSeat(state: Int32Array): void {
  for (;;) {
    const seats = Atomics.load(state, SEATS);
    if (seats === 0) Atomics.wait(state, SEATS, 0);
    else if (Atomics.compareExchange(state, SEATS, seats, seats - 1) === seats) return;
  }
}

/** Gives a function that computes and packs some of the results, or gives nothing. */
function prepare(work: Work): (from: number, to: number) => unknown {
  const [module, codec] = [moduleOf(work), CODECS[work.codec]];
  const [each, items] = codec.unpack(work.packed, module) as [(item: unknown) => unknown, unknown[]];
  function packed(from: number, to: number): unknown {
    texts.hasPairs = work.hasPairs;
    const results = withWholeStack(() => items.slice(from, to).map((item) => each(item)));
    let checks = 0;
    return within(new Budget({ watch: () => ++checks > MOST_CHECKS && runtime.bail() }), () =>
      codec.pack(results, module),
    );
  }
  return natively(packed, () => undefined);
}

function doParts({ state, size, threads, port }: Task, compute: ReturnType<typeof prepare>): void {
  for (let count = 1, from; (from = Atomics.add(state, NEXT, count)) < size;) {
    const [to, start] = [Math.min(from + count, size), performance.now()];
    let packed = compute(from, to);
    try {
      port.postMessage({ from, to, packed } satisfies Part);
    } catch {
      port.postMessage({ from, to, packed: (packed = undefined) } satisfies Part);
    }
    announce(state);
    if (packed === undefined) return;
    const fitting = Math.min(2 * count, (count * PART) / (performance.now() - start));
    // Parts shrink towards the end, so that the workers finish together.
    count = Math.ceil(Math.min(fitting, (size - to + 1) / (2 * threads)));
  }
}

function help(task: Task): void {
  const { state } = task;
  if (task.protocol !== PROTOCOL || Atomics.load(state, NEXT) >= task.size) return;
  let compute;
  try {
    compute = prepare(deserialize(task.work));
  } catch {
    return;
  }
  takeSeat(state);
  Atomics.add(state, ACTIVE, 1);
  doParts(task, compute);
  Atomics.sub(state, ACTIVE, 1);
  announce(state);
}

export default function work(task: Task): void {
  help(task);
  task.port.close();
}
