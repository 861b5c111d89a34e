import { inspect } from "node:util";
import test from "ava";
import { CompileError, renderDiagnostic } from "../../dist/src/compiler/text/diagnostics.js";
import { parse } from "../../dist/src/compiler/syntax/parse.js";
import { diagnosticsOf } from "../support/front-end.js";

const linesOf = (source, options) => renderDiagnostic(diagnosticsOf(source)[0], options).split("\n");

test("a diagnostic shows the place, the line, a caret and related places", (t) => {
  t.deepEqual(linesOf("two = 1;\ntwo = 2;"), [
    "main.ench:2:1: error: `two` is defined twice",
    "  2 | two = 2;",
    "    | ^^^",
    "main.ench:1:1: note: the first is here",
    "  1 | two = 1;",
    "    | ^^^",
  ]);
});

test("the caret allows for tabs, wide characters and accents", (t) => {
  t.deepEqual(linesOf("\t名前 e\u0301 ]").slice(1), ["  1 |     名前 e\u0301 ]", `    | ${" ".repeat(11)}^`]);
});

test("a long line is clipped around the place", (t) => {
  const [, line, caret] = linesOf(`${"1 ".repeat(5000)}]${" 2".repeat(5000)}`);
  t.regex(line, /^ {2}1 \| …[1 ]{60,90}\][2 ]{60,90}…$/);
  t.is(caret.indexOf("^"), line.indexOf("]"));
});

test("control characters in a source never reach the terminal", (t) => {
  t.is(linesOf('"\x1b[2J\u202E" ]')[1], '  1 | "\\u{1b}[2J\\u{202e}" ]');
});

test("colour is used only on request", (t) => {
  t.false(linesOf("]").join("").includes("\x1b"));
  t.true(linesOf("]", { color: true })[0].includes("\x1b[1;31merror:"));
});

test("a CompileError names the place, and logging it leaves the source out", (t) => {
  const error = t.throws(() => parse('"private text"\n[1}', { filename: "f.ench" }), { instanceOf: CompileError });
  t.is(error.message, "f.ench:2:3: error: expected `]`, but found `}`");
  t.like(error.diagnostics[0], { file: "f.ench", line: 2, column: 3, related: [{ line: 2, column: 1 }] });
  t.notRegex(JSON.stringify(error) + inspect(error, { depth: null }), /private text/);
});
