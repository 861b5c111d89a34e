// Compiled programs beside their hand-written twins. Each pair runs in a process of its own, taking turns.
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const SUITES = ["programs", "library", "assorted", "everyday", "typical", "strict"];
const ROUNDS = 9;

async function twinOf(suite, name) {
  const { twins } = await import(`./${suite}/twins.mjs`);
  const twin = twins[name] ?? twins[name.replace(/-infix$/, "")];
  const size = twin.size * Number(process.env.SCALE ?? 1);
  return { run: twin.run, args: twin.args?.(size) ?? [size] };
}

export async function compiled(suite, name) {
  const { compile } = await import("../dist/src/compiler/compile.js");
  const source = readFileSync(new URL(`${suite}/${name}.ench`, import.meta.url), "utf8");
  const { code } = compile(source, { runtime: new URL("../dist/runtime/index.js", import.meta.url).href });
  return `data:text/javascript;base64,${Buffer.from(code).toString("base64")}`;
}

async function contenders(suite, name, url) {
  const { run, args } = await twinOf(suite, name);
  const program = url && (await import(url)).default;
  const plain = suite === "strict" ? (result) => result : (result) => result.toJS();
  return [() => plain(program(...args)), () => run(...args)];
}

/** The least time of each, in milliseconds. */
async function time(suite, name, url) {
  const both = await contenders(suite, name, url);
  deepStrictEqual(both[0](), both[1]());
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, contender] of both.entries()) {
      const start = performance.now();
      contender();
      best[i] = Math.min(best[i], performance.now() - start);
    }
  }
  return best;
}

/** The peak resident memory of a process that runs just one of them, in megabytes. */
async function memory(suite, name, url) {
  (await contenders(suite, name, url))[url ? 0 : 1]();
  return process.resourceUsage().maxRSS / 1024;
}

function apart(measure, suite, name, url) {
  const args = [fileURLToPath(import.meta.url), measure.name, suite, name];
  return JSON.parse(execFileSync(process.execPath, args, { input: url }));
}

function row(name, ...cells) {
  console.log(name.padEnd(18) + cells.map((cell) => (cell.toFixed?.(2) ?? cell).padStart(12)).join(""));
}

export async function run(only = []) {
  for (const suite of SUITES) {
    const names = readdirSync(new URL(suite, import.meta.url))
      .flatMap((file) => (file.endsWith(".ench") ? [file.slice(0, -".ench".length)] : []))
      .filter((name) => only.length === 0 || only.includes(name) || only.includes(suite));
    if (names.length === 0) continue;
    row(`bench/${suite}`, "compiled ms", "twin ms", "time ratio", "peak ratio");
    let logs = 0;
    for (const name of names) {
      const url = await compiled(suite, name);
      const [ours, theirs] = apart(time, suite, name, url);
      row(name, ours, theirs, ours / theirs, apart(memory, suite, name, url) / apart(memory, suite, name, ""));
      logs += Math.log(ours / theirs);
    }
    row("geometric mean", "", "", Math.exp(logs / names.length));
    console.log();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [measure, suite, name] = process.argv.slice(2);
  console.log(JSON.stringify(await { time, memory }[measure](suite, name, readFileSync(0, "utf8"))));
}
