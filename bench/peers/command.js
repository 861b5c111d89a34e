// The command, totalling a 30 MB file by a field, beside a Node script and jq. Times are of whole processes.
import { deepStrictEqual } from "node:assert";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printTable } from "./table.js";

const ROUNDS = 5;
const JQ = "reduce .[] as $sale ({}; .[$sale.town] += $sale.price * $sale.count)";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const saleAt = (i) => ({
  id: i,
  town: `Town ${(i * 7919) % 211}`,
  item: `item-${(i * 31) % 5003}`,
  price: ((i * 104729) % 20000) / 100,
  count: (i % 9) + 1,
  member: i % 3 === 0,
});

function linesOf(megabytes, write) {
  const lines = [];
  for (let bytes = 0; bytes < megabytes * 1e6; bytes += lines.at(-1).length + 1)
    lines.push(write(saleAt(lines.length)));
  return lines;
}

const commandFor = (path) => [here("../../bin/enchilada.js"), "run", here("totals.ench"), "--input", path, "--json"];

function race(title, path, rivals) {
  const contenders = [["enchilada run", process.execPath, commandFor(path)], ...rivals];
  const best = contenders.map(([name]) => [name]);
  let expected;
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [, program, args]] of contenders.entries()) {
      if (!program) continue;
      const start = performance.now();
      const output = execFileSync(program, args);
      best[i][1] = Math.min(best[i][1] ?? Infinity, (performance.now() - start) / 1000);
      deepStrictEqual(JSON.parse(output), (expected ??= JSON.parse(output)));
    }
  }
  printTable(title, "seconds", best);
}

function withFiles(megabytes, use) {
  const folder = mkdtempSync(join(tmpdir(), "enchilada-bench-"));
  const [json, csv] = [join(folder, "sales.json"), join(folder, "sales.csv")];
  try {
    writeFileSync(json, `[${linesOf(megabytes, JSON.stringify).join(",")}]`);
    writeFileSync(
      csv,
      [Object.keys(saleAt(0)), ...linesOf(megabytes, (sale) => Object.values(sale).join()), ""].join("\n"),
    );
    use(json, csv);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each of the command's processes prints its peak size in kilobytes as it ends. */
const PEAK = "--import=data:text/javascript,process.on(`exit`,()=>console.log(process.resourceUsage().maxRSS))";

function cost(path) {
  const start = performance.now();
  const lines = String(execFileSync(process.execPath, [PEAK, ...commandFor(path)])).match(/^\d+$/gm);
  return `${((performance.now() - start) / 1000).toFixed(2)} s, ${Math.round(Math.max(...lines) / 1024)} MB`.padStart(
    20,
  );
}

export function run() {
  withFiles(30, (json, csv) => {
    const jq = spawnSync("jq", ["--version"]).stdout?.toString().trim();
    race("totals of a JSON file", json, [
      ["a script with JSON.parse", process.execPath, [here("totals-json.js"), json]],
      [jq ?? "jq", jq && "jq", [JQ, json]],
    ]);
    race("totals of a CSV file", csv, [["a script with csv-parse", process.execPath, [here("totals-csv.js"), csv]]]);
  });
  console.log(`${"by size, once".padEnd(14)}${"JSON".padStart(20)}${"CSV".padStart(20)}`);
  for (const megabytes of [3, 30, 200])
    withFiles(megabytes, (...paths) => console.log(`${megabytes} MB`.padEnd(14) + paths.map(cost).join("")));
  console.log();
}
