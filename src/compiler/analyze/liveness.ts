// Removes what nothing needs. Lowering makes every value, but loops and branches read past most of the lists.
import { blocksOf, eachStatement, Local } from "../lower/ir.js";
import type { Block, For, LazyMap, Routine, Statement, Value } from "../lower/ir.js";

type LowerEach = (map: LazyMap) => Routine | undefined;

/** What a block's `yield` gives values to. A routine's caller wants them all. */
type Receivers = readonly Local[] | "caller";

class Liveness {
  readonly routines = new Set<Routine>();
  readonly #live = new Set<Value>();
  /** Loops that another loop runs again, guards and all. */
  readonly #replayed = new Set<For>();
  readonly #effects = new Map<Statement, boolean>();

  constructor(private readonly lowerEach: LowerEach) {}

  /** A loop can make live what was passed over, so the routine is marked until nothing changes. */
  clean(routine: Routine): void {
    eachStatement(routine.body, (statement) => {
      for (const { list } of statement.kind === "for" ? statement.fusions : [])
        if (list.gathering) this.#replayed.add(list.gathering.loop);
    });
    for (let size = -1; size < this.#live.size; this.#mark(routine.body, "caller")) size = this.#live.size;
    this.#sweep(routine.body, "caller");
  }

  /** A guard may not go even if no result is used: it stands for what the rewriter would have left on the stack. */
  #hasEffect(statement: Statement): boolean {
    if (statement.kind === "guard") return statement.operands[0] !== 1;
    if (statement.kind !== "if" && statement.kind !== "for")
      return !["compute", "quote", "symbol", "map"].includes(statement.kind);
    if (!this.#effects.has(statement)) {
      const acts = ({ statements, exit }: Block): boolean =>
        exit.kind !== "yield" || statements.some((inner) => this.#hasEffect(inner));
      this.#effects.set(statement, !this.#replayed.has(statement as For) && blocksOf(statement).some(acts));
    }
    return this.#effects.get(statement)!;
  }

  #isNeeded(statement: Statement): boolean {
    return statement.results.some((result) => this.#live.has(result)) || this.#hasEffect(statement);
  }

  #wanted<Item>(items: readonly Item[], receivers: Receivers): readonly Item[] {
    return receivers === "caller" ? items : items.filter((_, i) => this.#live.has(receivers[i]));
  }

  #exitOperands({ exit }: Block, receivers: Receivers): readonly Value[] {
    return this.#wanted(exit.operands, exit.kind === "continue" ? exit.loop.carried : receivers);
  }

  #operands(statement: Statement): readonly Value[] {
    const { operands } = statement;
    if (statement.kind === "for") return [operands[0], ...this.#wanted(operands.slice(1), statement.results)];
    return statement.kind === "loop" ? this.#wanted(operands, statement.carried) : operands;
  }

  #mark(block: Block, receivers: Receivers): void {
    const use = (value: Value): unknown => value instanceof Local && this.#live.add(value);
    this.#exitOperands(block, receivers).forEach(use);
    for (const statement of block.statements.toReversed()) {
      if (!this.#isNeeded(statement)) continue;
      for (const inner of blocksOf(statement)) this.#mark(inner, statement.results);
      this.#operands(statement).forEach(use);
      if (statement.kind === "call") this.routines.add(statement.routine);
      if (statement.kind === "map" && statement.each === undefined) {
        statement.each = this.lowerEach(statement) ?? null;
        if (statement.each) this.clean(statement.each);
      }
    }
  }

  #sweep(block: Block, receivers: Receivers): void {
    block.exit = { ...block.exit, operands: this.#exitOperands(block, receivers) } as Block["exit"];
    block.statements = block.statements.filter((statement) => this.#isNeeded(statement));
    for (const statement of block.statements) {
      for (const inner of blocksOf(statement)) this.#sweep(inner, statement.results);
      if (blocksOf(statement).length === 0) continue;
      statement.operands = this.#operands(statement);
      statement.results = this.#wanted(statement.results, statement.results);
      if (statement.kind === "loop") statement.carried = this.#wanted(statement.carried, statement.carried);
    }
  }
}

/** Gives the entries and the functions that they reach. A mapper is found only through its `map`. */
export function removeDeadCode(entries: readonly Routine[], lowerEach: LowerEach): Routine[] {
  const liveness = new Liveness(lowerEach);
  for (const entry of entries) liveness.routines.add(entry);
  for (const routine of liveness.routines) liveness.clean(routine);
  return [...liveness.routines];
}
