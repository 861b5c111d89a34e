// The command lines that the examples give, as a user would type them.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import test from "ava";
import { examples } from "../../scripts/examples.js";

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
