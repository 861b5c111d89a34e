// Infix, expanded to postfix over the standard library's own words.
import { isBinary } from "../syntax/powers.js";
import type { ChainNode, Formula, InfixOperand, InfixStep, Step } from "../syntax/tree.js";
import type { Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import type { TermBuilder } from "./terms.js";

/** Postfix code: a number, a library word or a kernel operator, or a quotation of those. */
type Code = readonly (number | string | Term | Code)[];

const binaryCode: Record<string, Code> = {
  "==": ["eq"],
  "!=": ["ne"],
  "&": ["band"],
  "|": ["bor"],
  "^": ["bxor"],
  "<": ["lt"],
  "<=": ["le"],
  ">=": ["ge"],
  ">": ["gt"],
  "..": [1, "+", "range"],
  "..!": ["range"],
  "<<": ["shl"],
  ">>": ["shr"],
  "+": ["+"],
  "-": ["sub"],
  "*": ["*"],
  "//": ["div"],
  "%": ["rem"],
  "%%": ["mod"],
  "**": ["pow"],
};

const unaryCode: Record<string, Code> = { "!": ["not"], "-": ["-"], "~": [1, "+", "-"] };

function write(code: Code, span: Span, builder: TermBuilder, terms: Term[]): Term[] {
  for (const item of code) {
    if (typeof item === "number") terms.push({ kind: "number", value: item, span });
    else if (typeof item === "string" && item.length === 1) terms.push({ kind: "operator", spelling: item, span });
    else if (typeof item === "string")
      terms.push({ kind: "word", definition: builder.surroundings.libraryWord(item), span });
    else if ("kind" in item) terms.push(item);
    else
      terms.push({
        kind: "sequence",
        negative: false,
        pairs: [{ key: write(item, span, builder, []), value: [] }],
        span,
      });
  }
  return terms;
}

/** Appends the formula's postfix to `terms`. */
export function expandInfix(formula: Formula, builder: TermBuilder, terms: Term[]): Term[] {
  while (formula.kind === "group") formula = formula.formula;
  if (formula.kind === "chain") expandChain(formula, builder, terms);
  else if (formula.kind === "unary") {
    expandInfix(formula.operand, builder, terms);
    write(unaryCode[formula.operator.spelling], builder.spanOf(formula.operator), builder, terms);
  } else terms.push(formula.kind === "qualified" ? builder.qualified(formula) : builder.atom(formula as InfixOperand));
  return terms;
}

function expandChain({ first, steps }: ChainNode, builder: TermBuilder, terms: Term[]): void {
  // Arguments come before all that they are given to, so the last call's come first.
  for (const step of steps.toReversed()) {
    if (step.kind === "call") for (const operand of step.operands) expandInfix(operand, builder, terms);
  }
  expandInfix(first, builder, terms);

  for (const [index, step] of (steps as InfixStep[]).entries()) {
    if (step.kind === "call") continue;
    const span = builder.spanOf(step.kind === "binary" ? step.operator : step);
    if (isBinary(step, "||") || isBinary(step, "&&")) {
      const truth = [...expandInfix(step.operand, builder, []), 0, "ne"];
      write(isBinary(step, "||") ? [[1], truth, "if"] : [truth, [0], "if"], span, builder, terms);
      continue;
    }
    expandInfix(step.operand, builder, terms);
    write(codeOf(step, steps[index - 1], steps[index + 1]), span, builder, terms);
  }
}

function codeOf(step: Step, before: Step | undefined, after: Step | undefined): Code {
  if (isBinary(step, "**") && isBinary(after, "%%")) return [];
  if (isBinary(before, "**") && isBinary(step, "%%")) return ["modpow"];
  return step.kind === "binary" ? binaryCode[step.operator.spelling] : ["at"];
}
