// Infix in a strict module, expanded to postfix over the strict library's words.

import type { Formula, Step } from "../syntax/tree.js";
import type { Term } from "../terms/program.js";
import { errorAt } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { termFor } from "./strict-library.js";
import { TermBuilder } from "./terms.js";

const WORDS: Record<string, string> = {
  ...{ "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">=": "ge", ">": "gt", "&": "band", "|": "bor", "^": "bxor" },
  ...{
    "<<": "shl",
    ">>": "shr",
    "+": "add_or_join",
    "-": "sub",
    "*": "multiply_or_repeat",
    "/": "divide",
    "//": "div",
  },
  ...{ "%": "rem", "%%": "mod", "**": "pow", "..!": "range" },
};

const isPower = (step: Step | undefined): boolean => step?.kind === "binary" && step.operator.spelling === "**";

export function expandStrictInfix(formula: Formula, builder: TermBuilder, terms: Term[]): Term[] {
  while (formula.kind === "group") formula = formula.formula;
  const quoted = (key: Term[], span: Span): Term => ({
    kind: "sequence",
    negative: false,
    pairs: [{ key, value: [] }],
    span,
  });
  if (formula.kind === "unary") {
    const span = builder.spanOf(formula.operator);
    if (formula.operator.spelling === "-") terms.push({ kind: "number", value: 0, span });
    expandStrictInfix(formula.operand, builder, terms);
    terms.push(termFor({ "-": "sub", "!": "not", "~": "bnot" }[formula.operator.spelling]!, span));
  } else if (formula.kind === "chain") {
    for (const step of formula.steps.toReversed())
      if (step.kind === "call") for (const operand of step.operands) expandStrictInfix(operand, builder, terms);
    if (formula.first.kind === "unary" && formula.first.operator.spelling === "-" && isPower(formula.steps[0])) {
      const hint = "write `-(a ** b)` or `(-a) ** b`";
      builder.surroundings.diagnostics.push(
        errorAt(builder.spanOf(formula.first), "a `-` before a power needs parentheses", { hint }),
      );
    }
    expandStrictInfix(formula.first, builder, terms);
    for (const [index, step] of formula.steps.entries()) {
      if (step.kind === "call") continue;
      const span = builder.spanOf(step.kind === "binary" ? step.operator : step);
      if (isPower(formula.steps[index - 1]) && step.kind === "binary" && step.operator.spelling === "%%") {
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
      if (spelling === "..") terms.push({ kind: "number", value: -1, span }, termFor("sub", span));
      terms.push(termFor(spelling === ".." ? "range" : (WORDS[spelling] ?? "at_or_get"), span));
    }
  } else terms.push(formula.kind === "qualified" ? builder.qualified(formula) : builder.atom(formula));
  return terms;
}
