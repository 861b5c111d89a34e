// Postfix as it is being written. A variable is a parameter, and assigning one opens a lambda that holds all that follows:
//
//   x := x + 1; x * 2      is      x 1 add_or_join {x=x 2 multiply_or_repeat}
import { library } from "../library/library.js";
import { quoted, termFor } from "../terms/library-terms.js";
import type { Binder, Term } from "../terms/program.js";
import { CompileError, errorAt } from "../text/diagnostics.js";
import { limits, refusal } from "../text/limits.js";
import type { Span } from "../text/source.js";
import type { Variable } from "./variables.js";

/** The assignments on the way to a point, the latest first. */
interface Change {
  readonly variable: Variable;
  readonly binder: Binder;
  readonly replaced: Binder | undefined;
  readonly earlier: Change | undefined;
  readonly count: number;
}

/** A place where more can be written. */
export interface Point {
  readonly terms: Term[];
  /** How many lambdas and quotations it is in. */
  readonly depth: number;
  /** How many values the block has on the stack there. */
  readonly height: number;
  readonly changes: Change | undefined;
  /** False after a jump. */
  readonly isLive: boolean;
}

export type Jump = "break" | "continue" | "return";

/** Where a jump was made. What it jumps to writes the rest. A `return` has its value on top. */
export interface Exit extends Point {
  readonly jump: Jump;
}

export const madeUp = (name: string): Binder => ({ name, eager: false, isUnwritten: true });

/** The changes from where two paths part to the end of each. */
function sinceParting(a: Change | undefined, b: Change | undefined): [Change[], Change[]] {
  const paths: [Change[], Change[]] = [[], []];
  while (a !== b) {
    if ((a?.count ?? 0) >= (b?.count ?? 0)) a = (paths[0].push(a!), a!.earlier);
    else b = (paths[1].push(b!), b!.earlier);
  }
  return [paths[0].reverse(), paths[1].reverse()];
}

export function changedBetween(start: Point, end: Point): Variable[] {
  return sinceParting(start.changes, end.changes)[1].map(({ variable }) => variable);
}

/** One lambda cannot have a name twice. */
function distinct(binders: readonly Binder[]): Binder[] {
  const names = new Set<string>();
  return binders.map((binder, i) => {
    const name = names.has(binder.name) ? `${binder.name}_${i}` : binder.name;
    return (names.add(name), name === binder.name ? binder : { ...binder, name });
  });
}

export class Code {
  /** Those that are still to be finished. */
  exits: Exit[] = [];
  readonly #arms: [around: Term[], place: number, arm: Term[]][] = [];

  constructor(public here: Point) {}

  moveTo(point: Point): void {
    const [undone, redone] = sinceParting(this.here.changes, point.changes);
    for (const { variable, replaced } of undone.reverse()) variable.binder = replaced;
    for (const { variable, binder } of redone) variable.binder = binder;
    this.here = point;
  }

  /** Adds a term that makes the stack so much higher. */
  add(term: Term, growth = 1): void {
    this.here.terms.push(term);
    this.here = { ...this.here, height: this.here.height + growth };
  }

  number(value: number, span: Span): void {
    this.add({ kind: "number", value, span });
  }

  word(name: string, span: Span): void {
    const { operands, results = 0 } = library.get(name)!;
    this.add(termFor(name, span), results - operands);
  }

  /** A variable that has no value on this path is never read, but a join must be given something for it. */
  read({ binder }: Pick<Variable, "binder">, span: Span): void {
    this.add(binder ? { kind: "parameter", binder, span } : { kind: "number", value: 0, span });
  }

  /** The start of a quotation's or a lambda's code. */
  inner(span: Span): Point {
    if (this.here.depth >= limits.nestingDepth) throw new CompileError([errorAt(span, refusal("nestingDepth"))]);
    return { ...this.here, terms: [], depth: this.here.depth + 1 };
  }

  /** Writes `[…] […] if` for the value on top, and gives the start of each quotation. */
  twoWays(span: Span): [yes: Point, no: Point] {
    const { terms, height } = this.here;
    const [yes, no] = [this.inner(span), this.inner(span)].map((point) => ({ ...point, height: height - 1 }));
    for (const arm of [yes, no]) this.#arms.push([terms, terms.push(quoted(arm.terms, span)) - 1, arm.terms]);
    terms.push(termFor("if", span));
    return [yes, no];
  }

  /** An arm in which nothing has been written is 0, since a pair with nothing in it would be 1. */
  finish(): void {
    for (const [terms, i, arm] of this.#arms)
      if (arm.length === 0) terms[i] = { kind: "number", value: 0, span: terms[i].span };
  }

  /** Takes values from the stack as parameters, and goes on inside their lambda. */
  open(binders: readonly Binder[], span: Span): Binder[] {
    if (binders.length === 0) return [];
    const [parameters, inner] = [distinct(binders), this.inner(span)];
    this.here.terms.push({ kind: "lambda", parameters, body: inner.terms, span });
    this.here = { ...inner, height: inner.height - parameters.length };
    return parameters;
  }

  /** `open`, for variables and then some other values, whose parameters are given back. */
  assign(variables: readonly Variable[], span: Span, others: readonly Binder[] = []): Binder[] {
    const own = variables.map(({ name, kind }) => (kind === "unwritten" ? madeUp(name) : { name, eager: false }));
    const binders = this.open([...own, ...others], span);
    let { changes } = this.here;
    variables.forEach((variable, i) => {
      const count = (changes?.count ?? 0) + 1;
      changes = { variable, binder: binders[i], replaced: variable.binder, earlier: changes, count };
      variable.binder = binders[i];
    });
    this.here = { ...this.here, changes };
    return binders.slice(variables.length);
  }

  /** Writes some code that assigns nothing, and closes the lambdas that it opens. */
  closing(write: () => void): void {
    const before = this.here;
    write();
    this.moveTo({ ...before, height: this.here.height });
  }

  /** Takes back the value on top, if it was written as just one term since a point. */
  retract({ terms }: Point, length: number): Term | undefined {
    const term = terms.at(-1)!;
    if (this.here.terms !== terms || terms.length !== length + 1) return undefined;
    if (!["number", "scalar", "sequence", "parameter"].includes(term.kind)) return undefined;
    this.here = { ...this.here, height: this.here.height - 1 };
    return terms.pop();
  }

  jump(jump: Jump): void {
    if (this.here.isLive) this.exits.push({ ...this.here, jump });
    this.here = { ...this.here, terms: [], height: this.here.height - Number(jump === "return"), isLive: false };
  }

  /** Goes back to an exit, and discards the operands that it left waiting above a height. */
  resume(exit: Exit, height: number, span: Span): void {
    this.moveTo(exit);
    const kept = Number(exit.jump === "return");
    while (this.here.height - kept > height) this.word(kept ? "nip" : "drop", span);
  }
}
