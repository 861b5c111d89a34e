// Finds what a routine needs. Lowering makes every value, but loops and branches read past most of the lists.
import type { Block, Statement, Value } from "./ir.js";
import { rowOf } from "./operations/table.js";
import { blocksOf, isLocal, withBlocks } from "./walk.js";

/** What a block's `yield` gives values to. A routine's caller wants them all. */
type Receivers<L> = readonly L[] | "caller";

const PURE: readonly Statement["kind"][] = ["quote", "symbol", "map", "tuple"];

export class Liveness<L extends object, R> {
  readonly live = new Set<L>();
  readonly #effects = new Map<Statement<L, R>, boolean>();
  readonly #carried = new Map<number, readonly L[]>();
  #needed: Statement<L, R>[] = [];

  constructor(
    private readonly body: Block<L, R>,
    /** Loops that a later loop runs again, guards and all. */
    private readonly repeated?: ReadonlySet<Statement<L, R>>,
  ) {}

  /** Gives the statements that are needed. It may be called again after operands have been added to them. */
  mark(): readonly Statement<L, R>[] {
    // A loop can make live what was passed over.
    for (let size = -1; size < this.live.size; this.#mark(this.body, "caller")) {
      size = this.live.size;
      this.#needed = [];
    }
    return this.#needed;
  }

  /** A copy of the body with only what was marked. */
  pruned(block = this.body, receivers: Receivers<L> = "caller"): Block<L, R> {
    const statements = block.statements
      .filter((statement) => this.#isNeeded(statement))
      .map((statement) => {
        if (blocksOf(statement).length === 0) return statement;
        const { operands, types, results } = statement;
        return {
          ...withBlocks(statement, (inner) => this.pruned(inner, results)),
          operands: this.#ofStatement(operands, statement),
          ...(types && { types: this.#ofStatement(types, statement) }),
          ...(statement.kind === "loop" && { carried: this.#wanted(statement.carried, statement.carried) }),
          results: this.#wanted(results, results),
        };
      });
    const { exit } = block;
    const operands = this.#ofExit(exit.operands, block, receivers);
    const types = exit.types && this.#ofExit(exit.types, block, receivers);
    return { statements, exit: { ...exit, operands, ...(types && { types }) } };
  }

  /** A guard may not go even if no result is used: it stands for what the rewriter would have left on the stack. */
  #hasEffect(statement: Statement<L, R>): boolean {
    if (statement.kind === "guard") return statement.operands[0] !== 1;
    if (statement.kind === "native") return !statement.isPure;
    if (statement.kind === "compute") return rowOf(statement.operation).hasEffect === true;
    if (statement.kind !== "if" && statement.kind !== "for") return !PURE.includes(statement.kind);
    if (!this.#effects.has(statement)) {
      const acts = ({ statements, exit }: Block<L, R>): boolean =>
        exit.kind !== "yield" || statements.some((inner) => this.#hasEffect(inner));
      this.#effects.set(statement, !this.repeated?.has(statement) && blocksOf(statement).some(acts));
    }
    return this.#effects.get(statement)!;
  }

  #isNeeded(statement: Statement<L, R>): boolean {
    return statement.results.some((result) => this.live.has(result)) || this.#hasEffect(statement);
  }

  #wanted<Item>(items: readonly Item[], receivers: Receivers<L>): readonly Item[] {
    return receivers === "caller" ? items : items.filter((_, i) => this.live.has(receivers[i]));
  }

  #ofExit<Item>(items: readonly Item[], { exit }: Block<L, R>, receivers: Receivers<L>): readonly Item[] {
    return this.#wanted(items, exit.kind === "continue" ? this.#carried.get(exit.label)! : receivers);
  }

  #ofStatement<Item>(items: readonly Item[], statement: Statement<L, R>): readonly Item[] {
    if (statement.kind === "for") return [items[0], ...this.#wanted(items.slice(1), statement.results)];
    return statement.kind === "loop" ? this.#wanted(items, statement.carried) : items;
  }

  #use(values: readonly Value<L>[]): void {
    for (const value of values) if (isLocal(value)) this.live.add(value);
  }

  #mark(block: Block<L, R>, receivers: Receivers<L>): void {
    this.#use(this.#ofExit(block.exit.operands, block, receivers));
    for (let i = block.statements.length; i-- > 0;) {
      const statement = block.statements[i];
      if (!this.#isNeeded(statement)) continue;
      this.#needed.push(statement);
      if (statement.kind === "for" && statement.stops) this.live.add(statement.results.at(-1)!);
      if (statement.kind === "loop") this.#carried.set(statement.label, statement.carried);
      for (const inner of blocksOf(statement)) this.#mark(inner, statement.results);
      this.#use(this.#ofStatement(statement.operands, statement));
    }
  }
}
