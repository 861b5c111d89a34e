import test from "ava";
import { diagnosticsOf, messagesOf } from "../support/front-end.js";

const reports = test.macro({
  title: (_, source) => JSON.stringify(source),
  exec: (t, source, ...expected) =>
    t.deepEqual(
      messagesOf(source),
      expected.map((message) => `main.ench:${message}`),
    ),
});

test(reports, "1\n  [2 {a=a}", "2:3: error: this `[` is never closed");
test(reports, '1 "abc', "1:3: error: this string is never closed");
test(reports, "(* a (* b *)", "1:1: error: this comment is never closed");
test(reports, "[1}", "1:3: error: expected `]`, but found `}`");
test(reports, "1]", "1:2: error: this `]` has nothing to close");
test(reports, "[a=b=c]", "1:5: error: a pair has at most one `=`");
test(reports, "{=1}", "1:2: error: a lambda needs at least one parameter");
test(reports, "{a b a=1}", "1:6: error: this lambda has the parameter `a` twice");
test(reports, "{a 1=a}", "1:4: error: expected a parameter's name or `=`, but found `1`");
test(reports, "{a=1;2}", "1:5: error: a lambda's body cannot hold `;`");
test(reports, '"a\\qb"', "1:3: error: `\\q` is not an escape");
test(reports, '"\\u{D800}"', "1:2: error: `\\u{D800}` is a surrogate, not a character");
test(reports, '"\\u{110000}"', "1:2: error: `\\u{110000}` is past the last code point, \\u{10FFFF}");
test(reports, '"a\uD800"', "1:3: error: this is half of a surrogate pair, not a character");
test(reports, "_ 5", "1:1: error: `_` must touch the number or `[` that it negates");
test(reports, "[1, 2]", "1:3: error: `,` is not an operator");
test(reports, "(1 2)", "1:1: error: `(` starts neither a comment nor a reference");
test(reports, "“a”", "1:1: error: `“` (U+201C) is a curly quote");
test(reports, "5 −", "1:3: error: `−` (U+2212) is a typographic minus or dash");
test(reports, "$(5 − 1)", "1:5: error: `−` (U+2212) is a typographic minus or dash");
test(reports, "a\u200Bb", "1:2: error: U+200B is an invisible character");
test(reports, "\uFEFF1 ]", "1:3: error: this `]` has nothing to close");
test(reports, "1\r2\r\n]", "3:1: error: this `]` has nothing to close");

test(reports, "f = 1", "1:6: error: expected `;` to end the definition");
test(reports, "f = 1\ng = 2;", "2:3: error: a definition has only one `=`");
test(reports, "1 2 +;", "1:6: error: this `;` ends no definition or import");
test(reports, "1 f = 2;", "1:5: error: only names can stand before a definition's `=`");
test(reports, "g.f = 2;", "1:1: error: a definition's name cannot have a prefix");
test(reports, "import std;", "1:11: error: this import is malformed");
test(reports, 'import "std"\nf = 1;', "2:3: error: the import before this is not ended by `;`");
test(
  reports,
  "f = ]; g = 1; h = {=};",
  "1:5: error: this `]` has nothing to close",
  "1:20: error: a lambda needs at least one parameter",
);

test(reports, "$(6 / 2)", "1:5: error: `/` is not an infix operator; write `//` for floored division");
test(reports, "$(a == b == c)", "1:10: error: `==` does not group with the operator before it");
test(reports, "$(a & b != c)", "1:9: error: `!=` does not group with the operator before it");
test(reports, "$(2 ** 3 ** 4)", "1:10: error: `**` does not group with the operator before it");
test(reports, "$(--a)", "1:4: error: `-` does not group with the operator before it");
test(reports, "$(1 +)", "1:6: error: expected an operand after `+`, but found `)`");
test(reports, "$(1 2)", "1:5: error: expected an operator after `1`, but found `2`");
test(reports, "$(1.5)", "1:4: error: numbers have no fractions");
test(reports, "$(2(3))", "1:3: error: a number cannot be called");
test(reports, '$("a")', "1:3: error: a string is not an operand");

test(reports, "1.5", "1:1: warning: `1.5` is read as `1 . 5`");
test(reports, "3 -5", "1:3: warning: `-5` is read as `- 5`");
test(reports, "[-5]", "1:2: warning: `-5` is read as `- 5`");
test(reports, "1_000", "1:1: warning: `1_000` is read as `1 _000`");
test(reports, "[1;2;]", "1:5: warning: this `;` adds a blank pair at the end of the sequence");
test(reports, 'import "std" 1', "1:1: warning: this imports nothing, as no `;` ends it");
test(reports, "1 . 5 - 5 1 _000 [;] [;;] [1;=] $(3 -5) [1].5");

test("only a source that ends inside something is incomplete", (t) => {
  const isIncomplete = (source) => diagnosticsOf(source)[0].incomplete === true;
  t.deepEqual(
    ["[1", "{a=", '"a\\', "(*", "$(1 +", "f = [1;", "f = 1"].filter((source) => !isIncomplete(source)),
    [],
  );
  t.deepEqual(["1]", "[1}", "{=", "[“"].filter(isIncomplete), []);
});
