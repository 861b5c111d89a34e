import test from "ava";
import { link } from "../../dist/src/compiler/modules/link.js";
import { among, linked, messagesOf } from "../support/front-end.js";

const exportsOf = (source, options) => link(source, options).program.exports;
const identityOf = (source, filename = "lib.ench") => exportsOf(source, { filename }).get("f").identity;

test("a name is visible before its definition, a parameter shadows it, and $ quotes it", (t) => {
  t.is(linked("g = f; f = 1; f {f=f $f} [f] h"), "<f> {F=F f} [<f>] h");
});

test("inherited properties of JavaScript objects are ordinary names", (t) => {
  t.is(linked("toString = 1; constructor toString {valueOf=valueOf}"), "constructor <toString> {VALUEOF=VALUEOF}");
});

test("only a name that can reach itself has an identity", (t) => {
  const exports = exportsOf(
    "self = [self]; ping = pong; pong = {x=ping}; user = ping; shadow = {shadow=shadow}; plain = $plain;",
  );
  t.deepEqual(
    [...exports.keys()].filter((name) => exports.get(name).identity),
    ["self", "ping", "pong"],
  );
  t.not(exports.get("ping").identity, exports.get("pong").identity);
});

test("an identity ignores the folder, the layout, the order and unrelated names", (t) => {
  const identity = identityOf("f = g one; g = f; one = 1;");
  t.is(identityOf("other = 2; one = 1; (* g *) g=f;\nf=g  one;", "/else/where/lib.ench"), identity);
  t.is(identityOf("f = g one; g = f; one = 1;", "C:\\code\\lib.ench"), identity);
});

test("an identity follows the file's name and all that the definition uses", (t) => {
  const sources = [
    "f = f k; k = 1;",
    "f = f k; k = 2;",
    "f = f [a;b];",
    "f = f [a=b];",
    "f = f [a b];",
    "f = {x=f};",
    "f = {x==f};",
  ];
  const identities = [...sources.map((source) => identityOf(source)), identityOf(sources[0], "other.ench")];
  t.is(new Set(identities).size, identities.length);
});

test("default and then are exported with a trailing _", (t) => {
  t.deepEqual([...exportsOf("default = 1; then = 2; await = 3;").keys()], ["default_", "then_", "await"]);
  t.deepEqual(messagesOf("then_ = 1; then = 2;"), [
    "main.ench:1:12: error: `then` is exported as `then_`, which is taken",
  ]);
});

test("the comment above a definition is its documentation", (t) => {
  const source =
    "(* Header. *)\n\n(* One.\n   More. *)\na = 1; (* Trailing. *)\nb = (* Inner. *) 2;\n(* Apart. *)\n\nc = 3; (* Beside. *) d = 4;";
  const documentation = [...exportsOf(source).values()].map(({ documentation }) => documentation);
  t.deepEqual(documentation, ["One.\nMore.", undefined, undefined, "Beside."]);
});

test("every error is reported, in the order of the text", (t) => {
  t.deepEqual(messagesOf('import "./gone.ench";\nf = 1;\nf = 2;\n(YQ==) 1.5'), [
    'main.ench:1:8: error: cannot find the module "./gone.ench"',
    "main.ench:3:1: error: `f` is defined twice",
    "main.ench:4:1: error: cannot resolve the reference `(YQ==)`",
    "main.ench:4:8: warning: `1.5` is read as `1 . 5`",
  ]);
});

test("a kernel program needs no resolver", (t) => {
  t.like(link("1 2 +", among()), { dependencies: [], warnings: [], program: { source: { name: "main.ench" } } });
});
