// The state of lowering one routine: where code goes, what is known there, and the stack at compile time.
import type { Integer } from "../../../../runtime/integer.js";
import type { Kind } from "../../ir/operations/row.js";
import type { Operation } from "../../ir/operations/table.js";
import { newBlock } from "../../ir/walk.js";
import type { Span } from "../../text/source.js";
import type { Activation } from "./control.js";
import type { Block, Exit, Statement, Value } from "./dynamic.js";
import { Dynamic } from "./dynamic.js";
import type { Session } from "./session.js";
import { attempt, Setback, type Cause } from "./setback.js";

type Unplaced<S> = S extends Statement ? Omit<S, "span"> : never;

export class Context {
  block: Block = newBlock();
  /** The top of the stack. Anything under it is on the run-time stack, or belongs to the caller. */
  stack: Value[] = [];
  /** The least height that the stack has had since the innermost activation or loop began. */
  lowest = 0;
  isEntry = false;
  /** What a fault calls the word of the strict library that is being lowered. */
  written: string | undefined;
  /** Whether control has left the block, so that no more code may be added. */
  ended = false;
  /** Whether the run-time stack is there to be used. */
  usesStack = false;
  /** How often the run-time stack has been used, and how often a loop has been continued. */
  spills = 0;
  jumps = 0;
  loopDepth = 0;
  /** For each loop around this point, the block that it will be added to, by the depth of that block. */
  #outside: (Block | undefined)[] = [];
  activations: Activation[] = [];
  /** The stack's height where the user's innermost lambda began, once it had its operands. */
  floor: number | undefined;
  /** Whether nothing at all lies under the stack, as for the key of a map. */
  isAlone = false;
  /** In a counted loop, whose balance will show how many values a tuple has. */
  spreads: { count: number; readonly excess: number } | undefined;
  /** How many closures this code is inside. */
  closures = 0;
  /** No fewer than the steps that the rewriter would have taken so far, while `counting`. */
  steps = 0;
  counting = false;

  /** What has been computed or learnt on the way here, with a trail by which to forget it. */
  readonly #known = new Map<unknown, unknown>();
  readonly #trail: unknown[] = [];
  /** How to take back each change to what lies outside the current block. */
  readonly #journal: (() => void)[] = [];

  constructor(
    readonly session: Session,
    public span: Span,
  ) {}

  recall<Fact>(key: unknown): Fact | undefined {
    return this.#known.get(key) as Fact | undefined;
  }

  remember<Fact>(key: unknown, fact: Fact): Fact {
    if (!this.#known.has(key)) {
      this.#known.set(key, fact);
      this.#trail.push(key);
    }
    return fact;
  }

  /** A way to start on code that will run later, with the values that are here now. It cannot jump back. */
  later(): () => Context {
    const { session, span } = this;
    const activations = this.activations.map((activation) => ({ ...activation, isFinished: true }));
    const place = { loopDepth: this.loopDepth + 1, closures: this.closures + 1 };
    return () => Object.assign(new Context(session, span), place, { activations: [...activations] });
  }

