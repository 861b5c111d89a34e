// Stores, nodes and commands for tests. All of them stay on loopback and in temporary folders.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { evaluate, prefetch } from "../../dist/src/tools/api/index.js";
import { openStore, serve } from "../../dist/src/tools/store/index.js";

export const BIN = resolve("bin/enchilada.js");

export function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "enchilada store "));
  t.teardown(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export async function opened(t, location) {
  const store = await openStore(location);
  t.teardown(() => store.close());
  return store;
}

/** Nodes in this process, each joined to the first. */
export async function startNodes(t, count, options) {
  const nodes = [];
  while (nodes.length < count) {
    const [store, join] = [await openStore("memory"), nodes.slice(0, 1).map(({ address }) => address)];
    const node = await serve(store, { host: "127.0.0.1", join, ...options });
    t.teardown(node.close);
    nodes.push({ ...node, store });
  }
  return nodes;
}

export async function evaluateWith(store, source, options) {
  return evaluate(source, { resolve: await prefetch(source, { store, ...options }) });
}

/** On every system, the user's data folder is then inside `home`. */
export function environment(home) {
  return { ...process.env, HOME: home, XDG_DATA_HOME: home, LOCALAPPDATA: home, ENCHILADA_STORE: "", NO_COLOR: "1" };
}

/** Gathers a process's output. `until` waits for a pattern in what is new on standard output, and gives that. */
export function watched(t, child) {
  const run = { child, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (run[name] += text));
  child.stdin.on("error", () => {});
  run.ended = once(child, "close").then(([status]) => Object.assign(run, { status }));
  let seen = 0;
  run.until = async (pattern) => {
    while (!pattern.test(run.stdout.slice(seen))) {
      if ("status" in run) throw new Error(`it ended before ${pattern}: ${run.stdout.slice(seen)}${run.stderr}`);
      await Promise.race([once(child.stdout, "data"), run.ended]);
    }
    return run.stdout.slice(seen, (seen = run.stdout.length));
  };
  run.kill = (signal = "SIGKILL") => (child.kill(signal), run.ended);
  t.teardown(() => run.kill());
  return run;
}

export function start(t, args, { home = temporaryFolder(t), nodeOptions = [] } = {}) {
  return watched(t, spawn(process.execPath, [...nodeOptions, BIN, ...args], { cwd: home, env: environment(home) }));
}

export function enchilada(t, args, { input = "", ...options } = {}) {
  const { child, ended } = start(t, args, options);
  child.stdin.end(input);
  return ended;
}
