// Ways to read the IR, and to copy it with changes.
import type { Block, Code, Module, Routine, Statement, Value } from "./ir.js";

export function isLocal<L extends object>(value: Value<L> | undefined): value is L {
  return typeof value === "object";
}

export function newBlock<L, R>(): Block<L, R> {
  return { statements: [], exit: { kind: "unreachable", operands: [] } };
}

export function blocksOf<L, R>(statement: Statement<L, R>): readonly Block<L, R>[] {
  if (statement.kind === "if") return statement.arms;
  return statement.kind === "for" || statement.kind === "loop" ? [statement.body] : [];
}

/** Every statement of a block, at any depth, but not those of the routines that it refers to. */
export function eachStatement<L, R>(block: Block<L, R>, visit: (statement: Statement<L, R>) => void): void {
  for (const statement of block.statements) {
    visit(statement);
    for (const inner of blocksOf(statement)) eachStatement(inner, visit);
  }
}

export function statementsOf<L, R>({ body }: Code<L, R>): Statement<L, R>[] {
  const statements: Statement<L, R>[] = [];
  eachStatement(body, (statement) => statements.push(statement));
  return statements;
}

/** The locals that a statement gives values to inside its own body. */
export function innerLocals<L, R>(statement: Statement<L, R>): readonly L[] {
  if (statement.kind === "loop") return statement.carried;
  return statement.kind === "for" ? [statement.index, ...statement.results] : [];
}

/** The routine that a statement calls, or makes a closure of. */
export function routineIn<L, R>(statement: Statement<L, R>): R | undefined {
  return statement.kind === "call" ? statement.routine : "code" in statement ? statement.code : undefined;
}

/** What a closure captures comes last among its statement's operands. */
export function capturesIn<Item>(operands: readonly Item[], { captured }: Code<unknown, unknown>): readonly Item[] {
  return operands.slice(operands.length - captured.length);
}

export function withBlocks<L, R>(
  statement: Statement<L, R>,
  change: (block: Block<L, R>) => Block<L, R>,
): Statement<L, R> {
  if (statement.kind === "if") return { ...statement, arms: [change(statement.arms[0]), change(statement.arms[1])] };
  return statement.kind === "for" || statement.kind === "loop"
    ? { ...statement, body: change(statement.body) }
    : statement;
}

export function withBodies(module: Module, change: (routine: Routine) => Block): Module {
  return { ...module, routines: module.routines.map((routine) => ({ ...routine, body: change(routine) })) };
}

export function routinesById({ routines }: Module): readonly Routine[] {
  const byId: Routine[] = [];
  for (const routine of routines) byId[routine.id] = routine;
  return byId;
}

/** The locals that a block uses but neither makes nor is given. */
export function freeIn<L extends object, R>(block: Block<L, R>, given: readonly L[]): L[] {
  const own = new Set(given);
  const used = new Set(block.exit.operands);
  eachStatement(block, (statement) => {
    for (const local of [...statement.results, ...innerLocals(statement)]) own.add(local);
    for (const { operands } of [statement, ...blocksOf(statement).map(({ exit }) => exit)])
      for (const operand of operands) used.add(operand);
  });
  return [...used].filter((value): value is L => isLocal(value) && !own.has(value));
}
