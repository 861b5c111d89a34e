import test from "ava";
import { CompileError } from "../../dist/src/compiler/text/diagnostics.js";
import { format } from "../../dist/src/tools/format/format.js";

const gives = test.macro((t, source, ...lines) => t.is(format(source), lines.map((line) => `${line}\n`).join("")));
const [a, b, c] = ["a", "b", "c"].map((letter) => letter.repeat(50));

test("nothing", gives, " \n");
test("spacing is as in the printed form", gives, "1   2+\n[ a = 1 ; b ]{ x y == x }", "1 2 + [a=1;b] {x y==x}");
test(
  "one declaration on each line",
  gives,
  'import"std"as s;f=1;a  b=;f',
  'import "std" as s;',
  "f = 1;",
  "a b = ;",
  "f",
);
test("one blank line is kept", gives, "\n\nf = 1;\n\n\n\n1\n\n2\n\n", "f = 1;", "", "1", "", "2");
test("a qualified name stays joined, and other dots apart", gives, "g.area g .area [f].", "g.area g . area [f] .");
test("infix", gives, "$( -a*f( 1,s [0] )+(1 .. 3)- - 2 )", "$(-a * f(1, s[0]) + (1..3) - -2)");
test("a byte-order mark and CRLF go; #!/ stays", gives, '\uFEFF#!/bin/e\r\n"a\r\nb"', "#!/bin/e", '"a', 'b"');

test(
  "comments stay beside what they were beside",
  gives,
  "(* A. *)\nf=1;(* B. *)\n1(* C. *)\n2",
  "(* A. *)",
  "f = 1; (* B. *)",
  "1 (* C. *)",
  "2",
);
test("a line break after a lambda's = keeps it open", gives, "f = {x=\nx\n      x *\n};", "f = {x=", "  x", "  x *};");
test(
  "a long lambda opens, and its lines are filled",
  gives,
  `f = {x=${a} ${b} [${c}] .};`,
  "f = {x=",
  `  ${a} ${b}`,
  `  [${c}] .};`,
);
test(
  "a long record has one pair on each line",
  gives,
  `[x=${a};y=${b};z=${c}]`,
  "[",
  `  x=${a};`,
  `  y=${b};`,
  `  z=${c}`,
  "]",
);
test("line breaks in long code are kept", gives, `${a}\n  ${b} 1`, a, `${b} 1`);
test("a quotation that is kept open closes on its own line", gives, "1 [\n2 +] .", "1 [", "  2 +", "] .");
test("a long list is filled", gives, `[${a};${b};${c}]`, "[", `  ${a};${b};`, `  ${c}`, "]");
test("the rows of a list are kept", gives, "[\n0;1;\n1;0]", "[", "  0;1;", "  1;0", "]");
test("a long formula breaks before an operator", gives, `$(${a} + ${b} + ${c})`, `$(${a} + ${b}`, `  + ${c})`);

test("a source that does not parse is refused", (t) => {
  t.throws(() => format("[1", { filename: "f.ench" }), { instanceOf: CompileError, message: /^f.ench:1:1/ });
});
