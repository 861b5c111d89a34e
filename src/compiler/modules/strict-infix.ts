// Infix in a strict module, expanded to postfix over the strict library's words.

import type { Formula } from "../syntax/tree.js";
import type { Term } from "../terms/program.js";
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
    expandStrictInfix(formula.first, builder, terms);
    for (const step of formula.steps) {
      if (step.kind === "call") continue;
      const span = builder.spanOf(step.kind === "binary" ? step.operator : step);
      const spelling = step.kind === "binary" ? step.operator.spelling : "";
      if (spelling === "||" || spelling === "&&") {
        const arms = [[], [termFor("drop", span), ...expandStrictInfix(step.operand, builder, [])]].map((key) =>
          quoted(key, span),
        );
        arms[0] = { kind: "number", value: 0, span };
        terms.push(termFor("dup", span), ...(spelling === "||" ? arms : arms.reverse()), termFor("if", span));
        continue;
      }
      expandStrictInfix(step.operand, builder, terms);
      if (spelling === "..") terms.push({ kind: "number", value: -1, span }, termFor("sub", span));
      terms.push(termFor(spelling === ".." ? "range" : (WORDS[spelling] ?? "at"), span));
    }
  } else terms.push(formula.kind === "qualified" ? builder.qualified(formula) : builder.atom(formula));
  return terms;
}
