// The functions that a compiled module exports.
import { Budget, within, type Limits } from "./budget.js";
import { Expression, type Argument, type Convertible } from "./expression.js";
import { fromArgument, fromElement, isSpelledAsSymbol } from "./from-js.js";
import { failsOver, withWholeStack } from "./guards.js";
import { normalForm, Rewriter, step } from "./rewriter.js";
import { Scope } from "./scope.js";
import { atomsOf, isSequence, join, joinAll, type Atom, type Expr } from "./values.js";

export interface Callable {
  /** The normal form of the arguments followed by the code. */
  <Args extends unknown[]>(...args: Args & Convertible<Args>): Expression;
  (...args: Argument[]): Expression;
  /** The same code with some free symbols replaced. */
  with<Bindings extends object>(bindings: Bindings & Convertible<Bindings>): Callable;
  /** The same code, stopped by a `LimitError` once it has used a budget. */
  limit(limits: Limits): Callable;
  /** The arguments followed by the code, and then what each step makes of them. */
  trace(...args: Argument[]): Generator<Expression, void, void>;
}

/** Compiled code: it takes its arguments from the stack and leaves its results there, or else bails. */
export type FastPath = (stack: Atom[], scope: Scope) => void;

function convert(args: readonly unknown[]): Expr {
  return joinAll(args.map((value, i) => fromArgument(value, `argument ${i + 1}`)));
}

function bind(scope: Scope, bindings: unknown): Scope {
  if (typeof bindings !== "object" || bindings === null || Array.isArray(bindings))
    throw new TypeError("with() takes an object that gives a value for each symbol");
  const all = new Map(scope.bindings);
  for (const [name, value] of bindings instanceof Map ? bindings : Object.entries(bindings)) {
    if (!isSpelledAsSymbol(name)) throw new TypeError(`with(): ${JSON.stringify(name)} is not spelt like a symbol`);
    all.set(name.normalize(), fromElement(value, name));
  }
  return new Scope(scope.definitions, all);
}

function checked(limits: Limits): Limits {
  if (typeof limits !== "object" || limits === null) throw new TypeError("limit() takes { milliseconds } or { steps }");
  for (const [name, value] of Object.entries(limits)) {
    if (!["steps", "milliseconds", "watch"].includes(name))
      throw new TypeError(`limit(): there is no limit called ${name}; use milliseconds or steps`);
    if (
      value !== undefined &&
      !(name === "watch" ? typeof value === "function" : typeof value === "number" && value >= 0)
    )
      throw new TypeError(`limit(): ${name} must be ${name === "watch" ? "a function" : "a number, 0 or more"}`);
  }
  return limits;
}

export function callable(scope: Scope, code: string, fastPath?: FastPath, limits?: Limits): Callable {
  function run(args: Expr): Expr {
    // Only the rewriter counts steps.
    if (fastPath && limits?.steps === undefined) {
      try {
        return withWholeStack(() => {
          const stack = [...atomsOf(args)];
          if (!stack.every(isSequence)) new Rewriter(stack, stack.splice(0)).run();
          fastPath(stack, scope);
          return joinAll(stack);
        });
      } catch (thrown) {
        if (!failsOver(thrown)) throw thrown;
      }
    }
    return normalForm(join(args, scope.term(code)));
  }

  const call = (...args: unknown[]): Expression =>
    new Expression(
      within(limits && new Budget(limits), () => run(convert(args))),
      limits,
    );
  call.with = (bindings: object): Callable => callable(bind(scope, bindings), code, fastPath, limits);
  call.limit = (more: Limits): Callable => callable(scope, code, fastPath, { ...limits, ...checked(more) });
  call.trace = function* (...args: Argument[]): Generator<Expression, void, void> {
    const budget = limits && new Budget(limits);
    for (let expr: Expr | undefined = join(convert(args), scope.term(code)); expr !== undefined;) {
      yield new Expression(expr, limits);
      const before: Expr = expr;
      expr = within(budget, () => step(before));
    }
  };
  return call;
}
