// The programs in examples/, each with what its opening comment says of it.
import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../examples/", import.meta.url);

/** Splits a command line as a shell would, given no quoting but plain single quotes. */
const wordsOf = (line) => Array.from(line.matchAll(/'([^']*)'|\S+/g), ([word, quoted]) => quoted ?? word);

function read(file) {
  const source = readFileSync(new URL(file, folder), "utf8");
  const [, title, command] = /^\(\* (.+?):.*\n +(.+?) \*\)$/s.exec(source.slice(0, source.indexOf("*)") + 2)) ?? [];
  if (!command) throw new Error(`examples/${file} must open with "(* Title: summary", then a line that runs it`);
  return { name: file.replace(/\.ench$/, ""), title, source, command: wordsOf(command) };
}

export const examples = readdirSync(folder)
  .filter((file) => file.endsWith(".ench"))
  .sort()
  .map(read);
