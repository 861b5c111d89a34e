// De-solving a sequence whose pairs all hold the same code is a counted loop.
import { countOf, test } from "./algebra.js";
import { isSplice, type Pair } from "./code.js";
import type { Context } from "./context.js";
import { runPair } from "./desolve.js";
import { carriedKind, guard, requireSequence } from "./facts.js";
import { noteGathering, replay } from "./gathering.js";
import { kindOf, Local, type For, type Fusion, type Kind, type Value } from "./ir.js";
import { gatheredSource, layOut, type Visit } from "./layout.js";
import { Unfusable } from "./maps.js";
import { isQuotation } from "./skeleton.js";
import { mayBe } from "./widths.js";

/** Stand-ins under the stack, by which a first try finds how deep a loop's body reaches. */
const PADDING = 16;
const MAX_KEY_ATOMS = 8;

/** How a loop holds the stack. Each is a guess, to be corrected by a try that fails. */
interface Shape {
  /** Unset until the guess from how the sequence was made has failed. */
  keyAtoms?: number;
  /** The body changes the stack's height or reaches any depth, so all of it is on the run-time stack. */
  spilled: boolean;
  /** Places on the stack whose quotations do not last a turn. */
  readonly thawed: Set<number>;
}

export function loopOver(cx: Context, value: Local): void {
  const { keyAtoms, loop } = forEachPair(cx, value, (pair, atoms) => runPair(cx, pair, atoms, cx.activations.length));
  noteGathering(cx, loop, value, keyAtoms);
}

/** `consume` is told how many atoms a key that is only known at run time is taken to have. */
export function forEachPair(
  cx: Context,
  value: Value,
  consume: (pair: Pair, keyAtoms: number) => void,
): { loop: For; keyAtoms: number | undefined } {
  const shape: Shape = { spilled: false, thawed: new Set() };
  let undo = cx.checkpoint();
  for (;;) {
    try {
      const outcome = tryLoop(cx, value, shape, consume);
      if (typeof outcome === "object") return { loop: outcome, keyAtoms: shape.keyAtoms };
      undo();
      cx.ensure(outcome);
      undo = cx.checkpoint();
    } catch (thrown) {
      if (!(thrown instanceof Unfusable)) throw thrown;
      cx.session.unfusable.add(thrown.list);
      undo();
    }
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
  visit.width = gathered.gathering!.keyAtoms;
  return sourceOf(cx, gathered.gathering!.source, visit, (pair) =>
    replay(cx, gathered, pair, (kept) => consume(layout.pair({ pair: kept }))),
  );
}

/** Gives the loop; or corrects the shape, and gives the depth of stack that the next try needs in locals. */
function tryLoop(
  cx: Context,
  value: Value,
  shape: Shape,
  consume: (pair: Pair, keyAtoms: number) => void,
): For | number {
  if (shape.spilled) cx.spill();
  const fusions: Fusion[] = [];
  const visit: Visit = {
    ahead: cx.block,
    loopDepth: cx.loopDepth,
    reads: 1,
    isOpen: true,
    fusions,
    isCounting: shape.keyAtoms === 0,
    width: shape.keyAtoms,
  };
  let widths: number[] = [];
  const [count, turn] = sourceOf(cx, value, visit, (pair) => {
    widths = pair[0].filter(isSplice).map(({ width = 1 }) => width);
    consume(pair, shape.keyAtoms ?? 1);
  });
  guard(cx, test(cx, "isCount", count));
  visit.reads = count;

  const fresh = (kind: Kind = "sequence"): Local => new Local(kind, cx.loopDepth + 1);
  const before = cx.stack;
  const held = before.map((entry, i) =>
    isQuotation(entry) && !shape.thawed.has(i) ? entry : fresh(carriedKind(cx, entry)),
  );
  held.forEach((entry, i) => entry !== before[i] && mayBe(entry as Local, before[i]));
  const padding = shape.spilled ? [] : Array.from({ length: PADDING }, () => fresh());
  const index = new Local("integer", cx.loopDepth + 1);
  const { spills, lowest: outerLowest } = cx;
  cx.lowest = padding.length + held.length;
  const [body, left] = cx.inLoop([...padding, ...held], () => {
    turn(index);
    if (cx.ended) return;
    if (shape.spilled) cx.spill();
    held.forEach((entry, i) => kindOf(entry) !== "anything" && requireSequence(cx, cx.stack[padding.length + i] ?? 0));
  });
  visit.isOpen = false;

  const reach = cx.lowest - padding.length;
  const growth = left ? left.length - padding.length - held.length : 0;
  if (!shape.spilled && (cx.spills > spills || growth !== 0)) {
    const isCount = widths.reduce((total, width) => total + width, 0) === growth;
    const keyAtoms = isCount ? 0 : (widths[0] ?? 1) - growth;
    // A key that was wrapped, as a filter's is, may still be de-solved.
    const mayDiffer = widths.length > 0 || (visit.readsUnknown && growth < 0);
    const guessesAgain = cx.spills === spills && mayDiffer && shape.keyAtoms === undefined && keyAtoms <= MAX_KEY_ATOMS;
    if (guessesAgain && keyAtoms >= (visit.readsList ? 1 : 0)) shape.keyAtoms = keyAtoms;
    else shape.spilled = true;
    return 0;
  }
  if (reach < 0) return held.length - reach;

  const after = left?.slice(padding.length) ?? held;
  const lost = held.findIndex((entry, i) => entry === before[i] && after[i] !== entry);
  if (lost >= 0) {
    shape.thawed.add(lost);
    return 0;
  }
  const places = held.flatMap((entry, i) => (i >= reach && entry !== before[i] ? [i] : []));
  if (left) body.exit = { kind: "yield", operands: places.map((i) => after[i]) };
  const results = places.map((i) => held[i] as Local);
  places.forEach((i) => mayBe(held[i] as Local, after[i]));
  cx.stack = before.map((entry, i) => (after[i] === held[i] ? entry : held[i]));
  cx.lowest = Math.min(outerLowest, reach);
  for (const result of results) result.loopDepth = cx.loopDepth;
  return cx.emit({ kind: "for", operands: [count, ...places.map((i) => before[i])], results, index, body, fusions });
}
