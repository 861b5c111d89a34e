// Terms for the strict library's words, and for the operators that stand for them.
import { isInteger } from "../../../runtime/integer.js";
import type { Scalar } from "../../../runtime/values.js";
import { library } from "../library/library.js";
import type { Span } from "../text/source.js";
import type { Term } from "./program.js";

export function termFor(name: string, at: Span, written?: string): Term {
  const { value } = library.get(name)!;
  if (value === undefined) return { kind: "primitive", name, written, span: at };
  return isInteger(value) ? { kind: "number", value, span: at } : { kind: "scalar", value: value as Scalar, span: at };
}

export const quoted = (key: readonly Term[], span: Span): Term => ({
  kind: "sequence",
  negative: false,
  pairs: [{ key, value: [] }],
  span,
});

// prettier-ignore
const BINARY: Readonly<Record<string, string>> = {
  "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">=": "ge", ">": "gt", "&": "band", "|": "bor", "^": "bxor", "<<": "shl",
  ">>": "shr", "+": "add_or_join", "-": "sub", "*": "multiply_or_repeat", "/": "divide", "//": "div", "%": "rem",
  "%%": "mod", "**": "pow", "..!": "range",
};

/** `-a` is `0 a sub`. */
export const UNARY: Readonly<Record<string, string>> = { "-": "sub", "!": "not", "~": "bnot" };

/** What follows the operands of an infix operator that computes both. */
export function binaryTerms(spelling: string, span: Span): Term[] {
  if (spelling !== "..") return [termFor(BINARY[spelling], span)];
  return [{ kind: "number", value: -1, span }, termFor("sub", span), termFor("range", span)];
}
