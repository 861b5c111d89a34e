import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "ava";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync("grammar/enchilada.tmLanguage.json", "utf8")),
}).loadGrammar("source.enchilada");

/** The innermost scope at the first place where `text` is. */
function scopeOf(line, text) {
  const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
  return tokens.findLast(({ startIndex }) => startIndex <= line.indexOf(text)).scopes.at(-1);
}

const marks = test.macro({
  title: (_, line) => line,
  exec(t, line, expected) {
    for (const [text, scope] of Object.entries(expected)) t.is(scopeOf(line, text), `${scope}.enchilada`, text);
  },
});

test(marks, "#!/usr/bin/env enchilada", { usr: "comment.line.shebang" });
test(marks, 'import "std" as lib;', {
  import: "keyword.control.import",
  std: "string.quoted.double",
  lib: "entity.name.namespace",
});
test(marks, "größe = {x y==z _12 +};", {
  größe: "entity.name.function",
  y: "variable.parameter",
  z: "variable.other",
  _12: "constant.numeric",
  "+": "keyword.operator",
});
test(marks, "[key=$size] (YQ==) import", {
  key: "variable.other",
  $size: "constant.other.symbol",
  YQ: "constant.other.reference",
  import: "variable.other",
});
test(marks, '(* a (* b *) c *) "\\n\\q" 7', {
  c: "comment.block",
  "\\n": "constant.character.escape",
  "\\q": "invalid.illegal.escape",
  7: "constant.numeric",
});
test(marks, "$((a) ** f(s[1 <= 2]) / 3) ?", {
  a: "variable.other",
  "**": "keyword.operator.infix",
  f: "entity.name.function.call",
  "<=": "keyword.operator.infix",
  "/": "invalid.illegal",
  "?": "keyword.operator",
});
