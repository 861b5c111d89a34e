// Makes a short list or a quotation only on the path that uses it:
//
//   pair = pairs a, b; if flag { yield pair } else { yield a }     becomes     if flag { pair = pairs a, b; yield pair } …

import type { Block, Module, Statement, Value } from "../ir/ir.js";
import { blocksOf, isLocal, withBlocks, withBodies } from "../ir/walk.js";

/** Just before a block's statement, or its exit. */
interface Point {
  readonly block: Block;
  readonly index: number;
  /** Where the statement that owns the block is. */
  readonly outer: Point | undefined;
  readonly depth: number;
  readonly isInLoop: boolean;
}

function isWorthSinking(statement: Statement): boolean {
  if (statement.kind === "quote") return statement.operands.length > 0 || statement.terms[0]?.kind === "scalar";
  return statement.kind === "compute" && !statement.once && ["single", "pairs"].includes(statement.operation);
}

/** The last point that comes before both. */
function meet(a: Point, b: Point): Point {
  while (a.block !== b.block) {
    if (a.depth < b.depth) b = b.outer!;
    else a = a.outer!;
  }
  return a.index < b.index ? a : b;
}

/** The nearest point that is in no loop inside a block. */
function outsideLoops(point: Point, home: Block): Point {
  for (let inner = point; inner.block !== home; inner = inner.outer!) if (inner.isInLoop) point = inner.outer!;
  return point;
}

function sunk(body: Block): Block {
  const firstUse = new Map<Value, Point>();
  const moved = new Set<Statement>();
  /** By block and index, last first. */
  const arrivals = new Map<Block, Statement[][]>();

  function use(operands: readonly Value[], point: Point): void {
    for (const value of operands) if (isLocal(value)) firstUse.set(value, meet(point, firstUse.get(value) ?? point));
  }

  function visit(block: Block, outer: Point | undefined, isInLoop: boolean): void {
    const at = (index: number): Point => ({ block, index, outer, depth: outer ? outer.depth + 1 : 0, isInLoop });
    arrivals.set(block, []);
    use(block.exit.operands, at(block.statements.length));
    for (let i = block.statements.length; i-- > 0;) {
      const statement = block.statements[i];
      const wanted = isWorthSinking(statement) && firstUse.get(statement.results[0]);
      const point = wanted ? outsideLoops(wanted, block) : at(i);
      if (wanted) (arrivals.get(point.block)![point.index] ??= []).push(statement);
      if (wanted) moved.add(statement);
      for (const inner of blocksOf(statement)) visit(inner, point, statement.kind !== "if");
      use(statement.operands, point);
    }
  }

  function rebuilt(block: Block): Block {
    const before = (index: number): Statement[] => arrivals.get(block)![index]?.toReversed() ?? [];
    const statements = block.statements.flatMap((statement, i) =>
      moved.has(statement) ? before(i) : [...before(i), withBlocks(statement, rebuilt)],
    );
    return { ...block, statements: [...statements, ...before(block.statements.length)] };
  }

  visit(body, undefined, false);
  return moved.size > 0 ? rebuilt(body) : body;
}

export function sinkAllocations(module: Module): Module {
  return withBodies(module, ({ body }) => sunk(body));
}
