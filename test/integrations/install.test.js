import { execFile } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import test from "ava";
import { done, project, root, until } from "../support/project.js";

const UNTRACKED = [".git", "node_modules", "dist", "generated"];
const run = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, shell: process.platform === "win32" });

/** Packing builds the package again, so it is done in a copy, away from the other tests. */
function checkout(t) {
  const { folder } = project(t);
  cpSync(root, folder, { recursive: true, filter: (path) => !UNTRACKED.includes(basename(path)) });
  return folder;
}

const origins = {
  async "a tarball"(folder) {
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const { stdout } = await run(folder, "npm", "pack", "--silent");
    const tarball = join(folder, stdout.trim().split("\n").at(-1));
    // Each fails at any fault in how the package is put together. It has no CommonJS form.
    await run(folder, "npx", "--no", "--", "publint", "run", "--strict", tarball);
    await run(folder, "npx", "--no", "--", "attw", tarball, "--profile", "esm-only");
    return tarball;
  },
  async "a git URL"(folder) {
    const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((one) => [
      "-c",
      one,
    ]);
    for (const args of [["init"], ["add", "."], [...settings, "commit", "-m", "test"]])
      await run(folder, "git", ...args);
    return `git+${pathToFileURL(folder)}`;
  },
};

for (const [origin, specifierFor] of Object.entries(origins)) {
  test(`installed from ${origin}, it compiles, runs the README's job, and has threads, a server and the playground`, async (t) => {
    t.timeout(600_000);
    const { folder, node, path, start } = project(t, {
      "package.json": "{}",
      "busy.ench": `import "std/strict"; (n: int -- int)
        \${ (0..!n).par_map(fn i { (0..!300000).fold(i, fn x, j { (x * 31 + j) % 1009 }) }).size() }`,
      "threads.mjs": `import { setThreads } from "enchilada-lang/runtime";
        import { Job } from "./node_modules/enchilada-lang/dist/runtime/threads/pool.js";
        import busy from "./busy.mjs";
        const { partAt } = Job.prototype;
        let isShared = false;
        Job.prototype.partAt = function (...args) {
          const part = partAt.apply(this, args);
          return (isShared ||= part.packed !== undefined), part;
        };
        setThreads(2);
        for (let tries = 0; tries < 200 && !isShared; tries++) busy(50);
        console.log(isShared);`,
      "f.ench": 'import "std"; ~ sum',
      "app.mjs": `import { evaluate } from "enchilada-lang";
        import "enchilada-lang/vite";
        import compiled from "./f.mjs";
        import loaded from "./f.ench";
        console.log(compiled(5).toJS(), loaded(evaluate("2 3 *")).toJS());`,
    });
    await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await specifierFor(checkout(t)));
    const enchilada = (...args) => start(path("node_modules/.bin/enchilada"), args);
    t.deepEqual(await enchilada("compile", "f.ench", "busy.ench").ended, done(""));
    t.deepEqual(await node(["--import", "enchilada-lang/register", "app.mjs"]), done("10 15\n"));
    t.deepEqual(await node(["threads.mjs"]), done("true\n"));

    cpSync(join(root, "examples"), path("examples"), { recursive: true, filter: (from) => basename(from) !== "web" });
    const [, job, table] = /node bin\/enchilada\.js (run .*)\n```\s+```csv\n([^`]*)/.exec(
      readFileSync(join(root, "README.md"), "utf8"),
    );
    t.deepEqual(await enchilada(...job.split(" ")).ended, done(table));

    async function addressOf(...args) {
      const server = enchilada(...args, "--port", "0");
      await until(() => server.out || server.exitCode !== null);
      return server.out.trim();
    }
    const service = await addressOf("serve", "examples/shipping.ench");
    t.deepEqual(await (await fetch(`${service}/countries`, { method: "POST" })).json(), ["MX", "NL", "US"]);
    const playground = await addressOf("playground");
    t.regex(await (await fetch(playground)).text(), /<title>Enchilada playground/);
    t.is((await fetch(`${playground}worker.js`)).status, 200);
  });
}
