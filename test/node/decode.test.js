import test from "ava";
import { decode } from "../../dist/src/tools/node/decode.js";
import { asArgument } from "../../dist/src/tools/data/argument.js";
import { readInput } from "../../dist/src/tools/data/input.js";
import { project } from "../support/project.js";

const text = '"é😀" 1 2 +\n';
const utf16 = (string) => Buffer.from(string, "utf16le");

test("UTF-8 and UTF-16, with a mark or without, give the same text", (t) => {
  for (const marked of [text, `\uFEFF${text}`])
    for (const bytes of [Buffer.from(marked), utf16(marked), utf16(marked).swap16()]) t.is(decode(bytes, "f"), text);
  t.is(decode(Buffer.alloc(0), "f"), "");
});

test("a legacy code page is refused at its first byte", (t) => {
  const bytes = Buffer.concat([Buffer.from('\uFEFF"\uFFFD"\r\n"caf'), Buffer.from([0xe9, 0x22])]);
  const { diagnostics } = t.throws(() => decode(bytes, "f"));
  t.like(diagnostics[0], { line: 2, column: 5, message: "the byte 0xE9 is not valid UTF-8" });
});

test("broken UTF-16, and UTF-32, are named", (t) => {
  t.throws(() => decode(utf16("\uFEFFab\uD800"), "f"), { message: "f:1:3: error: this is not valid UTF-16" });
  t.throws(() => decode(Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]), "f"), { message: /UTF-32/ });
});

test("an input's lines may end in any way", async (t) => {
  const files = { lf: "a\nb\n", crlf: "\uFEFFa\r\nb\r\n", cr: "a\rb", wide: utf16("\uFEFFa\r\nb") };
  const { path } = project(t, { ...files, empty: "" });
  const read = async (name) => String(asArgument(await readInput({ path: path(name) })));
  for (const name of Object.keys(files)) t.is(await read(name), '["a";"b"]');
  t.is(await read("empty"), "0");
});
