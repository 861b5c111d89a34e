import test from "ava";
import { readArguments } from "../../dist/src/tools/cli/arguments.js";
import { commands } from "../../dist/src/tools/cli/commands.js";
import { project } from "../support/project.js";

const mistakes = [
  [[], /a command is needed/],
  [["compiel"], /did you mean `compile`/],
  [["f.ench"], /did you mean `run f\.ench`/],
  [["compile"], /enchilada compile PATH/],
  [["--fast"], /no option --fast/],
  [["run", "f", "--fast"], /no option --fast/],
  [["run", "f", "--no-input"], /no option --no-input/],
  [["run", "-e"], /^-e needs a value$/],
  [["run", "f", "--json", "--text"], /^--json cannot be used with --text$/],
  [["run", "f", "--max-steps", "1.5"], /whole number/],
  [["run", "f", "--timeout", "soon"], /number of seconds/],
  [["compile", "f", "-o", "a", "--out-dir", "b"], /cannot be used with --out-dir/],
  [["inspect", "f", "--stage", "all"], /^--stage takes one of tokens, .* not "all"$/],
  [["inspect", "f", "g"], /"g" is one operand too many/],
];

for (const [args, message] of mistakes) {
  test(`refuses: enchilada ${args.join(" ")}`, async (t) => {
    await t.throwsAsync(readArguments(args), { name: "UsageError", message });
  });
}

test("a switch does not take the word after it", async (t) => {
  const { invocation } = await readArguments(["--store", "memory", "run", "f", "--json", "false"]);
  t.like(invocation, { operands: ["f", "false"], flags: { json: true, store: "memory" } });
});

test("the help lists every command, and each command's help its options", async (t) => {
  const { text } = await readArguments(["--help"]);
  for (const { name } of commands) t.true(text.includes(`enchilada ${name} `));
  t.regex((await readArguments(["help", "run"])).text, /--max-steps/);
  t.regex((await readArguments(["--version"])).text, /^\d+\.\d+\.\d+/);
});

test("wrong usage has status 2, from a supervised command too", async (t) => {
  const { enchilada } = project(t, { "a.ench": "", "b.ench": "" });
  t.like(await enchilada(["run"]), { status: 2, stdout: "" });
  const stderr = "error: -o takes one source; use --out-dir for several\n";
  t.like(await enchilada(["compile", "a.ench", "-o", "a.cjs"]), { status: 2, stdout: "" });
  t.deepEqual(await enchilada(["compile", ".", "-o", "x.mjs"]), { status: 2, stdout: "", stderr });
});
