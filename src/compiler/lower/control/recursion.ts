// Code is copied to where it runs until it meets itself. It is then lowered again: as a loop if it had nothing
// left to do, and otherwise as a function.
import { newBlock } from "../../ir/walk.js";
import type { Context } from "../state/context.js";
import type { Activation, Plan, Tail, Turn, Unit } from "../state/control.js";
import { Dynamic, type Environment, type Loop, type Value } from "../state/dynamic.js";
import { Setback } from "../state/setback.js";
import { carriedKind, requireKindOf } from "../values/facts.js";
import { skeletonOf } from "../values/skeleton.js";
import { mayBe } from "../values/widths.js";
import { callFunction } from "./functions.js";
import type {} from "./run.js";

function keyOf(cx: Context, unit: Unit, stack: readonly Value[], depth: number): string | undefined {
  return depth <= stack.length ? skeletonOf(cx, unit, stack.slice(stack.length - depth)).key : undefined;
}

function planFor(cx: Context, unit: Unit): Plan | undefined {
  return cx.session.plans.get(unit.terms)?.find(({ depth, key }) => keyOf(cx, unit, cx.stack, depth) === key);
}

export function enter(cx: Context, unit: Unit, tail: Tail): void {
  let lowest = cx.lowest;
  for (let i = cx.activations.length - 1; i >= 0; i--) {
    const activation = cx.activations[i];
    if (activation.unit.terms === unit.terms) {
      const depth = Math.max(0, Math.min(activation.stack.length - lowest, cx.stack.length));
      const key = keyOf(cx, unit, cx.stack, depth)!;
      if (key === keyOf(cx, activation.unit, activation.stack, depth))
        return meet(cx, unit, activation, { depth, key }, tail <= i);
    }
    lowest = Math.min(lowest, activation.lowest);
  }
  const plan = planFor(cx, unit);
  if (plan?.isFunction || !inPlace(cx, unit, tail, plan, false)) call(cx, unit);
}

function call(cx: Context, unit: Unit): void {
  if (unit.call) unit.call();
  else callFunction(cx, unit);
}

function meet(
  cx: Context,
  unit: Unit,
  activation: Activation,
  seen: Pick<Plan, "depth" | "key">,
  isTail: boolean,
): void {
  const { turn } = activation;
  if (isTail && activation.isFunction && cx.usesStack) {
    // A call would leave the stack so, and this way it can go round instead.
    cx.ensure(activation.stack.length);
    cx.spill(activation.stack.length);
  }
  const now = skeletonOf(cx, unit, cx.stack);
  const start = turn?.start ?? skeletonOf(cx, activation.unit, activation.stack);
  const loops = isTail && now.key === start.key;
  if (activation.isFinished || (!loops && activation.isFunction)) return call(cx, unit);

  const plan = turn?.plan ?? { ...seen, isFunction: false, varying: new Set<number>() };
  if (!turn && !activation.isFunction)
    cx.session.plans.set(unit.terms, [plan, ...(cx.session.plans.get(unit.terms) ?? [])]);
  if (loops) now.leaves.forEach((leaf, i) => leaf !== start.leaves[i] && plan.varying.add(i));
  else plan.isFunction = true;
  if (!turn || !loops) throw new Setback("recursion", { activation, plan });

  const operands = turn.carried.map((i) => now.leaves[i]);
  operands.forEach((operand, i) => requireKindOf(cx, operand, turn.loop.carried[i]));
  operands.forEach((operand, i) => mayBe(turn.loop.carried[i], operand));
  cx.jumps++;
  cx.end({ kind: "continue", label: turn.loop.label, operands });
}

/** The body of a function: its tail calls go round a loop, and its others call it. */
export function asFunctionBody(cx: Context, unit: Unit): void {
  inPlace(cx, unit, 0, undefined, true);
}

/** Gives false, having done nothing, if the unit has to be a function. */
function inPlace(cx: Context, unit: Unit, tail: Tail, plan: Plan | undefined, isFunction: boolean): boolean {
  for (;;) {
    const activation = { unit, stack: [...cx.stack], lowest: cx.lowest, isFunction };
    const outcome = cx.attempt("recursion", () => {
      if (!plan) activate(cx, activation, tail, unit.environment);
      else if (!asLoop(cx, activation, tail, plan)) throw new Setback("recursion", { activation, plan });
    });
    if (!(outcome instanceof Setback)) return true;
    if (outcome.lesson.activation !== activation) throw outcome;
    plan = outcome.lesson.plan;
    if (plan.isFunction) return false;
  }
}

function activate(cx: Context, activation: Activation, tail: Tail, environment: Environment): void {
  const index = cx.activations.push(activation) - 1;
  cx.lowest = cx.stack.length;
  activation.unit.lower(cx, Math.min(tail, index), environment);
  cx.activations.pop();
  cx.lowest = Math.min(cx.lowest, activation.lowest);
}

/** Gives false if more turned out to change than was carried. */
function asLoop(cx: Context, activation: Activation, tail: Tail, plan: Plan): boolean {
  const outer = skeletonOf(cx, activation.unit, cx.stack);
  const varying = [...plan.varying].filter((i) => i < outer.leaves.length).sort((a, b) => a - b);
  const known = plan.varying.size;
  const carried = varying.map((i) => new Dynamic(carriedKind(cx, outer.leaves[i]), cx.loopDepth + 1));
  const operands = varying.map((i) => outer.leaves[i]);
  carried.forEach((local, i) => mayBe(local, operands[i]));
  const loop: Loop = {
    kind: "loop",
    label: cx.session.loops++,
    span: cx.span,
    operands,
    results: [],
    carried,
    body: newBlock(),
  };
  const leaves = outer.leaves.map((leaf, i) => carried[varying.indexOf(i)] ?? leaf);
  const turn: Turn = { plan, loop, carried: varying, start: { ...outer, leaves } };

  const lowerBody = (): void => {
    const [environment, stack] = outer.rebuild(cx, leaves);
    cx.stack = stack;
    activate(cx, Object.assign(activation, { turn }), tail, environment);
  };
  const [body, left] = cx.inLoop([], lowerBody, loop.body);
  if (plan.varying.size > known) return false;

  cx.block.statements.push(loop);
  if (!left) {
    cx.end({ kind: "unreachable", operands: [] });
    return true;
  }
  const yielded: Value[] = [];
  const results: Dynamic[] = [];
  cx.stack = left.map((value) => {
    if (!(value instanceof Dynamic) || activation.stack.includes(value)) return value;
    yielded.push(value);
    results.push(mayBe(cx.local(value.kind), value));
    return results[results.length - 1];
  });
  body.exit = { kind: "yield", operands: yielded };
  loop.results = results;
  return true;
}
