// Lowering drafts every value. This keeps what is needed, and only then lowers the code of the closures among it.
import { Liveness } from "../ir/liveness.js";
import { blocksOf, freeIn, routineIn, statementsOf } from "../ir/walk.js";
import { isQuotation } from "../terms/measure.js";
import { replayedIn } from "./fusion/notes.js";
import type { Draft, Statement, Value } from "./state/dynamic.js";
import { Session } from "./state/session.js";

type LowerCode = (lower: () => Draft | undefined, isOptional: boolean) => Draft | undefined;

/** The values that may be de-solved at run time, given the statements that are needed, last first. */
function escaping({ body }: Draft, needed: readonly Statement[]): Set<Value> {
  const exits = [body, ...needed.flatMap(blocksOf)].map(({ exit }) => exit);
  const values = new Set(exits.flatMap(({ operands }) => operands));
  for (const statement of needed) {
    const { kind, operands, results } = statement;
    if ((kind === "compute" || kind === "quote") && !values.has(results[0])) continue;
    // What a closure is written as is there only for the rewriter.
    const written = kind === "map" ? [1] : kind === "tuple" ? [0] : [];
    const first = kind === "quote" && isQuotation(statement.terms[0]) ? statement.captured.length : 0;
    operands.forEach((operand, i) => i >= first && !written.includes(i) && values.add(operand));
  }
  return values;
}

/** Gives the entries and every routine that they reach. */
export function finish(entries: readonly Draft[], { pendingCode }: Session, lowerCode: LowerCode): Set<Draft> {
  const reached = new Set(entries);

  function prune(draft: Draft): void {
    const liveness = new Liveness(draft.body, replayedIn(draft));
    // What a closure captures may be another closure.
    for (let pending; (pending = wantingCode(draft, liveness.mark())).length > 0;) pending.forEach(addCode);
    draft.body = liveness.pruned();
    for (const statement of statementsOf(draft)) if (routineIn(statement)) reached.add(routineIn(statement)!);
  }

  function wantingCode(draft: Draft, needed: readonly Statement[]): Statement[] {
    const pending = needed.filter((statement) => pendingCode.has(statement));
    const values = pending.length > 0 && escaping(draft, needed);
    return pending.filter(({ kind, results }) => kind !== "quote" || (values && values.has(results[0])));
  }

  function addCode(statement: Statement): void {
    const code = lowerCode(pendingCode.get(statement)!, statement.kind === "quote");
    pendingCode.delete(statement);
    if (!code) return;
    prune(code);
    code.captured = freeIn(code.body, code.parameters);
    Object.assign(statement, { code, operands: [...statement.operands, ...code.captured], fallback: undefined });
  }

  for (const draft of reached) if (draft.role === "entry" || draft.role === "function") prune(draft);
  return reached;
}
