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
test(
  marks,
  'import "std/strict"; type Row (cost: number?); total (rows: list<Row> -- int) = 1; (n: text -- any) (YQ==)',
  {
    type: "storage.type",
    Row: "entity.name.type",
    cost: "variable.parameter",
    total: "entity.name.function",
    list: "entity.name.type",
    "--": "keyword.operator.type",
    any: "entity.name.type",
    YQ: "constant.other.reference",
  },
);
test(marks, "${ var fno := {key: null}; for y in 1..!9 { fno.when += f($[z #]) / 2 }; a === b; c = 1 } `", {
  var: "storage.type",
  fno: "variable.other",
  ":=": "keyword.operator.assignment",
  key: "variable.other.property",
  null: "constant.language",
  for: "keyword.control",
  "..!": "keyword.operator.infix",
  when: "variable.other.property",
  "f(": "entity.name.function.call",
  "#": "keyword.operator",
  "/": "keyword.operator.infix",
  "===": "invalid.illegal",
  "= 1 }": "invalid.illegal",
  "`": "keyword.operator",
});
