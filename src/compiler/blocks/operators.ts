// Operators, indices, fields and calls, which all apply to what stands before them.
import { Text } from "../../../runtime/values.js";
import { isBinary, isModularPower, refuseNegatedPower } from "../syntax/powers.js";
import type { ChainNode, Formula, Step, SymbolNode, UnaryNode } from "../syntax/tree.js";
import { binaryTerms, UNARY } from "../terms/library-terms.js";
import type { Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { calleeOf, isVariable, writeApplication, writeCall, writeMention } from "./calls.js";
import type { Context } from "./context.js";
import { Join } from "./join.js";
import { listOf, withTerms } from "./literals.js";
import { writeTest } from "./patterns.js";

export function ungrouped(formula: Formula): Formula {
  while (formula.kind === "group") formula = formula.formula;
  return formula;
}

export function textTerm(cx: Context, name: SymbolNode): Term {
  return { kind: "scalar", value: new Text(name.name), span: cx.span(name) };
}

export function expandUnary(cx: Context, { operator, operand }: UnaryNode): void {
  const span = cx.span(operator);
  if (operator.spelling === "-" && operand.kind === "number")
    return cx.code.add(cx.host.atom({ ...operand, negative: !operand.negative, start: operator.start }));
  if (operator.spelling === "-") cx.code.number(0, span);
  cx.value(operand);
  cx.code.word(UNARY[operator.spelling], span);
}

/** For two operands that are on the stack. */
export function writeBinary(cx: Context, spelling: string, span: Span): void {
  const { code } = cx;
  if (spelling !== "<=>")
    return binaryTerms(spelling, span).forEach((term) => code.add(term, term.kind === "number" ? 1 : -1));
  withTerms(cx, [undefined, undefined], span, (operands) => {
    for (const word of ["le", "ge"]) {
      for (const operand of operands) code.add(operand);
      code.word(word, span);
    }
    code.word("and", span);
  });
}

/** `&&`, `||` and `??`, which compute their right side only if the left does not decide. */
function writeChoice(cx: Context, spelling: string, span: Span, right: () => void): void {
  const { code } = cx;
  code.word("dup", span);
  if (spelling === "??") code.word("is_null", span);
  const join = new Join(code, span, true);
  const otherwise = (): void => (code.word("drop", span), right());
  join.arm(span, spelling === "||" ? () => {} : otherwise);
  if (spelling === "||") otherwise();
  join.close();
}

/** The left of a `??`, whose last index or field need not be there. */
function writeOptional(cx: Context, formula: Formula): void {
  const inner = ungrouped(formula);
  if (inner.kind === "chain") expandChain(cx, inner, false, true);
  else cx.value(inner);
}

/** Writes what a chain starts with, and gives how many of its steps that took. */
function writeStart(cx: Context, { first, steps }: ChainNode): number {
  const isNamed = first.kind === "symbol" && !first.quoted && !isVariable(cx, first.name);
  const [step] = steps;
  const member =
    isNamed && step.kind === "field" && step.isDotted && cx.host.isPrefix(first.name) ? step.name : undefined;
  const next = steps[member ? 1 : 0];
  if (isNamed) {
    const callee = member ? calleeOf(cx, member, first) : calleeOf(cx, first);
    if (next?.kind === "call") writeCall(cx, callee, 0, next.operands);
    else writeMention(cx, callee);
    return Number(member !== undefined) + Number(next?.kind === "call");
  }
  if (step.kind === "call") return (writeApplication(cx, cx.valueOrTerm(first), step.operands, first), 1);
  if (isBinary(step, "??")) writeOptional(cx, first);
  else cx.expand(first, "value", true);
  return 0;
}

function writeMatch(cx: Context, { operator, pattern }: Step & { kind: "match" }): void {
  const [{ mark }, span] = [cx.variables, cx.span(operator)];
  if (!writeTest(cx, pattern, cx.unwritten("subject", span), "match")) cx.code.number(1, span);
  if (operator.spelling === "!~") {
    cx.code.word("not", span);
    cx.variables.release(mark);
  }
}

function writeMessage(cx: Context, step: Step & { kind: "send" }): void {
  const span = cx.span(step);
  const values = [undefined, textTerm(cx, step.verb), ...step.operands.map((operand) => cx.valueOrTerm(operand))];
  withTerms(cx, values, span, ([to, ...message]) => cx.code.add(listOf([to, listOf(message, span)], span)));
}

export function expandChain(cx: Context, chain: ChainNode, keepsNames: boolean, isOptional = false): void {
  const { code, variables } = cx;
  const [{ mark }, { steps }] = [variables, chain];
  refuseNegatedPower(chain, (node) => cx.span(node), cx.host.diagnostics);
  for (let i = writeStart(cx, chain); i < steps.length; i++) {
    const [step, next] = [steps[i], steps[i + 1]];
    const span = cx.span(step.kind === "binary" ? step.operator : step);
    const mayBeMissing = next ? isBinary(next, "??") : isOptional;
    // What a `=~` binds is seen only along `&&`.
    if (!isBinary(step, "&&")) variables.release(mark);
    if (step.kind === "field" && step.isDotted && next?.kind === "call") {
      writeCall(cx, calleeOf(cx, step.name), 1, next.operands);
      i++;
    } else if (step.kind === "field") {
      code.add(textTerm(cx, step.name));
      if (mayBeMissing) code.word("null", span);
      code.word(mayBeMissing ? "get_or" : "get", span);
    } else if (step.kind === "index") {
      cx.value(step.operand);
      code.word(mayBeMissing ? "at_or_null" : "at_or_get", span);
    } else if (step.kind === "call") writeApplication(cx, undefined, step.operands, step);
    else if (step.kind === "send") writeMessage(cx, step);
    else if (step.kind === "match") writeMatch(cx, step);
    else {
      const { spelling } = step.operator;
      const right = (): void =>
        spelling === "??" && mayBeMissing
          ? writeOptional(cx, step.operand)
          : cx.expand(step.operand, "value", spelling === "&&");
      if (["&&", "||", "??"].includes(spelling)) writeChoice(cx, spelling, span, right);
      else {
        right();
        if (isModularPower(steps[i - 1], step)) code.word("modpow", span);
        else if (!isModularPower(step, next)) writeBinary(cx, spelling, span);
      }
    }
  }
  if (!keepsNames) variables.release(mark);
}
