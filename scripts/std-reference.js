// Writes docs/std.md from the comments in std/std.ench. Run it after a build: node scripts/std-reference.js
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as prettier from "prettier";
import { parse } from "../dist/src/tools/api/index.js";
import { link } from "../dist/src/compiler/modules/link.js";

const library = new URL("../std/std.ench", import.meta.url);
const page = new URL("../docs/std.md", import.meta.url);

const introduction = `<!-- Written by scripts/std-reference.js from the comments in std/std.ench. -->

# The standard library

\`import "std";\` brings in the words on this page. They are [written in Enchilada](../std/std.ench), and only those
that a program uses reach its output. A stack effect such as \`( a b -- c )\` lists what a word takes and what it leaves,
with the top of the stack on the right.

- 0 is false and anything else is true. Tests give 1 or 0.
- An _element_ is a pair's key. Text and symbols are not operands, so \`wrap_each\` prepares them for \`map\`, \`filter\`
  and \`fold\`. Words take and give text in brackets: \`["text"]\`.
- The empty sequence is the number 0, and prints so.
- Dividing by 0 gives 0. Otherwise a word outside its domain gives the symbol \`undefined\`, on which what follows
  sticks, rather than a wrong number.
- The words that cut or sort a sequence (\`take\`, \`skip\`, \`at\`, \`first\`, \`last\`, \`filter\`, \`zip\` and \`sort\`) ignore its
  sign: \`_[b;a;c] 2 take\` is \`[b;a]\`. \`map\`, \`keys\`, \`values\`, \`distinct\`, \`group\` and \`tally\` keep it.
- A word marked _lazy_ takes O(log n) time, however long the sequence is. Its elements are computed when they are read.
- \`rot\` turns the other way from Forth's. Forth's \`rot\` is \`unrot\` here.
- These names are taken once they are imported. To use one as data, write it with a dollar: \`[$size=3]\`.
- \`"std"\` never gains a word, as that would change programs that use the name as a symbol. New words go in new modules.
`;

function describe({ name, documentation = "" }) {
  const [heading, ...examples] = documentation.split("\n");
  const [, effect, summary] = /^(\( .*?--.*? \)) (.+)$/.exec(heading) ?? [];
  if (!summary || examples.length === 0 || !examples.every((line) => line.includes(" ==> ")))
    throw new Error(`the comment on ${name} needs a stack effect and a sentence, then a line for each example`);
  return { name, effect, summary, examples };
}

/** The library's words, under the `(* # Title *)` comments that divide them. */
export function sectionsOf(source) {
  const sections = parse(source)
    .comments.filter(({ text }) => text.startsWith(" # "))
    .map(({ text, start }) => ({ title: text.replace("#", "").trim(), start, words: [] }));
  for (const definition of link(source, { filename: fileURLToPath(library), resolve }).program.exports.values())
    sections.findLast(({ start }) => start < definition.span.start).words.push(describe(definition));
  return sections;
}

function resolve(specifier) {
  return readFileSync(new URL(specifier, library), "utf8");
}

const contentsRow = ({ title, words }) =>
  `| ${title} | ${words.map(({ name }) => `[\`${name}\`](#${name})`).join(" ")} |`;

const entry = ({ name, effect, summary, examples }) =>
  [`### ${name}`, `\`${effect}\` ${summary}`, ["```", ...examples, "```"].join("\n")].join("\n\n");

export async function reference() {
  const sections = sectionsOf(readFileSync(library, "utf8"));
  const contents = ["| | words |", "|-|-|", ...sections.map(contentsRow)].join("\n");
  const entries = sections.flatMap(({ title, words }) => [`## ${title}`, ...words.map(entry)]);
  const style = await prettier.resolveConfig(page);
  return prettier.format([introduction, contents, ...entries].join("\n\n"), { ...style, parser: "markdown" });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(page, await reference());
