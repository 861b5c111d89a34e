// A way that sets a flag only for the loop to go round goes round itself, so that its values meet no others:
//
//   n, go = if t { yield a, 1 } { yield b, 0 }; if go { continue n } { yield }
//
// becomes `n, go = if t { continue a } { yield b, 0 }`, and the pass that finds ranges then drops the second `if`.
import type { Block, Exit, Local, Module, Statement, Value } from "../ir/ir.js";
import { substituted, withLeaves } from "../ir/leaves.js";
import { isLocal, withBlocks, withBodies } from "../ir/walk.js";

function threaded(statement: Statement, next: Statement | undefined): Statement {
  if (statement.kind !== "if" || next?.kind !== "if") return statement;
  const place = statement.results.indexOf(next.operands[0] as Local);
  function change(values: readonly Value[]): Exit | undefined {
    const flag = values[place];
    const { statements, exit } = (next as Statement & { kind: "if" }).arms[flag ? 0 : 1];
    if (isLocal(flag) || statements.length > 0 || exit.kind !== "continue") return undefined;
    return { ...exit, operands: substituted(exit, statement.results, values) };
  }
  return place < 0 ? statement : withBlocks(statement, (arm) => withLeaves(arm, change));
}

function rewrite({ statements, exit }: Block): Block {
  return {
    statements: statements.map((statement, i) => withBlocks(threaded(statement, statements[i + 1]), rewrite)),
    exit,
  };
}

export function threadContinues(module: Module): Module {
  return withBodies(module, ({ body }) => rewrite(body));
}
