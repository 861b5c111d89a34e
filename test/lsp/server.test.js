import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import test from "ava";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "é #1 100%")));
const uriOf = (name) => pathToFileURL(join(folder, name)).href;
writeFileSync(join(folder, "shapes.ench"), "(* The area of a square. *)\narea = {side=side side *};\n");

const server = spawn(process.execPath, ["bin/enchilada.js", "lsp", "--stdio", `--clientProcessId=${process.pid}`]);
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
const waiting = new Map();
connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => waiting.get(uri)?.(diagnostics));
const registered = new Promise((resolve) =>
  connection.onRequest("client/registerCapability", ({ registrations }) => resolve(registrations)),
);
connection.listen();

const nextDiagnostics = (uri) => new Promise((resolve) => waiting.set(uri, resolve));
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

function open(t, uri, text) {
  t.teardown(() => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }));
  return connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "enchilada", version: 1, text },
  });
}

let asked = 0;

/** Asks about the place marked ‸ in a one-line text. */
async function ask(t, method, marked, more) {
  const uri = uriOf(`asked${asked++}.ench`);
  await open(t, uri, marked.replace("‸", ""));
  const position = { line: 0, character: marked.indexOf("‸") };
  return connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...more });
}

test.before(async () => {
  const capabilities = {
    textDocument: { hover: { contentFormat: ["markdown"] } },
    workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  };
  await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
  await connection.sendNotification("initialized", {});
});

test.after.always(() => {
  server.kill();
  rmSync(folder, { recursive: true });
});

test.serial("diagnostics follow the typing, in UTF-16 columns", async (t) => {
  const uri = uriOf("typing.ench");
  await open(t, uri, '1\r\n"😀" [2');
  t.like(await nextDiagnostics(uri), [{ severity: 1, range: range(1, 5, 6) }]);

  const contentChanges = [{ range: range(1, 7, 7), text: "] dup" }];
  await connection.sendNotification("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges });
  t.like(await nextDiagnostics(uri), [{ severity: 2, range: range(1, 9, 12) }]);
});

test.serial("an open document stands in for its file, however its URI is escaped", async (t) => {
  const [main, shapes] = [uriOf("main.ench"), uriOf("shapes.ench").replace("shapes", "%73hapes")];
  await open(t, main, 'import "./shapes.ench" as s; s.volume');
  t.regex((await nextDiagnostics(main))[0].message, /does not define `volume`/);
  await open(t, shapes, "volume = 1;");
  t.deepEqual(await nextDiagnostics(main), []);
});

test.serial("a fault in an imported file is shown there, until its importer is closed", async (t) => {
  writeFileSync(join(folder, "broken.ench"), "f = ];");
  await open(t, uriOf("user.ench"), 'import "./broken.ench";');
  t.like(await nextDiagnostics(uriOf("broken.ench")), [{ range: range(0, 4, 5) }]);
  await connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf("user.ench") } });
  t.deepEqual(await nextDiagnostics(uriOf("broken.ench")), []);
});

test.serial("the editor is asked to watch sources", async (t) => {
  const registerOptions = { watchers: [{ globPattern: "**/*.ench" }] };
  t.like(await registered, [{ method: "workspace/didChangeWatchedFiles", registerOptions }]);
});

test.serial("an import is followed on disk, though the editor reports no change", async (t) => {
  const [uri, late] = [uriOf("waiting.ench"), join(folder, "late.ench")];
  await open(t, uri, 'import "./late.ench" as l; l.f');
  t.regex((await nextDiagnostics(uri))[0].message, /cannot find/);
  writeFileSync(late, "g = 1;");
  t.regex((await nextDiagnostics(uri))[0].message, /does not define `f`/);
  writeFileSync(late, "f = 1;");
  t.deepEqual(await nextDiagnostics(uri), []);
  rmSync(late);
  t.regex((await nextDiagnostics(uri))[0].message, /cannot find/);
});

test.serial("a document that is no file is checked too", async (t) => {
  await open(t, "untitled:Untitled-1", "]");
  t.like(await nextDiagnostics("untitled:Untitled-1"), [{ range: range(0, 0, 1) }]);
});

