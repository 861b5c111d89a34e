// Moves a change to a list after the reads of the old list that need not wait for it, so that it can be in place:
//
//   ys = update xs, i, j, a; b = keyAt xs, i      becomes      b = keyAt xs, i; ys = update xs, i, j, a
import type { Block, Module, Statement, Value } from "../ir/ir.js";
import { rowOf } from "../ir/operations/table.js";
import { blocksOf, withBlocks, withBodies } from "../ir/walk.js";

/** How many statements a change is moved past, at most. */
const REACH = 48;

function uses(statement: Statement, value: Value): boolean {
  const inside = ({ statements, exit }: Block): boolean =>
    exit.operands.includes(value) || statements.some((inner) => uses(inner, value));
  return statement.operands.includes(value) || blocksOf(statement).some(inside);
}

function delayed(block: Block): Block {
  const statements = block.statements.map((statement) => withBlocks(statement, delayed));
  for (let place = statements.length; place-- > 0;) {
    const change = statements[place];
    if (change.kind !== "compute" || !rowOf(change.operation).mayBeInPlace || !change.results[0].isList) continue;
    let last = place;
    for (let i = place + 1; i < Math.min(statements.length, place + REACH); i++) {
      if (uses(statements[i], change.results[0])) break;
      if (uses(statements[i], change.operands[0])) last = i;
    }
    statements.copyWithin(place, place + 1, last + 1)[last] = change;
  }
  return { ...block, statements };
}

export function delayUpdates(module: Module): Module {
  return withBodies(module, ({ body }) => delayed(body));
}
