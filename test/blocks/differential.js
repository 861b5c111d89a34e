// Runs random blocks every way. For a long campaign: node test/blocks/differential.js FIRST COUNT
import { fileURLToPath } from "node:url";
import { FaultError } from "../../dist/runtime/index.js";
import { generate } from "../../dist/src/compiler/compile.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { writeSource } from "../../dist/src/compiler/optimize/write-source.js";
import { parse } from "../../dist/src/compiler/syntax/parse.js";
import { interpret } from "../../dist/src/compiler/terms/interpret.js";
import { instantiate, verified } from "../optimizer/differential.js";
import { Random } from "../optimizer/programs.js";
import { Fault, interpretBlock, print } from "./interpreter.js";
import { ARGUMENTS, blockProgram } from "./programs.js";

const FAULT = "a fault";

function outcome(run) {
  try {
    return String(run());
  } catch (error) {
    if (error instanceof Fault || error instanceof FaultError) return FAULT;
    throw error;
  }
}

/** Gives a description of the first difference, if there is one. */
export function check(seed, tally, readsBack = seed % 8 === 0) {
  const random = new Random(seed);
  const source = blockProgram(random);
  try {
    const { program } = link(source, { check: false });
    const [block] = parse(source).main[0].body;
    const ways = {
      rewritten: interpret(program),
      compiled: instantiate(generate(program, { mainOnly: true, observe: verified }).code, tally),
      ...(readsBack && { "read back": interpret(link(writeSource(program.main, true), { check: false }).program) }),
    };
    for (let round = 0; round < 3; round++) {
      const given = Object.fromEntries(Object.entries(ARGUMENTS).map(([name, values]) => [name, random.pick(values)]));
      const expected = outcome(() => print(interpretBlock(block, given)));
      tally[expected === FAULT ? "faults" : "results"]++;
      for (const [way, run] of Object.entries(ways)) {
        const actual = outcome(() => run.limit({ milliseconds: 20_000 })(...Object.values(given)));
        if (way === "compiled" && expected === FAULT && actual !== FAULT) tally.missed++;
        else if (actual !== expected)
          return `seed ${seed}\n${source}\n${JSON.stringify(given)}\nexpected ${expected}\n${way} ${actual}`;
      }
    }
  } catch (error) {
    return `seed ${seed}\n${source}\n${error.stack}`;
  }
  return undefined;
}

export const newTally = () => ({ results: 0, faults: 0, missed: 0, compiled: 0 });

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [first, count] = process.argv.slice(2).map(Number);
  const tally = newTally();
  const failures = Array.from({ length: count }, (_, i) => check(first + i, tally)).filter(Boolean);
  console.log(
    failures
      .sort((a, b) => a.length - b.length)
      .slice(0, 5)
      .join("\n\n"),
  );
  console.log(`${count} blocks, ${JSON.stringify(tally)}, ${failures.length} failures`);
  process.exitCode = failures.length > 0 ? 1 : 0;
}
