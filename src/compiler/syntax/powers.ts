// What `$( … )` in a strict module and blocks share about `**`.
import { errorAt, type Diagnostic } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import type { ChainNode, Range, Step } from "./tree.js";

export const isBinary = (step: Step | undefined, spelling: string): boolean =>
  step?.kind === "binary" && step.operator.spelling === spelling;

/** `a ** b %% m` is one word, which never makes the whole power. */
export const isModularPower = (step: Step | undefined, next: Step | undefined): boolean =>
  isBinary(step, "**") && isBinary(next, "%%");

export function refuseNegatedPower(
  { first, steps }: ChainNode,
  spanOf: (node: Range) => Span,
  errors: Diagnostic[],
): void {
  if (first.kind === "unary" && first.operator.spelling === "-" && isBinary(steps[0], "**"))
    errors.push(
      errorAt(spanOf(first), "a `-` before a power needs parentheses", { hint: "write `-(a ** b)` or `(-a) ** b`" }),
    );
}
