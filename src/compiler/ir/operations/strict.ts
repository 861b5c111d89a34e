// The operations of strict code: one for each word of the library that gives one value, and a few more.

import type { Expression } from "estree";
import * as b from "../../js/builders.js";
import { library } from "../../library/library.js";
import type { LibraryWord } from "../../library/word.js";
import { between, exactly, FLAG, isInteger, OPERAND, type Type } from "../types.js";
import type { Kind, Row } from "./row.js";
import type { Operand } from "./site.js";
import { isNumber, Site } from "./site.js";

/** No helper of the runtime, but the module's own constant for what other threads need of it. */
export const PORTABLE = "portable";

const valuesOf = (site: Site): Expression[] => site.operands.map(({ js }) => js);
const isNonZero = (_: Type, divisor: Type): boolean => divisor.low > 0 || divisor.high < 0;

/** A word, or a function of the runtime that refuses as one does. */
function performed(operands: number, gives: Kind, name: string): Row {
  const general = (site: Site): Expression =>
    site.call("perform", site.place(), site.helper(site.operation), ...valuesOf(site));
  return { operands, gives, name, reads: "all", mayFault: true, hasEffect: true, general };
}

const LOOKS: Partial<Row> = { keepsNothing: true };
const TOTAL: Partial<Row> = { ...LOOKS, hasEffect: false };
const CHANGES: Partial<Row> = { mayBeInPlace: true };

/** What there is to say of a word besides its row in the library. */
const DETAILS: Record<string, Partial<Row>> = {
  eq: { ...TOTAL, like: "equals" },
  le: { ...LOOKS, like: "isMinimum" },
  ge: { ...LOOKS, like: "isMaximum" },
  min: { like: "minimum" },
  max: { like: "maximum" },
  add_or_join: { ...CHANGES, like: "add" },
  multiply_or_repeat: { like: "multiply" },
  sub: { like: "subtract" },
  abs: { like: "abs" },
  div: { like: "floorDivide", isLike: isNonZero },
  mod: { like: "modulus", isLike: isNonZero },
  rem: {
    like: "modulus",
    isLike: (a, divisor) => a.low >= 0 && divisor.low > 0,
    range: (a, divisor) =>
      isInteger(a) && isInteger(divisor)
        ? between(a.low < 0 ? Math.min(divisor.low, -divisor.high) : 0, Math.max(divisor.high, -divisor.low))
        : OPERAND,
    js: (site, x: Operand, y: Operand) =>
      site.onNumbers(b.binary(x.js, "%", y.js), [
        x.type.low < 0 && b.binary(x.js, ">=", b.number(0)),
        y.type.low <= 0 && b.binary(y.js, ">", b.number(0)),
      ]),
  },
  ...Object.fromEntries(["band", "bor", "bxor"].map((name) => [name, { like: name }])),
  size: { ...LOOKS, range: () => between(0, Infinity) },
  code: { range: () => between(0, 0x10ffff) },
  ...Object.fromEntries(
    "at at_or_get at_or_null first last get has contains index_of is_list_of is_list_from is_map_with"
      .split(" ")
      .map((name) => [name, LOOKS]),
  ),
  ...Object.fromEntries("is_null is_int is_number is_text is_list is_map".split(" ").map((name) => [name, TOTAL])),
  ...Object.fromEntries("push set_at set_or_put take skip put remove merge".split(" ").map((name) => [name, CHANGES])),
  // A loop that reads past these checks their lists itself.
  zip: { hasEffect: false },
  enumerate: { hasEffect: false },
  settle: {
    general: (site) =>
      site.call("perform", site.place(), site.call("settling", site.helper(PORTABLE)), ...valuesOf(site)),
  },
  eval: { general: (site) => site.call("$eval", ...valuesOf(site), site.place()) },
};

function kindOf(result: string): Kind {
  return result === "bool"
    ? "flag"
    : result === "int"
      ? "integer"
      : /^(list|map)<.*>$/.test(result)
        ? "sequence"
        : "operand";
}

function wordRow({ name, effect, kinds, operands }: LibraryWord): [string, Row] {
  const result = effect.split("-- ")[1] ?? "result";
  return [`$${name}`, { ...performed(operands, kindOf(kinds.split("-- ").at(-1)!), result), ...DETAILS[name] }];
}

export const libraryRows: Readonly<Record<string, Row>> = Object.fromEntries(Array.from(library.values(), wordRow));

/** A kernel operator on what may not be sequences. Where it sticks it bails, so it is kept as a guard is. */
function onOperands(spelling: string, like: string, operands = 2): Row {
  const general = (site: Site): Expression => site.call("operate", b.string(spelling), ...valuesOf(site));
  return { operands, gives: "operand", name: "result", hasEffect: true, like, general };
}

const TEST = { operands: 1, gives: "flag", name: "test", keepsNothing: true } as const;

export const strict = {
  "operands -": onOperands("-", "negate", 1),
  "operands +": onOperands("+", "add"),
  "operands *": onOperands("*", "multiply"),
  "operands %": onOperands("%", "modulus"),
  "operands |": onOperands("|", "maximum"),
  "operands &": onOperands("&", "minimum"),
  isOperand: {
    ...TEST,
    range: (a) => (a.stray ? FLAG : exactly(1)),
    js: (site, x) => (x.isList ? site.general() : b.logical(isNumber(x), "||", site.general())),
  },
  isInteger: {
    ...TEST,
    range: (a) => (isInteger(a) ? exactly(1) : FLAG),
    js: (_, x) => b.logical(isNumber(x), "||", b.binary(b.unary("typeof", x.js), "===", b.string("bigint"))),
  },
  isTrue: {
    ...TEST,
    js: (site, x) =>
      x.type.other ? site.onNumbers(b.binary(x.js, "!==", b.number(0))) : b.binary(x.js, "!==", b.number(0)),
  },
  isQuotation: { ...TEST, reads: "some" },
  isPlainList: { ...TEST, reads: "some" },
  firstTotal: {
    ...performed(1, "operand", "total"),
    range: (a) => (isInteger(a) ? a : OPERAND),
    js: (site, x) => site.onNumbers(x.js),
  },
  /** It follows the `map` of a `par_map`, which it keeps from being dropped. */
  computed: performed(1, "sequence", "list"),
  entryValues: performed(1, "sequence", "values"),
  entryKeys: { operands: 1, gives: "sequence", name: "keys", reads: "all" },
  entryKey: { operands: 2, gives: "operand", name: "key", reads: "some", keepsNothing: true },
  /** Operands: a quotation, and what it is given. */
  callQuotation: {
    operands: 1,
    optional: Infinity,
    gives: "operand",
    name: "result",
    reads: "all",
    hasEffect: true,
    mayFault: true,
  },
  /** The same, with what it is given in a list that comes first. */
  callWith: { operands: 2, gives: "operand", name: "result", reads: "all", hasEffect: true, mayFault: true },
  // Operands of these: a list or a map, and a list of what a quotation gave for each of its values.
  flattenedResults: performed(2, "sequence", "list"),
  sortedByResults: performed(2, "sequence", "sorted"),
  leastByResults: performed(2, "operand", "least"),
  greatestByResults: performed(2, "operand", "greatest"),
  groupedByResults: performed(2, "sequence", "groups"),
  indexedByResults: performed(2, "sequence", "index"),
  withResultsAsValues: performed(2, "sequence", "map"),
} satisfies Record<string, Row>;
