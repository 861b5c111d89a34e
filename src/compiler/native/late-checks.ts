// Lets one check stand for several operations:
//
//   modest(v - modest(modest(dx * mass) * pull))      becomes      modest(v - dx * mass * pull)
//
// A float differs from the rewriter's number only once some result has reached 2^53. A check is left out where every
// use of the result is sure to be either right, or so large that it fails a check of its own.
import type { Exit, Routine, Statement, Value } from "../ir/ir.js";
import { blocksOf, eachStatement, statementsOf } from "../ir/walk.js";
import type { Inference } from "./infer.js";
import { is, isModest, MAX, NUMBER, type Sort } from "./sorts/sort.js";
import { mayBeFraction, mayOverflow, OPERATORS, reachOf } from "./words/numbers.js";
import type { Step } from "./words/row.js";

/** What is known of a result. Each kind is right whenever it is below 2^53. */
const [CHECKED, EXACT, ROUNDED_ONCE, STAYS_LARGE, UNKNOWN] = [0, 1, 2, 3, 4];

class Checks {
  readonly omitted = new Set<Step>();
  readonly #doubts = new Map<Value, number>();
  readonly #uses = new Map<Value, (Statement | Exit)[]>();

  /** The innermost loop around each statement that is in one. */
  readonly #loops = new Map<Statement | Exit, Statement>();

  constructor(private readonly inference: Inference) {}

  visit(routine: Routine): void {
    const statements = statementsOf(routine);
    const exits = [routine.body, ...statements.flatMap(blocksOf)].map(({ exit }) => exit);
    for (const place of [...statements, ...exits])
      for (const operand of place.operands)
        (this.#uses.get(operand) ?? this.#uses.set(operand, []).get(operand)!).push(place);
    for (const loop of statements)
      if (loop.kind === "for" || loop.kind === "loop")
        eachStatement(loop.body, (inner) => this.#loops.set(inner, loop));
    for (const statement of statements) if (this.#hasCheck(statement)) this.#tryWithout(statement);
  }

  #numbersAt(place: Statement | Exit): Sort[] | undefined {
    const sorts = place.kind === "native" ? this.inference.sortsAt.get(place) : undefined;
    return sorts?.every((sort) => is(sort, NUMBER)) ? sorts : undefined;
  }

  #hasCheck(place: Statement | Exit): place is Step {
    const [sorts, operator] = [this.#numbersAt(place), OPERATORS[(place as Step).word]];
    return sorts !== undefined && operator !== undefined && mayOverflow(operator, sorts[0], sorts[1]);
  }

  #doubtsAt({ operands }: Step): number[] {
    return operands.map((operand) => this.#doubts.get(operand) ?? CHECKED);
  }

  /** Of its result, before any check. */
  #doubtAfter(step: Step): number {
    const [[x, y], worst] = [this.#numbersAt(step)!, Math.max(...this.#doubtsAt(step))];
    if (worst === CHECKED && reachOf(OPERATORS[step.word]!, x, y) <= MAX) return EXACT;
    if (worst <= EXACT) return ROUNDED_ONCE;
    // A fraction times a large integer takes that rounded once, as the rewriter does.
    const staysLarge =
      step.word === "multiply" ? worst === ROUNDED_ONCE : step.word === "add" && x.low >= 0 && y.low >= 0;
    return staysLarge ? STAYS_LARGE : UNKNOWN;
  }

  #bears(place: Statement | Exit): boolean {
    const [sorts, step] = [this.#numbersAt(place), place as Step];
    const hasModest =
      sorts !== undefined && this.#doubtsAt(step).some((doubt, i) => doubt === CHECKED && isModest(sorts[i]));
    if (step.word === "le" || step.word === "ge") return hasModest;
    if (!this.#hasCheck(step)) return false;
    if (this.#doubtAfter(step) !== UNKNOWN) return true;
    // What is at least 2^53 is still too large once a modest number has been taken from it.

    return step.word !== "multiply" && mayBeFraction(...sorts!) && hasModest;
  }

  /** Steps come in order, so each use still has its own check. */
  #tryWithout(step: Step): void {
    const [[result], doubt] = [step.results, this.#doubtAfter(step)];
    this.#doubts.set(result, doubt);
    // A use in an inner loop can bear only so much, and that is better kept for the loop's own steps.
    const bears = (place: Statement | Exit): boolean =>
      this.#loops.get(place) === this.#loops.get(step) && this.#bears(place);
    if (doubt !== UNKNOWN && this.#uses.get(result)?.every(bears)) this.omitted.add(step);
    else this.#doubts.delete(result);
  }
}

/** The steps whose results need no check. */
export function lateChecks(inference: Inference, routines: readonly Routine[]): ReadonlySet<Step> {
  const checks = new Checks(inference);
  for (const routine of routines) checks.visit(routine);
  return checks.omitted;
}
