// The laws of lambdas, which a pattern cannot state. Each holds for a lambda that has its operands.
import { operators } from "../../../runtime/operators.js";
import { holdsCode, measure, measureTerm } from "../terms/measure.js";
import type { Term, TermOf } from "../terms/program.js";
import { isValue } from "./match.js";
import { bindLast, contentsOf, countUses } from "./substitute.js";

export interface LambdaLaw {
  readonly name: string;
  /** What the term before the lambda, and the lambda, may be replaced by. */
  readonly apply: (before: Term, lambda: TermOf<"lambda">) => readonly Term[] | undefined;
}

/** How much heavier a body may get by substitution. It also bounds how much deeper it nests. */
const MAX_GROWTH = 160;

function isLastUnused({ parameters, body }: TermOf<"lambda">): boolean {
  return !measure(body).free.includes(parameters[parameters.length - 1]);
}

export const lambdaLaws: readonly LambdaLaw[] = [
  {
    name: "unused parameter",
    apply: (before, lambda) => (isValue(before) && isLastUnused(lambda) ? bindLast(lambda, []) : undefined),
  },
  {
    name: "unused result",
    apply(before, lambda) {
      if (before.kind !== "operator" || before.spelling === "." || !isLastUnused(lambda)) return undefined;
      if (operators.get(before.spelling)!.operands === 1) return [lambda];
      if (lambda.parameters.length >= 8) return undefined;
      let name = "unused";
      while (lambda.parameters.some((parameter) => parameter.name === name)) name += "_";
      return [{ ...lambda, parameters: [...lambda.parameters, { name, eager: lambda.parameters[0].eager }] }];
    },
  },
  {
    name: "apply lambda",
    apply(before, lambda) {
      if (!isValue(before)) return undefined;
      const binder = lambda.parameters[lambda.parameters.length - 1];
      const [uses, { weight }] = [countUses(lambda.body, binder), measureTerm(before)];
      // Copies of code would be compiled apart, and would hide recursion.
      if (weight > 1 && (weight * uses > MAX_GROWTH || (uses > 1 && holdsCode(before)))) return undefined;
      if (!binder.eager) return bindLast(lambda, [before]);
      if (before.kind === "number") return bindLast(lambda, []);
      return before.kind === "sequence" ? bindLast(lambda, contentsOf(before)) : undefined;
    },
  },
];

/** What a lambda may be replaced by if it only puts its operands back, to do a little more with them. */
export function withoutTrivialLambda({ parameters, body, span }: TermOf<"lambda">): readonly Term[] | undefined {
  const rest = body.slice(parameters.length);
  const putsBack = parameters.every((binder, i) => body[i]?.kind === "parameter" && body[i].binder === binder);
  if (!putsBack || measure(rest).weight > 3 || measure(rest).free.some((binder) => parameters.includes(binder)))
    return undefined;
  if (!parameters[0].eager) return rest;
  return parameters.length === 1 ? [{ kind: "operator", spelling: ".", span }, ...rest] : undefined;
}
