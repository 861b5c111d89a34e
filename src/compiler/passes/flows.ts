// Which lists are changed again after they are made, by following them through branches, loops and calls.
import type { Block, Local, Module, Routine, StatementOf, Value } from "../ir/ir.js";
import { rowOf } from "../ir/operations/table.js";
import { blocksOf, isLocal, routinesById } from "../ir/walk.js";

export interface Flows {
  /** The changes that use up their first operand, and give a list with one holder. */
  readonly inPlace: ReadonlySet<StatementOf<"compute">>;
  /** The locals that may hold such a list. */
  readonly owning: ReadonlySet<Local>;
  /** The locals whose list may be used up, or returned. Any other is only looked at, or else shared. */
  readonly spent: ReadonlySet<Local>;
}

class Graph {
  readonly #edges = new Map<Local, Local[]>();

  link(from: Local, to: Local): void {
    (this.#edges.get(from) ?? this.#edges.set(from, []).get(from)!).push(to);
  }

  reachedFrom(starts: readonly Value[]): Set<Local> {
    const reached = new Set(starts.filter(isLocal));
    for (const local of reached) for (const next of this.#edges.get(local) ?? []) reached.add(next);
    return reached;
  }
}

export function findFlows(module: Module): Flows {
  const routines = routinesById(module);
  const [onward, back] = [new Graph(), new Graph()];
  const changes: StatementOf<"compute">[] = [];
  const returned: Value[] = [];
  const carried = new Map<number, readonly Local[]>();

  function flow(values: readonly Value[], targets: readonly Local[]): void {
    targets.forEach((target, i) => {
      const value = values[i];
      if (!isLocal(value)) return;
      onward.link(value, target);
      back.link(target, value);
    });
  }

  function visit({ statements, exit }: Block, receivers: readonly Local[]): void {
    for (const statement of statements) {
      const { operands, results } = statement;
      if (statement.kind === "compute" && passesOn(statement)) flow(operands, results);
      if (statement.kind === "compute" && !statement.once && rowOf(statement.operation).mayBeInPlace)
        changes.push(statement);
      if (statement.kind === "for") flow(operands.slice(1), results);
      if (statement.kind === "loop")
        flow(operands, carried.set(statement.label, statement.carried).get(statement.label)!);
      if (statement.kind === "call") {
        const { parameters, body }: Routine = routines[statement.routine];
        flow(operands, parameters);
        flow(body.exit.operands, results);
      }
      for (const inner of blocksOf(statement)) visit(inner, results);
    }
    flow(exit.operands, exit.kind === "continue" ? carried.get(exit.label)! : receivers);
  }

  for (const { body, role } of module.routines) {
    visit(body, []);
    if (role === "function") returned.push(...body.exit.operands);
  }
  const ofLists = changes.filter(({ results }) => results[0].isList);
  const changedAgain = back.reachedFrom(ofLists.map(({ operands }) => operands[0]));
  const owning = onward.reachedFrom(ofLists.map(({ results }) => results[0]).filter((list) => changedAgain.has(list)));
  const inPlace = changes.filter(({ results }) => owning.has(results[0]));
  const spent = back.reachedFrom([...inPlace.map(({ operands }) => operands[0]), ...returned]);
  return { inPlace: new Set(inPlace), owning, spent };
}

/** Whether a list with one holder, given as the first operand, may be the result. */
export function passesOn({ operation, once }: StatementOf<"compute">): boolean {
  const { mayBeInPlace = false, forwards = false } = rowOf(operation);
  return !once && (mayBeInPlace || forwards);
}
