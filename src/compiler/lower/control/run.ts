// Runs terms at compile time. Operands become locals, and lambdas vanish.
import { isInteger } from "../../../../runtime/integer.js";
import { operators } from "../../../../runtime/operators.js";
import { operationSpelt, type Operation } from "../../ir/operations/table.js";
import type { Residual } from "../../optimize/evaluate.js";
import { evaluateBriefly } from "../../optimize/fold.js";
import { isInLibrary, measureDefinition } from "../../terms/measure.js";
import type { Definition, Term, TermOf } from "../../terms/program.js";
import { countGathered } from "../fusion/gathering.js";
import { forceMap, rewriteEach } from "../fusion/maps.js";
import type { Context } from "../state/context.js";
import type { Tail, Unit } from "../state/control.js";
import { Dynamic, isList, isSurelySequence, lookUp, type Environment, type Value } from "../state/dynamic.js";
import { apply, test } from "../values/algebra.js";
import { constant, literal, scalar } from "../values/code.js";
import { giveUp, guard, pushAtom, takeOperands, takeSequences } from "../values/facts.js";
import { isCostlyConstant } from "./constants.js";
import { desolve } from "./desolve.js";
import { callFunction } from "./functions.js";
import { enterState } from "./machines.js";
import { enter } from "./recursion.js";
import { runTwin } from "./twins.js";
import { isWorthCalling, unitOf } from "./units.js";
import { spreadTuple } from "./unwrap.js";

export function run(cx: Context, terms: readonly Term[], environment: Environment, tail: Tail): void {
  const { span: outerSpan, written } = cx;
  cx.session.nesting++;
  try {
    for (let i = 0; i < terms.length && !cx.ended; i++) {
      cx.session.spend(1);
      cx.steps++;
      [cx.span, cx.written] = isInLibrary(terms[i].span) ? [outerSpan, written] : [terms[i].span, undefined];
      if (spreadTuple(cx, terms, i)) continue;
      runTerm(cx, terms[i], environment, i === terms.length - 1 ? tail : cx.activations.length);
    }
  } finally {
    cx.session.nesting--;
  }
  [cx.span, cx.written] = [outerSpan, written];
}

function runTerm(cx: Context, term: Term, environment: Environment, tail: Tail): unknown {
  switch (term.kind) {
    case "number":
      return cx.stack.push(term.value);
    case "text":
      return term.value && cx.stack.push(constant(cx, term, "anything"));
    case "scalar":
      return cx.stack.push(scalar(cx, term));
    case "primitive":
      return cx.session.control.runPrimitive(cx, term, tail);
    case "computed":
      return cx.stack.push(constant(cx, term, "sequence"));
    case "sequence":
      return cx.stack.push(literal(cx, term, environment));
    case "symbol":
      // The library gives a symbol only for a word's misuse, which is left to the rewriter.
      return isInLibrary(term.span)
        ? giveUp(cx, `a word of the library gives ${term.name}`)
        : pushAtom(cx, symbol(cx, term.name));
    case "parameter": {
      const value = lookUp(environment, term.binder);
      return term.binder.eager ? desolve(cx, value, tail) : cx.stack.push(value);
    }
    case "lambda":
      return runLambda(cx, term, environment, tail);
    case "operator":
      return operate(cx, term.spelling, tail);
    case "word":
      return runWord(cx, term.definition, tail);
  }
}

function symbol(cx: Context, name: string): Dynamic {
  const known = cx.recall<Dynamic>(`$${name}`);
  if (known) return known;
  const value = Object.assign(cx.local(), { name });
  cx.emit({ kind: "symbol", name, operands: [], results: [value] }, cx.ahead(0));
  return cx.remember(`$${name}`, value);
}

function runLambda(cx: Context, lambda: TermOf<"lambda">, environment: Environment, tail: Tail): void {
  const takesAny = cx.session.isMixed && !lambda.parameters[0].eager && !isInLibrary(lambda.span);
  const values = (takesAny ? takeOperands : takeSequences)(cx, lambda.parameters.length);
  lambda.parameters.forEach((binder, i) => {
    const value = values[i];
    if (value instanceof Dynamic && !isInLibrary(lambda.span) && !binder.isUnwritten) value.name ??= binder.name;
    environment = { binder, value, outer: environment };
  });
  cx.steps += values.length;
  const { floor } = cx;
  if (!isInLibrary(lambda.span)) cx.floor = cx.stack.length;
  run(cx, lambda.body, environment, tail);
  cx.floor = floor;
}