test.serial("hover explains operators and definitions", async (t) => {
  const hover = async (marked) => (await ask(t, "hover", marked))?.contents.value;
  t.regex(await hover("1 ‸-"), /\*\*negate\*\*/);
  t.regex(await hover("$(1 ‸- 2)"), /\*\*subtract\*\*/);
  t.regex(await hover('import "./shapes.ench" as s; s.ar‸ea [unclosed'), /The area of a square\./);
  t.regex(await hover('import "std"; {dup=dup‸}'), /parameter/);
  t.is(await hover("(* ‸+ *)"), undefined);
});

test.serial("go to definition crosses imports", async (t) => {
  const shapes = uriOf("shapes.ench");
  t.deepEqual(await ask(t, "definition", 'import "./shapes.ench"; ‸area'), { uri: shapes, range: range(1, 0, 4) });
  t.deepEqual(await ask(t, "definition", 'import "./sh‸apes.ench";'), { uri: shapes, range: range(0, 0, 0) });
  t.like(await ask(t, "definition", "x = 1; {x={x=0} ‸x}"), { range: range(0, 8, 9) });
  t.is(await ask(t, "definition", "‸free"), null);

  const { uri, range: found } = await ask(t, "definition", 'import "std"; ‸swap');
  t.regex(readFileSync(new URL(uri), "utf8").split("\n")[found.start.line], /^swap =/);
});

test.serial("completion offers what is in scope, in a text that does not parse", async (t) => {
  const labels = async (marked) => (await ask(t, "completion", marked)).map(({ label }) => label);
  t.deepEqual(await labels('import "./shapes.ench" as s; own = 1; {gone=} {n=[o‸'), ["own", "s", "n"]);
  t.deepEqual(await labels('import "./shapes.ench" as s; s.‸'), ["area"]);
  t.deepEqual(await labels('import "./shapes.ench" as s; $(s.a‸ + 1)'), ["area"]);
  t.deepEqual(await labels('own = 1; "o‸"'), []);
});

const STRICT = 'import "std/strict"; type Row (town: text, cost: number?); ';
const inBlock = (code) => `${STRICT}f (rows: list<Row> -- any) = \${ ${code}`;

