// Builds dist/, less the type declarations, which are tsc's job.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { bundleCommand } from "./bundle-command.js";

const require = createRequire(import.meta.url);
const filesIn = (folder, extension) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .sort();

function generateGrammar() {
  const nearleyc = require.resolve("nearley/bin/nearleyc.js");
  const parser = execFileSync(process.execPath, [nearleyc, "grammar/enchilada.ne"]);
  writeFileSync("generated/grammar.ts", `// @ts-nocheck\n${parser}`);
}

/** The core reads no files, so it carries the library's text. */
function embedStandardLibrary() {
  const texts = Object.fromEntries(filesIn("std", ".ench").map((file) => [file, readFileSync(file, "utf8")]));
  writeFileSync("generated/std.ts", `export const stdFiles: Record<string, string> = ${JSON.stringify(texts)};\n`);
}

/** One expression whose value is the runtime, for standalone modules. */
async function embedRuntime() {
  const { outputFiles } = await build({
    entryPoints: ["runtime/index.ts"],
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "runtime",
    write: false,
  });
  const expression = outputFiles[0].text.replace(/^.*?var runtime=/, "").replace(/;\s*$/, "");
  writeFileSync("generated/runtime.ts", `export const runtimeText: string = ${JSON.stringify(expression)};\n`);
}

rmSync("dist/src", { recursive: true, force: true });
mkdirSync("generated", { recursive: true });
for (const file of filesIn("generated", ".ts")) rmSync(file);
generateGrammar();
embedStandardLibrary();
await embedRuntime();
await build({
  entryPoints: ["generated", "runtime", "src"].flatMap((folder) => filesIn(folder, ".ts")),
  outdir: "dist",
  outbase: ".",
  format: "esm",
  target: "node20",
});
await bundleCommand();
await import("./build-playground.js");
