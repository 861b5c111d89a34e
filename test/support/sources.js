// Random modules that parse, with every kind of token, and white space and comments wherever they may go.
import fc from "fast-check";

const list = (item, maxLength, minLength = 0) => fc.array(item, { minLength, maxLength });
const between = (separator, lists) => lists.flatMap((tokens, index) => (index > 0 ? [separator, ...tokens] : tokens));
const one = (...texts) => fc.constantFrom(...texts).map((text) => [text]);
const all = (...parts) => fc.tuple(...parts).map((lists) => lists.flat());

const names = ["a", "b", "x", "größe", "import", "as", "a_rather_long_name_that_fills_the_line"];
const operand = one(...names, "0", "12", "_3", "$a", "s.dup");
const leaf = fc.oneof(operand, one(..."-`~:#'\\!.+*|&%/<>?@^"), one('""', '"a \\" (* b"', '"two\r\n  lines"', "a.b"));

const { expression } = fc.letrec((tie) => {
  const nested = (...choices) => fc.oneof({ maxDepth: 4, depthIdentifier: "nesting" }, ...choices);
  const pair = fc.oneof(tie("expression"), all(tie("expression"), one("="), tie("expression")));
  const sequence = all(
    one("[", "_["),
    list(pair, 4).map((pairs) => between(";", pairs)),
    one("]"),
  );
  const lambda = all(
    one("{"),
    fc.subarray(names, { minLength: 1, maxLength: 3 }),
    one("=", "=="),
    tie("expression"),
    one("}"),
  );
  const call = all(
    one("a"),
    one("("),
    list(tie("formula"), 3).map((formulas) => between(",", formulas)),
    one(")"),
  );
  const index = all(operand, one("["), tie("formula"), one("]"));
  return {
    expression: list(nested(leaf, leaf, leaf, sequence, lambda, all(one("$("), tie("formula"), one(")"))), 6).map(
      (atoms) => atoms.flat(),
    ),
    term: nested(operand, call, index, sequence, all(one("("), tie("formula"), one(")"))),
    formula: fc.oneof(
      tie("term"),
      all(tie("term"), one("+", "-", "..", "..!", "==", "||", "**", "%%", "<"), fc.subarray(["-"]), tie("term")),
      all(one("!", "~"), tie("term"), one("*"), tie("term"), one("-"), tie("term")),
    ),
  };
});

const declaration = fc.oneof(
  all(list(fc.constantFrom(...names), 3, 1), one("="), expression, one(";")),
  fc.constant(["import", '"std"', "as", "s", ";"]),
);

const spaces = [" ", " ", " ", " ", " ", " ", " ", " ", " ", "  ", "\t", "\u00A0", "\n", "\r\n   ", "\n\n\n"];
const comments = [" (* c *) ", " (* end (* of *) line *)\n", "\n(* own\n   lines *)\n", "\n\n(**)(* d *)"];

export const moduleSource = fc
  .tuple(
    list(declaration, 3),
    expression,
    list(fc.constantFrom(...spaces, ...spaces, ...comments), 40, 1),
    fc.boolean(),
  )
  .map(([declarations, main, gaps, hasShebang]) => {
    const text = [...declarations.flat(), ...main].map((token, index) => gaps[index % gaps.length] + token).join("");
    return `${hasShebang ? "#!/usr/bin/env enchilada\n" : ""}${text}${gaps.at(-1)}`;
  });
