// Keeps the routines that an entry reaches, each after those that it uses, and says what each needs from its caller.
import type { Module, Routine, Statement } from "../ir/ir.js";
import { routineIn, routinesById, statementsOf } from "../ir/walk.js";
import { stronglyConnected } from "../terms/components.js";
import { measure } from "../terms/measure.js";

function readsSymbols(statement: Statement): boolean {
  return statement.kind === "symbol" || (statement.kind === "quote" && measure(statement.terms).symbolic);
}

export function followCalls(module: Module): Module {
  const byId = routinesById(module);
  const statements = byId.map(statementsOf);
  const usedBy = ({ id }: Routine): Routine[] =>
    statements[id].flatMap((statement) => byId[routineIn(statement)!] ?? []);
  const calledBy = (routine: Routine): Routine[] => usedBy(routine).filter(({ role }) => role === "function");
  const groups = stronglyConnected(
    module.entries.flatMap((id) => byId[id!] ?? []),
    usedBy,
  );
  const reached = groups.flatMap(({ members }) => members);

  const cycles = new Map<Routine, number>();
  for (const { members, isCyclic } of stronglyConnected(reached, calledBy))
    if (isCyclic) for (const member of members) cycles.set(member, members[0].id);

  const scoped = new Set<Routine>();
  const usesScope = (routine: Routine): boolean =>
    statements[routine.id].some(readsSymbols) || usedBy(routine).some((other) => scoped.has(other));
  for (const { members } of groups) if (members.some(usesScope)) for (const member of members) scoped.add(member);

  const routines = reached.map((routine) => ({
    ...routine,
    usesScope: scoped.has(routine),
    cycle: cycles.get(routine),
  }));
  return { ...module, routines };
}
