// What editors and the playground show for an operator. The texts are Markdown.
import { endsOperand, type Token } from "./token.js";

export interface OperatorHelp {
  readonly name: string;
  /** How it is written, with its operands. */
  readonly usage: string;
  readonly summary: string;
  /** A line of the form `source ==> result`. */
  readonly example: string;
}

type Row = readonly [usage: string, name: string, summary: string, example: string];

function table(rows: readonly Row[], spellingIn: (usage: string) => string): ReadonlyMap<string, OperatorHelp> {
  return new Map(rows.map(([usage, name, summary, example]) => [spellingIn(usage), { name, usage, summary, example }]));
}

export const operatorHelp = table(
  [
    ["a -", "negate", "`a` with the other sign. To subtract, write `a b - +`.", "5 - ==> _5"],
    ["a `", "reverse", "The pairs in reverse order.", "[a;b;c] ` ==> [c;b;a]"],
    ["a ~", "iota", "Each key replaced by its index, from 0.", "3 ~ ==> [0;1;2]"],
    ["a :", "turn", "Key and value exchanged in each pair.", "[a=1] : ==> [1=a]"],
    ["a #", "wipe", "Each key emptied.", "[a;b] # ==> 2"],
    ["a '", "unique", "Sorted, with the values of equal keys concatenated.", "[b=1;a=2;b=3] ' ==> [a=2;b=1 3]"],
    ["a \\", "chop", "One pair for each atom of each key. Values are dropped.", "[a b;c] \\ ==> [a;b;c]"],
    ["a !", "force", "`a` itself, with every lazy part computed now.", "3 ~ ! ==> [0;1;2]"],
    ["a .", "de-solve", "The keys and values, in order, as code. This runs a quotation.", "[1 2 +] . ==> 3"],
    ["a b +", "add", "`a`'s pairs, then `b`'s. Opposite signs cancel where they meet.", "[a] [b] + ==> [a;b]"],
    ["a b *", "multiply", "Each pair of `a` joined with each pair of `b`.", "[a;b] [x] * ==> [a x;b x]"],
    ["a b |", "maximum", "The greater number; on sequences, pairs joined index by index.", "[a;b] [x] | ==> [a x;b]"],
    [
      "a b &",
      "minimum",
      "The lesser number; on sequences, the greater pair at each shared index.",
      "[1;5;9] [3;4] & ==> [3;5]",
    ],
    ["a b %", "modulus", "The floored modulus; on sequences, that many pairs from the front.", "[a;b;c] 2 % ==> [a]"],
    [
      "a b /",
      "divide",
      "`a` thinned by the greatest common divisor of the sizes. For ordinary division use `div`.",
      "12 4 / 7 2 / ==> 3 7",
    ],
    [
      "a b <",
      "combine",
      "The sorted pairs of both; a negative operand's are taken away. To compare, use `lt`.",
      "[c;a] [b] < ==> [a;b;c]",
    ],
    [
      "a b >",
      "match",
      "Each key of `b` replaced by the values that `a` has for it. To compare, use `gt`.",
      "[a=1;b=2] [b] > ==> [[2]]",
    ],
    ["a b ?", "equals", "1 if `a` and `b` are equal, else 0.", "[a] [a] ? ==> 1"],
    ["a b @", "rewrite", "Each key and value of `a` advanced by `b` steps.", "[1 2 + 3 *] 1 @ ==> [3 3 *]"],
    ["a b ^", "replace", "In `a`, each symbol that is a key of `b` replaced by its value.", "[x x] [x=2] ^ ==> [2 2]"],
  ],
  (usage) => usage.slice(-1),
);

