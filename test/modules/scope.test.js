import test from "ava";
import { listExamples } from "../../dist/src/compiler/modules/examples.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { show } from "../support/front-end.js";

/** Links each line in the scope of those before, and shows the last. */
function afterLines(lines, resolve) {
  const last = lines.reduce((earlier, line) => link(line, { scope: earlier?.scope, resolve }), undefined);
  return show(last.program.main, true);
}

test("definitions, rules and imports last", (t) => {
  t.is(
    afterLines(['import "./a.ench" as m;', "f = a; 1", "a b = m.k;", "f b"], () => "k = 5;"),
    "5",
  );
});

test("a name defined again changes everywhere", (t) => {
  t.is(afterLines(["f = 1; g = f f;", "f = 2;", "g"]), "2 2");
});

test("an earlier scope is left as it was", (t) => {
  const { scope } = link("f = 1; g = f;");
  link("f = 2;", { scope });
  t.is(show(link("g", { scope }).program.main, true), "1");
});

test("a definition keeps what the slot held when it was made", (t) => {
  let slot = 0;
  t.is(
    afterLines(["f = ();", "g = ();", "f g ()"], () => ({ filename: "()", source: String(++slot) })),
    "1 2 3",
  );
});

test("a warning is given once, with the line that caused it", (t) => {
  const first = link("size = 1; record = [size=2]; f = 1 dup;");
  t.is(first.warnings.length, 2);
  t.deepEqual(link("g = 2;", { scope: first.scope }).warnings, []);
});

test("examples are the comment lines with an arrow, and link in their module's scope", (t) => {
  const text = '(* Twice.\n   1 f ==> 2\n   " ==> " ==> " ==> "\n   {a==>} 1 ==>\n*)\nf = 2 *; "a ==> b" (* ] ==> 1 *)';
  const examples = listExamples(text, { filename: "f.ench" });
  const parts = examples.map(({ source, expected }) => [text.slice(source.start, source.end), expected]);
  t.deepEqual(parts, [
    ["1 f", "2"],
    ['" ==> "', '" ==> "'],
    ["{a==>} 1", ""],
    ["]", "1"],
  ]);

  const { scope } = link(text, { filename: "f.ench" });
  t.is(show(link(examples[0].source, { scope }).program.main, true), "1 2 *");
  t.throws(() => link(examples[3].source, { scope }), { message: /^f.ench:6:23: error/ });
});
