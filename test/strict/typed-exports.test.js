import { join } from "node:path";
import test from "ava";
import { FaultError, limit, LimitError } from "../../dist/runtime/index.js";
import { compile, format } from "../../dist/src/tools/api/index.js";
import { among, messagesOf } from "../support/front-end.js";
import { load } from "../support/load.js";
import { project, root } from "../support/project.js";

const source = `import "std/strict";

type Order (town: text, price: number, count: int, coupon: text?);
type Tree (label: text, children: list<Tree>);
type Empties (a: text, b: list<int>, c: bool, d: map<text, int>);

cost (order: Order -- number) = order "price" get order "count" get *;
same (tree: Tree -- Tree) = tree;
empties (e: Empties -- Empties) = e;
both (a: int, b: bigint -- bigint, int) = b a;
square (x: int -- int) = x x *;
ratio (a: number, b: number -- number) = a b divide;
counts (xs: list<int> -- map<int, int>) = xs tally;
encode (s: text -- bytes) = s utf8;
spin (n: int -- int) = n [1] [1 +] while;

(orders: list<Order> -- list<text?>) orders ["coupon" get] map
`;

const order = Object.freeze({ town: "Puebla", price: 12.5, count: 2 });

for (const [way, options] of Object.entries({
  optimised: {},
  "not optimised": { optimize: false },
  standalone: { standalone: true },
})) {
  const m = await load(source, { filename: "orders.ench", ...options });

  test(`${way}, plain values go in and come out`, (t) => {
    const tree = { label: "a", children: [{ label: "b", children: [] }] };
    t.is(m.cost({ ...order, other: new Date() }), 25);
    t.deepEqual(m.same(tree), tree);
    t.not(m.same(tree).children, tree.children);
    t.deepEqual(m.empties({ a: "", b: [], c: false, d: {} }), { a: "", b: [], c: false, d: {} });
    t.deepEqual(m.both(1, 2), [2n, 1]);
    t.deepEqual(m.counts(Int32Array.of(7, 7)), new Map([[7, 2]]));
    t.deepEqual(m.encode("é"), Uint8Array.of(195, 169));
    t.deepEqual(m.default([order, { ...order, coupon: "x" }]), [null, "x"]);
  });

  test(`${way}, a wrong argument is a TypeError with its path`, (t) => {
    t.throws(() => m.default([order, { ...order, count: 1.5 }]), { name: "TypeError", message: /\[1\]\.count/ });
    t.throws(() => m.cost({ ...order, town: undefined }), { name: "TypeError", message: /\.town/ });
    t.throws(() => m.square("2"), { name: "TypeError" });
    t.throws(() => m.ratio(NaN, 1), { name: "TypeError" });
  });

  test(`${way}, a fault has its place`, (t) => {
    t.like(
      t.throws(() => m.ratio(1, 0), { instanceOf: FaultError }),
      { file: "orders.ench", line: 12, column: 46 },
    );
    t.throws(() => m.square(2 ** 30), { instanceOf: FaultError });
  });

  if (!options.standalone)
    test(`${way}, limit stops a call`, (t) => {
      t.throws(() => limit({ milliseconds: 20 }, () => m.spin(0)), { instanceOf: LimitError });
    });
}

const uses = (
  specifier,
) => `import coupons, { both, cost, counts, encode, same, type Order, type Tree } from "${specifier}";
const order: Order = { town: "a", price: 1, count: 1, coupon: null };
export const total: number = cost(order) + cost({ town: "a", price: 1, count: 1 });
export const tree: Tree = same({ label: "a", children: [] }).children[0];
export const pair: [bigint, number] = both(1, 2);
export const rest: [Map<number, number>, Uint8Array, (string | null)[]] = [counts(new Int32Array(1)), encode(""), coupons([order])];
// @ts-expect-error
cost({ town: "a", price: "1", count: 1 });
// @ts-expect-error
cost({ town: "a" });
// @ts-expect-error
both(1);
// @ts-expect-error
cost(order).toJS();
// @ts-expect-error
export const texts: string[] = coupons([]);
`;

test("the declarations pass right calls, and fail wrong ones", async (t) => {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [] };
  const files = {
    "f.ench": source,
    "f.d.mts": compile(source).declarations,
    "alone.d.mts": compile(source, { standalone: true }).declarations,
    "compiled.mts": uses("./f.mjs"),
    "standalone.mts": uses("./alone.mjs"),
    "direct.mts": uses("./f.ench"),
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, allowArbitraryExtensions: true } }),
  };
  const { enchilada, node } = project(t, files, { installed: true });
  await enchilada(["compile", "f.ench", "--types"]);
  t.like(await node([join(root, "node_modules/typescript/bin/tsc")]), { status: 0, stdout: "" });
});

test("a type is imported like a definition", async (t) => {
  const files = { "p.ench": 'import "std/strict"; type Point (x: int);' };
  const main = 'import "std/strict"; import "./p.ench"; import "./p.ench" as g; f (a: Point -- g.Point) = a;';
  t.deepEqual((await load(main, among(files))).f({ x: 1, y: 2 }), { x: 1 });
});

test("signatures are formatted, and need a strict module", (t) => {
  t.is(format(source), source);
  t.is(
    format('import "std/strict";\nf(a:int ,b :list < int >--int ?)=a;'),
    'import "std/strict";\nf (a: int, b: list<int> -- int?) = a;\n',
  );
  t.regex(messagesOf("f (a: int -- int) = a;")[0], /^main.ench:1:3: error/);
});
