// One use of a word, as it is being written in JavaScript.
import type * as ES from "estree";
import { type StatementOf } from "../../ir/ir.js";
import type { Helper } from "../../ir/operations/site.js";
import * as b from "../../js/builders.js";
import { isChangeable, layoutOf, originsIn, originsOf, partAt, partsOf } from "../sorts/parts.js";
import { FRACTION, INTEGER, is, LIST, MAP, may, NUMBER, only, TEXT, type Sort } from "../sorts/sort.js";

export interface Held {
  readonly js: ES.Expression;
  readonly sort: Sort;
  /** Its value, if it is a literal. */
  readonly constant?: string | number | null;
}

type Details = Pick<StatementOf<"native">, "keys" | "value" | "formula" | "code">;

export const asFlag = (test: ES.Expression): ES.Expression => b.conditional(test, b.number(1), b.number(0));
export const isType = (js: ES.Expression, type: string): ES.Expression =>
  b.binary(b.unary("typeof", js), "===", b.string(type));
export const method = (js: ES.Expression, name: string, ...args: ES.Expression[]): ES.Expression =>
  b.call(b.member(js, name), ...args);

/** Makes sure that the runtime can tell what a value is by looking at it, which it cannot for a caller's record. */
export function expose(sort: Sort, isDeep = false): void {
  for (const origin of isDeep ? originsIn(sort) : sort.origins) origin.isCopied ||= origin.kind === MAP;
}

/** A caller's object is never marked. */
function willMark(sort: Sort): void {
  for (const origin of sort.origins) origin.isCopied = true;
}

export interface Around {
  readonly helper: Helper;
  /** Gives a new variable. */
  fresh(name: string): ES.Identifier;
  functionFor(routine: number): ES.Identifier;
  closure(maker: ES.Expression, captured: readonly ES.Expression[]): ES.Expression;
}

export class Use {
  /** What must be done before its result is computed. */
  readonly code: ES.Statement[] = [];

  constructor(
    private readonly around: Around,
    readonly result: Sort,
    readonly step: Details = {},
    /** Whether it may use up its first operand, as nothing else needs that as it is. */
    readonly mayChange = false,
  ) {}

  closure(routine: number, captured: readonly ES.Expression[]): ES.Expression {
    return this.around.closure(this.around.functionFor(routine), captured);
  }

  named(helper: string): ES.Expression {
    return this.around.helper(helper);
  }

  call(name: string, ...args: ES.Expression[]): ES.Expression {
    return b.call(this.around.helper(name), ...args);
  }

  bail(): ES.Expression {
    return this.call("bail");
  }

  do(js: ES.Expression): void {
    this.code.push(b.statement(js));
  }

  /** Lets an expression be used twice. */
  hold(js: ES.Expression, name: string): ES.Expression {
    if (js.type === "Identifier" || js.type === "Literal") return js;
    const variable = this.around.fresh(name);
    this.code.push(b.declare("const", variable, js));
    return variable;
  }

  number({ js, sort }: Held): ES.Expression {
    return is(sort, NUMBER) ? js : this.call("needNumber", js);
  }

  integer({ js, sort }: Held): ES.Expression {
    return is(sort, INTEGER) ? js : this.call("needInteger", js);
  }

  count(held: Held): ES.Expression {
    return held.sort.low >= 0 ? this.integer(held) : this.call("needCount", this.integer(held));
  }

  text({ js, sort }: Held): ES.Expression {
    return is(sort, TEXT) ? js : this.call("needText", js);
  }

  list({ js, sort }: Held): ES.Expression {
    return is(sort, LIST) ? js : this.call("needList", js);
  }

  /** As a Map, which is a new one if it was held otherwise. */
  table({ js, sort }: Held): ES.Expression {
    expose(sort);
    const isMap = is(sort, MAP) && sort.origins.every(({ isRecord, isLoose }) => !isRecord && !isLoose);
    return isMap ? js : this.call("needTable", js);
  }

  /** For a helper that looks at all of it. */
  whole(sort: Sort, js: ES.Expression): ES.Expression {
    expose(sort, true);
    return originsIn(sort).some(({ isUnsorted }) => isUnsorted) ? this.bail() : js;
  }

  /** An index, which needs no test for a fraction, as no array has an element there. */
  index(held: Held): ES.Expression {
    return may(held.sort, ~(INTEGER | FRACTION)) ? this.number(held) : held.js;
  }

  /** One way for texts in which each code point is one unit, and another for any. */
  byWidth(sorts: readonly Sort[], narrow: ES.Expression, wide: ES.Expression): ES.Expression {
    const origins = sorts.flatMap((sort) => originsOf(sort, TEXT));
    if (origins.length === 0) return narrow;
    if (origins.some(({ isArgument }) => !isArgument)) return wide;
    for (const origin of origins) origin.isMeasured = true;
    return b.conditional(b.member(this.around.helper("texts"), "hasPairs"), wide, narrow);
  }

  /** For a list or a map whose parts something else now holds too. */
  sharingParts(sort: Sort, js: ES.Expression): ES.Expression {
    if (!isChangeable(partsOf(sort))) return js;
    willMark(partsOf(sort));
    return this.call("sharingParts", js);
  }

  shared(sort: Sort, js: ES.Expression): ES.Expression {
    if (!isChangeable(sort)) return js;
    willMark(sort);
    return this.call("shared", js);
  }

  /** Nothing if it never is. */
  isMarked(sort: Sort, js: ES.Expression): ES.Expression | undefined {
    return sort.origins.some(({ isShared }) => isShared) ? b.member(js, this.around.helper("SHARED")) : undefined;
  }

  /** A variable that holds an operand or else a copy of it, and so may be changed. */
  own(given: Sort, kinds: number, value: ES.Expression): ES.Expression {
    const [sort, js] = [only(given, kinds), this.hold(value, "whole")];
    const isMarked = this.isMarked(sort, js);
    if (this.mayChange && !isMarked) return js;
    const names = sort.origins.every(({ isRecord }) => isRecord) ? layoutOf(sort) : undefined;
    const copy = names
      ? b.record(names.map((name) => [`${name}`, this.shared(partAt(sort, name), b.field(js, `${name}`))]))
      : this.sharingParts(sort, this.call("copied", js));
    return this.hold(this.mayChange ? b.conditional(isMarked!, copy, js) : copy, "own");
  }
}
