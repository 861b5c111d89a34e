// Lets a list be changed in place. The runtime marks a list that a change has just made as having one holder. This
// pass puts a `share`, which takes that mark away, wherever a list may get another holder:
//
//   ys = append xs, 1; zs = append ys, 2; pair = pairs ys, zs
//
// becomes
//
//   ys = append in place xs, 1; share ys; zs = append in place ys, 2; share zs; pair = pairs ys, zs
import type { Block, Exit, Local, Module, Routine, Statement, Value } from "../ir/ir.js";
import { rowOf } from "../ir/operations/table.js";
import { isInteger } from "../ir/types.js";
import { blocksOf, freeIn, innerLocals, isLocal, routinesById, withBlocks, withBodies } from "../ir/walk.js";
import { findFlows, passesOn, type Flows } from "./flows.js";

/** What becomes of an operand: it is only read, it is handed on to one local, or it is stored. */
type Use = "looked at" | "moved" | "kept";

type Live = ReadonlySet<Local>;

class Sharing {
  /** For each loop around this point: what is live where it goes round, besides what it carries. */
  readonly #aroundLoop = new Map<number, Live>();

  constructor(
    private readonly flows: Flows,
    private readonly routines: readonly Routine[],
    private readonly routine: Routine,
  ) {}

  body(): Block {
    return this.#block(this.routine.body, new Set(), this.routine.role === "function" ? "moved" : "kept")[0];
  }

  #owned(values: readonly Value[]): Local[] {
    return values.filter((value): value is Local => isLocal(value) && this.flows.owning.has(value));
  }

  #useOf(statement: Statement, index: number): Use {
    switch (statement.kind) {
      case "compute":
        if (index === 0 && passesOn(statement)) return "moved";
        return rowOf(statement.operation).keepsNothing ? "looked at" : "kept";
      case "call":
        return this.flows.spent.has(this.routines[statement.routine].parameters[index]) ? "moved" : "looked at";
      case "for":
      case "loop":
        return "moved";
      default:
        return statement.kind === "spread" || statement.kind === "desolve" ? "looked at" : "kept";
    }
  }

  #shares(place: Statement | Exit, useOf: (index: number) => Use, after: Live): Statement[] {
    const { operands, types } = place;
    const shared = operands.filter((value, i) => {
      if (!isLocal(value) || !this.flows.owning.has(value) || (types && isInteger(types[i]))) return false;
      if (useOf(i) !== "moved") return useOf(i) === "kept";
      return (
        this.flows.spent.has(value) && (after.has(value) || operands.indexOf(value) !== operands.lastIndexOf(value))
      );
    });
    return [...new Set(shared)].map((value) => this.#share(value, place));
  }

  #share(value: Value, place: Statement | Exit): Statement {
    return { kind: "share", span: "span" in place ? place.span : this.routine.span, operands: [value], results: [] };
  }

  /** Gives the block, and what is live at its start. */
  #block({ statements, exit }: Block, afterYield: Live, yielded: Use = "moved"): [Block, Live] {
    const after =
      exit.kind === "yield" ? afterYield : exit.kind === "continue" ? this.#aroundLoop.get(exit.label)! : [];
    const live = new Set(after);
    const backwards = this.#shares(exit, () => yielded, live);
    for (const value of this.#owned(exit.operands)) live.add(value);
    for (const statement of statements.toReversed()) {
      const { results, operands } = statement;
      for (const result of results) live.delete(result);
      // A constant is kept for later calls.
      if (statement.kind === "call" && statement.once)
        backwards.push(...this.#owned(results).map((result) => this.#share(result, statement)));
      backwards.push(this.#statement(statement, live));
      backwards.push(...this.#shares(statement, (i) => this.#useOf(statement, i), live));
      for (const value of this.#owned(operands)) live.add(value);
    }
    return [{ statements: backwards.reverse(), exit }, live];
  }

  /** Adds to `live` what the statement's blocks use. */
  #statement(statement: Statement, live: Set<Local>): Statement {
    if (statement.kind === "compute")
      return this.flows.inPlace.has(statement) ? { ...statement, inPlace: true } : statement;
    if (blocksOf(statement).length === 0) return statement;
    const after = new Set(live);
    if (statement.kind !== "if")
      for (const value of this.#owned(freeIn(blocksOf(statement)[0], innerLocals(statement)))) live.add(value);
    if (statement.kind === "loop") this.#aroundLoop.set(statement.label, new Set(live));
    const afterYield = statement.kind === "for" ? new Set(live) : after;
    return withBlocks(statement, (inner) => {
      const [block, atStart] = this.#block(inner, afterYield);
      for (const value of atStart) if (!innerLocals(statement).includes(value)) live.add(value);
      return block;
    });
  }
}

export function trackOwnership(module: Module): Module {
  const [flows, routines] = [findFlows(module), routinesById(module)];
  return flows.inPlace.size === 0
    ? module
    : withBodies(module, (routine) => new Sharing(flows, routines, routine).body());
}
