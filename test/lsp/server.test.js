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

/** Asks about the place marked ‸ in a one-line text. */
async function ask(t, method, marked) {
  const uri = uriOf(`${encodeURIComponent(marked).replace(/\W/g, "")}.ench`);
  await open(t, uri, marked.replace("‸", ""));
  const position = { line: 0, character: marked.indexOf("‸") };
  return connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position });
}

test.before(async () => {
  const capabilities = {
    textDocument: { hover: { contentFormat: ["markdown"] } },
    workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  };
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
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

test.serial("formatting replaces the text, unless it does not parse", async (t) => {
  t.deepEqual(await ask(t, "formatting", "‸f=1;f"), [{ range: range(0, 0, 5), newText: "f = 1;\nf\n" }]);
  t.deepEqual(await ask(t, "formatting", "‸f=[1"), []);
});

test.serial("shutdown and exit end the process cleanly", async (t) => {
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  t.deepEqual(await once(server, "exit"), [0, null]);
});
