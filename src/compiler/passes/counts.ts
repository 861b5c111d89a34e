// Counts the characters of a text without taking it apart, where the pieces are wanted for nothing else:
//
//   pieces = chop text; n = countOf pieces      becomes      n = atomCount text

import type { Block, Module, Routine, Statement, Value } from "../ir/ir.js";
import { blocksOf, statementsOf, withBlocks, withBodies } from "../ir/walk.js";

function counted(routine: Routine): Block {
  const chops = new Map<Value, Value>();
  const statements = statementsOf(routine);
  for (const statement of statements)
    if (statement.kind === "compute" && statement.operation === "chop")
      chops.set(statement.results[0], statement.operands[0]);
  const isCount = (statement: Statement): boolean => statement.kind === "compute" && statement.operation === "countOf";
  const exits = [routine.body, ...statements.flatMap(blocksOf)].map(({ exit }) => exit);
  for (const { operands } of [...statements.filter((statement) => !isCount(statement)), ...exits])
    for (const operand of operands) chops.delete(operand);

  function rewrite(block: Block): Block {
    const changed = block.statements.map((statement): Statement => {
      const text = isCount(statement) ? chops.get(statement.operands[0]) : undefined;
      if (text === undefined) return withBlocks(statement, rewrite);
      return {
        kind: "compute",
        operation: "atomCount",
        operands: [text],
        results: statement.results,
        span: statement.span,
      };
    });
    return { ...block, statements: changed };
  }
  return chops.size > 0 ? rewrite(routine.body) : routine.body;
}

export function countWithoutChopping(module: Module): Module {
  return withBodies(module, counted);
}
