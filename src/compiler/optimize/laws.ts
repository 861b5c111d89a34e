// Equations between runs of terms. Each holds whenever its operators have the kinds of value that it needs.

import type { Kinds } from "./operands.js";

export interface Law {
  readonly name: string;
  /** Most are false for some fraction or text: `2.5 1 %` is not 0, and `"a" 0 +` is stuck. */
  readonly needs: Kinds;
  /** In kernel syntax. `x` stands for any one value, and `n` and `m` for numbers. */
  readonly pattern: string;
  readonly replacement: string;
  readonly when?: (numbers: Readonly<Record<string, number | bigint>>) => boolean;
}

export const laws: readonly Law[] = [
  { name: "double negation", needs: "sequences", pattern: "- -", replacement: "" },
  { name: "double reverse", needs: "sequences", pattern: "` `", replacement: "" },
  { name: "double turn", needs: "sequences", pattern: ": :", replacement: "" },

  { name: "repeated wipe", needs: "sequences", pattern: "# #", replacement: "#" },
  { name: "repeated unique", needs: "sequences", pattern: "' '", replacement: "'" },
  { name: "repeated force", needs: "sequences", pattern: "! !", replacement: "!" },
  { name: "repeated iota", needs: "sequences", pattern: "~ ~", replacement: "~" },
  { name: "repeated chop", needs: "sequences", pattern: "\\ \\", replacement: "\\" },
  { name: "repeated sort", needs: "sequences", pattern: "0 < 0 <", replacement: "0 <" },

  { name: "add zero", needs: "sequences", pattern: "0 +", replacement: "" },
  { name: "add to zero", needs: "sequences", pattern: "0 x +", replacement: "x" },
  { name: "multiply by one", needs: "sequences", pattern: "1 *", replacement: "" },
  { name: "multiply one", needs: "sequences", pattern: "1 x *", replacement: "x" },
  { name: "multiply by minus one", needs: "sequences", pattern: "_1 *", replacement: "-" },
  { name: "divide by one", needs: "sequences", pattern: "1 /", replacement: "" },
  { name: "rewrite by no steps", needs: "sequences", pattern: "0 @", replacement: "" },
  { name: "replace nothing", needs: "sequences", pattern: "n ^", replacement: "" },

  { name: "multiply by zero", needs: "sequences", pattern: "0 *", replacement: "{unused=0}" },
  { name: "multiply zero", needs: "sequences", pattern: "0 x *", replacement: "0" },
  { name: "modulo one", needs: "sequences", pattern: "1 %", replacement: "{unused=0}" },
  { name: "equal to itself", needs: "operands", pattern: "x x ?", replacement: "1" },
  { name: "minimum with itself", needs: "sequences", pattern: "x x &", replacement: "x" },
  { name: "subtract itself", needs: "sequences", pattern: "x x - +", replacement: "0" },
  { name: "truth of a test", needs: "operands", pattern: "? 0 ? 0 ?", replacement: "?" },

  {
    name: "gather additions",
    needs: "sequences",
    pattern: "n + m +",
    replacement: "n m + +",
    when: ({ n, m }) => n < 0 === m < 0,
  },
  { name: "gather multiplications", needs: "sequences", pattern: "n * m *", replacement: "n m * *" },
  {
    name: "gather steps",
    needs: "sequences",
    pattern: "n @ m @",
    replacement: "n m + @",
    when: ({ n, m }) => n >= 0 && m >= 0,
  },

  { name: "iota after wipe", needs: "sequences", pattern: "# ~", replacement: "~" },
  { name: "wipe after iota", needs: "sequences", pattern: "~ #", replacement: "#" },
  { name: "iota is unique", needs: "sequences", pattern: "~ '", replacement: "~" },
  { name: "size ignores order", needs: "sequences", pattern: "` # : #", replacement: "# : #" },
  { name: "size ignores sides", needs: "sequences", pattern: ": # : #", replacement: "# : #" },
  { name: "a size has no sides", needs: "sequences", pattern: "# : # :", replacement: "# : #" },
  { name: "de-solve ignores sign", needs: "sequences", pattern: "- .", replacement: "." },
];
