// Equations between runs of terms. Each holds whenever its operators have sequences to work on.

export interface Law {
  readonly name: string;
  /** In kernel syntax. `x` stands for any one sequence, and `n` and `m` for numbers. */
  readonly pattern: string;
  readonly replacement: string;
  readonly when?: (numbers: Readonly<Record<string, number | bigint>>) => boolean;
}

export const laws: readonly Law[] = [
  { name: "double negation", pattern: "- -", replacement: "" },
  { name: "double reverse", pattern: "` `", replacement: "" },
  { name: "double turn", pattern: ": :", replacement: "" },

  { name: "repeated wipe", pattern: "# #", replacement: "#" },
  { name: "repeated unique", pattern: "' '", replacement: "'" },
  { name: "repeated force", pattern: "! !", replacement: "!" },
  { name: "repeated iota", pattern: "~ ~", replacement: "~" },
  { name: "repeated chop", pattern: "\\ \\", replacement: "\\" },
  { name: "repeated sort", pattern: "0 < 0 <", replacement: "0 <" },

  { name: "add zero", pattern: "0 +", replacement: "" },
  { name: "add to zero", pattern: "0 x +", replacement: "x" },
  { name: "multiply by one", pattern: "1 *", replacement: "" },
  { name: "multiply one", pattern: "1 x *", replacement: "x" },
  { name: "multiply by minus one", pattern: "_1 *", replacement: "-" },
  { name: "divide by one", pattern: "1 /", replacement: "" },
  { name: "rewrite by no steps", pattern: "0 @", replacement: "" },
  { name: "replace nothing", pattern: "n ^", replacement: "" },

  { name: "multiply by zero", pattern: "0 *", replacement: "{unused=0}" },
  { name: "multiply zero", pattern: "0 x *", replacement: "0" },
  { name: "modulo one", pattern: "1 %", replacement: "{unused=0}" },
  { name: "equal to itself", pattern: "x x ?", replacement: "1" },
  { name: "minimum with itself", pattern: "x x &", replacement: "x" },
  { name: "subtract itself", pattern: "x x - +", replacement: "0" },
  { name: "truth of a test", pattern: "? 0 ? 0 ?", replacement: "?" },

  { name: "gather additions", pattern: "n + m +", replacement: "n m + +", when: ({ n, m }) => n < 0 === m < 0 },
  { name: "gather multiplications", pattern: "n * m *", replacement: "n m * *" },
  { name: "gather steps", pattern: "n @ m @", replacement: "n m + @", when: ({ n, m }) => n >= 0 && m >= 0 },

  { name: "iota after wipe", pattern: "# ~", replacement: "~" },
  { name: "wipe after iota", pattern: "~ #", replacement: "#" },
  { name: "iota is unique", pattern: "~ '", replacement: "~" },
  { name: "size ignores order", pattern: "` # : #", replacement: "# : #" },
  { name: "size ignores sides", pattern: ": # : #", replacement: "# : #" },
  { name: "a size has no sides", pattern: "# : # :", replacement: "# : #" },
  { name: "de-solve ignores sign", pattern: "- .", replacement: "." },
];
