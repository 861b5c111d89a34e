import test from "ava";
import fc from "fast-check";
import { CompileError, evaluate, parse } from "../../dist/src/tools/api/index.js";
import { saveDocument } from "../../dist/src/tools/store/form/document.js";
import { moduleText } from "../../dist/src/tools/store/form/module-text.js";
import { openStore, saveModule, saveValue } from "../../dist/src/tools/store/index.js";
import { among } from "../support/front-end.js";
import { moduleSource } from "../support/sources.js";
import { evaluateWith } from "../support/stores.js";

const store = await openStore("memory");

test("imports are pinned, so changing a file changes no saved module", async (t) => {
  const source = 'import "./b.ench" as b; import "std"; twice = b.n dup +; twice';
  const files = (n) => among({ "b.ench": 'import "./c.ench"; n = c;', "c.ench": `c = ${n};` });
  const [first, second] = [await saveModule(source, store, files(1)), await saveModule(source, store, files(5))];
  t.is(String(await evaluateWith(store, `${first} ${second}`, files(100))), "2 10");
});

test("a module's rules come with it, and it is saved unevaluated", async (t) => {
  const reference = await saveModule("a b = d; loop = loop; loop", store);
  t.is(String(await evaluateWith(store, `import ${reference}; a b [${reference}]`)), "d [loop]");
});

test("layout, comments and the file's name make no difference", async (t) => {
  const untidy = '#!/bin/x\r\n(* c *) e\u0301 = { x = [ x ; "\\u{61}" ] } ;\r\n\r\n1   é';
  t.is(await saveModule(untidy, store, { filename: "a.ench" }), await saveModule('é={x=[x;"a"]};1 é', store));
});

test("a file with only an expression has that expression's reference", async (t) => {
  t.is(await saveModule("[0; 1; 02] (* c *)", store), await saveValue(evaluate("3 ~"), store));
});

test("the stored text of a random module parses to the same tree", (t) => {
  const shape = (source) =>
    JSON.stringify(parse(source), (key, value) => (/^(start|end|comments|warnings)$/.test(key) ? undefined : value));
  const property = (source) => void t.is(shape(moduleText(source, parse(source), new Map())), shape(source));
  fc.assert(fc.property(moduleSource, property), { seed: 1, numRuns: 200 });
});

test("a dot qualifies a name only if it did before", async (t) => {
  const reference = await saveModule('import "std" as s; [1 s.dup] [s . dup] [s .dup]', store);
  t.is(
    String(await evaluateWith(store, reference)),
    String(evaluate('import "std" as s; [1 s.dup] [s . dup] [s . dup]')),
  );
});

test("a module with an error is not saved", async (t) => {
  const empty = await openStore("memory");
  for (const source of ["a = [;", 'import "./none.ench";', "a = ();", `a = (${"A".repeat(43)}=);`])
    await t.throwsAsync(saveModule(source, empty), { instanceOf: CompileError });
  t.deepEqual(await empty.keys(), []);
});

test("a stored module cannot read the files of whoever imports it", async (t) => {
  const reference = await saveDocument({ kind: "module", text: 'import "./own.ench"; secret' }, store);
  const { resolve } = among({ "own.ench": "secret = 1;" });
  await t.throwsAsync(evaluateWith(store, reference, { resolve }), { message: /a stored module cannot use a file/ });
});
