// Sequences beside Immutable.js and plain arrays. On its own: node bench/sequences.js [PATTERN]
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { dataOf, digest, jobs } from "./sequences/jobs.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const LIBRARIES = ["enchilada", "immutable", "arrays"];
/** Work is repeated for about this many milliseconds, and at least three times. */
const PATIENCE = 400;

function heapUsed() {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

/** The quickest of several runs, and what the first run's result keeps alive. */
function measure(work) {
  const before = heapUsed();
  const result = work();
  const bytes = Math.max(0, heapUsed() - before);
  let milliseconds = Infinity;
  for (let runs = 0, end = performance.now() + PATIENCE; runs < 3 || performance.now() < end; runs++) {
    const start = performance.now();
    work();
    milliseconds = Math.min(milliseconds, performance.now() - start);
  }
  return { milliseconds, bytes, result };
}

function compare(name, data) {
  const measured = LIBRARIES.map((library) => measure(jobs[name][library](data)));
  if (new Set(measured.map(({ result }) => digest(result))).size > 1) throw new Error(`${name}: the results differ`);
  return measured.map(({ milliseconds, bytes }) => ({ milliseconds, bytes }));
}

const rounded = (number) => `${Number(number.toPrecision(3))}`;
const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);
const line = (name, ...cells) => name.padEnd(20) + cells.map((cell) => `${cell}`.padStart(12)).join("");

/** Prints a table, and gives its rows. `only` picks jobs by name. */
export function run({ sizes = [100_000, 1_000_000], only = /./, log = console.log } = {}) {
  const rows = [];
  log(line("", "", "ms", "", "", "times", "bytes a pair"));
  log(line("job", "pairs", ...LIBRARIES, "as fast", ...LIBRARIES));
  for (const size of sizes) {
    const data = dataOf(size);
    for (const name of Object.keys(jobs).filter((name) => only.test(name))) {
      const measured = compare(name, data);
      const speedUp = measured[1].milliseconds / measured[0].milliseconds;
      const times = measured.map(({ milliseconds }) => rounded(milliseconds));
      log(line(name, size, ...times, rounded(speedUp), ...measured.map(({ bytes }) => (bytes / size).toFixed(1))));
      rows.push({ name, size, speedUp, ...Object.fromEntries(LIBRARIES.map((library, i) => [library, measured[i]])) });
    }
  }
  const meanOf = (some) => rounded(geometricMean(some.map(({ speedUp }) => speedUp)));
  // Concatenation does no work for each pair, so it would swamp the rest.
  const others = rows.filter(({ name }) => name !== "concatenate");
  log(`Against Immutable.js, in geometric mean: ${meanOf(rows)} times as fast; ${meanOf(others)} without concatenate.`);
  return rows;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) run({ only: new RegExp(process.argv[2] ?? ".") });
