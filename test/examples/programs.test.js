// The compiled examples, on other input than their comments have, against answers that are known otherwise.
import test from "ava";
import { evaluate } from "../../dist/src/tools/api/index.js";
import { examples } from "../../scripts/examples.js";
import { load } from "../support/load.js";

const sourceOf = (wanted) => examples.find(({ name }) => name === wanted).source;
const example = (name) => load(sourceOf(name));
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

test("collatz finds the record below 100", async (t) => {
  t.deepEqual((await example("collatz")).default(100), [97, 118]);
});

test("sieve agrees with trial division", async (t) => {
  const { primes } = await example("sieve");
  const isPrime = (n) => n > 1 && upTo(n).every((d) => d < 2 || n % d !== 0);
  for (const limit of [2, 3, 4, 48, 49, 1000]) t.deepEqual(primes(limit), upTo(limit + 1).filter(isPrime));
});

test("queens finds the known numbers of solutions", async (t) => {
  const { solutions } = await example("queens");
  t.deepEqual(
    upTo(7).map((n) => solutions(n).length),
    [1, 1, 0, 0, 2, 10, 4],
  );
});

test("life moves a glider one cell each way in four generations, and lets a lone cell die", async (t) => {
  const { glider, generation } = await example("life");
  t.is(String(upTo(4).reduce((world) => generation(world), glider())), "[1 3;2 1;2 3;3 2;3 3]");
  t.is(String(generation(generation(evaluate("[4 4]")))), "0");
});

test("matrix gives Fibonacci numbers", async (t) => {
  const { fibonacci } = await example("matrix");
  for (let [n, a, b] = [0, 0n, 1n]; n < 100; [n, a, b] = [n + 1, b, a + b]) t.is(String(fibonacci(n)), String(a));
});

test("mandelbrot counts turns as JavaScript does", async (t) => {
  const { turns } = await example("mandelbrot");
  for (const [a, b] of upTo(60).map((i) => [i / 20 - 2, ((i * 1237) % 8192) / 4096 - 1])) {
    let count = 0;
    for (let [x, y] = [0, 0]; count < 33 && x * x + y * y <= 4; count++) [x, y] = [x * x - y * y + a, 2 * x * y + b];
    t.is(turns(a, b), count);
  }
});

test("word-count ignores case, punctuation and empty lines", async (t) => {
  const { default: run } = await example("word-count");
  t.deepEqual(run("Olé, olé!\n\n  (OLé) sí"), [
    { word: "olé", count: 3 },
    { word: "sí", count: 1 },
  ]);
  t.deepEqual(run(""), []);
});

test("report sums up each town", async (t) => {
  const order = (town, dish, price, count) => ({ town, dish, price, count });
  const orders = [order("B", "x", 5, 1), order("A", "x", 2, 2), order("B", "y", 3, 1), order("B", "y", 3, 1)];
  t.deepEqual((await example("report")).default(orders), {
    A: { orders: 1, takings: 4, best: "x" },
    B: { orders: 3, takings: 11, best: "y" },
  });
});

test("template escapes all the text that it is given", async (t) => {
  const page = (await example("template")).default.with({ title: `<"&'>`, dishes: [{ name: "</li>", price: 7 }] });
  t.is(page().toJS(), "<h1>&lt;&quot;&amp;&#39;&gt;</h1>\n<ul>\n  <li>&lt;/li&gt; <b>$7</b></li>\n</ul>");
});

test("derivative gives the slope of a polynomial", async (t) => {
  const { derivative, where_x_is } = await example("derivative");
  const slope = derivative(evaluate("[x 1 + x - 3 + * x *]"));
  for (const x of [-3, 0, 1, 10]) t.is(where_x_is(slope, x).toJS(), -3 * x * x + 4 * x + 3);
});

test("market sells to the richest bidder, for just over what the next could pay", async (t) => {
  t.like((await example("market")).auction([55, 200, 90, 10]), { winner: 1, price: 100 });
});

test("rays gives a picture of the width that is asked for", async (t) => {
  const [format, size, most, ...rows] = (await example("rays")).default(16).split("\n");
  t.deepEqual([format, size, most], ["P2", "16 10", "255"]);
  t.deepEqual(
    rows.map((row) => row.split(" ").filter((grey) => grey >= 0 && grey <= 255).length),
    Array(10).fill(16),
  );
});

test("roman adds", (t) => {
  const letters = (n) => [
    "C".repeat(n / 100),
    "L".repeat((n % 100) / 50),
    "X".repeat((n % 50) / 10),
    "V".repeat((n % 10) / 5),
    "I".repeat(n % 5),
  ];
  const numeral = (n) => [...letters(n).join("")].join(" ");
  const sums = upTo(40).map((i) => [1 + ((i * 37) % 199), 1 + ((i * 91) % 173)]);
  const source = `import "./roman.ench"; [${sums.map((terms) => terms.map(numeral).join(" ")).join(";")}]`;
  const totals = evaluate(source, { resolve: () => sourceOf("roman") });
  t.is(String(totals), `[${sums.map(([a, b]) => numeral(a + b)).join(";")}]`);
});

test("library-of-babel has a text where its shelf says", async (t) => {
  const { default: run, shelf } = await example("library-of-babel");
  t.is(run(shelf("a quick brown foxes")).toJS(), "a quick brown foxes");
});
