// Runs closed code while compiling, if it soon gives a small result.
import { Budget, within } from "../../../runtime/budget.js";
import { FaultError } from "../../../runtime/fault.js";
import { isInteger, type Integer } from "../../../runtime/integer.js";
import { LimitError } from "../../../runtime/limits.js";
import { operators } from "../../../runtime/operators.js";
import { normalForm } from "../../../runtime/rewriter.js";
import { KEYS, sizeOf, VALUES } from "../../../runtime/tree/node.js";
import { itemAt } from "../../../runtime/tree/read.js";
import type { Atom, Expr } from "../../../runtime/values.js";
import {
  atomsOf,
  isNegative,
  isScalar,
  isSequence,
  Lambda,
  Operator,
  Parameter,
  Sym,
  treeOf,
} from "../../../runtime/values.js";
import { toExpr } from "../terms/interpret.js";
import { holdsCode, measure, measureTerm } from "../terms/measure.js";
import type { Binder, PairTerm, Term, TermOf } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { contentsOf } from "./substitute.js";

/** The weight of the largest operands that are folded, and of the largest result. */
const MAX_WEIGHT = 160;
const MAX_PAIRS = 16;
const MAX_INTEGER = 1n << 1024n;

/** These move atoms without looking at them, so they give the same result whatever a symbol is replaced by. */
export const BLIND_OPERATORS = "-`~:#!+*|%/";

function giveUp(): never {
  throw new LimitError("too much work to do while compiling");
}

function isModest(value: Integer): boolean {
  return value < MAX_INTEGER && -value < MAX_INTEGER;
}

/** What an operator makes of numbers, if that is a number too. */
export function foldIntegers(spelling: string, operands: readonly Integer[]): Integer | undefined {
  if (!operands.every(isModest)) return undefined;
  const result = operators.get(spelling)!.apply?.(operands[0], operands[1]);
  return isInteger(result) ? result : undefined;
}

/** The normal form of some closed terms. The budget is counted in work, not time, so it is the same on every run. */
export function evaluateBriefly(terms: readonly Term[], span: Span): Term[] | undefined {
  try {
    const code = toExpr(terms);
    return within(new Budget({ watch: giveUp }), () => new Reader(span).terms(normalForm(code), []));
  } catch (error) {
    if (error instanceof LimitError || error instanceof FaultError) return undefined;
    throw error;
  }
}

export function isConstant(term: Term): boolean {
  if (term.kind !== "sequence") return term.kind === "number" || term.kind === "scalar";
  const { weight, free, recursive } = measureTerm(term);
  return weight <= MAX_WEIGHT && free.length === 0 && !recursive;
}

/** The values that closed code gives, if it gives nothing else. */
export function foldWhole(code: readonly Term[], span: Span): Term[] | undefined {
  const results = measure(code).symbolic ? undefined : evaluateBriefly(code, span);
  const isSmall = (term: Term): boolean =>
    isConstant(term) && (term.kind !== "sequence" || term.pairs.length <= MAX_PAIRS);
  return results?.every(isSmall) ? results : undefined;
}

/** An operator applied to its operands, which are constants or operators applied to them. */
export function fold(operands: readonly Term[], operator: TermOf<"operator">): Term[] | undefined {
  const { spelling, span } = operator;
  if (operands.every((operand) => operand.kind === "number")) {
    const value = foldIntegers(
      spelling,
      operands.map(({ value }) => value),
    );
    if (value !== undefined) return [{ kind: "number", value, span }];
  }
  const code = spelling === "." ? operands : [...operands, operator];
  const looks = code.some((term) => term.kind === "operator" && !BLIND_OPERATORS.includes(term.spelling));
  const [result] = (!(looks && measure(operands).symbolic) && evaluateBriefly(code, span)) || [];
  if (result?.kind !== "sequence") return result && (spelling === "." ? [] : [result]);
  if (spelling === ".") return result.pairs.length <= MAX_PAIRS ? contentsOf(result) : undefined;
  // Many copies of some code would hide the loop or the map that they are.
  const given = operands.reduce((most, term) => most + (term.kind === "sequence" ? term.pairs.length : 0), 0);
  const isCopied = holdsCode(result) && spelling === "*" && result.pairs.length > 2;
  return isCopied || result.pairs.length > Math.max(given, MAX_PAIRS) ? undefined : [result];
}

/** Turns a value back into terms, and gives up on a large one. */
class Reader {
  #room = MAX_WEIGHT;

  constructor(private readonly span: Span) {}

  terms(expr: Expr, inScope: readonly Binder[]): Term[] {
    return atomsOf(expr).map((atom) => this.#term(atom, inScope));
  }

  #term(atom: Atom, inScope: readonly Binder[]): Term {
    const { span } = this;
    if (--this.#room < 0) giveUp();
    if (isInteger(atom)) return isModest(atom) ? { kind: "number", value: atom, span } : giveUp();
    if (typeof atom === "string") return atom.length < 4096 ? { kind: "text", value: atom, span } : giveUp();
    if (isScalar(atom))
      return `${atom.value}`.length < 4096 && `${atom.value}`.isWellFormed()
        ? { kind: "scalar", value: atom, span }
        : giveUp();
    // A fault must name the place where such an atom was written.
    if ((atom as Operator).place) giveUp();
    if (atom instanceof Sym) return { kind: "symbol", name: atom.name, span };
    if (atom instanceof Operator) return { kind: "operator", spelling: atom.spelling, span };
    if (atom instanceof Parameter) return { kind: "parameter", binder: inScope[atom.index], span };
    if (atom instanceof Lambda) {
      const parameters = atom.parameters.map((name) => ({ name, eager: atom.eager }));
      return { kind: "lambda", parameters, body: this.terms(atom.body, [...parameters, ...inScope]), span };
    }
    if (!isSequence(atom) || sizeOf(treeOf(atom)) > this.#room) return giveUp();
    const tree = treeOf(atom);
    const pairs: PairTerm[] = [];
    for (let i = 0; i < sizeOf(tree); i++, this.#room--)
      pairs.push({
        key: this.terms(itemAt(tree, KEYS, i), inScope),
        value: this.terms(itemAt(tree, VALUES, i), inScope),
      });
    if (pairs.some(({ key, value }) => key.length + value.length > 0))
      return { kind: "sequence", negative: isNegative(atom), pairs, span };
    return { kind: "number", value: isNegative(atom) ? -pairs.length : pairs.length, span };
  }
}