  /** A way to forget all that is remembered from now on. */
  scope(): () => void {
    const length = this.#trail.length;
    return () => {
      while (this.#trail.length > length) this.#known.delete(this.#trail.pop());
    };
  }

  /** A way to take back all that is done from now on. */
  checkpoint(): () => void {
    const forget = this.scope();
    const { block, lowest, usesStack, spills, jumps, loopDepth, steps, counting, span } = this;
    const { floor, isAlone, spreads, written } = this;
    const changes = this.#journal.length;
    const [stack, activations, length] = [[...this.stack], [...this.activations], block.statements.length];
    this.session.spend(stack.length >> 3);
    return () => {
      forget();
      while (this.#journal.length > changes) this.#journal.pop()!();
      block.statements.length = length;
      Object.assign(this, { block, lowest, usesStack, spills, jumps, loopDepth, steps, counting, span, ended: false });
      Object.assign(this, { floor, isAlone, spreads, written });
      [this.stack, this.activations] = [[...stack], [...activations]];
    };
  }

  /** `attempt`, which takes back all that was done before a setback. */
  attempt<Of extends Cause, Result>(cause: Of, work: () => Result): Result | Setback<Of> {
    const undo = this.checkpoint();
    const outcome = attempt(cause, work);
    if (outcome instanceof Setback) undo();
    return outcome;
  }

  /** Changes the operands of a statement that has been emitted. */
  amend(statement: Statement, operands: readonly Value[]): void {
    const before = statement.operands;
    this.#journal.push(() => (statement.operands = before));
    statement.operands = operands;
  }

  /** A value, or the constant that it is known to be here. */
  resolve(value: Value): Value {
    return value instanceof Dynamic ? (this.recall<Integer>(value) ?? value) : value;
  }

  local(kind: Kind = "anything"): Dynamic {
    return new Dynamic(kind, this.loopDepth);
  }

  emit<S extends Unplaced<Statement>>(statement: S, block = this.block): S & { span: Span } {
    const placed = Object.assign(statement, { span: this.span });
    if (this.written && statement.kind === "compute") Object.assign(placed, { written: this.written });
    const length = block.statements.push(placed as Statement);
    if (block !== this.block) this.#journal.push(() => block.statements.splice(length - 1));
    return placed;
  }

  /** An operation as it stands: neither simplified nor shared. */
  compute(operation: Operation, operands: readonly Value[], kind: Kind, block = this.block): Dynamic {
    const result = this.local(kind);
    result.origin = { operation, operands };
    this.emit({ kind: "compute", operation, operands, results: [result] }, block);
    return result;
  }

  /** The outermost block in which all that was made at some depth of loops can be used. */
  ahead(loopDepth: number): Block {
    return this.#outside.slice(loopDepth, this.loopDepth).find(Boolean) ?? this.block;
  }

  /** `compute` for a quick operation that cannot fail: it goes before every loop that it does not depend on. */
  computeAhead(operation: Operation, operands: readonly Value[], kind: Kind): Dynamic {
    const loopDepth = Math.max(...operands.map((operand) => (operand instanceof Dynamic ? operand.loopDepth : 0)));
    return Object.assign(this.computeOnce(operation, operands, kind, this.ahead(loopDepth)), { loopDepth });
  }

  /** `compute`, unless the block has just done the same. */
  computeOnce(operation: Operation, operands: readonly Value[], kind: Kind, block: Block): Dynamic {
    const isSame = (statement: Statement): boolean =>
      statement.kind === "compute" &&
      statement.operation === operation &&
      statement.operands.length === operands.length &&
      statement.operands.every((operand, i) => operand === operands[i]);
    return block.statements.slice(-32).find(isSame)?.results[0] ?? this.compute(operation, operands, kind, block);
  }

  end(exit: Exit): void {
    this.block.exit = exit;
    this.ended = true;
  }

  /** Lowers into a block of its own, which is given back with the stack that it leaves, if it reaches its end. */
  inBlock(stack: Value[], lower: () => void, block: Block = newBlock()): [block: Block, stack: Value[] | undefined] {
    const [outer, outerStack, forget] = [this.block, this.stack, this.scope()];
    [this.block, this.stack] = [block, stack];
    lower();
    const left = this.ended ? undefined : this.stack;
    [this.block, this.stack, this.ended] = [outer, outerStack, false];
    forget();
    return [block, left];
  }

  /** `inBlock` for the body of a loop. */
  inLoop(stack: Value[], lower: () => void, block?: Block): [block: Block, stack: Value[] | undefined] {
    this.#outside[this.loopDepth++] = this.block;
    this.steps = Infinity;
    const result = this.inBlock(stack, lower, block);
    this.loopDepth--;
    return result;
  }

  /** Makes sure that the top of the stack is held in locals, to this depth. */
  ensure(depth: number): void {
    if (this.stack.length < depth && !this.usesStack)
      throw new Setback("underflow", { missing: depth - this.stack.length });
    while (this.stack.length < depth) {
      const { isMixed } = this.session;
      const value = this.local(isMixed ? "operand" : "sequence");
      this.emit({ kind: "pop", operands: [], results: [value], ...(isMixed && { isOperand: true }) });
      this.stack.unshift(value);
      this.spills++;
    }
  }

  take(count: number): Value[] {
    this.ensure(count);
    const taken = this.stack.splice(this.stack.length - count);
    this.lowest = Math.min(this.lowest, this.stack.length);
    return taken;
  }

  /** Moves all but the top of a stack to the run-time stack. */
  spill(kept = 0, stack = this.stack, block = this.block): void {
    for (const value of stack.splice(0, stack.length - kept))
      this.emit({ kind: "push", operands: [value], results: [] }, block);
    this.usesStack = true;
    this.lowest = 0;
    this.spills++;
  }
}
