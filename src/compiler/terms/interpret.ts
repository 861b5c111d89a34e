// Resolved terms as the runtime's values.
import { callable, type Callable } from "../../../runtime/callable.js";
import { Scope } from "../../../runtime/scope.js";
import type { Expr } from "../../../runtime/values.js";
import { TermWriter } from "./term-writer.js";
import type { Term } from "./program.js";

function load(terms: readonly Term[]): [Scope, string] {
  const writer = new TermWriter();
  const text = writer.write(terms);
  return [new Scope(writer.definitions()), text];
}

/** Closed terms as they stand, with nothing rewritten. */
export function toExpr(terms: readonly Term[]): Expr {
  const [scope, text] = load(terms);
  return scope.term(text);
}

/** Closed terms as a function that the reference rewriter runs. */
export function interpret(terms: readonly Term[]): Callable {
  return callable(...load(terms));
}
