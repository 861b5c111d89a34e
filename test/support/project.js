// Scratch folders, and the command as a user runs it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const command = join(root, "bin/enchilada.js");

/** Makes Node a host that cannot say how full its heap is, so that the runtime does not refuse before the engine aborts. */
export const BLIND_TO_MEMORY = "--import=data:text/javascript,process.getBuiltinModule=undefined";

/** A folder that holds some files until the test ends. With `installed`, this package is among its node_modules. */
export function project(t, files = {}, { installed = false } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "enchilada-")));
  t.teardown(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const path = (name) => join(folder, name);

  function write(name, contents) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  }

  /** `child.out` and `child.err` grow as it prints, and `child.ended` gives all once it has ended. */
  function start(program, args, { input = "", env, cwd = "." } = {}) {
    const child = spawn(program, args, { cwd: path(cwd), env: { ...process.env, ...env } });
    Object.assign(child, { out: "", err: "" });
    child.stdout.setEncoding("utf8").on("data", (text) => (child.out += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (child.err += text));
    child.stdin.on("error", () => {}).end(input);
    child.ended = once(child, "close").then(([status]) => ({ status, stdout: child.out, stderr: child.err }));
    t.teardown(() => child.kill());
    return child;
  }

  for (const [name, contents] of Object.entries(files)) write(name, contents);
  if (installed) {
    mkdirSync(path("node_modules"), { recursive: true });
    symlinkSync(root, path("node_modules/enchilada-lang"), "junction");
  }
  return {
    folder,
    path,
    write,
    start,
    read: (name) => readFileSync(path(name), "utf8"),
    list: (name = ".") => readdirSync(path(name)).sort(),
    node: (args, options) => start(process.execPath, args, options).ended,
    enchilada: (args, options) => start(process.execPath, [command, ...args], options).ended,
  };
}

/** Whether something becomes true within a minute or so. */
export async function eventually(condition) {
  for (let tries = 0; tries < 2400; tries++) {
    if (await condition()) return true;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  return false;
}

export async function until(condition) {
  if (!(await eventually(condition))) throw new Error(`waited in vain for ${condition}`);
}

export const done = (stdout, stderr = "") => ({ status: 0, stdout, stderr });
