// Turns drafts into the plain IR, leaving behind all that lowering believed.
import type * as IR from "../ir/ir.js";
import { Dynamic, type Block, type Draft, type Statement, type Value } from "./state/dynamic.js";

export function seal(drafts: ReadonlySet<Draft>, entries: readonly (Draft | undefined)[]): IR.Module {
  const ids = new Map([...drafts].map((draft, id) => [draft, id]));
  let count = 0;

  function sealRoutine(draft: Draft): IR.Routine {
    const locals = new Map<Dynamic, IR.Local>();
    const local = (value: Dynamic): IR.Local =>
      locals.get(value) ?? locals.set(value, { id: count++, name: value.name, isList: value.isList }).get(value)!;
    const values = (operands: readonly Value[]): IR.Value[] =>
      operands.map((operand) => (operand instanceof Dynamic ? local(operand) : operand));

    function details(statement: Statement, repeats: boolean): object | undefined {
      switch (statement.kind) {
        case "compute":
          return { once: repeats && statement.results[0].isConstant && statement.results[0].isList };
        case "if":
          return { arms: statement.arms.map((arm) => block(arm, repeats)) };
        case "for":
          return { index: local(statement.index), body: block(statement.body, true) };
        case "loop":
          return { carried: statement.carried.map(local), body: block(statement.body, true) };
        case "call":
          return { routine: ids.get(statement.routine) };
        default:
          return "code" in statement ? { code: ids.get(statement.code!) } : undefined;
      }
    }

    function block({ statements, exit }: Block, repeats: boolean): IR.Block {
      const sealed = statements.map((statement) => {
        const [operands, results] = [values(statement.operands), statement.results.map(local)];
        return { ...statement, operands, results, ...details(statement, repeats) } as IR.Statement;
      });
      return { statements: sealed, exit: { ...exit, operands: values(exit.operands) } };
    }

    const { name, span, role, usesStack } = draft;
    const [captured, parameters] = [draft.captured.map(local), draft.parameters.map(local)];
    const body = block(draft.body, role !== "entry");
    return { id: ids.get(draft)!, name, span, role, usesStack, captured, parameters, body };
  }

  return { routines: [...drafts].map(sealRoutine), entries: entries.map((entry) => entry && ids.get(entry)) };
}
