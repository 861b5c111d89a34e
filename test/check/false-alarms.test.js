import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { link } from "../../dist/src/compiler/modules/link.js";
import { interpret } from "../../dist/src/compiler/terms/interpret.js";
import { expressionOf } from "../optimizer/differential.js";
import { Random } from "../optimizer/programs.js";
import { strictProgram } from "../optimizer/strict-programs.js";
import { diagnosticsOf, messagesOf } from "../support/front-end.js";
import { root } from "../support/project.js";

test("the examples and the benchmarks check clean", (t) => {
  for (const folder of ["examples", "bench"])
    for (const name of readdirSync(join(root, folder), { recursive: true }))
      if (name.endsWith(".ench") && !name.includes("node_modules"))
        t.deepEqual(messagesOf(readFileSync(join(root, folder, name), "utf8")), [], name);
});

const MARK = "reached";

/** Whether a run comes to a place and then ends without a fault. */
function survives(source, { start }, args) {
  const outcome = (text) => {
    try {
      return void String(interpret(link(text, { check: false }).program).limit({ steps: 20_000 })(...args));
    } catch (error) {
      return error.message;
    }
  };
  return (
    outcome(source) === undefined &&
    outcome(`${source.slice(0, start)} "${MARK}" fail ${source.slice(start)}`)?.includes(MARK)
  );
}

test("no random program is refused for code that it runs without a fault", (t) => {
  let refused = 0;
  for (let seed = 0; seed < 1500; seed++) {
    const program = strictProgram(new Random(seed));
    const error = diagnosticsOf(program.source).find(({ severity }) => severity === "error");
    if (!error) continue;
    refused++;
    for (let round = 0; round < 4; round++) {
      const args = program.arguments().map((text) => expressionOf(text, true));
      t.falsy(survives(program.source, error.span, args), `seed ${seed}: ${error.message}\n${program.source}`);
    }
  }
  t.true(refused > 10 && refused < 300, `${refused} were refused`);
});
