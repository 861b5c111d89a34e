// Finds the code that is sure to be run, by following quotations through a model of the stack.
import { components, wordsIn } from "../terms/graph.js";
import type { Binder, Definition, Term, TermOf } from "../terms/program.js";

/** The parameters around a term, innermost first. */
export interface Enclosing {
  readonly parameters: readonly Binder[];
  readonly outer?: Enclosing;
}

/** An operand, known only by which written sequences and earlier operands its keys may come from. */
interface Operand {
  readonly from: readonly Operand[];
  readonly written?: TermOf<"sequence">;
  readonly enclosing?: Enclosing;
  isRun?: boolean;
}

/** What a word does with its operands. Inputs are counted from the top of the stack. */
interface Effect {
  readonly runs: readonly boolean[];
  /** Absent if the word leaves the stack in a state that cannot be foreseen. */
  readonly outputs?: readonly { readonly inputs: readonly number[]; readonly written: readonly Operand[] }[];
}

export type Report = (symbol: TermOf<"symbol">, enclosing: Enclosing | undefined) => void;

/** A word that takes or leaves more is treated as unforeseeable, which keeps the work linear. */
const WIDEST = 12;
const UNKNOWN: Operand = { from: [] };
const effects = new WeakMap<Definition, Effect>();

/** For each operator, its operands from the left, with whether the result keeps their keys. */
const keptKeys: Record<string, readonly boolean[]> = Object.fromEntries(
  Object.entries({
    "-`!": [true],
    "~:#'\\": [false],
    "+*|&<": [true, true],
    "%/": [true, false],
    ">?^": [false, false],
  }).flatMap(([spellings, kept]) => Array.from(spellings, (spelling) => [spelling, kept])),
);

class Stack {
  readonly inputs: Operand[] = [];
  operands: Operand[] = [];
  isLost = false;

  pop(): Operand {
    if (this.operands.length > 0) return this.operands.pop()!;
    if (this.isLost || this.inputs.length === WIDEST) return this.lose();
    this.inputs.push({ from: [] });
    return this.inputs.at(-1)!;
  }

  lose(): Operand {
    [this.operands, this.isLost] = [[], true];
    return UNKNOWN;
  }
}

class Follower {
  private readonly bound = new Map<Binder, Operand>();
  private readonly toRun: Operand[] = [];

  constructor(private readonly report: Report) {}

  effectOf(terms: readonly Term[]): Effect {
    const stack = new Stack();
    this.follow(terms, stack, undefined);
    for (let operand = this.toRun.pop(); operand; operand = this.toRun.pop()) this.run(operand);
    const isForeseen = !stack.isLost && stack.operands.length <= WIDEST;
    return {
      runs: stack.inputs.map(({ isRun }) => isRun === true),
      outputs: isForeseen ? stack.operands.map((operand) => originsOf(operand, stack.inputs)) : undefined,
    };
  }

  private run(operand: Operand): void {
    if (operand.isRun) return;
    operand.isRun = true;
    for (const earlier of operand.from) this.toRun.push(earlier);
    const pairs = operand.written?.pairs ?? [];
    for (const { key, value } of pairs) {
      // A lone symbol in a list or a record is an item of data.
      const shortest = pairs.length === 1 && value.length === 0 ? 1 : 2;
      for (const terms of [key, value])
        if (terms.length >= shortest) this.follow(terms, new Stack(), operand.enclosing);
    }
  }

  private follow(terms: readonly Term[], stack: Stack, enclosing: Enclosing | undefined): void {
    for (const term of terms) {
      if (term.kind === "number" || term.kind === "computed" || term.kind === "scalar") stack.operands.push(UNKNOWN);
      else if (term.kind === "sequence") stack.operands.push({ from: [], written: term, enclosing });
      else if (term.kind === "operator") this.operate(term.spelling, stack);
      else if (term.kind === "word") this.call(effects.get(term.definition), stack);
      else if (term.kind === "parameter") {
        const operand = this.bound.get(term.binder) ?? UNKNOWN;
        if (term.binder.eager) this.deSolve(operand, stack);
        else stack.operands.push(operand);
      } else if (term.kind === "lambda") {
        for (const binder of term.parameters.toReversed()) this.bound.set(binder, stack.pop());
        this.follow(term.body, stack, { parameters: term.parameters, outer: enclosing });
      } else {
        if (term.kind === "symbol") this.report(term, enclosing);
        stack.lose();
      }
    }
  }

  private deSolve(operand: Operand, stack: Stack): void {
    this.toRun.push(operand);
    stack.lose();
  }

  private operate(spelling: string, stack: Stack): void {
    if (spelling === ".") return this.deSolve(stack.pop(), stack);
    if (spelling === "@") {
      stack.pop();
      this.toRun.push(stack.pop());
      stack.operands.push(UNKNOWN);
    } else {
      const from = keptKeys[spelling].toReversed().flatMap((isKept) => [stack.pop()].filter(() => isKept));
      stack.operands.push({ from });
    }
  }

  private call(effect: Effect | undefined, stack: Stack): void {
    const given = effect?.runs.map(() => stack.pop()) ?? [];
    for (const [index, operand] of given.entries()) if (effect!.runs[index]) this.toRun.push(operand);
    if (!effect?.outputs) stack.lose();
    for (const { inputs, written } of effect?.outputs ?? []) {
      stack.operands.push({
        from: [...inputs.map((index) => given[index]), ...written.map((each) => ({ ...each, isRun: false }))],
      });
    }
  }
}

function originsOf(output: Operand, inputs: readonly Operand[]): NonNullable<Effect["outputs"]>[number] {
  const reached = new Set([output]);
  for (const operand of reached) for (const earlier of operand.from) reached.add(earlier);
  return {
    inputs: inputs.flatMap((input, index) => (reached.has(input) ? [index] : [])),
    written: [...reached].filter(({ written }) => written && written.pairs.length === 1).slice(0, WIDEST),
  };
}

/** Reports each free symbol in the running code of the definitions and the main expression; perhaps more than once. */
export function eachRunningSymbol(definitions: readonly Definition[], main: readonly Term[], report: Report): void {
  const follower = new Follower(report);
  for (const { members, isCyclic } of components([...definitions, ...wordsIn(main)], (each) => !effects.has(each))) {
    // A second pass sees what a recursive word does with the operands that it gives to itself.
    for (const member of isCyclic ? [...members, ...members] : members)
      effects.set(member, follower.effectOf(member.body));
  }
  follower.effectOf(main);
}
