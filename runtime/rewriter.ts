// The reference semantics. It works left to right, with an environment rather than by copying lambdas' bodies.
//
// Steps are parallel, so when they count, each atom carries the step at which it appeared. An operator fires
// one step after it and its operands are there and touching; if that is past the last step allowed, it stays.
import { countsSteps, spend, spendSteps } from "./budget.js";
import type { Integer } from "./integer.js";
import { checkHeld, MAX_CALLS, refuse } from "./limits.js";
import { explained, notOneValue, stuck } from "./preview.js";
import { operateOnScalars } from "./scalars.js";
import { instantiate, lookUp, type Environment } from "./substitute.js";
import { walkable } from "./tree/blank.js";
import { contentsOfRun } from "./tree/contents.js";
import { KEYS, Leaf, type Tree } from "./tree/node.js";
import { Cursor, itemAt } from "./tree/read.js";
import { StandIn } from "./tree/stand-in.js";
import type { Atom, Expr, Sequence } from "./values.js";
import {
  atomsOf,
  isOperand,
  isScalar,
  isSequence,
  joinAll,
  Lambda,
  Name,
  Operator,
  Parameter,
  Run,
  treeOf,
  Word,
  type Implementation,
  type Operand,
  type Outcome,
} from "./values.js";

/** Atoms that are still to be read. */
interface Frame {
  atoms: readonly Atom[];
  next: number;
  readonly environment: Environment;
  /** The rest of a sequence that is being de-solved a run at a time. */
  readonly cursor: Cursor | undefined;
  readonly appeared: number;
  readonly below: Frame | undefined;
  readonly depth: number;
  /** The word that runs this code. It is then part of that word's one step, and may not get stuck. */
  readonly within: Word | undefined;
  /** Set for a frame with no atoms, in which a word waits for its code. */
  readonly waiting: Waiting | undefined;
}

interface Waiting {
  readonly run: Run;
  readonly operands: readonly Operand[];
  readonly floor: number;
}

/** Told of an atom that cannot run, and of all that is before it. */
export type OnStuck = (atom: Operator | Lambda | Word, before: readonly Atom[]) => never;

const ATOMS_BETWEEN_CHECKS = 256;

/** If reading an operand throws, nothing has changed yet, and `run` may be called again. */
export class Rewriter {
  readonly #stack: Atom[];
  readonly #steps: Integer;
  #frame: Frame | undefined = undefined;
  readonly #timed: boolean;
  /** For each atom on the stack: when it appeared, and when it also touched the atom before it. */
  readonly #appeared: number[] = [];
  readonly #touched: number[] = [];
  /** When the last thing between the top of the stack and the next atom vanished. */
  #gapClosed = 0;
  /** Whether anything has been left for a step past the last one allowed. */
  #isHeldBack = false;
  /** How much of the stack the running code cannot see. */
  #floor = 0;
  readonly #onStuck: OnStuck | undefined;
  /** The latest step at which anything has fired. Kept only if steps count. */
  stepsTaken = 0;

  /** The stack holds what is in normal form already, and takes the result. */
  constructor(stack: Atom[], code: Expr, steps: Integer = Infinity, onStuck?: OnStuck) {
    this.#onStuck = onStuck;
    this.#stack = stack;
    this.#steps = steps;
    this.#timed = (typeof steps === "number" && steps !== Infinity) || countsSteps();
    this.#enter(undefined, atomsOf(code), undefined, 0);
  }

