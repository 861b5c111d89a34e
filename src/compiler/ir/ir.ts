// The intermediate representation: plain data, with locals instead of a stack. Each local is given a value in one
// place, control flow is structured, and a routine uses no local but its own. `inspect --stage ir` prints it:
//
//   entry default() with stack {
//     n.0 = pop
//     sum.1 = add n.0, 1
//     push sum.1
//     yield
//   }
//
// Lowering drafts the same shapes over locals `L` and routines `R` of its own.
import type { Integer } from "../../../runtime/integer.js";
import type { Binder, Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import type { Operation } from "./operations/table.js";
import type { Type } from "./types.js";

export interface Local {
  readonly id: number;
  /** The parameter that it was first bound to. Like `isList`, it shapes the output but not its meaning. */
  readonly name?: string;
  /** It is so seldom a number that testing for one would only be noise. */
  readonly isList?: boolean;
}

export type Value<L = Local> = L | Integer;

export interface Place<L> {
  operands: readonly Value<L>[];
  /** What each operand is here, given the tests that lead here. Set by the pass that finds ranges. */
  readonly types?: readonly Type[];
}

export type Exit<L = Local> = Place<L> &
  /** Gives values to whatever the block belongs to: an `if`'s or a loop's results, a `for`'s next turn, a caller. */
  (
    | { readonly kind: "yield" | "unreachable" }
    | { readonly kind: "continue"; readonly label: number }
    | { readonly kind: "bail"; readonly span: Span; readonly reason: string }
  );

export interface Block<L = Local, R = number> {
  statements: Statement<L, R>[];
  exit: Exit<L>;
}

interface Details<L, R> {
  /** With `once`, the result is the same on every call, and is kept. With `inPlace`, the first operand is used up. */
  compute: { readonly operation: Operation; readonly once?: boolean; readonly inPlace?: boolean };
  /** Terms. Operands: one for each of their free parameters, and then what the code for de-solving them captures. */
  quote: { readonly terms: readonly Term[]; readonly captured: readonly Binder[]; code?: R };
  symbol: { readonly name: string };
  /** Operands: a sequence, a quotation, a count of steps, and then what the code for one key captures. */
  map: { code?: R; readonly isAtOnce?: boolean };
  /** Operands: a written sequence, a count of steps, and then what the code for a key or a value, by its index, captures. */
  tuple: { readonly size: number; readonly hasValues: boolean; code?: R };
  /** From here on its operand may have other holders, and so is never changed in place. */
  share: unknown;
  /** Bails unless its operand is 1. */
  guard: { readonly reason: string };
  /** Bails unless its operand is as many sequences as it has results. */
  unpack: unknown;
  /** The same for what its operand de-solves to. */
  spread: unknown;
  if: { readonly arms: readonly [Block<L, R>, Block<L, R>] };
  /** Operands: a count, then a first value for each result. The results are carried from turn to turn. With `stops`, it also ends once the last is 0. */
  for: { readonly index: L; readonly body: Block<L, R>; readonly stops?: boolean };
  /** Operands: a first value for each of `carried`. It goes round only by `continue`. */
  loop: { readonly label: number; readonly carried: readonly L[]; readonly body: Block<L, R> };
  call: { readonly routine: R; readonly once: boolean };
  // These work on the run-time stack, which lies under all that is held in locals.
  push: unknown;
  /** Bails unless the top is a sequence, or with `isOperand` any operand. */
  pop: { readonly isOperand?: boolean };
  /** With `isWhole`, it bails if the code gets stuck. */
  desolve: { readonly isWhole?: boolean };
  run: unknown;
  /** Only in native code, where it takes the place of all but `guard`, `call` and the statements that have blocks. */
  native: {
    readonly word: string;
    /** A literal's value, or the name of a symbol or of a word. */
    readonly value?: number | string | null;
    /** A record's keys, or those of a map that is written out. */
    readonly keys?: readonly (string | number)[];
    /** Sums and products of the operands, in postfix. */
    readonly formula?: readonly (number | "+" | "-" | "*")[];
    readonly code?: R;
    /** It cannot bail, and so goes if its result is not used. */
    readonly isPure?: boolean;
  };
}

export type StatementKind = keyof Details<never, never>;

export type StatementOf<Kind extends StatementKind, L = Local, R = number> = Kind extends unknown
  ? Place<L> &
      Details<L, R>[Kind] & {
        readonly kind: Kind;
        readonly span: Span;
        results: readonly L[];
        /** What a fault calls it, for a word of the strict library. A `map` or a `tuple` is then that library's. */
        written?: string;
        /** Why it may call the rewriter. */
        fallback?: string;
      }
  : never;

export type Statement<L = Local, R = number> = StatementOf<StatementKind, L, R>;

export interface Code<L = Local, R = number> {
  readonly name: string;
  readonly span: Span;
  /** An entry or a quotation takes just the run-time stack, and a mapper takes a key. The last two capture values. */
  readonly role: "entry" | "function" | "quotation" | "mapper";
  captured: readonly L[];
  parameters: readonly L[];
  body: Block<L, R>;
  usesStack: boolean;
}

export interface Routine extends Code {
  readonly id: number;
  /** Whether it needs the symbols that `with` binds. Set, like `cycle`, by the pass that follows calls. */
  readonly usesScope?: boolean;
  /** The same for all the functions that can call one another, and absent unless it is recursive. */
  readonly cycle?: number;
}

export interface Module {
  readonly routines: readonly Routine[];
  /** For each export, its routine; nothing where it is left to the rewriter. */
  readonly entries: readonly (number | undefined)[];
}
