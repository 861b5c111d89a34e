// Runs a pair whose code is known, as de-solving its sequence would.
import { Context } from "../state/context.js";
import type { Tail } from "../state/control.js";
import type { Environment } from "../state/dynamic.js";
import { isFragment, isSplice, type Code, type Pair, type Splice } from "../state/parts.js";
import { pushAtom, unpack } from "../values/facts.js";
import { enter } from "./recursion.js";

export function runPair(cx: Context, [key, value]: Pair, tail: Tail = cx.activations.length): void {
  const first = key.find(isSplice);
  let parts: Code = [...key, ...value];
  if (first && first.width! > 1 && first === key.at(-1) && value.length > 0 && isSplice(value[0])) {
    // A key and its value come one after the other, so it is their atoms together that count.
    const expr = cx.compute("join", [first.expr, value[0].expr], "anything");
    parts = [...key.slice(0, -1), { ...first, expr }, ...value.slice(1)];
  }
  const last = parts.findLastIndex((part, i) => i < key.length || !isSplice(part));
  for (const part of parts.slice(key.length)) if (isSplice(part) && !cx.ended) part.requireEmpty(cx);
  for (let i = 0; i <= last && !cx.ended; i++) {
    const part = parts[i];
    if (isFragment(part)) {
      const lower = (inner: Context, innerTail: Tail, environment: Environment): void =>
        inner.session.control.run(inner, part.terms, environment, innerTail);
      enter(cx, { ...part, lower }, i === last ? tail : cx.activations.length);
    } else if (!isSplice(part)) cx.stack.push(part);
    else if (i < key.length) pushAtoms(cx, part);
  }
}

export function runPairs(cx: Context, pairs: readonly Pair[], tail: Tail): void {
  pairs.forEach((pair, i) => runPair(cx, pair, i === pairs.length - 1 ? tail : undefined));
}

function pushAtoms(cx: Context, { expr, width = 1, requireEmpty }: Splice): void {
  if (width === 0) requireEmpty(cx);
  else if (width === 1) pushAtom(cx, expr);
  else cx.stack.push(...unpack(cx, expr, width));
}
