// Programs on one thread and on two, taking turns, and a trivial `par_map` beside `map`.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { setThreads } from "../dist/runtime/index.js";
import { compile } from "../dist/src/compiler/compile.js";

const ROUNDS = 5;
const STRICT = 'import "std/strict";';
const WORK = "work = {n=${ var x := n; for i in 0..!2000000 { x := (x * 31 + i) % 1000003 }; x }};";

const HEAVY = {
  "rays, typed": [readFileSync(new URL("../examples/rays.ench", import.meta.url), "utf8"), 480],
  "par_map, untyped": [`${STRICT} ${WORK} {n=0 n range [work] par_map}`, 32],
  "a round of actors": [
    `${STRICT} ${WORK} (n: int -- list<int>) \${
      var system := {}
      for i in 0..!n { system := system.spawn(i, i, fn s, m { [s, [["out", work(s + m)]]] }).send(i, 1) }
      system.settle().receive("out")
    }`,
    32,
  ],
};

const TRIVIAL = {
  "trivial, typed": (word) => `${STRICT} (n: int -- list<int>) 0 n range [dup * 1 +] ${word}`,
  "trivial, untyped": (word) => `${STRICT} {n=0 n range [dup * 1 +] ${word}}`,
};

async function loaded(source, ...args) {
  const { code } = compile(source, { runtime: new URL("../dist/runtime/index.js", import.meta.url).href });
  const program = (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).default;
  return () => {
    const result = program(...args);
    return result.toJS?.() ?? result;
  };
}

/** Each contender is a count of threads and a program. It runs twice in a row, as a pool takes time to start. */
function race(name, rounds, ...contenders) {
  const best = contenders.map(() => Infinity);
  let expected;
  for (let round = 0; round < rounds; round++) {
    for (const [i, [threads, program]] of contenders.entries()) {
      setThreads(threads);
      deepStrictEqual(program(), (expected ??= program()));
      const start = performance.now();
      program();
      best[i] = Math.min(best[i], performance.now() - start);
    }
  }
  console.log(name.padEnd(22) + [...best, best[0] / best[1]].map((cell) => cell.toFixed(2).padStart(14)).join(""));
}

const heading = (...cells) => console.log("threads".padEnd(22) + cells.map((cell) => cell.padStart(14)).join(""));

export async function run() {
  heading("one, ms", "two, ms", "speed-up");
  for (const [name, [source, size]] of Object.entries(HEAVY)) {
    const program = await loaded(source, size);
    race(name, ROUNDS, [1, program], [2, program]);
  }
  heading("par_map, ms", "map, ms", "time ratio");
  for (const [name, source] of Object.entries(TRIVIAL))
    race(name, 3 * ROUNDS, [2, await loaded(source("par_map"), 500_000)], [2, await loaded(source("map"), 500_000)]);
  console.log();
}
