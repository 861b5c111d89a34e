// What is kept about control flow while lowering, and the one interface by which the folders below control/ reach it.
import type { Definition, Term, TermOf } from "../../terms/program.js";
import type { Context } from "./context.js";
import type { Draft, Environment, Loop, Value } from "./dynamic.js";
import type { Pair } from "./parts.js";

/** The index of the outermost activation that has nothing left to do after some code; past the last if none. */
export type Tail = number;

export interface Control {
  run(cx: Context, terms: readonly Term[], environment: Environment, tail: Tail): void;
  /** Runs a definition's code as the partial evaluator left it. */
  runDefinition(cx: Context, definition: Definition, tail: Tail): void;
  runPrimitive(cx: Context, term: TermOf<"primitive">, tail: Tail): void;
  /** A routine that runs some code on the run-time stack. */
  onStack(start: () => Context, name: string, role: "entry" | "quotation", lower: (cx: Context) => void): Draft;
  runPair(cx: Context, pair: Pair): void;
  /** Lowers once for each value of a flag. */
  branch(cx: Context, flag: Value, lowerArm: (outcome: 0 | 1) => void): void;
  forEachPair(cx: Context, sequence: Value, consume: (pair: Pair) => void): void;
}

/** A quotation's or a definition's code. */
export interface Unit {
  readonly name?: string;
  readonly terms: readonly Term[];
  readonly environment: Environment;
  readonly lower: (cx: Context, tail: Tail, environment: Environment) => void;
  /** What to do, rather than make a function of it, if it cannot be a loop. */
  readonly call?: () => void;
}

/** What has been learnt of a unit that meets itself, when it starts with certain quotations. */
export interface Plan {
  /** How much of the stack the key covers. */
  readonly depth: number;
  readonly key: string;
  isFunction: boolean;
  /** The leaves that change from one turn to the next. */
  readonly varying: Set<number>;
}

export interface Activation {
  readonly unit: Unit;
  readonly stack: readonly Value[];
  /** The least height of the stack before the next activation began. */
  lowest: number;
  /** It cannot be lowered again or jumped to: it belongs to the code around a mapper. */
  readonly isFinished?: boolean;
  /** It is the body of a function, which the unit's calls of itself can go to. */
  readonly isFunction: boolean;
  readonly turn?: Turn;
}

export interface Turn {
  readonly plan: Plan;
  readonly start: Skeleton;
  readonly loop: Loop;
  /** The leaves that `loop` carries. */
  readonly carried: readonly number[];
}

export interface Skeleton {
  /** The same for two states just if they differ only in their leaves. */
  readonly key: string;
  readonly leaves: readonly Value[];
  /** The same state over other leaves. */
  rebuild(cx: Context, leaves: readonly Value[]): [environment: Environment, stack: Value[]];
}

export interface Specialization {
  readonly terms: Unit["terms"];
  readonly routine: Draft;
  key: string;
  inputs: number;
  /** Unknown until a path through the function is seen to return. */
  outputs: number | undefined;
  /** Whether a call has relied on the effect as it stands. */
  isCalled: boolean;
}

export interface Machine {
  readonly states: readonly Definition[];
  /** Stands for all the states' code at once. */
  readonly terms: readonly Term[];
  /** False once a state has been seen to have more to do after calling another. */
  isLoop: boolean;
}
