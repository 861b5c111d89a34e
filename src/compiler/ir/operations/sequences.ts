// The operations that make sequences, and those that take them apart.
import * as b from "../../js/builders.js";
import { between, type Type } from "../types.js";
import type { Row } from "./row.js";

const UNARY = { operands: 1, gives: "sequence", name: "list" } as const;
const BINARY = { ...UNARY, operands: 2 } as const;
const RESHAPING = { ...UNARY, sizedAs: 0, rearranges: true } as const;
const EXPRESSION = { gives: "anything", name: "list" } as const;

const unsigned = (): Type => between(0, Infinity, true);
const SLICE = { ...BINARY, mayBeInPlace: true, keepsKeys: true, range: unsigned } as const;
const CHANGE = { ...SLICE, reads: "all" } as const;
const longer = (a: Type): Type => between(a.low, a.high + 1, true);

export const sequences = {
  // A view that is made once keeps what is learnt of it, such as its sorted form.
  reverse: { ...RESHAPING, spelling: "`", keepsKeys: true, isHoisted: true },
  turn: { ...RESHAPING, spelling: ":", isHoisted: true },
  keys: { ...RESHAPING, keepsKeys: true, isHoisted: true },
  iota: { ...RESHAPING, spelling: "~" },
  wipe: { ...RESHAPING, spelling: "#" },
  unique: { ...UNARY, spelling: "'", reads: "all", keepsKeys: true },
  chop: { ...UNARY, spelling: "\\", reads: "all" },
  force: {
    ...UNARY,
    spelling: "!",
    reads: "all",
    forwards: true,
    keepsKeys: true,
    range: (a) => between(a.low, a.high, true),
  },
  combine: { ...CHANGE, spelling: "<" },
  /** Operands: a set or a map, a key and perhaps a value. */
  include: { ...CHANGE, optional: 1 },
  exclude: { ...CHANGE, optional: 1 },
  match: { ...BINARY, spelling: ">", reads: "all", sizedAs: 1 },
  rewrite: { ...BINARY, spelling: "@", sizedAs: 0, keepsKeys: true },
  replace: { ...BINARY, spelling: "^", reads: "all", sizedAs: 0 },
  lookUp: { ...BINARY, name: "found", reads: "some", keepsNothing: true, range: unsigned },

  wrapEach: { ...UNARY, sizedAs: 0 },
  /** Operands: a first integer, and a count that is not negative. */
  range: { ...BINARY, sizedAs: 1 },
  /** Operands: a list and an integer. */
  take: { ...SLICE, name: "front" },
  skip: { ...SLICE, name: "rest" },
  /** Operands: a list, how much of it to take, how much to skip, and a key to go between. */
  update: { ...SLICE, operands: 4, name: "updated" },
  /** The same, with a sequence to go between. */
  splice: { ...SLICE, operands: 4, name: "spliced", range: undefined },

  /** Operands: for each of two or three slices, a list, how much to take, how much of that to skip, and 1 or −1. */
  joinSlices: { ...UNARY, operands: 8, optional: 4, keepsNothing: true, range: unsigned },
  /** Operands: a list, and then such a slice. */
  addSlice: { ...UNARY, operands: 5, name: "longer", mayBeInPlace: true, keepsNothing: true },

  single: { ...UNARY, optional: 1, range: () => between(1, 1, true) },
  /** Operands: all the keys, then all the values. */
  pairs: {
    ...BINARY,
    optional: Infinity,
    js(site, ...operands) {
      const items = operands.map(({ js }) => js);
      const [keys, values] = [items.slice(0, items.length / 2), items.slice(items.length / 2)];
      const hasValues = values.some((value) => value.type !== "Literal" || value.value !== "");
      return site.call("pairs", b.array(keys), ...(hasValues ? [b.array(values)] : []));
    },
  },
  append: { ...BINARY, optional: 1, name: "longer", mayBeInPlace: true, range: longer },
  /** Operands: a list, a flag, a key and perhaps a value. */
  appendIf: {
    ...UNARY,
    operands: 3,
    optional: 1,
    name: "longer",
    mayBeInPlace: true,
    range: longer,
    js: (site, list, flag, ...pair) =>
      b.conditional(
        flag.test,
        site.call(site.operation.replace("If", ""), list.js, ...pair.map(({ js }) => js)),
        list.js,
      ),
  },

  empty: { ...EXPRESSION, operands: 0, js: () => b.string("") },
  join: { ...EXPRESSION, operands: 2 },
  advance: { ...EXPRESSION, operands: 2, reads: "some" },
  collect: { ...EXPRESSION, operands: 0, js: (site) => site.general("collect", b.id("stack")) },
  flatKeys: { ...EXPRESSION, operands: 1, optional: 1, name: "items", keepsNothing: true },
  /** Operands: a list, an index, and the list's `flatKeys`. */
  keyAt: {
    ...EXPRESSION,
    operands: 3,
    name: "item",
    keepsNothing: true,
    reads: "some",
    js: (site, list, index, flat) =>
      b.logical(b.member(flat.js, index.js), "??", site.call("keyAt", list.js, index.js)),
  },
  valueAt: { ...EXPRESSION, operands: 2, name: "value", reads: "some", keepsNothing: true },
  /** The first key of `lookUp`, or no atoms if it has none. */
  field: { ...EXPRESSION, operands: 2, name: "field", reads: "some", keepsNothing: true },
  contents: { ...EXPRESSION, operands: 1, name: "atoms", reads: "all", keepsNothing: true },
} satisfies Record<string, Row>;
