// Infix in a strict module, expanded to postfix over the strict library's words.

import { isModularPower, refuseNegatedPower } from "../syntax/powers.js";
import type { Formula, InfixOperand, InfixStep } from "../syntax/tree.js";
import { binaryTerms, quoted, termFor, UNARY } from "../terms/library-terms.js";
import type { Term } from "../terms/program.js";

import { TermBuilder } from "./terms.js";

export function expandStrictInfix(formula: Formula, builder: TermBuilder, terms: Term[]): Term[] {
  while (formula.kind === "group") formula = formula.formula;
  if (formula.kind === "unary") {
    const span = builder.spanOf(formula.operator);
    if (formula.operator.spelling === "-") terms.push({ kind: "number", value: 0, span });
    expandStrictInfix(formula.operand, builder, terms);
    terms.push(termFor(UNARY[formula.operator.spelling], span));
  } else if (formula.kind === "chain") {
    for (const step of formula.steps.toReversed())
      if (step.kind === "call") for (const operand of step.operands) expandStrictInfix(operand, builder, terms);
    refuseNegatedPower(formula, (node) => builder.spanOf(node), builder.surroundings.diagnostics);
    expandStrictInfix(formula.first, builder, terms);
    for (const [index, step] of (formula.steps as InfixStep[]).entries()) {
      if (step.kind === "call") continue;
      const span = builder.spanOf(step.kind === "binary" ? step.operator : step);
      if (isModularPower(formula.steps[index - 1], step)) {
        terms.pop();
        expandStrictInfix(step.operand, builder, terms).push(termFor("modpow", span));
        continue;
      }
      const spelling = step.kind === "binary" ? step.operator.spelling : "";
      if (spelling === "||" || spelling === "&&") {
        const otherwise = quoted([termFor("drop", span), ...expandStrictInfix(step.operand, builder, [])], span);
        const arms: Term[] = [{ kind: "number", value: 0, span }, otherwise];
        terms.push(termFor("dup", span), ...(spelling === "||" ? arms : arms.reverse()), termFor("if", span));
        continue;
      }
      expandStrictInfix(step.operand, builder, terms);
      terms.push(...(spelling ? binaryTerms(spelling, span) : [termFor("at_or_get", span)]));
    }
  } else terms.push(formula.kind === "qualified" ? builder.qualified(formula) : builder.atom(formula as InfixOperand));
  return terms;
}
