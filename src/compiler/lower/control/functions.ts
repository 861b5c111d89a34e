// Makes a function of some code, one for each set of quotations that it is given, and infers its stack effect.
import { newBlock } from "../../ir/walk.js";
import { Context } from "../state/context.js";
import type { Skeleton, Specialization, Unit } from "../state/control.js";
import { Dynamic, type Draft, type Value } from "../state/dynamic.js";
import type { Session } from "../state/session.js";
import { attempt, Setback } from "../state/setback.js";
import { skeletonOf } from "../values/skeleton.js";
import { mayBe } from "../values/widths.js";
import { asFunctionBody } from "./recursion.js";

const MAX_INPUTS = 32;
/** A recursion that asks for more operands this often has no fixed number of them. */
const MAX_WIDENINGS = 3;

function inputsOf(cx: Context, unit: Unit, count: number): Skeleton {
  const missing = Array.from({ length: Math.max(0, count - cx.stack.length) }, (): Value => 0);
  return skeletonOf(cx, unit, [...missing, ...cx.stack.slice(Math.max(0, cx.stack.length - count))]);
}

export function callFunction(cx: Context, unit: Unit, once = false): void {
  const callee = functionFor(cx, unit);
  callee.isCalled = true;
  cx.steps = Infinity;
  const { leaves } = skeletonOf(cx, unit, cx.take(callee.inputs));
  if (callee.routine.usesStack) cx.spill();
  const results = Array.from({ length: callee.outputs ?? 0 }, () => cx.local());
  results.forEach((result, i) => mayBe(result, callee.routine.body.exit.operands[i] ?? 0));
  cx.emit({ kind: "call", routine: callee.routine, operands: leaves, results, once });
  cx.stack.push(...results);
  if (callee.outputs === undefined) cx.end({ kind: "unreachable", operands: [] });
}

export function functionFor(cx: Context, unit: Unit): Specialization {
  const { session } = cx;
  if (!session.functionsOf.has(unit.terms)) session.functionsOf.set(unit.terms, new Set());
  const known = session.functionsOf.get(unit.terms)!;
  for (const candidate of known) if (inputsOf(cx, unit, candidate.inputs).key === candidate.key) return candidate;

  const name = unit.name ?? "recurse";
  const routine: Draft = {
    name,
    span: cx.span,
    role: "function",
    captured: [],
    parameters: [],
    body: newBlock(),
    usesStack: false,
  };
  const made: Specialization = { terms: unit.terms, routine, key: "", inputs: 0, outputs: undefined, isCalled: false };
  const place = session.functions.push(made) - 1;
  known.add(made);
  try {
    infer(cx, unit, made, place);
  } catch (thrown) {
    forgetFrom(session, place);
    throw thrown;
  }
  return made;
}

function forgetFrom(session: Session, place: number): void {
  for (const forgotten of session.functions.splice(place)) session.functionsOf.get(forgotten.terms)!.delete(forgotten);
}

/** Lowers the body again and again, until it agrees with the effect that its own calls of itself assumed. */
function infer(caller: Context, unit: Unit, made: Specialization, place: number): void {
  const { routine } = made;
  let [widenings, settledInputs] = [0, 0];
  for (;;) {
    const inputs = inputsOf(caller, unit, made.inputs);
    const cx = new Context(caller.session, caller.span);
    [made.key, made.isCalled, cx.usesStack] = [inputs.key, false, routine.usesStack];
    routine.parameters = inputs.leaves.map((leaf) => mayBe(new Dynamic("anything", 0), leaf));
    const [environment, stack] = inputs.rebuild(cx, routine.parameters);
    for (let link = environment; link; link = link.outer)
      if (link.value instanceof Dynamic) link.value.name ??= link.binder.name;
    cx.stack = stack;
    const outcome = attempt("underflow", () => asFunctionBody(cx, { ...unit, environment }));
    if (!(outcome instanceof Setback)) {
      const outputs = cx.ended ? (made.outputs ?? 0) : cx.stack.length;
      const isOpen = cx.usesStack || (made.outputs !== undefined && made.isCalled && outputs !== made.outputs);
      const agrees = isOpen ? routine.usesStack : outputs === made.outputs;
      [routine.usesStack, made.outputs] = [isOpen, isOpen ? 0 : outputs];
      if (agrees || !made.isCalled) {
        if (isOpen && !cx.ended) cx.spill();
        if (!cx.ended) cx.end({ kind: "yield", operands: cx.stack });
        routine.body = cx.block;
        return;
      }
    } else {
      if (made.isCalled && widenings++ === 0) settledInputs = made.inputs;
      [made.inputs, made.outputs] = [made.inputs + outcome.lesson.missing, undefined];
      if (widenings > MAX_WIDENINGS || made.inputs > MAX_INPUTS)
        [made.inputs, made.outputs, routine.usesStack] = [settledInputs, 0, true];
    }
    // Functions begun since may have called this one as it was.
    if (made.isCalled) forgetFrom(caller.session, place + 1);
  }
}
