// What each `$( … )` of a module stands for.
import { Expression } from "../../../../runtime/expression.js";
import type { Scope } from "../../../compiler/modules/link.js";
import { parse, wholeSource } from "../../../compiler/syntax/parse.js";
import { expressionsOf, walk } from "../../../compiler/syntax/walk.js";
import { toExpr } from "../../../compiler/terms/interpret.js";
import type { Term, TermOf } from "../../../compiler/terms/program.js";
import type { Span } from "../../../compiler/text/source.js";
import { linkSpan, type LinkFlags } from "../linking.js";

const textOf = ({ source, start, end }: Span): string => source.text.slice(start, end);

/** Words as symbols, so that they print by name. */
function byName(terms: readonly Term[]): Term[] {
  return terms.map((term): Term => {
    if (term.kind === "lambda") return { ...term, body: byName(term.body) };
    if (term.kind === "word") return { kind: "symbol", name: term.definition.name, span: term.span };
    if (term.kind !== "sequence") return term;
    return { ...term, pairs: term.pairs.map(({ key, value }) => ({ key: byName(key), value: byName(value) })) };
  });
}

export async function infixExpansions(whole: Span, scope: Scope, flags: LinkFlags): Promise<[Span, string][]> {
  const { source } = whole;
  const spans: Span[] = [];
  walk(
    expressionsOf(parse(source.text, { strict: source.isStrict })),
    ({ kind, start, end }) => kind === "infix" && spans.push({ source, start, end }),
  );
  if (spans.length === 0) return [];
  spans.sort((a, b) => a.start - b.start);
  // As the keys of one sequence, they are linked all at once.
  const { program } = await linkSpan(wholeSource(`[${spans.map(textOf).join(";")}]`, source.name), flags, { scope });
  const { pairs } = program.main[0] as TermOf<"sequence">;
  return spans.map((span, i) => [span, String(new Expression(toExpr(byName(pairs[i].key))))]);
}
