// What each `$( … )` and block of a module stands for.
import { Expression } from "../../../../runtime/expression.js";
import type { Expansion } from "../../../compiler/modules/terms.js";
import { writeFragment } from "../../../compiler/optimize/write-source.js";
import { toExpr } from "../../../compiler/terms/interpret.js";
import { measure } from "../../../compiler/terms/measure.js";
import type { Binder, Term } from "../../../compiler/terms/program.js";

/** Words and outer parameters as symbols, so that they print by name. */
function byName(terms: readonly Term[], outer: readonly Binder[]): Term[] {
  return terms.map((term): Term => {
    if (term.kind === "lambda") return { ...term, body: byName(term.body, outer) };
    if (term.kind === "word") return { kind: "symbol", name: term.definition.name, span: term.span };
    if (term.kind === "parameter" && outer.includes(term.binder))
      return { kind: "symbol", name: term.binder.name, span: term.span };
    if (term.kind !== "sequence") return term;
    const pairs = term.pairs.map(({ key, value }) => ({ key: byName(key, outer), value: byName(value, outer) }));
    return { ...term, pairs };
  });
}

export function describeExpansion({ kind, span: { source, start, end }, terms }: Expansion): string {
  if (kind === "block") return writeFragment(terms);
  const postfix = source.isStrict ? writeFragment(terms) : new Expression(toExpr(byName(terms, measure(terms).free)));
  return `${source.text.slice(start, end).replace(/\s*[\r\n]\s*/g, " ")}  is  ${postfix}`;
}
