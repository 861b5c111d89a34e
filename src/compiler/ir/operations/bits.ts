// The operations on the bits of integers, in two's complement of any width.
import { band, bor, bxor } from "../../../../runtime/twins/bits.js";
import * as b from "../../js/builders.js";
import { between, type Type } from "../types.js";
import type { Row } from "./row.js";
import type { Operand, Site } from "./site.js";

const isWithin = ({ low, high }: Type, least: number, most: number): boolean => low >= least && high <= most;
const isSigned = ({ type }: Operand): boolean => isWithin(type, -(2 ** 31), 2 ** 31 - 1);

/** No more bits than the wider operand has. */
function asWide(x: Type, y: Type): Type {
  const reach = Math.max(x.high + 1, y.high + 1, -x.low, -y.low);
  let bound = 1;
  while (bound < reach && bound < Infinity) bound *= 2;
  return between(x.low < 0 || y.low < 0 ? -bound : 0, bound - 1);
}

function bitwise(operator: "&" | "|" | "^"): Row["js"] {
  return (site: Site, x, y) => {
    const signed = b.binary(x.js, operator, y.js);
    const isMask = operator === "&" && [x, y].some(({ type }) => isWithin(type, 0, 2 ** 31 - 1));
    if (isMask || (isSigned(x) && isSigned(y))) return site.onNumbers(signed);
    const areWords = [x, y].map(({ js, type }) => !isWithin(type, 0, 2 ** 32 - 1) && site.call("isWord", js));
    return site.when(areWords, b.binary(signed, ">>>", b.number(0)));
  };
}

const BITWISE = { operands: 2, gives: "integer", name: "bits" } as const;

export const bits = {
  band: {
    ...BITWISE,
    fold: band,
    range: (x, y) =>
      x.low < 0 && y.low < 0
        ? asWide(x, y)
        : between(0, Math.min(...[x, y].map((a) => (a.low < 0 ? Infinity : a.high)))),
    js: bitwise("&"),
  },
  bor: { ...BITWISE, fold: bor, range: asWide, js: bitwise("|") },
  bxor: { ...BITWISE, fold: bxor, range: asWide, js: bitwise("^") },
  shift: {
    ...BITWISE,
    range: (x, count) => {
      const scale = 2 ** Math.max(0, count.high);
      return between(x.low < 0 ? x.low * scale : 0, x.high > 0 ? x.high * scale : 0);
    },
  },
} satisfies Record<string, Row>;
