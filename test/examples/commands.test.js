// The command lines that the examples and the tutorial give, as a user would type them.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import test from "ava";
import { examples, wordsOf } from "../../scripts/examples.js";

function type([program, ...args]) {
  return promisify(execFile)(process.execPath, program === "node" ? args : ["bin/enchilada.js", ...args]);
}

const withoutTrailingSpace = (text) => text.replace(/ +$/gm, "");

for (const { name, command } of examples.filter(({ command }) => command[1] !== "serve")) {
  test.serial(`${name} runs by the command in its comment`, async (t) => {
    const { stdout, stderr } = await type(command);
    t.snapshot(withoutTrailingSpace(stderr + stdout));
  });
}

test.serial("the commands in the docs print what is shown", async (t) => {
  const pages = ["tutorial", "data"].map((page) => readFileSync(`docs/${page}.md`, "utf8")).join("");
  for (const [, line, output] of pages.matchAll(/^```console\n\$ (.+)\n([^`]*)/gm)) {
    const { stdout, stderr } = await type(wordsOf(line));
    t.is(withoutTrailingSpace(stderr + stdout), output);
  }
});