test.serial("hover in a block tells variables, fields and words apart", async (t) => {
  const hover = async (code) => (await ask(t, "hover", inBlock(code)))?.contents.value;
  t.regex(await hover('var si‸ze := "a"; size };'), /size: a text[^]*can be assigned/);
  t.regex(await hover("for r in rows { assert(‸r, 1) } };"), /r: Row/);
  t.regex(await hover("rows[0].co‸st };"), /cost: number\?[^]*field of `Row`/);
  t.regex(await hover("def size := 1; rows.si‸ze() + size };"), /^```enchilada\nsize[^]*==>/);
  t.regex(await hover("def n := 1; if (‸n"), /Made by `def`/);
  t.regex(await hover("1 ‸?? 2 };"), /\*\*default\*\*/);
  t.regex(
    (await ask(t, "hover", `${STRICT}(r: R‸ow -- any) r`)).contents.value,
    /type Row \(town: text, cost: number\?\)/,
  );
});

test.serial("go to definition in a block keeps to its scopes", async (t) => {
  for (const marked of [
    "def x := 1; if (x) { def •x := x; ‸x } };",
    "def •x := 1; if (x) { def x := ‸x; x } };",
    "def x := 1; if (rows =~ [•x] && x) { $[‸x] } };",
    "def •x := 1; if (rows =~ [x]) { 0 } else { ‸x } };",
    "for x => {town: •y} in rows { fn x { {‸y} } } };",
    "switch (rows) { match [•x] + _ ? (‸x",
  ]) {
    const [text, start] = [inBlock(marked.replace("•", "")), inBlock(marked).indexOf("•")];
    t.like(await ask(t, "definition", text), { range: range(0, start, start + 1) }, marked);
  }
  t.like(await ask(t, "definition", inBlock("rows[0].‸town };")), { range: range(0, 26, 29) });
});

test.serial("completion in a block offers variables, keywords and a known record's fields", async (t) => {
  const labels = async (code, kind) =>
    (await ask(t, "completion", inBlock(code))).filter((item) => item.kind === kind).map(({ label }) => label);
  const [FIELD, VARIABLE, KEYWORD] = [5, 6, 14];
  t.deepEqual(await labels("def a := 1; if (a) { def gone := 1 }; for b in rows { ‸ } };", VARIABLE), [
    "b",
    "a",
    "rows",
  ]);
  t.deepEqual(await labels("var total := 0; while (to‸", VARIABLE), ["total", "rows"]);
  t.true((await labels("‸", KEYWORD)).includes("while"));
  for (const code of [
    "for r in rows { if (r.‸",
    "rows.map(fn r { r.t‸ }) }; g = 1;",
    "def first := rows[0]; first.‸ };",
    "var r := {town: 1, cost: 2}; for x in rows { r.cost += 1; r.‸",
  ])
    t.deepEqual((await labels(code, FIELD)).sort(), ["cost", "town"], code);
  t.deepEqual(await labels("rows.‸", FIELD), []);
  t.deepEqual(await labels("rows.‸", VARIABLE), []);
});

const applied = (text, edits) =>
  edits.reduceRight(
    (rest, { range, newText }) => rest.slice(0, range.start.character) + newText + rest.slice(range.end.character),
    text,
  );

test.serial("rename changes one variable, and keeps the fields that it stands for", async (t) => {
  const code = "var ‸n := 1; for {town} in rows { n += 1; def m := fn n { n } }; {n, m: $[n {n=n}]} };";
  const { changes } = await ask(t, "rename", inBlock(code), { newName: "count" });
  t.is(
    applied(inBlock(code.replace("‸", "")), Object.values(changes)[0]),
    inBlock("var count := 1; for {town} in rows { count += 1; def m := fn n { n } }; {n: count, m: $[count {n=n}]} };"),
  );
});

test.serial("rename follows a definition into the files that import it, and into examples", async (t) => {
  const files = {
    "maths.ench": "(* 2 twice ==> 4 *) twice = 2 *;",
    "closed.ench": 'import "./maths.ench" as m; twice = 0; 1 m.twice twice',
    "apart.ench": "twice = [;",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const text = 'import "std/strict"; import "./maths.ench"; ${ def n := 1; n.tw‸ice() + twice(2) }';
  const { changes } = await ask(t, "rename", text, { newName: "double" });
  t.is(Object.keys(changes).length, 3);
  t.is(applied(files["maths.ench"], changes[uriOf("maths.ench")]), "(* 2 double ==> 4 *) double = 2 *;");
  t.is(
    applied(files["closed.ench"], changes[uriOf("closed.ench")]),
    files["closed.ench"].replace("m.twice", "m.double"),
  );
});

test.serial("rename refuses what would change a meaning", async (t) => {
  for (const [code, newName, message] of [
    ["def ‸a := 1; def b := 2; a + b };", "b", /would mean something else/],
    ["def ‸a := 1; size(rows) + a };", "size", /would mean something else|would have an error/],
    ["def ‸a := 1; a };", "while", /would have an error/],
    ["def ‸a := 1; a };", "a b", /is not a name/],
    ["rows.‸size() };", "count", /in a library/],
    ["rows[0].‸town };", "city", /is a field/],
    ["def ‸a := 1; a", "b", /syntax error/],
  ])
    await t.throwsAsync(ask(t, "rename", inBlock(code), { newName }), { message }, code);
});

test.serial("formatting replaces the text, unless it does not parse", async (t) => {
  t.deepEqual(await ask(t, "formatting", "‸f=1;f"), [{ range: range(0, 0, 5), newText: "f = 1;\nf\n" }]);
  t.deepEqual(await ask(t, "formatting", "‸f=[1"), []);
});

test.serial("shutdown and exit end the process cleanly", async (t) => {
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  t.deepEqual(await once(server, "exit"), [0, null]);
});