/** A prefix operator is under its spelling and "a", as "-a". */
export const infixHelp = table(
  [
    ["a || b", "or", "1 if either is not 0. `b` runs only if it is needed.", "$(2 || 0) ==> 1"],
    ["a && b", "and", "1 if neither is 0. `b` runs only if it is needed.", "$(2 && 0) ==> 0"],
    ["a == b", "equal", "The library's `eq`.", "$(2 == 2) ==> 1"],
    ["a != b", "unequal", "The library's `ne`.", "$(2 != 2) ==> 0"],
    ["a & b", "bitwise and", "The library's `band`.", "$(12 & 10) ==> 8"],
    ["a | b", "bitwise or", "The library's `bor`.", "$(12 | 10) ==> 14"],
    ["a ^ b", "bitwise xor", "The library's `bxor`. A power is `**`.", "$(12 ^ 10) ==> 6"],
    ["a < b", "less", "The library's `lt`.", "$(1 < 2) ==> 1"],
    ["a <= b", "at most", "The library's `le`.", "$(2 <= 2) ==> 1"],
    ["a >= b", "at least", "The library's `ge`.", "$(1 >= 2) ==> 0"],
    ["a > b", "greater", "The library's `gt`.", "$(3 > 2) ==> 1"],
    ["a .. b", "range", "The numbers from `a` to `b`.", "$(1..3) ==> [1;2;3]"],
    ["a ..! b", "range without its end", "The library's `range`.", "$(1..!3) ==> [1;2]"],
    ["a << b", "shift left", "The library's `shl`.", "$(1 << 4) ==> 16"],
    ["a >> b", "shift right", "The library's `shr`.", "$(17 >> 2) ==> 4"],
    ["a + b", "add", "The kernel's `+`.", "$(1 + 2) ==> 3"],
    ["a - b", "subtract", "The library's `sub`.", "$(1 - 3) ==> _2"],
    ["a * b", "multiply", "The kernel's `*`.", "$(2 * 3) ==> 6"],
    ["a / b", "divide", "Only in a strict module: its library's `divide`.", 'import "std/strict"; $(7 / 2) ==> 3.5'],
    ["a // b", "floored division", "The library's `div`.", "$(-7 // 2) ==> _4"],
    ["a % b", "remainder", "The library's `rem`. It has the sign of `a`.", "$(-7 % 2) ==> _1"],
    ["a %% b", "floored modulus", "The library's `mod`. After a power, the two are `modpow`.", "$(-7 %% 2) ==> 1"],
    ["a ** b", "power", "The library's `pow`. A prefix operator binds tighter.", "$(-2 ** 2) ==> 4"],
    ["!a", "not", "1 if `a` is 0, else 0.", "$(!5) ==> 0"],
    ["-a", "negate", "`a` with the other sign.", "$(-5) ==> _5"],
    ["~a", "one's complement", "`-a - 1`.", "$(~5) ==> _6"],
  ],
  (usage) => usage.split(" ")[1] ?? usage,
);

/** What a block adds, and what differs in a strict module. The examples are a strict module's. */
// prettier-ignore
export const strictHelp = table(
  [
    ["a || b", "or", "`a` if it is true, and otherwise `b`, which runs only then.", "$(0 || 5) ==> 5"],
    ["a && b", "and", "`a` if it is false, and otherwise `b`, which runs only then.", "$(2 && 5) ==> 5"],
    ["a + b", "add", "Adds numbers, joins two texts or two lists, and merges two maps.", '$("a" + "b") ==> "ab"'],
    ["a * b", "multiply", "Multiplies numbers, and repeats a text or a list.", '$("ab" * 2) ==> "abab"'],
    ["a ** b", "power", "The library's `pow`. A negative base needs parentheses.", "$((-2) ** 2) ==> 4"],
    ["!a", "not", '1 if `a` is 0, `""` or null, else 0.', '$(!"") ==> 1'],
    ["a ?? b", "default", "`b` if `a` is null, or if its last index or field is not there.", "${ {a: 1}.b ?? 2 } ==> 2"],
    ["a =~ pattern", "matches", "1 if the pattern matches. Its names are seen along `&&`, and in what it guards.", "${ [1, 2] =~ [_, n] && n } ==> 2"],
    ["a !~ pattern", "does not match", "1 unless the pattern matches.", "${ [1, 2] !~ [_] } ==> 1"],
    ["a <=> b", "as big as", "1 if neither is less.", "${ 2 <=> 2 } ==> 1"],
    ["to <- verb(a)", "message", 'The outbox item `[to, ["verb", a]]`.', '${ 1 <- add(2) } ==> [1;["add";2]]'],
    ["place := value", "assign", "Changes a `var`, or a part of it, and no copy. With `def` or `var`, it declares.", "${ var xs := [1, 2]; xs[0] := 5; xs } ==> [5;2]"],
    ["place += value", "update", "`place := place + value`, and likewise with the other operators.", "${ var n := 1; n += 2; n } ==> 3"],
  ],
  (usage) => usage.split(" ")[1] ?? usage,
);

export function helpFor(token: Token, previous: Token | undefined, isStrict: boolean): OperatorHelp | undefined {
  const { type, text } = token;
  if (type === "operator") return operatorHelp.get(text);
  if (type === "assign") return strictHelp.get(text === ":=" ? text : "+=");
  if (type !== "infixOperator") return undefined;
  const spelling = endsOperand(previous) || !infixHelp.has(`${text}a`) ? text : `${text}a`;
  return (isStrict && strictHelp.get(spelling)) || infixHelp.get(spelling);
}
