// Users ship only what they use: bytes of a bundle, minified and gzipped, runtime included.
import { gzipSync } from "node:zlib";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import test from "ava";
import { build, transform } from "esbuild";
import { rollup } from "rollup";
import { esbuildOptions, rollupOptions } from "../support/bundlers.js";
import { project } from "../support/project.js";

const modules = {
  "orders.ench": `import "std/strict";
type Order (town: text, price: number, count: int);
cost (order: Order -- number) = order "price" get order "count" get * {total=total 100 gt [total 0.9 *] [total] if};
towns (orders: list<Order> -- list<text>) = orders ["town" get] map distinct ["unmistakable"] +;
square = {x=x x *};`,
  "squares.ench": `import "std";
square = {x=x x *};
odd_squares = {n=0 n range [2 mod] filter [square] map sum};
label = {x=x ["unmistakable"] +};`,
};

const bundlers = {
  async esbuild(folder) {
    const { outputFiles } = await build({ ...esbuildOptions(folder), minify: true, sourcemap: false, write: false });
    return outputFiles[0].text;
  },
  async Rollup(folder) {
    const options = rollupOptions(folder);
    const { output } = await (await rollup({ ...options, plugins: [...options.plugins, nodeResolve()] })).generate({});
    return (await transform(output[0].code, { minify: true, format: "esm" })).code;
  },
};

const ENTRIES = [
  ["a typed function", "orders", "cost", "cost({ town: 'a', price: 20, count: 10 })", "180", 3000],
  ["an untyped export", "squares", "odd_squares", "String(odd_squares(6))", "35", 24_000],
  ["a strict module's untyped export", "orders", "square", "String(square(1.5))", "2.25", 24_000],
  ["a typed export that is never called", "orders", "towns", "'nothing'", "nothing", 300],
  ["an untyped export that is never called", "squares", "label", "'nothing'", "nothing", 300],
];

for (const [bundler, bundle] of Object.entries(bundlers)) {
  for (const [title, module, name, call, printed, most] of ENTRIES) {
    test(`${bundler} ships ${title} in ${most} bytes`, async (t) => {
      const app = `import { ${name} } from "./${module}.ench"; console.log(${call});`;
      const folder = project(t, { ...modules, "app.js": app }, { installed: true });
      const code = await bundle(folder);
      const { length } = gzipSync(code, { level: 9 });
      t.log(`${length} bytes`);
      t.true(length <= most, `${length} bytes`);
      t.notRegex(code, /unmistakable/);
      folder.write("bundle.mjs", code);
      t.is((await folder.node(["bundle.mjs"])).stdout, `${printed}\n`);
    });
  }
}
