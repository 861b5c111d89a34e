import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import test from "ava";
import { done, project } from "../support/project.js";

const [UNTIDY, TIDY] = ["first   =   1;   second   =   2;\n", "first = 1;\nsecond = 2;\n"];

test("only the content changes", async (t) => {
  const { enchilada, path, read, list } = project(t, { "a.ench": UNTIDY });
  if (process.getuid?.() === 0) chownSync(path("a.ench"), 1234, 5678);
  chmodSync(path("a.ench"), 0o640);
  linkSync(path("a.ench"), path("hard"));
  symlinkSync("a.ench", path("soft.ench"));
  const { ino, uid, gid, mode, nlink } = statSync(path("a.ench"));
  t.deepEqual(await enchilada(["fmt", "soft.ench"]), done("soft.ench\n"));
  t.like(statSync(path("a.ench")), { ino, uid, gid, mode, nlink });
  t.true(lstatSync(path("soft.ench")).isSymbolicLink());
  t.deepEqual([read("hard"), list()], [TIDY, ["a.ench", "hard", "soft.ench"]]);
});

test("line ends, encodings and byte-order marks stay", async (t) => {
  const forms = {
    "crlf.ench": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "cr.ench": (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "marked.ench": (text) => Buffer.from(`\uFEFF${text}`),
    "little.ench": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    "big.ench": (text) => Buffer.from(text, "utf16le").swap16(),
  };
  const end = '(* a\nb *)\n"é\nd"\n';
  const { enchilada, path, write } = project(t);
  for (const [name, form] of Object.entries(forms)) write(name, form(UNTIDY + end));
  t.is((await enchilada(["fmt", "."])).status, 0);
  for (const [name, form] of Object.entries(forms)) t.deepEqual(readFileSync(path(name)), form(TIDY + end), name);
  t.deepEqual(await enchilada(["fmt", "--check", "."]), done(""));
  t.deepEqual(await enchilada(["fmt", "-"], { input: "1   2\r\n" }), done("1 2\r\n"));
});

/** Runs `fmt a.ench` with a mishap in place of the first write of the new text, which `write(count)` would do. */
async function interrupted(t, mishap) {
  const scratch = project(t, {
    "a.ench": UNTIDY,
    "mishap.mjs": `import fs from "node:fs";
      const { writeSync } = fs;
      fs.writeSync = (file, bytes, ...rest) => {
        if (!String(bytes).startsWith("first = 1")) return writeSync(file, bytes, ...rest);
        const write = (count = bytes.length) => writeSync(file, bytes, 0, count, 0);
        const signal = (name) => process.kill(process.pid, name);
        ${mishap}
      };`,
  });
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(scratch.path("mishap.mjs"))}` };
  const result = await scratch.enchilada(["fmt", "a.ench"], { env });
  return { ...scratch, ...result, backups: () => scratch.list().filter((name) => name.endsWith(".backup")) };
}

test("killed in mid-write, it leaves a backup that the next run goes back to", async (t) => {
  const { enchilada, read, backups } = await interrupted(t, 'write(15); signal("SIGKILL");');
  t.deepEqual(backups().map(read), [UNTIDY]);
  t.deepEqual(await enchilada(["fmt", "a.ench"]), done("a.ench\n"));
  t.deepEqual([read("a.ench"), backups()], [TIDY, []]);
});

test("a backup never replaces a later edit", async (t) => {
  const { enchilada, read, write, backups } = await interrupted(t, 'write(); signal("SIGKILL");');
  t.is(read("a.ench").trimEnd(), TIDY.trimEnd());
  write("a.ench", "later");
  t.regex((await enchilada(["fmt", "a.ench"])).stderr, /^error: a\.ench has changed since .*\.backup\n/);
  t.deepEqual([read("a.ench"), backups().map(read)], ["later", [UNTIDY]]);
});

test("asked to stop, it first finishes the file", async (t) => {
  const { status, read, backups } = await interrupted(t, 'signal("SIGTERM"); return write();');
  t.deepEqual([status, read("a.ench"), backups()], [null, TIDY, []]);
});

test("a full disk leaves the file as it was", async (t) => {
  const { stderr, read, backups } = await interrupted(t, 'write(15); throw { code: "ENOSPC" };');
  t.is(stderr, "error: cannot write a.ench: there is no space left on the device\n");
  t.deepEqual([read("a.ench"), backups()], [UNTIDY, []]);
});
