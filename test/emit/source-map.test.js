import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import test from "ava";
import { compile } from "../../dist/src/compiler/compile.js";

/** The file and the rest of the line that some emitted text came from. */
function originOf({ code, map }, text) {
  const before = code.slice(0, code.lastIndexOf(text)).split("\n");
  const { source, line, column } = originalPositionFor(new TraceMap(map), {
    line: before.length,
    column: before.at(-1).length,
  });
  return [source, map.sourcesContent[map.sources.indexOf(source)].split("\n")[line - 1].slice(column)];
}

test("a place in the code leads to its operator, in UTF-16 columns", (t) => {
  const compiled = compile('{a b=\n  "😀" a b * a & 7 %\n  a `}', { filename: "f.ench" });
  t.deepEqual(originOf(compiled, "multiply("), ["f.ench", "* a & 7 %"]);
  t.deepEqual(originOf(compiled, "modulus("), ["f.ench", "%"]);
  t.deepEqual(originOf(compiled, "reverse("), ["f.ench", "`}"]);
});

test("imported code leads to its own file, and the library's to the word that was written", (t) => {
  const resolve = () => ({ filename: "lib.ench", source: "flip = {s=\n s `};" });
  const compiled = compile('import "std"; import "./lib.ench";\nflip sort', { filename: "f.ench", resolve });
  t.deepEqual(originOf(compiled, "reverse("), ["lib.ench", "`};"]);
  t.deepEqual(originOf(compiled, "combine("), ["f.ench", "sort"]);
});

test("infix leads into its text", (t) => {
  t.is(originOf(compile("{a b=$(a + a * b)}"), "multiply(")[1], "* b)}");
});

test("a standalone module's map allows for the runtime above its code", (t) => {
  t.is(originOf(compile("1 +\n'", { standalone: true }), "unique(")[1], "'");
});

test("a division leads to its operator, or to the word that was written", (t) => {
  for (const text of ["floorDivide(", "Math.floor("]) {
    t.is(originOf(compile("{a b=$(a // b)}"), text)[1], "// b)}");
    t.is(originOf(compile('import "std"; {a b=a b div}'), text)[1], "div}");
  }
  t.is(originOf(compile("{a b=$(a % b)}"), "modulus(")[1], "% b)}");
  t.is(originOf(compile('import "std"; {a b=a b gcd}'), "modulus(")[1], "gcd}");
});

test("the trace of a LimitError leads to the operator that met the limit", async (t) => {
  const runtime = new URL("../../dist/runtime/index.js", import.meta.url).href;
  const { code, map } = compile("{n=n n *}", { runtime, filename: "square.ench" });
  const named = Buffer.from(`${code}//# sourceURL=square.mjs`).toString("base64");
  const { default: square } = await import(`data:text/javascript;base64,${named}`);
  const error = t.throws(() => square(1n << 30_000_000n), { name: "LimitError" });
  const [, line, column] = /square\.mjs:(\d+):(\d+)/.exec(error.stack).map(Number);
  t.like(originalPositionFor(new TraceMap(map), { line, column: column - 1 }), { source: "square.ench", column: 7 });
});

test("a block leads into its text", (t) => {
  const compiled = compile('import "std/strict"; {xs=${\n var ys := xs\n for x in xs { ys[x] := x / 2 }\n ys }}');
  t.is(originOf(compiled, "for (")[1], "for x in xs { ys[x] := x / 2 }");
  t.is(originOf(compiled, "perform(at3_27")[1], "/ 2 }");
});
