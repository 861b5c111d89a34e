import test from "ava";
import { link } from "../../dist/src/compiler/modules/link.js";
import { parse } from "../../dist/src/compiler/syntax/parse.js";
import { among, diagnosticsOf, expanded, linked, messagesOf, show } from "../support/front-end.js";

const files = {
  "geometry.ench": 'import "./lib/units.ench"; area = unit *; shared = 1; ignored main',
  "lib/units.ench": "unit = 10; shared = 2;",
  "(YQ==)": "k = 7; k x",
};

test("a prefix makes one name only without spaces and unshadowed", (t) => {
  const source = 'import "./geometry.ench" as g; g.area g .area g. area h.area $g.area {g=g.area} area h.g.area';
  t.is(linked(source, files), "<area> g . area g . area h . area g . area {G=G . area} area h . <area>");
});

test("a module's own definitions win, and imports are not passed on", (t) => {
  t.is(expanded('import "./geometry.ench"; shared = 3; unit = 4; area shared', files), "10 * 3");
  t.is(expanded('import "./geometry.ench"; unit', files), "unit");
});

test("a file reached twice is one module", (t) => {
  const source =
    'import "./geometry.ench" as g; import "./lib/units.ench"; import "./lib/../lib/units.ench"; g.area unit';
  const { program, dependencies } = link(source, among(files));
  t.is(program.main[0].definition.body[0].definition, program.main[1].definition);
  t.deepEqual(dependencies, ["geometry.ench", "lib/units.ench"]);
});

test("a name that two imports offer is an error only where it is used", (t) => {
  const imports = 'import "./geometry.ench"; import "./lib/units.ench";\n';
  t.deepEqual(messagesOf(`${imports}area $shared`, files), []);
  t.deepEqual(messagesOf(`${imports}1 shared`, files), [
    'main.ench:2:3: error: `shared` is ambiguous: "./geometry.ench" and "./lib/units.ench" each define it',
  ]);
});

test("an unknown qualified name suggests a near one", (t) => {
  t.like(diagnosticsOf('import "./geometry.ench" as g;\n  g.aera', files), [
    { line: 2, column: 3, message: '"./geometry.ench" does not define `aera`', hint: "did you mean `g.area`?" },
  ]);
});

test("a prefix is used once", (t) => {
  t.deepEqual(messagesOf('import "std" as g;\nimport "./geometry.ench" as g;', files), [
    "main.ench:2:29: error: two imports have the prefix `g`",
  ]);
});

test("a fault in an imported file is reported there, and once", (t) => {
  const broken = { "a.ench": '\nimport "./gone.ench";', "b.ench": "f = [1;" };
  t.deepEqual(messagesOf('import "./a.ench"; import "./b.ench" as b; import "./b.ench"; b.f', broken), [
    'a.ench:2:8: error: cannot find the module "./gone.ench"',
    "b.ench:1:5: error: this `[` is never closed",
  ]);
});

test("a cycle is listed", (t) => {
  t.deepEqual(messagesOf('import "./a.ench";', { "a.ench": 'import "./main.ench";', "main.ench": "" }), [
    "a.ench:1:8: error: these imports form a cycle: main.ench -> a.ench -> main.ench",
  ]);
});

test("warnings come from the user's files, not from packages", (t) => {
  const slips = { "own.ench": "1.5", "pkg/file.ench": "2.5" };
  t.deepEqual(
    diagnosticsOf('import "./own.ench"; import "pkg/file.ench";', slips).map(({ file }) => file),
    ["own.ench"],
  );
});

test("the library is never asked of the resolver", (t) => {
  const resolve = () => t.fail();
  t.is(show(link('import "std"; dup', { resolve }).program.main), "<dup>");
  t.throws(() => link('import "std/nothing";', { resolve }), {
    message: /the standard library has no module "std\/nothing"/,
  });
});

test("a resolver may answer with a bare source, or throw", (t) => {
  t.is(show(link('import "./a.ench"; f', { resolve: () => "f = 1;" }).program.main, true), "1");
  const refuse = () => {
    throw new Error("permission denied");
  };
  t.throws(() => link('import "./a.ench";', { resolve: refuse }), { message: "<input>:1:8: error: permission denied" });
  t.throws(() => link('import "./a.ench";', { resolve: () => parse("]", { filename: "a.ench" }) }), {
    message: /^a.ench:1:1: /,
  });
  t.throws(() => link('import "./a.ench";', { resolve: async () => "" }), { message: /not a promise/ });
});

test("a reference stands for a main expression that nothing captures", (t) => {
  t.is(expanded("x = 1; k = 2; x y = z; {x=(YQ==)} (YQ==) y", files), "{X=7 x} 7 x y");
  t.is(expanded("import (YQ==) as m; m.k", files), "7");
});

test("a reference may be answered with terms", (t) => {
  const { main } = link("a b").program;
  t.is(show(link("a = 1; [()]", { resolve: () => ({ filename: "()", terms: main }) }).program.main, true), "[a b]");
});
