// The partial evaluator. It reads terms left to right, and rewrites the end of its output after each.
// Code inside a sequence is data, so it is left as it is.
import { operators } from "../../../runtime/operators.js";
import { library } from "../library/library.js";
import { isInLibrary, measure } from "../terms/measure.js";
import type { Definition, RewriteUse, Term, TermOf } from "../terms/program.js";
import { twinOf, TWINS } from "../terms/twins.js";
import type { Span } from "../text/source.js";
import { fold, foldWhole, isConstant } from "./fold.js";
import { lambdaLaws, withoutTrivialLambda } from "./lambda-laws.js";
import { isValue, matchLaw } from "./match.js";
import { ARGUMENTS, popped, pushed, UNKNOWN, type Assumptions, type Kinds, type Operands } from "./operands.js";
import { contentsOf } from "./substitute.js";

export interface Residual {
  readonly terms: readonly Term[];
  readonly assumed: Assumptions;
  readonly laws: readonly RewriteUse[];
}

/** A term of the output, with what is known after it. */
interface Placed {
  readonly term: Term;
  readonly after: Operands;
  /** Whether it is a value, or is sure to have its operands. */
  readonly runs: boolean;
  /** How many terms, ending with this one, make one constant. */
  readonly constant?: number;
}

/** Heavier definitions stay as words, so that they are not copied. */
const MAX_INLINED = 24;
const MAX_NESTING = 100;

/** A constant that is too large to write out may still be folded into a smaller one, within this many terms. */
const MAX_UNFOLDED = 16;

/** How many terms the last few constants take up, or 0 if the output does not end with that many. */
function constantsAtEnd(output: readonly Placed[], count: number): number {
  let length = 0;
  for (; count > 0; count--) {
    const constant = output[output.length - 1 - length]?.constant;
    if (!constant) return 0;
    length += constant;
  }
  return length;
}

class Evaluator {
  readonly assumed: Assumptions;
  readonly laws: RewriteUse[] = [];
  #fuel: number;
  #nesting = 0;
  /** The last place in the user's own text, which stands for the library's code that is copied in. */
  #place: Span | undefined;

  constructor(
    terms: readonly Term[],
    /** What arguments and parameters are taken to be. */
    private readonly kind: Kinds,
    private readonly residualOf: (definition: Definition) => Residual,
  ) {
    this.assumed = { arguments: 0, kind, symbols: new Set() };
    this.#fuel = 2000 + 20 * Math.min(measure(terms).weight, terms.length + 1000);
  }

  run(terms: readonly Term[], start: Operands): [terms: Term[], after: Operands] {
    const output: Placed[] = [];
    const pending = terms.toReversed();
    for (let term; (term = pending.pop());) {
      // An operand may have been put among a library word's terms, and is no place for those that follow.
      if (!isInLibrary(term.span)) this.#place = isValue(term) ? (this.#place ?? term.span) : term.span;
      else if (this.#place && (term.kind === "operator" || term.kind === "word")) term = { ...term, span: this.#place };
      const again = this.#read(term, output, output.at(-1)?.after ?? start);
      for (let i = again.length - 1; i >= 0; i--) pending.push(again[i]);
    }
    return [output.map(({ term }) => term), output.at(-1)?.after ?? start];
  }

  /** Adds a term to the output, or else gives the terms to read in place of it and some of the output's last. */
  #read(term: Term, output: Placed[], before: Operands): readonly Term[] {
    if (isValue(term)) {
      output.push({
        term,
        after: pushed(
          before,
          term.kind === "scalar" ? "operands" : term.kind === "parameter" ? this.kind : "sequences",
          term.kind === "symbol" ? term.name : undefined,
        ),
        runs: true,
        constant: isConstant(term) ? 1 : undefined,
      });
      return [];
    }
    const again =
      this.#fuel <= 0
        ? undefined
        : term.kind === "operator"
          ? this.#operator(term, output, before)
          : term.kind === "lambda"
            ? this.#lambda(term, output, before)
            : term.kind === "word"
              ? this.#word(term, output, before)
              : term.kind === "primitive"
                ? this.#primitive(term, output, before)
                : undefined;
    if (!again) output.push({ term, after: UNKNOWN, runs: false });
    return again ?? [];
  }

