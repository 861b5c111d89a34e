import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { compile } from "../../dist/src/tools/api/index.js";
import { project, root } from "../support/project.js";

const source = `(* Squares. */ </ScRiPt> <!-- \u2028 *)
square = {x=x x *};
await = 1; class = 2; default = 3; then = 4; Symbol = 5; Map = 6; type = 7; größe = 8; a⃝ = 9;`;

const usesOf = (specifier) => `import run, { square, await as a, class as b, default_, then_ } from "${specifier}";
import { Symbol as c, Map as d, type as e, größe, "a⃝" as f } from "${specifier}";
const text: string = run.with({ name: "Ada" }).limit({ steps: 1 })(1n, [true, "x"], { k: new Map([[1, 2]]) }).toString();
for (const { key } of square(a(b(c(d(e(f(größe(default_(then_(text))))))))))) key.toJS();
interface Order { price: number; tags: string[] }
declare const order: Order;
run.with(order).with({ order })(order, [order], new Map([["k", order]]), 1);
// @ts-expect-error
run({ order, when: new Date() });
// @ts-expect-error
run.with({ name: null });
// @ts-expect-error
square(undefined);
// @ts-expect-error
square(null);
// @ts-expect-error
run([() => 1]);
// @ts-expect-error
run.limit({ seconds: 1 });
`;

/** A standalone module's own types must keep up with the runtime's. */
const agreement = `import type { Callable, Expression } from "enchilada-lang/runtime";
import alone from "./alone.mjs";
type Alone = ReturnType<typeof alone>;
export const members: Record<keyof Alone | keyof typeof alone, 1> = {} as Record<keyof Expression | keyof Callable, 1>;
export const others: Record<keyof Expression | keyof Callable, 1> = members;
`;

test("comments become documentation, and stay text", (t) => {
  const { declarations } = compile(source);
  t.regex(declarations, /\/\*\*\s+\*? ?Squares\.[^]*?\*\/\nexport declare const square:/);
  t.notRegex(declarations, /<\/script|<!--|\u2028/i);
});

test("the types pass tsc --strict, and reject a wrong argument", async (t) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
  };
  const files = {
    "f.ench": source,
    "f.d.mts": compile(source).declarations,
    "alone.d.mts": compile(source, { standalone: true }).declarations,
    "compiled.mts": usesOf("./f.mjs"),
    "standalone.mts": usesOf("./alone.mjs"),
    "direct.mts": usesOf("./f.ench"),
    "agreement.mts": agreement,
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, allowArbitraryExtensions: true } }),
  };
  const { enchilada, node, read } = project(t, files, { installed: true });
  t.true(existsSync(join(root, "dist/runtime/index.d.ts")), "`npm run build` writes the package's own types");
  t.notRegex(read("alone.d.mts"), /^import/m);
  await enchilada(["compile", "f.ench", "--types"]);
  t.like(await node([join(root, "node_modules/typescript/bin/tsc")]), { status: 0, stdout: "" });
});

test("a plugin's types need no other bundler's", async (t) => {
  const files = {
    "vite.config.mts": `import { defineConfig } from "vite";
      import enchilada from "enchilada-lang/vite";
      export default defineConfig({ plugins: [enchilada({ types: true })] });
      // @ts-expect-error
      enchilada({ types: "yes" });`,
  };
  const { node, path } = project(t, files, { installed: true });
  symlinkSync(join(root, "node_modules/vite"), path("node_modules/vite"), "junction");
  const flags = "--strict --noEmit --module nodenext --target esnext --explainFiles".split(" ");
  const { status, stdout } = await node([join(root, "node_modules/typescript/bin/tsc"), ...flags, "vite.config.mts"]);
  t.is(status, 0, stdout.match(/.*error TS.*/g)?.join("\n"));
  t.notRegex(stdout, /Imported via ['"](webpack|rollup|esbuild|unplugin)['"] from file '[^']*dist\/src/);
});
