// What lets another thread run a module's closures: the module's code as text, and how each closure was made.
import type { Scope } from "../scope.js";

type Each = (given: never) => unknown;
type Maker = (...captured: never[]) => Each;

export type Closure = Each & { readonly maker?: Maker; readonly captured?: readonly unknown[] };

export interface Portable {
  /** It differs from that of any other module on the thread that loaded it. */
  readonly id: number;
  readonly scope: Scope;
  readonly makers: readonly Maker[];
  /** The body of a function that is given the runtime, and gives the scope and the makers again. */
  readonly code: string;
}

let loaded = 0;

export function portableModule(scope: Scope, makers: readonly Maker[], code: string): Portable {
  return { id: ++loaded, scope, makers, code };
}

export function closure(maker: Maker, ...captured: unknown[]): Closure {
  return Object.assign(maker(...(captured as never[])), { maker, captured });
}

/** How values cross to another thread, as what can be cloned. Either way it throws at what cannot cross. */
export interface Codec {
  readonly name: "general" | "native";
  pack(value: unknown, module: Portable): unknown;
  unpack(packed: unknown, module: Portable): unknown;
}

export function cannotCross(): never {
  throw new TypeError("this value cannot cross to another thread");
}

/** Its maker's number, and what it captures. */
export function partsOfClosure({ maker, captured }: Closure, { makers }: Portable): unknown[] {
  return makers.includes(maker!) ? [makers.indexOf(maker!), ...captured!] : cannotCross();
}

export function closureFrom([number, ...captured]: readonly unknown[], { makers }: Portable): Closure {
  return closure(makers[number as number], ...captured);
}
