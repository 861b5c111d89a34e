// A loop that only appends to an empty list, as a filter does, can feed the loop that reads the list directly.
import { blocksOf, eachStatement } from "../../ir/walk.js";
import type { Context } from "../state/context.js";
import { Dynamic, kindOf, madeBy, type For, type Value } from "../state/dynamic.js";
import { widened, type Pair } from "../state/parts.js";
import { Setback } from "../state/setback.js";
import { apply } from "../values/algebra.js";
import { onlyPair } from "../values/code.js";
import { gatheredSource } from "./layout.js";
import {} from "./maps.js";
import { gatherings } from "./notes.js";

/** A pair, and a flag for whether it is there. */
function asChunk(value: Value): [Pair, Value] | undefined {
  const [chunk, flag] = madeBy(value, "multiply") ?? [value, 1];
  const pair = onlyPair(chunk);
  return pair && kindOf(flag) === "flag" ? [pair, flag] : undefined;
}

export function noteGathering(cx: Context, loop: For, source: Value, keyAtoms: number | undefined): void {
  const [list] = loop.results;
  if (loop.results.length !== 1 || loop.operands[1] !== 0 || loop.body.exit.kind !== "yield") return;
  const [longer] = loop.body.exit.operands;
  const [shorter, chunk] = madeBy(longer, "add") ?? [];
  if (shorter !== list || !asChunk(chunk)) return;
  list.isList = true;
  let uses = 0;
  eachStatement(loop.body, (statement) => {
    for (const { operands } of [statement, ...blocksOf(statement).map(({ exit }) => exit)])
      if (operands.includes(list as never) || operands.includes(longer as never)) uses++;
  });
  if (uses === 1) gatherings.set(list, { loop, source, keyAtoms, block: cx.block, jumps: cx.jumps });
}

/** Runs one turn of the loop that gathered a list, and consumes the pair that it would have appended. */
export function replay(cx: Context, list: Dynamic, pair: Pair, consume: (kept: Pair) => void): void {
  const { stack, lowest, spills } = cx;
  cx.stack = [0];
  cx.session.control.runPair(cx, widened(pair, gatherings.get(list)!.keyAtoms));
  if (cx.ended) return;
  if (cx.stack.length !== 1 || cx.spills > spills) throw new Setback("unfusable", { list });
  const [added] = cx.stack;
  [cx.stack, cx.lowest] = [stack, lowest];
  if (added === 0) return;
  const chunk = asChunk(added);
  if (!chunk) throw new Setback("unfusable", { list });
  cx.session.control.branch(cx, chunk[1], (isKept) => isKept && consume(chunk[0]));
}

/** The size of a gathered list is counted without making the list. Any other value is given back as it is. */
export function countGathered(cx: Context, value: Value): Value {
  const [list] = madeBy(value, "sizeOf") ?? [];
  if (!(list instanceof Dynamic) || gatheredSource(cx, list) !== list) return value;
  const key = cx.session.keyOf("counted", list);
  if (cx.recall(key) === undefined) {
    cx.stack.push(0);
    cx.session.control.forEachPair(cx, list, () => cx.stack.push(apply(cx, "add", cx.take(1)[0], 1)));
    cx.remember(key, apply(cx, "sizeOf", cx.take(1)[0]));
  }
  return cx.recall<Value>(key)!;
}
