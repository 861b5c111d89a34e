// `for x in xs { n += x }` is `n xs [{n key x=n x add_or_join {n=n 1}}] for_entries {n=…}`.
import type { FormulaOf, Pattern } from "../syntax/tree.js";
import { quoted } from "../terms/library-terms.js";
import type { Term } from "../terms/program.js";
import { madeUp } from "./code.js";
import type { Context, Use } from "./context.js";
import { afterLoop, assignedIn, writeTurn } from "./loop.js";
import { takeParameters } from "./patterns.js";

export function expandFor(cx: Context, node: FormulaOf<"for">, use: Use): void {
  const { code } = cx;
  const span = cx.keyword(node, "for");
  const items = cx.held(node.items, "items");
  const carried = assignedIn(cx, [node.body, node.pattern, ...(node.key ? [node.key] : [])]);
  const key: Pattern = node.key ?? { kind: "wildcard", start: span.start, end: span.end };
  const turn = writeTurn(cx, carried, carried.length + 2, span, () => {
    takeParameters(cx, [key, node.pattern], "for", span, carried);
    cx.expand(node.body, "continue");
  });
  for (const variable of carried) code.read(variable, span);
  // What is returned must be there even if there is no turn, so each turn first discards it.
  let { terms } = turn;
  if (turn.returns) {
    for (let i = 0; i < 2; i++) code.number(0, span);
    const parameters = ["result", "returns", "key", "element"].map(madeUp);
    const body = parameters.slice(2).map((binder): Term => ({ kind: "parameter", binder, span }));
    terms = [{ kind: "lambda", parameters, body, span }, ...terms];
  }
  code.add(items);
  code.add(quoted(terms, span));
  code.word("for_entries", span);
  afterLoop(cx, carried, turn, use, span);
}
