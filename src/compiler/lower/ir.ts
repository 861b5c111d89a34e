// Code with locals instead of a stack. Each local is given a value in one place, and control flow is structured.
import type { Integer } from "../../../runtime/integer.js";
import type { Sequence } from "../../../runtime/values.js";
import type { Binder, Term, TermOf } from "../terms/program.js";
import type { Span } from "../text/source.js";

export type Unary = "negate" | "reverse" | "iota" | "turn" | "wipe" | "unique" | "chop" | "force";
export type Binary = "add" | "multiply" | "maximum" | "minimum" | "modulus" | "divide";
export type KernelOperation = Unary | Binary | "combine" | "match" | "equals" | "rewrite" | "replace";

/** Operations that give 0 or 1. */
export type Test =
  | "equals"
  | "isMinimum"
  | "isMaximum"
  | "isMaximumSecond"
  | "not"
  | "and"
  | "or"
  | "isSequence"
  | "isInert"
  | "isEmpty"
  | "isCount"
  | "hasNoValues";

/** All are pure. Most are the runtime's function of the same name; runtime/compiled.ts says what each means. */
export type Operation =
  | KernelOperation
  | Test
  | ("subtract" | "abs" | "floorDivide" | "sizeOf" | "keys" | "append" | "appendIf" | "single" | "pairs")
  | ("empty" | "join" | "advance" | "flatKeys" | "lookUp" | "countOf" | "keyAt" | "valueAt" | "collect");

/** What lowering knows a value to be. Each is also every later one. */
export type Kind = "flag" | "integer" | "sequence" | "anything";

export type Value = Local | Integer;

export type Environment = { readonly binder: Binder; readonly value: Value; readonly outer: Environment } | undefined;

/** A loop that did nothing but append to a list, and so can be run again inside the loop that reads the list. */
export interface Gathering {
  readonly loop: For;
  readonly source: Value;
  /** How many atoms the loop found that a key must have, if its first guess was wrong. */
  readonly keyAtoms: number | undefined;
  /** The loop has surely run, guards and all, only if the reader is in the same stretch of code. */
  readonly block: Block;
  readonly jumps: number;
}

export class Local {
  /** The parameter that it was first bound to. */
  name?: string;
  /** How it was made. Loops and conditions are compiled from this, which often leaves the local itself unused. */
  origin?: { readonly operation: Operation; readonly operands: readonly Value[] };
  /** Its pairs, if they are known, with pieces of code for atoms. */
  written?: Sequence;
  /** The sequence in the source that it is, if that holds code. */
  quotation?: { readonly term: TermOf<"sequence">; readonly environment: Environment };
  gathering?: Gathering;
  /** Set if it is a quotation run on each key of a sequence. */
  mapping?: { readonly isCostly: boolean; readonly mustCount: boolean; readonly width: () => number | undefined };
  /** Values that it may take, if control flow chooses it, and the guess that `widthOf` has made of it. */
  comesFrom: readonly Value[] = [];
  width?: number | null;
  /** Whether it was made as a list, and so is unlikely to be a number. */
  isList = false;
  /** Whether it is the same on every call, whatever `with` binds. */
  isConstant = false;

  constructor(
    public kind: Kind,
    /** How many loops it was made inside. */
    public loopDepth: number,
  ) {}
}

export interface Block {
  statements: Statement[];
  exit: Exit;
}

export type Exit =
  /** Gives values to whatever the block belongs to: an `if`'s or a loop's results, a `for`'s next turn, a caller. */
  | { readonly kind: "yield"; readonly operands: readonly Value[] }
  | { readonly kind: "continue"; readonly loop: Loop; readonly operands: readonly Value[] }
  | { readonly kind: "bail" | "unreachable"; readonly operands: readonly [] };

interface Step<Name extends string> {
  readonly kind: Name;
  readonly span: Span;
  operands: readonly Value[];
  results: readonly Local[];
}

export type Compute = Step<"compute"> & { readonly operation: Operation; readonly fallback?: string };
/** Terms, with an operand for each of their free parameters. */
export type Quote = Step<"quote"> & { readonly terms: readonly Term[]; readonly captured: readonly Binder[] };
export type Lookup = Step<"symbol"> & { readonly name: string };
/** Operands: a sequence, a quotation and a count of steps. The code for one key is lowered only if it is needed. */
export type LazyMap = Step<"map"> & { readonly lowerEach: () => Routine | undefined; each?: Routine | null };
/** Bails unless its operand is 1. */
export type Guard = Step<"guard">;
/** Bails unless its operand is as many sequences as it has results. */
export type Unpack = Step<"unpack">;
export type If = Step<"if"> & { readonly arms: readonly [Block, Block] };
/** Operands: a count, then a first value for each result. The results are carried from turn to turn. */
export type For = Step<"for"> & { readonly index: Local; readonly body: Block; readonly fusions: readonly Fusion[] };
/** Operands: a first value for each of `carried`. It goes round only by `continue`. */
export type Loop = Step<"loop"> & { carried: readonly Local[]; readonly body: Block };
/** With `once`, the result is kept for later calls. */
export type Call = Step<"call"> & { readonly routine: Routine; readonly once: boolean };
/** On the run-time stack, which lies under all that is held in locals. */
export type StackStep = Step<"push" | "pop" | "desolve" | "run"> & { readonly fallback?: string };

export type Statement = Compute | Quote | Lookup | LazyMap | Guard | Unpack | If | For | Loop | Call | StackStep;

/** A costly list whose pairs a loop computes for itself. The key is the same each time that the program is lowered. */
export interface Fusion {
  readonly list: Local;
  readonly key: string;
}

export interface Routine {
  readonly name: string;
  readonly span: Span;
  /** An entry takes just the run-time stack; a mapper takes a key, and uses the locals around its `map`. */
  readonly role: "entry" | "function" | "mapper";
  parameters: readonly Local[];
  body: Block;
  usesStack: boolean;
}

export function newBlock(): Block {
  return { statements: [], exit: { kind: "unreachable", operands: [] } };
}

export function blocksOf(statement: Statement): readonly Block[] {
  return statement.kind === "if" ? statement.arms : "body" in statement ? [statement.body] : [];
}

/** Every statement of a block, at any depth, but not those of the routines that it refers to. */
export function eachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block.statements) {
    visit(statement);
    for (const inner of blocksOf(statement)) eachStatement(inner, visit);
  }
}

export function kindOf(value: Value): Kind {
  return value instanceof Local ? value.kind : value === 0 || value === 1 ? "flag" : "integer";
}

export function isIntegral(value: Value): boolean {
  return kindOf(value) === "flag" || kindOf(value) === "integer";
}

export function isList(value: Value): boolean {
  return value instanceof Local && value.isList;
}

/** The operands that a value was made from, if it was made by this operation. */
export function madeBy(value: Value | undefined, operation: Operation): readonly Value[] | undefined {
  return value instanceof Local && value.origin?.operation === operation ? value.origin.operands : undefined;
}

export function lookUp(environment: Environment, binder: Binder): Value {
  while (environment!.binder !== binder) environment = environment!.outer;
  return environment!.value;
}
