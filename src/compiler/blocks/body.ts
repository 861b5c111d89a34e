// `{ a; b; c }`
import type { BodyNode, Formula } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import type { Context, Use } from "./context.js";
import { noteIfIdle } from "./idle.js";
import { Join } from "./join.js";
import type { Variable } from "./variables.js";

/** A long body is written in stretches that each nest about this deep, so that its length is no depth. */
const STRETCH = 16;

/** For each name, the last statement that has it. */
function lastMentions({ statements }: BodyNode): Map<string, number> {
  const last = new Map<string, number>();
  statements.forEach((statement, i) => walk([[statement]], (node) => node.kind === "symbol" && last.set(node.name, i)));
  return last;
}

/** The mark has every variable in sight, and the parameters from outside the block that the statement mentions. */
function markStatement({ host, code, variables }: Context, statement: Formula): void {
  if (!host.marks || !code.here.isLive) return;
  const [span, binders] = [
    host.spanOf(statement),
    new Map(variables.inSight.map(({ name, binder }) => [name, binder])),
  ];
  walk(
    [[statement]],
    (node) => node.kind !== "symbol" || binders.has(node.name) || binders.set(node.name, host.parameter(node.name)),
  );
  const values = [...binders].flatMap(([name, binder]) =>
    binder && !binder.eager ? [[name, { kind: "parameter", binder, span }] as const] : [],
  );
  for (const term of host.marks.statement(span, variables.level, values)) code.add(term, 0);
}

export function expandBody(cx: Context, body: BodyNode, use: Use): void {
  const { code, variables } = cx;
  const { statements } = body;
  const [mark, join] = [variables.mark, new Join(code, cx.span(body), false)];
  let [{ depth }, mentions]: [{ depth: number }, Map<string, number>?] = [code.here];
  statements.forEach((statement, i) => {
    if (code.here.depth > depth + STRETCH) {
      const own = new Set(variables.since(mark));
      const isNeeded = (variable: Variable): boolean =>
        !own.has(variable) ||
        cx.host.marks !== undefined ||
        (variables.find(variable.name) === variable && mentions!.get(variable.name)! >= i);
      mentions ??= lastMentions(body);
      join.surface(isNeeded);
      ({ depth } = code.here);
    }
    markStatement(cx, statement);
    const isLast = i === statements.length - 1;
    const own = isLast ? use : "effect";
    if (own === "value" || own === "return") cx.expand(statement, own);
    else noteIfIdle(cx, statement, isLast, () => cx.expand(statement, own));
  });
  if (statements.length === 0) cx.finishEmpty(use, cx.span(body));
  variables.release(mark);
}
