// What `while` and `for` share. A turn is a quotation. It takes the variables that the loop assigns, and leaves their next
// values and whether to go on. In a loop with a `return`, a result and whether to return it come between those.
import { walk, type Visited } from "../syntax/walk.js";
import type { Term } from "../terms/program.js";
import type { Span } from "../text/source.js";
import { madeUp } from "./code.js";
import type { Context, Use } from "./context.js";
import { FLAG_NAMES, jumpIf } from "./join.js";
import type { Variable } from "./variables.js";

/** By their names, so one that an inner variable hides may be carried for nothing. */
export function assignedIn(cx: Context, parts: readonly Visited[]): Variable[] {
  const found = new Set<Variable>();
  walk([parts], (node) => {
    if (node.kind !== "assign") return;
    const root = node.place.kind === "chain" ? node.place.first : node.place;
    const variable = root.kind === "symbol" ? cx.variables.find(root.name) : undefined;
    if (variable?.kind !== "var" || variable.level !== cx.variables.level) return;
    found.add(variable);
    if (node.place.kind !== "chain" || node.place.steps[0].kind !== "index") variable.isEmptyList = false;
  });
  return [...found].sort((a, b) => a.span.start - b.span.start);
}

export interface Turn {
  readonly terms: Term[];
  readonly returns: boolean;
}

/** `write` starts with so many values on the stack, and ends each path with a jump. */
export function writeTurn(
  cx: Context,
  carried: readonly Variable[],
  given: number,
  span: Span,
  write: () => void,
): Turn {
  const { code, variables } = cx;
  const [before, { mark }, { length }, start] = [code.here, variables, code.exits, code.inner(span)];
  code.moveTo({ ...start, height: start.height + given });
  cx.loops++;
  write();
  cx.loops--;
  const exits = code.exits.splice(length);
  const returns = exits.some(({ jump }) => jump === "return");
  for (const exit of exits) {
    code.resume(exit, start.height, span);
    const [binder] = exit.jump === "return" && carried.length > 0 ? code.open([madeUp("result")], span) : [];
    for (const variable of carried) code.read(variable, span);
    if (binder || (returns && exit.jump !== "return")) code.read({ binder }, span);
    if (returns) code.number(Number(exit.jump === "return"), span);
    code.number(Number(exit.jump === "continue"), span);
  }
  variables.release(mark);
  code.moveTo(before);
  return { terms: start.terms, returns };
}

/** Takes what the last turn left. */
export function afterLoop(cx: Context, carried: readonly Variable[], { returns }: Turn, use: Use, span: Span): void {
  const [result, flag] = cx.code.assign(carried, span, returns ? [madeUp("result"), madeUp(FLAG_NAMES.return)] : []);
  if (returns) jumpIf(cx.code, { binder: flag }, "return", { binder: result }, span);
  cx.finishEmpty(use, span);
}
