// Checks that programs give the same on two threads as on one. For a campaign: node test/threads/differential.js FIRST COUNT
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { FaultError, limit, LimitError, setThreads } from "../../dist/runtime/index.js";
import { Job } from "../../dist/runtime/threads/pool.js";
import { generate } from "../../dist/src/compiler/compile.js";
import { link } from "../../dist/src/compiler/modules/link.js";
import { parallelProgram } from "../native/programs.js";
import { instantiate } from "../optimizer/differential.js";
import { Random } from "../optimizer/programs.js";

/** Counts the parts that workers compute, and those that they give back. */
export function watchWorkers() {
  const [tally, { partAt }] = [{ parts: 0 }, Job.prototype];
  Job.prototype.partAt = function (...args) {
    const part = partAt.apply(this, args);
    tally.parts += Number(part.packed !== undefined);
    return part;
  };
  return tally;
}

function outcome(run, args) {
  try {
    return inspect(
      limit({ milliseconds: 5000 }, () => run(...args)),
      { depth: Infinity, maxArrayLength: Infinity },
    );
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    if (error instanceof FaultError || error instanceof TypeError) return error.message;
    throw error;
  }
}

/** Describes each difference. All run on one thread first, so that the pool is started only once. */
export function check(seeds) {
  const cases = seeds.flatMap((seed) => {
    const made = parallelProgram(new Random(seed));
    const [{ program }, args] = [link(made.source, { check: false }), made.arguments()];
    return [true, false].map((native) => ({
      seed,
      made,
      args,
      run: instantiate(generate(program, { mainOnly: true, native }).code),
    }));
  });
  setThreads(1);
  const expected = cases.map(({ run, args }) => outcome(run, args));
  setThreads(2);
  return cases.flatMap(({ seed, made, run, args }, i) => {
    const actual = expected[i] && outcome(run, args);
    return actual === expected[i]
      ? []
      : `seed ${seed}\n${made.source}\n${inspect(args)}\none: ${expected[i]}\ntwo: ${actual}`;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [[first, count], tally] = [process.argv.slice(2).map(Number), watchWorkers()];
  const failures = check(Array.from({ length: count }, (_, i) => first + i));
  console.log(failures.slice(0, 4).join("\n\n"));
  console.log(`${count} programs, ${tally.parts} parts done by workers, ${failures.length} failures`);
  process.exitCode = failures.length > 0 ? 1 : 0;
}
