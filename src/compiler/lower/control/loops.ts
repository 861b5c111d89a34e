// De-solving a sequence whose pairs all hold the same code is a counted loop.
import type { Kind } from "../../ir/operations/row.js";
import { noteGathering, replay } from "../fusion/gathering.js";
import { gatheredSource, layOut, type Visit } from "../fusion/layout.js";
import {} from "../fusion/maps.js";
import { fusions, gatherings } from "../fusion/notes.js";
import type { Context } from "../state/context.js";
import { Dynamic, type For, type Value } from "../state/dynamic.js";
import { isSplice, widened, type Pair } from "../state/parts.js";
import { Setback } from "../state/setback.js";
import { countOf, test } from "../values/algebra.js";
import {} from "../values/code.js";
import { carriedKind, guard, requireKindOf } from "../values/facts.js";
import { isKnownQuotation } from "../values/skeleton.js";
import { mayBe } from "../values/widths.js";
import {} from "./desolve.js";
import { runPair } from "./pairs.js";

/** Stand-ins under the stack, by which a first try finds how deep a loop's body reaches. */
const PADDING = 16;
const MAX_KEY_ATOMS = 8;

/** How a loop holds the stack. Each is a guess, to be corrected by a try that fails. */
interface Shape {
  /** Unset until the guess from how the sequence was made has failed. */
  keyAtoms?: number;
  /** By how many values a tuple that the body unwraps falls short of the lambda after it. Null if that is no help. */
  excess: number | null;
  /** The body changes the stack's height or reaches any depth, so all of it is on the run-time stack. */
  spilled: boolean;
  /** Places on the stack whose quotations do not last a turn. */
  readonly thawed: Set<number>;
}

export function loopOver(cx: Context, value: Dynamic): void {
  const { keyAtoms, loop } = forEachPair(cx, value, (pair) => runPair(cx, pair));
  noteGathering(cx, loop, value, keyAtoms);
}

export function forEachPair(
  cx: Context,
  value: Value,
  consume: (pair: Pair) => void,
): { loop: For; keyAtoms: number | undefined } {
  const shape: Shape = { excess: 0, spilled: false, thawed: new Set() };
  for (;;) {
    const outcome = cx.attempt("unfusable", () => cx.attempt("shape", () => tryLoop(cx, value, shape, consume)));
    if (!(outcome instanceof Setback)) return { loop: outcome, keyAtoms: shape.keyAtoms };
    if (outcome.cause === "shape") cx.ensure(outcome.lesson.depth);
    else cx.session.unfusable.add(outcome.lesson.list);
  }
}

/** The sequence that a loop really walks, and how its pairs lead to those of the one that was asked for. */
function sourceOf(
  cx: Context,
  value: Value,
  visit: Visit,
  consume: (pair: Pair) => void,
): [Value, (index: Value) => void] {
  const gathered = gatheredSource(cx, value);
  const layout = layOut(cx, value, visit, gathered);
  if (!gathered) return [countOf(cx, layout.size()), (index) => consume(layout.pair({ index }))];
  visit.width = gatherings.get(gathered)!.keyAtoms;
  return sourceOf(cx, gatherings.get(gathered)!.source, visit, (pair) =>
    replay(cx, gathered, pair, (kept) => consume(layout.pair({ pair: kept }))),
  );
}

/** Gives the loop, or else corrects the shape and gives up. */
function tryLoop(cx: Context, value: Value, shape: Shape, consume: (pair: Pair) => void): For {
  if (shape.spilled) cx.spill();
  const visit: Visit = {
    ahead: cx.block,
    loopDepth: cx.loopDepth,
    reads: 1,
    isOpen: true,
    fusions: [],
    isCounting: shape.keyAtoms === 0,
    width: shape.keyAtoms,
  };
  let widths: number[] = [];
  const [count, turn] = sourceOf(cx, value, visit, (pair) => {
    widths = pair[0].filter(isSplice).map(({ width = 1 }) => width);
    consume(widened(pair, shape.keyAtoms));
  });
  guard(cx, test(cx, "isCount", count), "a loop has too many turns");
  visit.reads = count;

  const fresh = (kind: Kind = "sequence"): Dynamic => new Dynamic(kind, cx.loopDepth + 1);
  const before = cx.stack;
  const held = before.map((entry, i) =>
    isKnownQuotation(entry) && !shape.thawed.has(i) ? entry : fresh(carriedKind(cx, entry)),
  );
  held.forEach((entry, i) => entry !== before[i] && mayBe(entry as Dynamic, before[i]));
  const padding = shape.spilled ? [] : Array.from({ length: PADDING }, () => fresh());
  const index = new Dynamic("integer", cx.loopDepth + 1);
  const { spills, lowest: outerLowest } = cx;
  cx.lowest = padding.length + held.length;
  const outer = { floor: cx.floor, spreads: cx.spreads };
  const spreads = shape.excess === null || shape.spilled ? undefined : { count: 0, excess: shape.excess };
  Object.assign(cx, { floor: undefined, spreads });
  const [body, left] = cx.inLoop([...padding, ...held], () => {
    turn(index);
    if (cx.ended) return;
    if (shape.spilled) cx.spill();
    held.forEach((entry, i) => requireKindOf(cx, cx.stack[padding.length + i] ?? 0, entry));
  });
  visit.isOpen = false;
  Object.assign(cx, outer);

  const reach = cx.lowest - padding.length;
  const growth = left ? left.length - padding.length - held.length : 0;
  if (spreads?.count && (cx.spills > spills || growth !== 0)) {
    shape.excess = shape.excess === 0 && growth > 0 && cx.spills === spills ? growth : null;
    throw new Setback("shape", { depth: 0 });
  }
  if (!shape.spilled && (cx.spills > spills || growth !== 0)) {
    const isCount = widths.reduce((total, width) => total + width, 0) === growth;
    const keyAtoms = isCount ? 0 : (widths[0] ?? 1) - growth;
    // A key that was wrapped, as a filter's is, may still be de-solved.
    const mayDiffer = widths.length > 0 || (visit.readsUnknown && growth < 0);
    const guessesAgain = cx.spills === spills && mayDiffer && shape.keyAtoms === undefined && keyAtoms <= MAX_KEY_ATOMS;
    if (guessesAgain && keyAtoms >= (visit.readsList ? 1 : 0)) shape.keyAtoms = keyAtoms;
    else shape.spilled = true;
    throw new Setback("shape", { depth: 0 });
  }
  if (reach < 0) throw new Setback("shape", { depth: held.length - reach });

  const after = left?.slice(padding.length) ?? held;
  const lost = held.findIndex((entry, i) => entry === before[i] && after[i] !== entry);
  if (lost >= 0) {
    shape.thawed.add(lost);
    throw new Setback("shape", { depth: 0 });
  }
  const places = held.flatMap((entry, i) => (i >= reach && entry !== before[i] ? [i] : []));
  if (left) body.exit = { kind: "yield", operands: places.map((i) => after[i]) };
  const results = places.map((i) => held[i] as Dynamic);
  places.forEach((i) => mayBe(held[i] as Dynamic, after[i]));
  cx.stack = before.map((entry, i) => (after[i] === held[i] ? entry : held[i]));
  cx.lowest = Math.min(outerLowest, reach);
  for (const result of results) result.loopDepth = cx.loopDepth;
  fusions.set(index, visit.fusions);
  return cx.emit({ kind: "for", operands: [count, ...places.map((i) => before[i])], results, index, body });
}
