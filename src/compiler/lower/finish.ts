// Lowering drafts every value. This keeps what is needed, and only then lowers the code of the closures among it.
import { Liveness } from "../ir/liveness.js";
import { blocksOf, innerLocals, isLocal, routineIn, statementsOf } from "../ir/walk.js";
import { replayedIn } from "./fusion/notes.js";
import { Dynamic, type Draft, type Statement } from "./state/dynamic.js";
import { Session } from "./state/session.js";

type LowerCode = (lower: () => Draft | undefined) => Draft | undefined;

/** The values that a closure's code uses but does not make. */
function capturedBy(draft: Draft): Dynamic[] {
  const statements = statementsOf(draft);
  const own = new Set([...draft.parameters, ...statements.flatMap((each) => [...each.results, ...innerLocals(each)])]);
  const places = [...statements, ...statements.flatMap(blocksOf).map(({ exit }) => exit), draft.body.exit];
  const used = places.flatMap(({ operands }) => operands.filter(isLocal));
  return [...new Set(used)].filter((value) => !own.has(value));
}

/** Gives the entries and every routine that they reach. */
export function finish(entries: readonly Draft[], { pendingCode }: Session, lowerCode: LowerCode): Set<Draft> {
  const reached = new Set(entries);

  function prune(draft: Draft): void {
    const liveness = new Liveness(draft.body, replayedIn(draft));
    // What a closure captures may be another closure.
    for (let pending; (pending = liveness.mark().filter((statement) => pendingCode.has(statement))).length > 0;)
      pending.forEach(addCode);
    draft.body = liveness.pruned();
    for (const statement of statementsOf(draft)) if (routineIn(statement)) reached.add(routineIn(statement)!);
  }

  function addCode(statement: Statement): void {
    const code = lowerCode(pendingCode.get(statement)!);
    pendingCode.delete(statement);
    if (!code) return;
    prune(code);
    code.captured = capturedBy(code);
    Object.assign(statement, { code, operands: [...statement.operands, ...code.captured], fallback: undefined });
  }

  for (const draft of reached) if (draft.role === "entry" || draft.role === "function") prune(draft);
  return reached;
}
