// What each routine needs from its caller besides its operands.
import { stronglyConnected } from "../terms/components.js";
import { eachStatement, Local, blocksOf, type Routine, type Statement, type Value } from "../lower/ir.js";
import { measure } from "../terms/measure.js";

export interface Needs {
  /** The symbols bound by `with`. */
  readonly scope: boolean;
  /** The functions that can call it and that it can call, itself included, if it is recursive. */
  readonly cycle: ReadonlySet<Routine> | undefined;
  /** The locals of the code around it, if it is a mapper. */
  readonly captured: readonly Local[];
}

function statementsOf(routine: Routine): Statement[] {
  const statements: Statement[] = [];
  eachStatement(routine.body, (statement) => statements.push(statement));
  return statements;
}

function callees(routine: Routine): Routine[] {
  return statementsOf(routine).flatMap((statement) => (statement.kind === "call" ? [statement.routine] : []));
}

function mappers(routine: Routine): Routine[] {
  return statementsOf(routine).flatMap((statement) => (statement.kind === "map" && statement.each) || []);
}

function capturedBy(routine: Routine): Local[] {
  const used = new Set<Value>(routine.body.exit.operands);
  const made = [...routine.parameters];
  for (const statement of statementsOf(routine)) {
    for (const { operands } of [statement, ...blocksOf(statement).map(({ exit }) => exit)])
      for (const operand of operands) used.add(operand);
    made.push(
      ...statement.results,
      ...(statement.kind === "loop" ? statement.carried : statement.kind === "for" ? [statement.index] : []),
    );
  }
  for (const local of mappers(routine).flatMap(capturedBy)) used.add(local);
  for (const local of made) used.delete(local);
  return [...used].filter((value) => value instanceof Local);
}

/** Whether all of a routine's work is done by the runtime, which can give it up. */
export function isBrief(routine: Routine): boolean {
  return statementsOf(routine).every(({ kind }) =>
    ["compute", "quote", "symbol", "if", "guard", "unpack"].includes(kind),
  );
}

function readsSymbols(statement: Statement): boolean {
  return statement.kind === "symbol" || (statement.kind === "quote" && measure(statement.terms).symbolic);
}

/** For the routines and their mappers, each after those that it uses. */
export function needsOf(routines: readonly Routine[]): Map<Routine, Needs> {
  const used = (routine: Routine): Routine[] => [...callees(routine), ...mappers(routine)];
  const groups = stronglyConnected(routines, used);
  const cycles = new Map<Routine, Set<Routine>>();
  for (const { members, isCyclic } of stronglyConnected(
    groups.flatMap(({ members }) => members),
    callees,
  )) {
    const cycle = new Set(members);
    if (isCyclic) for (const member of members) cycles.set(member, cycle);
  }
  const needs = new Map<Routine, Needs>();
  for (const { members } of groups) {
    const scope = members.some(
      (member) => statementsOf(member).some(readsSymbols) || used(member).some((other) => needs.get(other)?.scope),
    );
    for (const member of members)
      needs.set(member, {
        scope,
        cycle: cycles.get(member),
        captured: member.role === "mapper" ? capturedBy(member) : [],
      });
  }
  return needs;
}
