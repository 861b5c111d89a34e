// The functions that a compiled module exports.
import type { Argument, Arguments, Convertible } from "./argument.js";
import { Budget, countsSteps, within, type Limits } from "./budget.js";
import { Expression } from "./expression.js";
import { fromArgument, fromElement, isMap, isSpelledAsSymbol, type Conversion } from "./from-js.js";
import { failsOver, withWholeStack } from "./guards.js";
import { LimitError } from "./limits.js";
import { renewCredit } from "./lists.js";
import { normalForm, Rewriter, step, type OnStuck } from "./rewriter.js";
import { Scope } from "./scope.js";
import { itemsOf } from "./symbols.js";
import type { StrictPlain } from "./to-js.js";
import { BORROWED, Leaf, repaid } from "./tree/node.js";
import { atomsOf, isMany, isOperand, isScalar, join, joinAll, Sym, type Atom, type Expr } from "./values.js";

export interface Callable {
  /** The normal form of the arguments followed by the code. */
  <Args extends unknown[]>(...args: Arguments<Args>): Expression;
  (...args: Argument[]): Expression;
  /** The same code with some free symbols replaced. */
  with<Bindings extends object>(bindings: Bindings & Convertible<Bindings>): Callable;
  /** The same code, stopped by a `LimitError` once it has used a budget. */
  limit(limits: Limits): Callable;
  /** The arguments followed by the code, and then what each step makes of them. */
  trace<Args extends unknown[]>(...args: Arguments<Args>): Generator<Expression, void, void>;
  trace(...args: Argument[]): Generator<Expression, void, void>;
}

/** What a strict module takes. An object's fields are checked when it is converted. */
export type StrictArgument = number | bigint | boolean | string | null | undefined | object;

/** An export of a strict module that has no signature. A fault throws a `FaultError`. */
export interface StrictCallable {
  (...args: StrictArgument[]): Expression<StrictPlain>;
  with(bindings: object): StrictCallable;
  limit(limits: Limits): StrictCallable;
  trace(...args: StrictArgument[]): Generator<Expression<StrictPlain>, void, void>;
}

/** How a kind of module takes arguments, and what it makes of being stuck. */
export interface Dialect {
  readonly conversion?: Conversion;
  readonly onStuck?: OnStuck;
  /** Shown each result. */
  readonly check?: (result: Expr) => void;
}

/** Compiled code: it takes its arguments from the stack and leaves its results there, or else bails. */
export type FastPath = (stack: Atom[], scope: Scope) => void;

function convert(args: readonly unknown[], { conversion }: Dialect, loans?: Leaf[]): Expr {
  return joinAll(args.map((value, i) => fromArgument(value, `argument ${i + 1}`, conversion, loans)));
}

/** Whether a result is small enough to see that it holds no borrowed array. */
function isFreeOfLoans(result: Expr): boolean {
  const pending = [result];
  for (let room = 256, expr; (expr = pending.pop()) !== undefined;) {
    if (typeof expr !== "object" || expr instanceof Sym || isScalar(expr)) continue;
    const isOwn = expr instanceof Leaf && expr.tenure !== BORROWED && expr.size <= room;
    const parts = isMany(expr) ? expr : isOwn ? itemsOf(expr as Leaf) : undefined;
    if (!parts || (room -= parts.length) < 0) return false;
    pending.push(...parts);
  }
  return true;
}

function bind(scope: Scope, bindings: unknown, { conversion }: Dialect): Scope {
  if (typeof bindings !== "object" || bindings === null || Array.isArray(bindings))
    throw new TypeError("with() takes an object that gives a value for each symbol");
  const all = new Map(scope.bindings);
  for (const [name, value] of isMap(bindings) ? (bindings as Map<string, unknown>) : Object.entries(bindings)) {
    if (!isSpelledAsSymbol(name)) throw new TypeError(`with(): ${JSON.stringify(name)} is not spelt like a symbol`);
    all.set(name.normalize(), fromElement(value, name, conversion));
  }
  return new Scope(scope.definitions, scope.files, all);
}

/** Runs some calls of compiled modules, which a `LimitError` stops once they have used a budget. */
export function limit<Result>(limits: Limits, work: () => Result): Result {
  return within(new Budget(checked(limits)), work);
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

export function callable(
  scope: Scope,
  code: string,
  fastPath?: FastPath,
  dialect: Dialect = {},
  limits?: Limits,
): Callable {
  function run(args: Expr): Expr {
    let met: LimitError | undefined;
    // Only the rewriter counts steps.
    if (fastPath && !countsSteps()) {
      try {
        return withWholeStack(() => {
          const stack = [...atomsOf(args)];
          if (!stack.every(isOperand)) new Rewriter(stack, stack.splice(0), Infinity, dialect.onStuck).run();
          fastPath(stack, scope);
          return joinAll(stack);
        });
      } catch (thrown) {
        if (!failsOver(thrown)) throw thrown;
        if (thrown instanceof LimitError) met = thrown;
      }
    }
    try {
      return normalForm(join(args, scope.term(code)), dialect.onStuck);
    } catch (thrown) {
      // Only the trace of compiled code leads to a place in the source.
      throw thrown instanceof LimitError && thrown.message === met?.message ? met : thrown;
    }
  }

  function call(...args: unknown[]): Expression {
    // A watcher is the caller's code, and could change an argument while it is being read.
    const loans: Leaf[] | undefined = limits?.watch ? undefined : [];
    renewCredit();
    const result = within(limits && new Budget(limits), () => run(convert(args, dialect, loans)));
    dialect.check?.(result);
    if (loans?.length && !isFreeOfLoans(result)) loans.forEach(repaid);
    return new Expression(result, limits, dialect.conversion);
  }
  call.with = (bindings: object): Callable => callable(bind(scope, bindings, dialect), code, fastPath, dialect, limits);
  call.limit = (more: Limits): Callable => callable(scope, code, fastPath, dialect, { ...limits, ...checked(more) });
  call.trace = (...args: unknown[]): Generator<Expression, void, void> =>
    steps(join(convert(args, dialect), scope.term(code)));
  function* steps(first: Expr): Generator<Expression, void, void> {
    const budget = limits && new Budget(limits);
    for (let expr: Expr | undefined = first; expr !== undefined;) {
      yield new Expression(expr, limits, dialect.conversion);
      const before: Expr = expr;
      expr = within(budget, () => step(before));
      if (expr === undefined) dialect.check?.(before);
    }
  }
  return call;
}
