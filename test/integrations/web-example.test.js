import { cpSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import test from "ava";
import { build } from "vite";
import { project, root } from "../support/project.js";

test("the web example builds, and its page shows the factors", async (t) => {
  const { folder, list, read } = project(t, {}, { installed: true });
  cpSync(join(root, "examples/web"), folder, {
    recursive: true,
    filter: (path) => !/[/\\](node_modules|dist)$/.test(path),
  });
  await build({ root: folder, logLevel: "silent", build: { modulePreload: false } });
  const elements = { input: { value: "600851475143", addEventListener() {} }, output: {} };
  const [script] = list("dist/assets");
  runInNewContext(read(`dist/assets/${script}`), { document: { querySelector: (name) => elements[name] } });
  t.is(elements.output.textContent, "71 × 839 × 1471 × 6857");
});
