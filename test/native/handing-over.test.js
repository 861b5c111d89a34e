// Where native code must give way to general code, and where it must not.
import test from "ava";
import { FaultError, limit, LimitError } from "../../dist/runtime/index.js";
import { compile } from "../../dist/src/compiler/compile.js";
import { instantiate } from "../optimizer/differential.js";
import { done, project } from "../support/project.js";

const STRICT = 'import "std/strict";\n';

/** The result, and whether native code gave it. */
function called(source, ...args) {
  const tally = {};
  return [instantiate(compile(STRICT + source, { mainOnly: true }).code, tally)(...args), tally.native === 1];
}

test("an integer stays exact past 2^53", (t) => {
  const source = "(n: int -- bigint) ${ (1..n).fold(1, fn p, i { p * i }) }";
  t.deepEqual(called(source, 18), [6402373705728000n, true]);
  t.deepEqual(called(source, 23), [25852016738884976640000n, false]);
});

test("a product that was rounded is not hidden by what is taken from it", (t) => {
  const source = "(a: number, b: number -- any) ${ a * a - b }";
  t.deepEqual(called(source, 94906267, 2 ** 52 - 1), [Number(94906267n ** 2n - 2n ** 52n + 1n), false]);
  t.deepEqual(called(source, 1.5, 2), [0.25, true]);
});

test("a large constant may stand for infinity", (t) => {
  const source = "(xs: list<int> -- bigint) ${ var least := 1e18; for x in xs { least := min(least, x) }; least + 1 }";
  t.deepEqual(called(source, [5, 3, 4]), [4n, true]);
  t.deepEqual(called(source, []), [10n ** 18n + 1n, false]);
});

test("closures in records are called without the rewriter", (t) => {
  const source = `rule = {name test=\${ {name, test} }}; (xs: list<int> -- any) \${
    def rules := [rule("odd", fn n { n % 2 }), rule("big", fn n { n > 2 })]
    xs.flat_map(fn x { rules.filter(fn r { r::test(x) }).map(fn r { r.name }) })
  }`;
  t.deepEqual(called(source, [1, 2, 3]), [["odd", "odd", "big"], true]);
});

test("a product of fractions is no integer", (t) => {
  const source = "(xs: list<number> -- int) ${ floor(xs.product()) }";
  t.deepEqual(called(source, [1.5, 2.5]), [3, true]);
});

test("an element that is never read neither faults nor takes long", (t) => {
  t.deepEqual(
    called("(xs: list<int> -- any) ${ def ys := xs.map(fn x { 6 // x }); [ys, 1][xs.size() % 2] }", [2, 0, 1])[0],
    1,
  );
  t.deepEqual(
    called("(n: int -- int) ${ def ys := (0..n).map(fn x { x * 2 }); ys[3] + ys[n] }", 10 ** 12)[0],
    2e12 + 6,
  );
});

test("a fault has its place", (t) => {
  const error = t.throws(() => called("(xs: list<int> -- int)\n${ xs[0] + xs[5] }", [1]), { instanceOf: FaultError });
  t.regex(error.message, /^<input>:3:14: /);
});

test("a wrong argument is named, in a rule too", (t) => {
  for (const body of ["p.x * 2", "[p.x].sum() + (0..p.n).sum()"]) {
    const source = `type P (x: number, n: int, on: bool?); (p: P -- number) \${ ${body} }`;
    for (const [field, value] of [
      ["x", NaN],
      ["x", "1"],
      ["x", 1n],
      ["n", 0.5],
      ["n", 2 ** 53],
      ["n", undefined],
      ["on", 1],
    ])
      t.throws(() => called(source, { x: 1, n: 1, [field]: value }), {
        instanceOf: TypeError,
        message: new RegExp(`^argument 1\\.${field}: `),
      });
    for (const value of [null, [], 3])
      t.throws(() => called(source, value), { message: /^argument 1: expected an object/ });
  }
});

test("arguments may be frozen, and are never changed", (t) => {
  const row = Object.freeze([1, 2]);
  const source = "(g: list<list<int>> -- any) ${ var h := g; h[0][1] := 7; h[1] += [3]; [g, h] }";
  t.deepEqual(called(source, Object.freeze([row, row])), [
    [
      [row, row],
      [
        [1, 7],
        [1, 2, 3],
      ],
    ],
    true,
  ]);
});

test("a text is indexed by code point, with surrogates or without", (t) => {
  const source = "(s: text -- any) ${ [s.size(), s[1], s.skip(2)] }";
  t.deepEqual(called(source, "abcd"), [[4, "b", "cd"], true]);
  t.deepEqual(called(source, "😀b😀d"), [[4, "b", "😀d"], true]);
});

test("a table of words that is kept can still be extended", (t) => {
  const source =
    "table = ${ var t := []; for i in 0..!200 { t += [(i * 0x9e3779b1) & 0xffffffff] }; t }; (n: int -- any) ${ [(table + [n]).last(), table[n]] }";
  t.deepEqual(called(source, 1), [[1, 0x9e3779b1], true]);
});

test("keeping every version of a long list is left to general code", (t) => {
  const source =
    "(n: int -- int) ${ var xs := [0] * n; var old := []; for i in 0..!n { old += [xs]; xs[i] := 1 }; old[n // 2].sum() }";
  t.deepEqual(called(source, 100), [50, true]);
  t.deepEqual(called(source, 20_000), [10_000, false]);
});

test("limits stop an endless loop", (t) => {
  const source = "(n: int -- int) ${ var i := n; while (i != 1) { i := (i + 2) % 10 }; i }";
  for (const limits of [{ milliseconds: 50 }, { steps: 1000 }])
    t.throws(() => limit(limits, () => called(source, 0)), { instanceOf: LimitError });
});

test("the command takes an argument as it is written, whatever its type would make of it", async (t) => {
  const source = `${STRICT}type P (x: int); (p: P, on: bool -- any) \${ [p, on] }`;
  const { enchilada } = project(t, { "p.ench": source });
  t.deepEqual(await enchilada(["run", "p.ench", '["x"=1]', "1"]), done('[["x"=1];1]\n'));
  t.deepEqual(await enchilada(["run", "p.ench", '["x"=1;"y"=2]', "5"]), done('[["x"=1;"y"=2];5]\n'));
});

test("inspect says what native code leaves", async (t) => {
  const { stdout } = await project(t, {}).enchilada(["inspect", "--strict", "-e", "(xs: list<int> -- any) xs :"]);
  t.regex(stdout, /── Left to general code ──\n.*:1:\d+: the kernel's operators are not compiled for these values/);
});
