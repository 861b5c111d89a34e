// Code that compares or copies objects goes by their own properties, to which an `Expression` would look empty.
import { Budget, within, type Limits } from "./budget.js";
import { print } from "./print.js";
import type { Expr } from "./values.js";

class Contents {
  readonly #expr: Expr;
  readonly #limits: Limits | undefined;

  constructor(expr: Expr, limits: Limits | undefined) {
    this.#expr = expr;
    this.#limits = limits;
  }

  static revealed(contents: Contents): Contents {
    if (Object.hasOwn(contents, "printed")) return contents;
    const get = (): string =>
      within(contents.#limits && new Budget(contents.#limits), () => print(contents.#expr, true));
    return Object.defineProperty(contents, "printed", { enumerable: true, get });
  }
}

function revealingHandler(): ProxyHandler<Contents> {
  const handler: ProxyHandler<Contents> = {};
  for (const trap of ["get", "has", "ownKeys", "getOwnPropertyDescriptor", "preventExtensions"] as const)
    handler[trap] = (contents: Contents, key?: PropertyKey) =>
      Reflect[trap](Contents.revealed(contents), key!) as never;
  return handler;
}

const revealing = /* @__PURE__ */ revealingHandler();

/** An object whose one property tells unequal values apart. A proxy is made sooner than a getter, and cannot be cloned. */
export function contentsOf(expr: Expr, limits: Limits | undefined): object {
  return new Proxy(new Contents(expr, limits), revealing);
}
