// What a thread that shares out a list, the foreman of the pool, and its workers tell one another.

/** A runtime that was bundled may meet the workers of another release. */
export const PROTOCOL = 1;

/** The slots of a job's state. */
export const NEXT = 0;
/** How many workers may be holding elements. */
export const ACTIVE = 1;
/** How many more workers may start. The caller gives up its own seat when it stops computing. */
export const SEATS = 2;
/** Raised whenever the caller should look again. */
export const NEWS = 3;
export const HAS_DIED = 4;
export const SLOTS = 5;

export interface Task {
  readonly protocol: number;
  readonly state: Int32Array;
  readonly size: number;
  readonly threads: number;
  /** A serialised `Work`. */
  readonly work: Uint8Array;
  /** For each `Part` that the worker does. */
  readonly port: Port;
}

export interface Work {
  readonly id: number;
  readonly code: string;
  readonly codec: "general" | "native";
  readonly hasPairs: boolean;
  /** The closure and the elements. */
  readonly packed: unknown;
}

export interface Part {
  readonly from: number;
  readonly to: number;
  /** Nothing if they could not all be made and packed. The caller then computes them, and so meets any fault. */
  readonly packed?: unknown;
}

export type Order = { readonly job: number } & ({ readonly task: Task } | { readonly stop: true });

export interface Terms {
  readonly threads: number;
  /** The foreman raises it for as long as it lives. */
  readonly pulse: Int32Array;
}

export function announce(state: Int32Array): void {
  Atomics.add(state, NEWS, 1);
  Atomics.notify(state, NEWS);
}

/** Node's module, named without an import. */
export type Threads = ReturnType<typeof process.getBuiltinModule<"worker_threads">>;
export type Port = InstanceType<Threads["MessageChannel"]>["port1"];
