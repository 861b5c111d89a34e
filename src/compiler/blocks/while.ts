// `while (n) { n -= 1 }` is `n [{n=n [n 1 sub {n=n 1}] [n 0] if}] 0 while {n=…}`: the whole turn is the word's test.
import type { FormulaOf } from "../syntax/tree.js";
import { quoted, termFor } from "../terms/library-terms.js";
import type { Context, Use } from "./context.js";
import { afterLoop, assignedIn, writeTurn } from "./loop.js";
import { readNames } from "./patterns.js";

export function expandWhile(cx: Context, node: FormulaOf<"while">, use: Use): void {
  const { code } = cx;
  const [span, carried] = [cx.keyword(node, "while"), assignedIn(cx, [node.test, node.body])];
  const turn = writeTurn(cx, carried, carried.length, span, () => {
    const { mark } = cx.variables;
    code.assign(carried, span);
    cx.expand(node.test, "value", true);
    const [yes, no] = code.twoWays(span);
    code.moveTo(no);
    code.jump("break");
    code.moveTo(yes);
    readNames(cx, mark, span);
    cx.expand(node.body, "continue");
  });
  for (const variable of carried) code.read(variable, span);
  code.add(quoted(turn.terms, span));
  if (turn.returns) code.add(quoted([termFor("drop", span), termFor("drop", span)], span));
  else code.number(0, span);
  code.add(termFor("while", span), turn.returns ? 0 : -2);
  afterLoop(cx, carried, turn, use, span);
}
