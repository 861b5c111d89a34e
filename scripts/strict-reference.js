// Writes docs/strict-library.md from the table of words. Run it after a build: node scripts/strict-reference.js
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { library } from "../dist/src/compiler/library/library.js";

export const page = new URL("../docs/strict-library.md", import.meta.url);

const introduction = `<!-- Written by scripts/strict-reference.js from src/compiler/library/. -->

# The strict library

These are the words of a [strict module](strict.md). An effect such as \`a b -- c\` lists what a word takes and what it
leaves, with the top of the stack on the right. A result of \`!\` is a fault.`;

const code = (text) => `\`${text.replaceAll("|", "\\|")}\``;
const row = ({ name, effect, help, example }) => `| ${code(name)} | ${code(effect)} | ${help} | ${code(example)} |`;

export function reference() {
  const words = [...library.values()];
  const tables = [...new Set(words.map(({ section }) => section))].map((title) => {
    const rows = words.filter(({ section }) => section === title).map(row);
    return [
      `## ${title}\n`,
      "<!-- prettier-ignore -->",
      "| word | effect | meaning | example |",
      "|-|-|-|-|",
      ...rows,
    ].join("\n");
  });
  return `${[introduction, ...tables].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(page, reference());
