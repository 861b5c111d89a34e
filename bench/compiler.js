// How compile time and output size grow: node bench/compiler.js. Each module is compiled once, in a new process.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compile } from "../dist/src/compiler/compile.js";
import { sources } from "./sources.js";

const [name, count] = process.argv.slice(2);

if (name) {
  const source = sources[name](Number(count));
  const start = performance.now();
  const { code } = compile(source);
  console.log(`${((performance.now() - start) / 1000).toFixed(2)} s, ${Math.round(code.length / 1000)} kB`);
} else {
  for (const name of Object.keys(sources)) {
    const measure = (count) => execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, count]);
    console.log(
      name.padEnd(32) + [1000, 10_000].map((count) => `${count} lines: ${measure(count)}`.trim().padEnd(32)).join(""),
    );
  }
}
