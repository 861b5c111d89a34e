// Runs terms on what is known of their values. `{x=x 0 gt [x] ["none"] if}` takes one value, which must have an
// order, and gives one, which may be anything. It reports only what is sure, and is silent once it loses track.

import { ON_SIZES } from "../../../runtime/index.js";
import { operators } from "../../../runtime/operators.js";
import { library } from "../library/library.js";
import { isInLibrary } from "../terms/measure.js";
import type { Binder, Definition, Term, TermOf } from "../terms/program.js";
import { spellType } from "../terms/types.js";
import { errorAt, quote, warningAt, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { CONTROL } from "./control.js";
import { checkLibraryWord, checkOperator, effectInComment } from "./kernel.js";
import {
  ANY,
  CHARACTERS,
  CODE,
  contradicts,
  describe,
  describeKinds,
  LIST,
  MAP,
  ofConstant,
  ofType,
  OPERAND,
  SEQUENCE,
  union,
  ZERO,
  type Bindings,
  type Known,
} from "./kinds.js";
import { counted, Stack, textOf, type Follower, type Summary } from "./state.js";
import { checkStrictWord } from "./strict-words.js";

/** Nothing where a definition's effect cannot be told. */
export const summaries = new WeakMap<Definition, Summary | undefined>();

/** How many values each takes before the checker loses track of it, if it does. */
export const leastInputs = new WeakMap<object, number>();

/** Is told of each term before it is followed. */
export type Watch = (term: Term, values: readonly Known[], bindings: Bindings) => void;

const MOST_NESTING = 200;

function ofSequence(term: TermOf<"sequence">, bindings: Bindings): Known {
  const written = { term, bindings };
  const [first] = term.pairs;
  if (!first) return ofConstant(0);
  const only = ([part, more]: readonly Term[]): Known | undefined =>
    more || !part ? undefined : plainValue(part, bindings, false);
  const isMap = first.value.length > 0;
  const items = term.pairs.map((pair) => only(isMap ? pair.value : pair.key));
  // A definition may stand for a value, and an eager parameter for any atoms.
  const isOpen = [...first.key, ...first.value].some(
    (part) => part.kind === "word" || (part.kind === "parameter" && part.binder.eager),
  );
  if (isOpen || first.key.length + first.value.length === 0) return { may: SEQUENCE, written };
  if (term.negative) return { may: CODE, written };
  const item = items.includes(undefined) ? undefined : items.reduce((a, b) => union(a!, b!));
  return { may: isMap ? MAP : items[0] ? LIST : CODE, item: item && { ...item, input: undefined }, written };
}

export function plainValue(term: Term, bindings: Bindings, looksInside = true): Known | undefined {
  if (term.kind === "number" || term.kind === "scalar") return ofConstant(term.value);
  if (term.kind === "sequence") return looksInside ? ofSequence(term, bindings) : { may: SEQUENCE };
  if (term.kind === "computed") return { may: SEQUENCE };
  return term.kind === "parameter" && !term.binder.eager ? boundTo(term.binder, bindings) : undefined;
}

export function boundTo(binder: Binder, bindings: Bindings): Known {
  while (bindings && bindings.binder !== binder) bindings = bindings.outer;
  return bindings?.value ?? ANY;
}

export class Checker implements Follower {
  /** What each input must be, from the top. */
  readonly needs: number[] = [];
  isExact = true;
  #fuel: number;
  #nesting = 0;
  #isSure = true;

  constructor(
    public stack: Stack,
    readonly isStrict: boolean,
    size: number,
    private readonly report: (diagnostic: Diagnostic) => void,
    private readonly watch?: Watch,
  ) {
    this.#fuel = 200 + 4 * size;
  }

  fault(span: Span, message: string, hint?: string): void {
    this.report((this.isStrict ? errorAt : warningAt)(span, message, { hint }));
    this.stack.lose();
  }

  warn(span: Span, message: string, hint?: string): void {
    this.report(warningAt(span, message, { hint }));
  }

  take(count: number, term: Term): Known[] | undefined {
    const { length } = this.stack.values;
    if (!this.stack.lacks(count)) return this.stack.take(count);
    const name = term.kind === "lambda" ? "this lambda" : textOf(term);
    return void this.fault(
      term.span,
      `${name} needs ${counted(count)}, but there ${length === 1 ? "is" : "are"} ${length ? `only ${length}` : "none"}`,
    );
  }

  require(value: Known, kinds: number, term: Term, role?: string): boolean {
    if (value.input !== undefined && this.#isSure)
      this.needs[value.input] = (this.needs[value.input] ?? OPERAND) & kinds;
    if (value.may & kinds) return true;
    const name = term.kind === "lambda" ? "this lambda" : textOf(term);
    if (value.may === CHARACTERS)
      this.fault(
        term.span,
        `${name} is given bare text, which is not an operand`,
        'as an operand it is written in brackets: ["text"]',
      );
    else if (role === "quotation")
      this.fault(
        term.span,
        `${name} needs a quotation, but is given ${describe(value)}`,
        "code that is to be run goes in square brackets",
      );
    else if (/^`\.(length|size)`$/.test(name))
      this.fault(term.span, `${name} reads a field, but is given ${describe(value)}`, ON_SIZES);
    else
      this.fault(
        term.span,
        `${name} needs ${describeKinds(kinds)}${role && role.length > 1 && !describeKinds(kinds).includes(role) ? ` as its ${role}` : ""}, but is given ${describe(value)}`,
      );
    return false;
  }

  perhaps(stack: Stack, follow: () => void): Stack {
    const [outer, wasSure] = [this.stack, this.#isSure];
    [this.stack, this.#isSure] = [stack, false];
    this.#fuel -= stack.values.length >> 4;
    follow();
    [this.stack, this.#isSure] = [outer, wasSure];
    return stack;
  }

  run({ may, written, declared }: Known): void {
    if (declared?.kind === "quotation" && !this.stack.lacks(declared.inputs.length)) {
      this.isExact = false;
      this.stack.take(declared.inputs.length);
      this.stack.values.push(...declared.outputs.map(ofType));
    } else if (!written) {
      if (may !== ZERO) this.stack.lose();
    } else
      for (const { key, value } of written.term.pairs)
        for (const terms of [key, value]) this.follow(terms, written.bindings);
  }

  follow(terms: readonly Term[], bindings: Bindings): void {
    this.#nesting++;
    for (let i = 0; i < terms.length && !this.stack.hasEnded; i++) {
      if (--this.#fuel < 0 || this.#nesting > MOST_NESTING) {
        this.stack.lose();
        break;
      }
      this.watch?.(terms[i], this.stack.values, bindings);
      const value = plainValue(terms[i], bindings);
      if (value) this.stack.values.push(value);
      else this.#step(terms[i], bindings);
    }
    this.#nesting--;
  }

  #give(result: Known | undefined): void {
    if (result) this.stack.values.push(result);
    else this.stack.lose();
  }

  #step(term: Term, bindings: Bindings): unknown {
    switch (term.kind) {
      case "text":
        // Neighbouring strings are one run of characters.
        return this.stack.values.at(-1)?.may === CHARACTERS || this.stack.values.push({ may: CHARACTERS });
      case "parameter":
        return this.run(boundTo(term.binder, bindings));
      case "lambda": {
        const values = this.take(term.parameters.length, term);
        if (!values?.every((value) => this.require(value, term.parameters[0].eager ? SEQUENCE : OPERAND, term))) return;
        term.parameters.forEach(
          (binder, i) =>
            (bindings = {
              binder,
              value: { ...values[i], madeBy: values[i].madeBy ?? "a parameter" },
              outer: bindings,
            }),
        );
        return this.follow(term.body, bindings);
      }
      case "operator": {
        const operands = this.take(operators.get(term.spelling)!.operands, term);
        const result = operands && checkOperator(this, term, operands);
        return result && term.spelling === "." ? this.run(operands[0]) : this.#give(result);
      }
      case "primitive": {
        const word = library.get(term.name)!;
        return this.#word(term.name, word.operands, term, (operands) => checkStrictWord(this, word, operands, term));
      }
      case "word":
        return this.#call(term);
      default:
        // `with` may put anything in a symbol's place.
        return this.stack.lose();
    }
  }

  #word(name: string, count: number, term: Term, check: (operands: Known[]) => Known | undefined): void {
    const operands = this.take(count, term);
    if (!operands?.every((value) => this.require(value, OPERAND, term))) return;
    if (CONTROL.has(name)) CONTROL.get(name)!(this, operands, term);
    else this.#give(check(operands));
  }

  #call(term: TermOf<"word">): void {
    const { definition } = term;
    const { name, signature } = definition;
    if (isInLibrary(definition.span)) {
      this.isExact = false;
      const count = CONTROL.has(name) ? library.get(name)!.operands : effectInComment(definition)?.inputs;
      // The two libraries' words for control differ in what they take for true, and for code.
      if (count === undefined || (this.isStrict && CONTROL.has(name))) return this.stack.lose();
      return this.#word(name, count, term, (operands) => checkLibraryWord(this, name, operands, term));
    }
    this.isExact &&= summaries.get(definition)?.isExact === true;
    const summary = signature
      ? { needs: signature.inputs.map(() => OPERAND), outputs: signature.outputs.map(ofType) }
      : summaries.get(definition);
    const operands = summary && this.take(summary.needs.length, term);
    if (!operands?.every((value, i) => this.require(value, summary!.needs[i] || OPERAND, term)))
      return this.stack.lose();
    if (!signature && summaries.get(definition)!.mayLeaveMore) this.stack.guesses++;
    const wrong = signature?.inputs.findIndex(({ type }, i) => contradicts(operands[i], type)) ?? -1;
    if (wrong >= 0) {
      const input = signature!.inputs[wrong];
      this.fault(
        term.span,
        `${textOf(term)} needs ${quote(spellType(input.type))} for its input ${quote(input.name)}, but is given ${describe(operands[wrong])}`,
      );
    } else if (!summary!.outputs) this.stack.hasEnded = true;
    else
      for (const output of summary!.outputs)
        this.stack.values.push(output.input === undefined ? output : operands.at(-1 - output.input)!);
  }
}