  finish(): Expr {
    this.run();
    return joinAll(this.#stack);
  }

  run(): void {
    for (let frame, fuel = ATOMS_BETWEEN_CHECKS; (frame = this.#frame);) {
      if (--fuel === 0) {
        spend((fuel = ATOMS_BETWEEN_CHECKS));
        checkHeld("hold", this.#stack.length, "atoms");
      }
      if (frame.next === frame.atoms.length) {
        this.#refill(frame);
        continue;
      }
      const atom = frame.atoms[frame.next];
      if (typeof atom !== "object") this.#push(frame, atom);
      else if (atom instanceof Operator) this.#operate(frame, atom);
      else if (atom instanceof Parameter) this.#recall(frame, atom);
      else if (atom instanceof Lambda) this.#bind(frame, atom);
      else if (atom instanceof Word) this.#perform(frame, atom);
      else if (atom instanceof Name) this.#unfold(frame, atom);
      else this.#push(frame, frame.environment ? (instantiate(atom, frame.environment) as Atom) : atom);
    }
  }

  #refill(frame: Frame): void {
    if (frame.waiting) return this.#resume(frame, frame.waiting);
    if (!frame.cursor?.next()) return void (this.#frame = frame.below);
    frame.atoms = atomsOf(contentsOfRun(frame.cursor));
    frame.next = 0;
  }

  #enter(
    within: Word | undefined,
    atoms: readonly Atom[],
    environment: Environment,
    appeared: number,
    cursor?: Cursor,
    waiting?: Waiting,
  ): void {
    let below = this.#frame;
    // A frame that has nothing left gives up its place, so a loop by tail calls runs in constant memory.
    if (below && below.next === below.atoms.length && !below.waiting && (!below.cursor || below.cursor.done))
      below = below.below;
    const depth = below ? below.depth + 1 : 0;
    if (depth > MAX_CALLS) refuse("nest", depth, MAX_CALLS, "calls");
    this.#frame = { atoms, next: 0, environment, cursor, appeared, below, depth, within, waiting };
  }

  #enterSequence(frame: Frame, tree: Tree, appeared: number): void {
    const cursor = cursorFor(tree);
    frame.next++;
    this.#enter(frame.within, cursor ? [] : atomsOf(itemAt(tree, KEYS, 0)), undefined, appeared, cursor);
  }

  #push(frame: Frame, atom: Atom): void {
    frame.next++;
    const top = this.#stack.push(atom) - 1;
    if (this.#timed) this.#place(top, frame.appeared, this.#gapClosed);
  }

  #place(index: number, appeared: number, touched: number): void {
    this.#appeared[index] = appeared;
    this.#touched[index] = Math.max(appeared, touched);
    this.#gapClosed = 0;
  }

  /** The step at which what is ready after another fires, which is counted; or 0 if that is past the last one allowed. */
  #fire({ within, appeared }: Frame, ready: number): number {
    if (within) return (spendSteps(1), appeared);
    const step = ready + 1;
    if (step > this.#steps) return ((this.#isHeldBack = true), 0);
    if (step > this.stepsTaken) {
      spendSteps(step - this.stepsTaken);
      this.stepsTaken = step;
    }
    return step;
  }

  /** When an atom and the operands from an index on were all there and touching. */
  #readyAt(frame: Frame, first: number): number {
    let ready = Math.max(frame.appeared, this.#gapClosed, this.#appeared[first]);
    for (let i = first + 1; i < this.#stack.length; i++) ready = Math.max(ready, this.#touched[i]);
    return ready;
  }

  #stick(frame: Frame, atom: Operator | Word): void {
    this.#objectTo(frame, atom);
    this.#push(frame, atom);
  }

  #objectTo({ within }: Frame, atom: Operator | Lambda | Word): void {
    if (within) throw stuck(atom, this.#stack.slice(this.#floor), within.place);
    this.#onStuck?.(atom, this.#stack);
  }

  #operate(frame: Frame, operator: Operator): void {
    const stack = this.#stack;
    const timed = this.#timed;
    const last = stack.length - 1;
    const first = last + 1 - operator.operands;
    if (first < this.#floor) return this.#stick(frame, operator);
    const a = stack[first];
    const b = stack[last];
    const isOfSequences = isSequence(a) && isSequence(b);
    const scalar =
      !isOfSequences && isOperand(a) && isOperand(b) ? operateOnScalars(operator.spelling, a, b) : undefined;
    if (!isOfSequences && scalar === undefined) return this.#stick(frame, operator);
    const step = timed ? this.#fire(frame, this.#readyAt(frame, first)) : 0;
    if (timed && step === 0) return this.#push(frame, operator);
    if (!operator.apply) {
      this.#enterSequence(frame, treeOf(a as Sequence), step);
      stack.pop();
      if (timed) this.#gapClosed = Math.max(step, this.#touched[first]);
      return;
    }
    stack[first] = scalar ?? operator.apply(a as Sequence, b as Sequence);
    if (first < last) stack.pop();
    frame.next++;
    if (timed) this.#place(first, step, this.#touched[first]);
  }

