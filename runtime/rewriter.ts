// The reference semantics. It works left to right, with an environment rather than by copying lambdas' bodies.
//
// Steps are parallel, so when they count, each atom carries the step at which it appeared. An operator fires
// one step after it and its operands are there and touching; if that is past the last step allowed, it stays.
import { countsSteps, spend, spendSteps } from "./budget.js";
import type { Integer } from "./integer.js";
import { checkHeld, MAX_CALLS, refuse } from "./limits.js";
import { instantiate, lookUp, type Environment } from "./substitute.js";
import { walkable } from "./tree/blank.js";
import { contentsOfRun } from "./tree/contents.js";
import { KEYS, Leaf, type Tree } from "./tree/node.js";
import { Cursor, itemAt } from "./tree/read.js";
import { atomsOf, isSequence, joinAll, Lambda, Name, Operator, Parameter, treeOf } from "./values.js";
import type { Atom, Expr, Sequence } from "./values.js";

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
}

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
  /** The latest step at which anything has fired. Kept only if steps count. */
  stepsTaken = 0;

  /** The stack holds what is in normal form already, and takes the result. */
  constructor(stack: Atom[], code: Expr, steps: Integer = Infinity) {
    this.#stack = stack;
    this.#steps = steps;
    this.#timed = (typeof steps === "number" && steps !== Infinity) || countsSteps();
    this.#enter(atomsOf(code), undefined, 0);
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
      else if (atom instanceof Name) this.#unfold(frame, atom);
      else this.#push(frame, frame.environment ? (instantiate(atom, frame.environment) as Atom) : atom);
    }
  }

  #refill(frame: Frame): void {
    if (!frame.cursor?.next()) return void (this.#frame = frame.below);
    frame.atoms = atomsOf(contentsOfRun(frame.cursor));
    frame.next = 0;
  }

  #enter(atoms: readonly Atom[], environment: Environment, appeared: number, cursor?: Cursor): void {
    let below = this.#frame;
    // A frame that has nothing left gives up its place, so a loop by tail calls runs in constant memory.
    if (below && below.next === below.atoms.length && (!below.cursor || below.cursor.done)) below = below.below;
    const depth = below ? below.depth + 1 : 0;
    if (depth > MAX_CALLS) refuse("nest", depth, MAX_CALLS, "calls");
    this.#frame = { atoms, next: 0, environment, cursor, appeared, below, depth };
  }

  #enterSequence(frame: Frame, tree: Tree, appeared: number): void {
    const isQuotation = tree instanceof Leaf && tree.size === 1 && !tree.values;
    const cursor = isQuotation ? undefined : new Cursor(walkable(tree, "de-solve"));
    frame.next++;
    this.#enter(isQuotation ? atomsOf(itemAt(tree, KEYS, 0)) : [], undefined, appeared, cursor);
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

  /** Counts a step, unless it is past the last one allowed. */
  #fires(step: number): boolean {
    if (step > this.#steps) return false;
    if (step > this.stepsTaken) {
      spendSteps(step - this.stepsTaken);
      this.stepsTaken = step;
    }
    return true;
  }

  #operate(frame: Frame, operator: Operator): void {
    const stack = this.#stack;
    const timed = this.#timed;
    const last = stack.length - 1;
    const first = last + 1 - operator.operands;
    if (first < 0) return this.#push(frame, operator);
    const a = stack[first];
    const b = stack[last];
    if (!isSequence(a) || !isSequence(b)) return this.#push(frame, operator);
    let step = 0;
    if (timed) {
      step =
        1 + Math.max(frame.appeared, this.#gapClosed, this.#appeared[first], first < last ? this.#touched[last] : 0);
      if (!this.#fires(step)) return this.#push(frame, operator);
    }
    if (!operator.apply) {
      this.#enterSequence(frame, treeOf(a), step);
      stack.pop();
      if (timed) this.#gapClosed = Math.max(step, this.#touched[first]);
      return;
    }
    stack[first] = operator.apply(a, b);
    if (first < last) stack.pop();
    frame.next++;
    if (timed) this.#place(first, step, this.#touched[first]);
  }

  #recall(frame: Frame, { index, eager }: Parameter): void {
    const value = lookUp(frame.environment, index);
    if (eager) this.#enterSequence(frame, treeOf(value), frame.appeared);
    else this.#push(frame, value);
  }

  #bind(frame: Frame, lambda: Lambda): void {
    const stack = this.#stack;
    let { environment, appeared } = frame;
    let gapClosed = this.#gapClosed;
    let unbound = lambda.parameters.length;
    let top = stack.length - 1;
    for (; unbound > 0 && top >= 0 && isSequence(stack[top]); unbound--, top--) {
      if (this.#timed) {
        const step = 1 + Math.max(appeared, gapClosed, this.#appeared[top]);
        if (!this.#fires(step)) break;
        appeared = step;
        gapClosed = Math.max(step, this.#touched[top]);
      }
      environment = { value: stack[top] as Sequence, outer: environment };
    }
    const body = unbound > 0 && environment ? atomsOf(instantiate(lambda.body, environment, unbound)) : lambda.body;
    while (stack.length > top + 1) stack.pop();
    this.#gapClosed = gapClosed;
    if (unbound > 0)
      return this.#push(
        frame,
        environment ? new Lambda(lambda.parameters.slice(0, unbound), lambda.eager, body) : lambda,
      );
    frame.next++;
    this.#enter(body, environment, appeared);
  }

  #unfold(frame: Frame, name: Name): void {
    const step = frame.appeared + 1;
    if (this.#timed && !this.#fires(step)) return this.#push(frame, name);
    const { body } = name;
    frame.next++;
    this.#gapClosed = Math.max(this.#gapClosed, step);
    this.#enter(body, undefined, step);
  }
}

export function normalForm(code: Expr): Expr {
  return new Rewriter([], code).finish();
}

/** An expression one step on, or nothing if it is in normal form. */
export function step(code: Expr): Expr | undefined {
  const rewriter = new Rewriter([], code, 1);
  const result = rewriter.finish();
  return rewriter.stepsTaken > 0 ? result : undefined;
}
