import { existsSync, readFileSync, symlinkSync } from "node:fs";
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
run.trace(order, 1).next().value?.concat([order]).append(order).lookup(order).equals(order);
// @ts-expect-error
run.trace(order, null);
// @ts-expect-error
run().append(new Set([order]));
// @ts-expect-error
run(order as Order | Date);
interface Tree { children: Tree[]; order?: Order; byName: Map<string, Order> }
export function generic<O extends Order, T extends Tree, L extends O[], Dated extends { when: Date }, Any>(
  o: O, tree: T, list: L, orders: O[], dated: Dated, any: Any,
) {
  run.with(o).with({ o })(o, tree, list, [o, tree], { tree }, { ...o, more: 1 }, new Map([["k", o]]), ...orders);
  run.trace(o, orders).next().value?.concat(list).append(o).lookup(tree).equals({ o });
  orders.map((one) => run(one, one as Readonly<O>, one as Omit<O, "tags">).append(one as Partial<O>));
  // @ts-expect-error
  run(dated);
  // @ts-expect-error
  run().equals(dated);
  // @ts-expect-error
  run(any);
}
`;

/** A standalone module's own types must keep up with the runtime's. */
const agreement = `import { type Callable, Expression } from "enchilada-lang/runtime";
import alone from "./alone.mjs";
import ordinary from "./f.mjs";
import shipped from "./shipped.mjs";
type Alone = ReturnType<typeof alone>;
export const members: Record<keyof Alone | keyof typeof alone, 1> = {} as Record<keyof Expression | keyof Callable, 1>;
export const others: Record<keyof Expression | keyof Callable, 1> = members;
const [a, b, c] = [alone(), ordinary(), shipped()];
ordinary(a.toJS(), b.toJS(), c.toJS()).equals(b.toJS());
alone(a.toJS(), b.toJS(), c.toJS()).equals(b.toJS());
ordinary.with({ a, c })(a, c, [a], { c }).concat(a).equals(Expression.from(c));
alone.with({ b, c })(b, c, [b], { c }).concat(b).equals(c);
shipped.with({ a, b })(a, b, [a], { b }).concat(a).equals(b);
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
    "shipped.d.mts": readFileSync(join(root, "test/fixtures/standalone-v1.d.mts"), "utf8"),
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
