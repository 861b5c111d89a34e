// Writes each operand's type beside it, and drops what the types decide:
//
//   r = modulus n, 10; t = isMinimum r, 9; guard t      becomes      r = modulus n: int(0..), 10; t = …
import type { Block, Exit, Local, Module, Statement, Value } from "../ir/ir.js";
import { specialized } from "../ir/operations/table.js";
import { constantOf, isInteger, type Type } from "../ir/types.js";
import { isLocal, withBlocks, withBodies } from "../ir/walk.js";
import { inferTypes } from "./infer.js";

const isFlag = (type: Type): boolean => isInteger(type) && type.low >= 0 && type.high <= 1;

export function useRanges(module: Module): Module {
  const typesAt = inferTypes(module);
  /** What stands for the results of each `if` that has been decided, and for the truth of a flag. */
  const replaced = new Map<Local, Value>();

  function typed<Place extends Statement | Exit>(place: Place): Place {
    const types = typesAt.get(place)!;
    const operands = place.operands.map((operand, i) =>
      isLocal(operand) ? (constantOf(types[i]) ?? replaced.get(operand) ?? operand) : operand,
    );
    return { ...place, operands, types };
  }

  /** Adds a block's statements to others, and gives its exit. */
  function addTo(statements: Statement[], block: Block): Exit {
    for (const original of block.statements) {
      let statement = typed(original);
      if (statement.kind === "compute")
        statement = { ...statement, operation: specialized(statement.operation, statement.types!) };
      const [flag] = statement.operands;
      if (statement.kind === "compute" && statement.operation === "isTrue" && isFlag(statement.types![0]))
        replaced.set(statement.results[0], flag);
      else if (statement.kind === "if" && !isLocal(flag)) {
        const exit = addTo(statements, statement.arms[flag ? 0 : 1]);
        if (exit.kind !== "yield") return exit;
        statement.results.forEach((result, i) => replaced.set(result, exit.operands[i]));
      } else if (statement.kind !== "guard" || flag !== 1) statements.push(withBlocks(statement, rewrite));
    }
    return typed(block.exit);
  }

  function rewrite(block: Block): Block {
    const statements: Statement[] = [];
    return { statements, exit: addTo(statements, block) };
  }

  return withBodies(module, ({ body }) => rewrite(body));
}