  #fire(name: string, { span }: Term, output: Placed[], taken: number, replacement: readonly Term[]): readonly Term[] {
    this.laws.push({ name, span: this.#place ?? span });
    this.#fuel -= 1 + replacement.length;
    output.length -= taken;
    return replacement;
  }

  #operator(term: TermOf<"operator">, output: Placed[], before: Operands): readonly Term[] | undefined {
    const count = operators.get(term.spelling)!.operands;
    const ofSequences = popped(before, count, "sequences", this.assumed);
    const rest = ofSequences ?? (term.spelling === "?" ? popped(before, count, "operands", this.assumed) : undefined);
    if (!rest) return this.#folded(term, count, output);
    const operands = output.slice(-count).map((placed) => placed.term);
    if (term.spelling === ".") {
      if (operands[0]?.kind === "number") return this.#fire("de-solve a number", term, output, 1, []);
      if (operands[0]?.kind === "sequence") return this.#fire("de-solve", term, output, 1, contentsOf(operands[0]));
    }
    const termAt = (back: number): Term | undefined =>
      back === 0 ? term : output[output.length - back]?.runs ? output[output.length - back].term : undefined;
    const match =
      operands.every(({ kind }) => kind === "number") && operands.length === count
        ? undefined
        : matchLaw(termAt, ofSequences ? "sequences" : "operands");
    if (match) return this.#fire(match.law.name, term, output, match.length - 1, match.replacement);
    const length = constantsAtEnd(output, count);
    const folded =
      length &&
      fold(
        output.slice(-length).map((placed) => placed.term),
        term,
      );
    if (folded) return this.#fire("fold constants", term, output, length, folded);
    if (length) this.#fuel -= 20;
    const isDesolve = term.spelling === ".";
    const constant = length && !isDesolve && length < MAX_UNFOLDED ? length + 1 : undefined;
    output.push({ term, after: isDesolve ? UNKNOWN : pushed(rest, "sequences"), runs: true, constant });
    return [];
  }

  /** What something that may fault or stick gives for constants, if it does neither. */
  #folded(term: Term, count: number, output: Placed[]): readonly Term[] | undefined {
    const length = constantsAtEnd(output, count);
    if (length === 0) return undefined;
    const folded = foldWhole([...output.slice(-length).map((placed) => placed.term), term], term.span);
    this.#fuel -= 5;
    return folded && this.#fire("fold constants", term, output, length, folded);
  }

  #primitive(term: TermOf<"primitive">, output: Placed[], before: Operands): readonly Term[] | undefined {
    const { operands, results } = library.get(term.name)!;
    const folded = this.#folded(term, operands, output);
    let after = folded || results === undefined ? undefined : popped(before, operands, "operands", this.assumed);
    if (!after) return folded;
    for (let i = 0; i < results!; i++) after = pushed(after, "operands");
    output.push({ term, after, runs: true });
    return [];
  }

  #lambda(term: TermOf<"lambda">, output: Placed[], before: Operands): readonly Term[] | undefined {
    const rest = popped(
      before,
      term.parameters.length,
      term.parameters[0].eager ? "sequences" : this.kind,
      this.assumed,
    );
    if (!rest || this.#nesting > MAX_NESTING) return undefined;
    const last = output.at(-1);
    for (const { name, apply } of last?.runs ? lambdaLaws : []) {
      const replacement = apply(last!.term, term);
      if (!replacement) continue;
      this.#fuel -= Math.min(measure(term.body).weight, 1000) >> 2;
      return this.#fire(name, term, output, 1, replacement);
    }
    this.#nesting++;
    const [body, after] = this.run(term.body, rest);
    this.#nesting--;
    const trivial = withoutTrivialLambda({ ...term, body });
    if (trivial) return this.#fire("trivial lambda", term, output, 0, trivial);
    output.push({ term: { ...term, body }, after, runs: true });
    return [];
  }

  #word({ definition }: TermOf<"word">, output: Placed[], before: Operands): readonly Term[] | undefined {
    if (definition.identity !== undefined) return undefined;
    const twin = twinOf(definition);
    // Lowering must be able to tell it for what it is.
    if (twin && !constantsAtEnd(output, TWINS[twin])) return undefined;
    const { terms, assumed } = this.residualOf(definition);
    if (measure(terms).weight > MAX_INLINED || !popped(before, assumed.arguments, assumed.kind, this.assumed))
      return undefined;
    for (const symbol of assumed.symbols) this.assumed.symbols.add(symbol);
    this.#fuel -= terms.length;
    return terms;
  }
}

/** Always stops: every rewrite uses fuel, and what is left when that runs out is kept as it is. */
export function partiallyEvaluate(
  terms: readonly Term[],
  kind: Kinds,
  residualOf: (definition: Definition) => Residual,
): Residual {
  const evaluator = new Evaluator(terms, kind, residualOf);
  const [residual] = evaluator.run(terms, ARGUMENTS);
  return { terms: residual, assumed: evaluator.assumed, laws: evaluator.laws };
}
