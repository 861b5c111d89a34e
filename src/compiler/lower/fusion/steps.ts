// How many parallel steps some straight-line code takes, found by rewriting a copy whose operators do nothing.
import { operators } from "../../../../runtime/operators.js";
import { Rewriter } from "../../../../runtime/rewriter.js";
import { Lambda, Operator, type Atom } from "../../../../runtime/values.js";
import { measure } from "../../terms/measure.js";
import type { Term } from "../../terms/program.js";
import { isFragment, type Code } from "../state/parts.js";
import {} from "../values/code.js";

const MAX_WEIGHT = 400;
/** Enough operands for any key that compiled code accepts. */
const OPERANDS: readonly Atom[] = new Array(16).fill(0);

/** Nothing if the code de-solves or recurses. */
function outline(terms: readonly Term[]): Atom[] | undefined {
  const atoms: Atom[] = [];
  for (const term of terms) {
    if (term.kind === "operator") {
      if (term.spelling === ".") return undefined;
      atoms.push(new Operator(term.spelling, operators.get(term.spelling)!.operands, () => 0));
    } else if (term.kind === "lambda" || term.kind === "word") {
      const body =
        term.kind === "lambda"
          ? outline(term.body)
          : term.definition.identity === undefined && outline(term.definition.body);
      if (!body) return undefined;
      atoms.push(
        ...(term.kind === "word"
          ? body
          : [
              new Lambda(
                term.parameters.map(({ name }) => name),
                false,
                body,
              ),
            ]),
      );
    } else if (term.kind === "primitive" || (term.kind === "parameter" && term.binder.eager)) return undefined;
    else if (term.kind !== "text" || term.value) atoms.push(0);
  }
  return atoms;
}

export function stepsToFinish(code: Code): number | undefined {
  const atoms = [...OPERANDS];
  for (const part of code) {
    const outlined = !isFragment(part) ? [0] : measure(part.terms).weight <= MAX_WEIGHT && outline(part.terms);
    if (!outlined) return undefined;
    atoms.push(...outlined);
  }
  const rewriter = new Rewriter([], atoms, Number.MAX_SAFE_INTEGER);
  rewriter.run();
  return rewriter.stepsTaken;
}
