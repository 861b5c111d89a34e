import { execFile } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import test from "ava";
import { done, project, root } from "../support/project.js";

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
    return join(folder, stdout.trim().split("\n").at(-1));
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
  test(`installed from ${origin}, it compiles a module that a script imports`, async (t) => {
    t.timeout(600_000);
    const { folder, node, path, start } = project(t, {
      "package.json": "{}",
      "f.ench": 'import "std"; ~ sum',
      "app.mjs": `import { evaluate } from "enchilada-lang";
        import "enchilada-lang/vite";
        import compiled from "./f.mjs";
        import loaded from "./f.ench";
        console.log(compiled(5).toJS(), loaded(evaluate("2 3 *")).toJS());`,
    });
    await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await specifierFor(checkout(t)));
    t.deepEqual(await start(path("node_modules/.bin/enchilada"), ["compile", "f.ench"]).ended, done(""));
    t.deepEqual(await node(["--import", "enchilada-lang/register", "app.mjs"]), done("10 15\n"));
  });
}
