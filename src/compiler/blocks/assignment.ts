// `xs[i].n := v` is `v {element=xs dup i at_or_get "n" element set_or_put i swap set_or_put {xs=…}}`.
import type { Formula, FormulaOf, Step } from "../syntax/tree.js";
import type { Term } from "../terms/program.js";
import { quote } from "../text/diagnostics.js";
import { madeUp } from "./code.js";
import type { Context, Use } from "./context.js";
import { textTerm, writeBinary } from "./operators.js";
import type { Variable } from "./variables.js";

type Access = Step & { kind: "index" | "field" };

const isAccess = (step: Step): step is Access => step.kind === "index" || step.kind === "field";

/** Nothing, once that has been reported, unless it is a variable that may be assigned here. */
function variableOf(cx: Context, root: Formula, steps: readonly Step[]): Variable | void {
  if (root.kind !== "symbol" || root.quoted || !steps.every(isAccess))
    return cx.refuse(root, "only a variable, `place[index]` or `place.name` can be assigned");
  const [variable, name] = [cx.variables.find(root.name), quote(root.name)];
  if (variable?.kind === "var" && variable.level === cx.variables.level) return variable;
  if (variable?.kind === "var")
    return cx.refuse(
      root,
      `an \`fn\` cannot assign ${name}, which is declared outside it`,
      "use a `for` loop, or `fold`",
    );
  if (variable?.kind === "def")
    return cx.refuse(root, `${name} is made by \`def\`, and so cannot be assigned`, "declare it with `var`");
  if (variable ?? cx.host.parameter(root.name))
    return cx.refuse(
      root,
      `${name} is not a \`var\`, and so cannot be assigned`,
      `copy it first, with ${quote(`var ${root.name} := ${root.name}`)}`,
    );
  cx.refuse(root, `there is no variable ${name} to assign`, `declare it with ${quote(`var ${root.name} := …`)}`);
}

export function expandAssignment(cx: Context, { place, operator, value }: FormulaOf<"assign">, use: Use): void {
  const { code } = cx;
  const [root, steps] = place.kind === "chain" ? [place.first, place.steps as Access[]] : [place, []];
  const [variable, span] = [variableOf(cx, root, steps), cx.span(operator)];
  if (!variable) return cx.expand(value, use);
  const keys = steps.map((step) => (step.kind === "field" ? textTerm(cx, step.name) : cx.held(step.operand, "index")));
  const descend = (step: Access, i: number): void => {
    code.add(keys[i]);
    code.word(step.kind === "field" ? "get" : "at_or_get", cx.span(step));
  };

  if (operator.spelling !== ":=") {
    code.read(variable, cx.span(root));
    steps.forEach(descend);
    cx.value(value);
    writeBinary(cx, operator.spelling.slice(0, -1), span);
  } else cx.value(value);
  if (variable.isEmptyList && steps[0]?.kind === "index")
    cx.refuse(
      steps[0],
      `${quote(variable.name)} starts as \`[]\`, so it has no index to assign`,
      "to append, write `xs += [x]`; an empty map is `{}`",
    );
  variable.isEmptyList = false;

  let result: Term | undefined;
  if (steps.length > 0) {
    result = { kind: "parameter", binder: code.open([madeUp("element")], span)[0], span };
    code.read(variable, cx.span(root));
    steps.slice(0, -1).forEach((step, i) => (code.word("dup", span), descend(step, i)));
    code.add(keys.at(-1)!);
    code.add(result);
    for (let i = steps.length; i-- > 0;) {
      code.word("set_or_put", cx.span(steps[i]));
      if (i === 0) break;
      code.add(keys[i - 1]);
      code.word("swap", span);
    }
  }
  code.assign([variable], span);
  if (use === "effect" || use === "continue") return cx.finishEmpty(use, span);
  code.add(result ?? { kind: "parameter", binder: variable.binder!, span });
  cx.finish(use, span);
}