/** Gives false, having done nothing, where the operands must be sequences or are known to be. */
function operateOnOperands(cx: Context, spelling: string, count: number): boolean {
  cx.ensure(count);
  const given = cx.stack.slice(-count);
  const needsSequences = spelling !== "?" && given.some((value) => isList(value) && isSurelySequence(value));
  if (!"-+*%|&?".includes(spelling) || given.every(isSurelySequence) || needsSequences) return false;
  cx.stack.push(
    apply(cx, spelling === "?" ? "$eq" : (`operands ${spelling}` as Operation), ...takeOperands(cx, count)),
  );
  return true;
}

function operate(cx: Context, spelling: string, tail: Tail): void {
  const { operands } = operators.get(spelling)!;
  if (cx.session.isMixed && operateOnOperands(cx, spelling, operands)) return;
  const [a, ...rest] = takeSequences(cx, operands);
  if (spelling === ".") return desolve(cx, a, tail);
  const forced = spelling === "!" ? forceMap(cx, cx.resolve(a)) : undefined;
  if (forced !== undefined) return void cx.stack.push(forced);
  const result = spelling === "@" ? rewriteEach(cx, a, rest[0]) : apply(cx, operationSpelt.get(spelling)!, a, ...rest);
  const value = countGathered(cx, result);
  cx.stack.push(value);
}

/** Runs what the partial evaluator left of some code, once what it assumed has been made sure of. */
export function runResidual(cx: Context, { terms, assumed }: Residual, tail: Tail): void {
  cx.stack.push(...(assumed.kind === "operands" ? takeOperands : takeSequences)(cx, assumed.arguments));
  for (const name of assumed.symbols)
    guard(
      cx,
      test(cx, "isSequence", symbol(cx, name)),
      `the symbol ${name} is used as an operand, but stands for no sequence`,
    );
  run(cx, terms, undefined, tail);
}

export function runDefinition(cx: Context, definition: Definition, tail: Tail): void {
  // The residual takes fewer steps than the source, so it will not do where they are counted.
  if (cx.counting) run(cx, definition.body, undefined, tail);
  else runResidual(cx, cx.session.residuals.get(definition)!, tail);
}

function runWord(cx: Context, definition: Definition, tail: Tail): void {
  if (runTwin(cx, definition)) return;
  const unit = unitOf(definition);
  if (definition.identity === undefined) {
    if (!isInLibrary(definition.span) && isCostlyConstant(cx, definition, unit)) return callOnce(cx, definition, unit);
    return isWorthCalling(cx, definition) ? callFunction(cx, unit) : unit.lower(cx, tail, undefined);
  }
  if (foldCall(cx, definition)) return;
  const machine = cx.session.machines.get(definition);
  if (machine && !cx.session.frugal) enterState(cx, machine, definition, tail);
  else if (cx.session.frugal && cx.activations.at(-1)?.unit.terms !== definition.body) callFunction(cx, unit);
  else enter(cx, unit, tail);
}

function callOnce(cx: Context, definition: Definition, unit: Unit): void {
  callFunction(cx, unit, true);
  if (!cx.ended) (cx.stack.at(-1) as Dynamic).isConstant = !measureDefinition(definition).symbolic;
}

/** Works out a recursive call on constants, if it is a quick one. */
function foldCall(cx: Context, definition: Definition): boolean {
  const constants: Value[] = cx.stack.slice(-8).map((value) => cx.resolve(value));
  const operands = constants.slice(constants.findLastIndex((value) => !isInteger(value)) + 1).filter(isInteger);
  if (operands.length === 0 || cx.counting || measureDefinition(definition).symbolic) return false;
  const { span, session } = cx;
  const key = session.keyOf("call", definition, ...operands);
  if (!session.folded.has(key)) {
    session.spend(200);
    const numbers = operands.map((value): Term => ({ kind: "number", value, span }));
    session.folded.set(key, evaluateBriefly([...numbers, { kind: "word", definition, span }], span));
  }
  const results = session.folded.get(key);
  if (!results?.every((term) => term.kind === "number")) return false;
  cx.take(operands.length);
  cx.stack.push(...results.map(({ value }) => value));
  return true;
}
