// What each construct's expansion is given.
import type { Effect } from "../check/effects.js";
import type * as Tree from "../syntax/tree.js";
import type { Binder, Definition, Term } from "../terms/program.js";
import { errorAt, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { madeUp, type Code } from "./code.js";
import { Variables, type Variable } from "./variables.js";

/** A statement whose value is not used, and which assigns nothing. Whether it can fail is known only later. */
export interface Idle {
  readonly span: Span;
  readonly terms: readonly Term[];
  /** False for the last of a body. */
  readonly isRefused: boolean;
  readonly hint?: string;
}

/** Lets a stepper see blocks and their statements as they run. What it adds must leave the stack as it is. */
export interface Marks {
  /** `level` is how many `fn` the statement is in. */
  statement(span: Span, level: number, variables: readonly (readonly [name: string, value: Term])[]): Term[];
  block(span: Span, expansion: Term[]): Term[];
}

/** The module around a block. */
export interface Host {
  readonly diagnostics: Diagnostic[];
  readonly idle: Idle[];
  readonly marks?: Marks;
  /** How many lambdas and sequences the block is in. */
  readonly depth: number;
  spanOf(range: Tree.Range): Span;
  /** A postfix atom, which also sees some parameters. */
  atom(atom: Tree.InfixOperand, parameters?: ReadonlyMap<string, Binder>, depth?: number): Term;
  parameter(name: string): Binder | undefined;
  isPrefix(name: string): boolean;
  /** Nothing, once that has been reported, if there is none. The other names in sight are for a suggestion. */
  definition(
    name: Tree.SymbolNode,
    prefix: Tree.SymbolNode | undefined,
    others: () => string[],
  ): Definition | undefined;
  effectOf(definition: Definition): Effect | undefined;
}

/** What becomes of a formula's value: it is left on the stack, dropped, returned, or dropped at the end of a turn. */
export type Use = "value" | "effect" | "return" | "continue";

export class Context {
  readonly variables = new Variables();
  /** How many loops are around this point, inside the nearest `fn`. */
  loops = 0;

  constructor(
    readonly host: Host,
    readonly code: Code,
    /** With `keepsNames`, what a `=~` in it binds stays in sight. */
    readonly expand: (formula: Tree.Formula, use: Use, keepsNames?: boolean) => void,
  ) {}

  span(range: Tree.Range): Span {
    return this.host.spanOf(range);
  }

  /** The span of the keyword that a construct starts with. */
  keyword({ start }: Tree.Range, keyword: string): Span {
    return this.span({ start, end: start + keyword.length });
  }

  refuse(range: Tree.Range, message: string, hint?: string): void {
    this.host.diagnostics.push(errorAt(this.span(range), message, { hint }));
  }

  value(formula: Tree.Formula): void {
    this.expand(formula, "value");
  }

  /** Computes a formula. Nothing if its value is on the stack, and otherwise the one term that it is. */
  valueOrTerm(formula: Tree.Formula): Term | undefined {
    const [start, length] = [this.code.here, this.code.here.terms.length];
    this.value(formula);
    return this.code.retract(start, length);
  }

  /** Computes a formula, and gives a term that stands for its value from here on. */
  held(formula: Tree.Formula, name: string): Term {
    const span = this.span(formula);
    return this.valueOrTerm(formula) ?? { kind: "parameter", binder: this.code.open([madeUp(name)], span)[0], span };
  }

  /** Takes the value on top as a variable that no name reaches. */
  unwritten(name: string, span: Span): Variable {
    const variable = this.variables.declare(name, "unwritten", span);
    this.code.assign([variable], span);
    return variable;
  }

  /** Puts the value on top to its use. */
  finish(use: Use, span: Span): void {
    if (use === "effect" || use === "continue") this.code.word("drop", span);
    if (use === "return" || use === "continue") this.code.jump(use);
  }

  /** The same for what has no value but null, which is not on the stack. */
  finishEmpty(use: Use, span: Span): void {
    if (use === "value" || use === "return") this.code.word("null", span);
    if (use === "return" || use === "continue") this.code.jump(use);
  }
}
