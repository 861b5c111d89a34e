// Checks the rules that every pass relies on, and must leave true.
import type { Block, Exit, Local, Module, Routine, Statement } from "./ir.js";
import { rowOf } from "./operations/table.js";
import { blocksOf, innerLocals, isLocal, routineIn, routinesById } from "./walk.js";

/** How many operands and results a statement has, where its kind alone says. */
const SHAPES: Partial<Record<Statement["kind"], readonly [operands: number, results?: number]>> = {
  symbol: [0, 1],
  guard: [1, 0],
  share: [1, 0],
  unpack: [1],
  spread: [1],
  if: [1],
  push: [1, 0],
  pop: [0, 1],
  desolve: [1, 0],
  run: [1, 0],
};

const ON_STACK: readonly Statement["kind"][] = ["push", "pop", "desolve", "run"];

class Verifier {
  readonly problems: string[] = [];
  readonly #defined = new Set<number>();
  readonly #visible = new Set<Local>();
  /** How many values each loop around this point carries, by its label. */
  readonly #loops = new Map<number, number>();
  #routine!: Routine;

  constructor(private readonly routines: readonly Routine[]) {}

  routine(routine: Routine): void {
    this.#routine = routine;
    this.#visible.clear();
    this.#define([...routine.captured, ...routine.parameters]);
    this.#block(routine.body, { entry: 0, quotation: 0, mapper: 1, function: undefined }[routine.role]);
  }

  #require(holds: boolean, problem: string): void {
    if (!holds) this.problems.push(`${this.#routine.name}#${this.#routine.id}: ${problem}`);
  }

  #count(what: string, items: readonly unknown[], least: number, most = least): void {
    this.#require(items.length >= least && items.length <= most, `${what}: ${items.length}, where ${least} are due`);
  }

  #define(locals: readonly Local[]): void {
    for (const local of locals) {
      this.#require(!this.#defined.has(local.id), `local ${local.id} is defined twice`);
      this.#defined.add(local.id);
      this.#visible.add(local);
    }
  }

  #use({ kind, operands, types }: Statement | Exit): void {
    for (const operand of operands)
      if (isLocal(operand)) this.#require(this.#visible.has(operand), `${kind} uses local ${operand.id} out of reach`);
    if (types) this.#count(`types of ${kind}`, types, operands.length);
  }

  #block({ statements, exit }: Block, yielded: number | undefined): void {
    for (const statement of statements) this.#statement(statement);
    this.#use(exit);
    if (exit.kind === "continue") this.#require(this.#loops.has(exit.label), `no loop ${exit.label} to continue`);
    const due = exit.kind === "yield" ? yielded : exit.kind === "continue" ? this.#loops.get(exit.label) : 0;
    if (due !== undefined) this.#count(`operands of ${exit.kind}`, exit.operands, due);
    for (const { results } of statements) for (const result of results) this.#visible.delete(result);
  }

  #statement(statement: Statement): void {
    const { kind, results } = statement;
    const inner = innerLocals(statement);
    this.#use(statement);
    this.#shape(statement);
    this.#define(inner);
    if (kind === "loop") this.#loops.set(statement.label, inner.length);
    for (const block of blocksOf(statement)) this.#block(block, results.length);
    if (kind === "loop") this.#loops.delete(statement.label);
    for (const local of inner) if (!results.includes(local)) this.#visible.delete(local);
    if (kind !== "for") this.#define(results);
  }

  #shape(statement: Statement): void {
    const { kind, operands, results } = statement;
    const id = routineIn(statement);
    const routine = id === undefined ? undefined : this.routines[id];
    const captures = routine?.captured.length ?? 0;
    const expect = (least: number, given?: number, most = least): void => {
      const name = kind === "compute" ? statement.operation : kind;
      this.#count(`operands of ${name}`, operands, least, most);
      if (given !== undefined) this.#count(`results of ${name}`, results, given);
    };
    if (id !== undefined && !routine) return this.#require(false, `${kind} refers to no routine`);
    if (ON_STACK.includes(kind) || (kind === "call" && routine!.usesStack))
      this.#require(this.#routine.usesStack, `${kind} needs the stack`);
    switch (kind) {
      case "compute": {
        const { operands: least, optional = 0 } = rowOf(statement.operation);
        return expect(least, 1, least + optional);
      }
      case "quote":
        return expect(statement.captured.length + captures, 1);
      case "map":
        return expect(3 + captures, 1);
      case "tuple":
        return expect(2 + captures, 1);
      case "for":
        return expect(1 + results.length);
      case "loop":
        return expect(statement.carried.length);
      case "call": {
        const { exit } = routine!.body;
        return expect(routine!.parameters.length, exit.kind === "yield" ? exit.operands.length : undefined);
      }
      default:
        expect(...SHAPES[kind]!);
    }
  }
}

/** What is wrong with a module, which is nothing unless the compiler has a fault. */
export function verify(module: Module): string[] {
  const verifier = new Verifier(routinesById(module));
  for (const routine of module.routines) verifier.routine(routine);
  return verifier.problems;
}
