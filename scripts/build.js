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

/** One expression whose value is some of the runtime's exports, for standalone modules. */
async function runtimeExpression(exports) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${exports} from "./runtime/index.ts";`, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "iife",
    globalName: "runtime",
    // With no address of its own, it finds no pool of threads.
    define: { "import.meta.url": "undefined" },
    write: false,
  });
  return JSON.stringify(outputFiles[0].text.replace(/^.*?var runtime=/, "").replace(/;\s*$/, ""));
}

async function embedRuntime() {
  const texts = {
    runtimeText: await runtimeExpression("{ link, Expression, LimitError }"),
    strictRuntimeText: await runtimeExpression("*"),
  };
  const declarations = Object.entries(texts).map(([name, text]) => `export const ${name}: string = ${text};\n`);
  writeFileSync("generated/runtime.ts", declarations.join(""));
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