  #recall(frame: Frame, { index, eager }: Parameter): void {
    const value = lookUp(frame.environment, index);
    if (eager) this.#enterSequence(frame, treeOf(value as Sequence), frame.appeared);
    else this.#push(frame, value);
  }

  #bind(frame: Frame, lambda: Lambda): void {
    const stack = this.#stack;
    let { environment, appeared } = frame;
    let gapClosed = this.#gapClosed;
    let unbound = lambda.parameters.length;
    let top = stack.length - 1;
    for (; unbound > 0; unbound--, top--) {
      if (top < this.#floor || !(isSequence(stack[top]) || (!lambda.eager && isScalar(stack[top])))) {
        this.#objectTo(frame, lambda);
        break;
      }
      if (this.#timed) {
        const step = this.#fire(frame, Math.max(appeared, gapClosed, this.#appeared[top]));
        if (step === 0) break;
        appeared = step;
        gapClosed = Math.max(step, this.#touched[top]);
      }
      environment = { value: stack[top] as Operand, outer: environment };
    }
    const body = unbound > 0 && environment ? atomsOf(instantiate(lambda.body, environment, unbound)) : lambda.body;
    while (stack.length > top + 1) stack.pop();
    this.#gapClosed = gapClosed;
    if (unbound > 0)
      return this.#push(
        frame,
        environment ? new Lambda(lambda.parameters.slice(0, unbound), lambda.eager, body, lambda.place) : lambda,
      );
    frame.next++;
    this.#enter(frame.within, body, environment, appeared);
  }

  #unfold(frame: Frame, name: Name): void {
    const step = this.#timed ? this.#fire(frame, frame.appeared) : 0;
    if (this.#timed && step === 0) return this.#push(frame, name);
    const { body } = name;
    frame.next++;
    this.#gapClosed = Math.max(this.#gapClosed, step);
    this.#enter(frame.within, body, undefined, step);
  }

  #perform(frame: Frame, word: Word): void {
    const stack = this.#stack;
    const first = stack.length - word.operands;
    const operands = stack.slice(first);
    if (first < this.#floor || !operands.every(isOperand)) return this.#stick(frame, word);
    let step = 0;
    if (this.#timed) {
      // Its code may use anything on its left, so all of that must have run.
      const left = !word.seesStack ? 0 : this.#isHeldBack ? Number(this.#steps) : this.stepsTaken;
      step = this.#fire(frame, Math.max(left, this.#readyAt(frame, first)));
      if (step === 0) return this.#push(frame, word);
    }
    const outcome = outcomeOf(word, operands, word.implementation, [...operands, word.place]);
    frame.next++;
    for (let i = 0; i < word.operands; i++) stack.pop();
    if (this.#timed) this.#gapClosed = Math.max(step, this.#touched[first]);
    this.#goOn(word, operands, outcome, step);
  }

  #goOn(word: Word, operands: readonly Operand[], outcome: Outcome, step: number): void {
    const isRun = outcome instanceof Run;
    if (isRun && outcome.then)
      this.#enter(word, [], undefined, step, undefined, { run: outcome, operands, floor: this.#floor });
    if (isRun && outcome.given) this.#floor = this.#stack.length;
    for (const value of isRun ? (outcome.given ?? []) : atomsOf(outcome)) {
      const top = this.#stack.push(value) - 1;
      if (this.#timed) this.#place(top, step, this.#gapClosed);
    }
    if (!isRun) return;
    const cursor = cursorFor(outcome.code);
    this.#enter(word, cursor ? [] : atomsOf(itemAt(outcome.code, KEYS, 0)), undefined, step, cursor);
  }

  #resume(frame: Frame, { run, operands, floor }: Waiting): void {
    const word = frame.within!;
    const result = this.#stack.at(-1) as Operand;
    const count = this.#stack.length - this.#floor;
    if (run.takesResult && (count < 1 || (run.given && count > 1) || !isOperand(result)))
      throw notOneValue(word.place, this.#stack.slice(this.#floor), run.given);
    if (this.#timed) spendSteps(1);
    const outcome = outcomeOf(word, operands, run.then!, [result]);
    if (run.takesResult) this.#stack.pop();
    this.#floor = floor;
    this.#frame = frame.below;
    this.#goOn(word, operands, outcome, frame.appeared);
  }
}

/** Nothing for a quotation of one key, which needs none. */
function cursorFor(tree: Tree): Cursor | undefined {
  if (tree instanceof StandIn && tree.isQuotation) return undefined;
  return tree instanceof Leaf && tree.size === 1 && !tree.values ? undefined : new Cursor(walkable(tree, "de-solve"));
}

function outcomeOf(word: Word, operands: readonly Operand[], work: Implementation, args: unknown[]): Outcome {
  try {
    return work(...(args as never[]));
  } catch (thrown) {
    throw explained(thrown, word.place, operands);
  }
}

export function normalForm(code: Expr, onStuck?: OnStuck): Expr {
  return new Rewriter([], code, Infinity, onStuck).finish();
}

/** An expression one step on, or nothing if it is in normal form. */
export function step(code: Expr): Expr | undefined {
  const rewriter = new Rewriter([], code, 1);
  const result = rewriter.finish();
  return rewriter.stepsTaken > 0 ? result : undefined;
}
