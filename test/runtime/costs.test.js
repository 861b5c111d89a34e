// Work is counted in pairs touched, in the runtime's own units, or in the depth of a tree.
import test from "ava";
import { Budget, within } from "../../dist/runtime/budget.js";
import { unwrap } from "../../dist/runtime/expression.js";
import { add, combine, equals, match, negate, replace } from "../../dist/runtime/operators.js";
import { print } from "../../dist/runtime/print.js";
import { Lazy } from "../../dist/runtime/tree/lazy.js";
import { Concat, heightOf, leaf, single } from "../../dist/runtime/tree/node.js";
import { Sym } from "../../dist/runtime/values.js";
import { evaluate, LimitError } from "../../dist/src/tools/api/index.js";
import { load } from "../support/load.js";

const HUGE = 10n ** 30n;
const UNITS_PER_WATCH = 4096;
const compiled = async (source) => (await load(`import "std"; ${source}`)).default;

/** Stops work that goes past so many units. */
function allowing(units) {
  return {
    watch() {
      if ((units -= UNITS_PER_WATCH) < 0) throw new Error("too much work");
    },
  };
}

const instant = {
  "{n=n ~ ` 3 + [a;b] * 2 / 2 take}": `[${HUGE - 1n} a;${HUGE - 2n} a]`,
  "{n=n ~ n ~ ` : | [1 +] * 1 @ n ~ & ` 1 take}": `[${HUGE}=0]`,
  "{n=n ~ n ~ * n / 7 skip 1 take}": "[7 7]",
  "{n=n ~ [a] * # : #}": `${HUGE}`,
  "{n=n ~ 5 skip n [=x] * 5 skip | sort [99999999999999999999] >}": "[[x]]",
  "{n=n ~ [=1 +] * 1 @ ' ` sort 1 take}": "[0=1 +]",
  "{n=n ~ [5;77] < _[6] < 8 take}": "[0;1;2;3;4;5;5;7]",
  "{n=n ~ [a] + [a=b] ^ ` 1 take n ~ [a] * [a=b] ^ 1 take}": "[b] [0 b]",
  "{n=n ~ [a] * n ~ [a] * ? n ~ n ~ ` ? n ~ [f] * 1 @ {s=[a] s + [a] s + ?}}": "1 0 1",
  "{n=n ~ # n [a] * : : # ` [a] n + 2 * 2 skip 2 / n [x] * [x=] ^}": `${HUGE} ${HUGE} ${HUGE} ${HUGE}`,
  "{n=n [1 drop] * 3 @ n ? n [a] + . n [a] * '}": "1 a [a]",
  "{n=[a;b] 200 [dup +] * . {s=s size 2 200 pow div s ` 2 take s [a=1] ^ 2 take}}": "2 [b;a] [1;b]",
  "{n=[a;b] 200 [dup +] * . [a;b] 200 [dup +] * . ?}": "1",
  "{n=[x] 200 [{a=[a;a]}] * . [x=y] ^ [y] 200 [{a=[a;a]}] * . ?}": "1",
};
for (const [source, printed] of Object.entries(instant))
  test(`on 10^30 at run time, this is instant: ${source}`, async (t) => {
    t.is(String((await compiled(source)).limit(allowing(30_000))(HUGE)), printed);
  });

const refused = {
  "~ !": "force",
  "~ .": "de-solve",
  "~": "make a string of",
  "~ [a] * sort": "sort",
  "~ [a] * '": "sort",
  "[a] * \\": "chop",
};
for (const [source, action] of Object.entries(refused))
  test(`on 10^30, this is refused at once: ${source}`, async (t) => {
    const run = (await compiled(source)).limit(allowing(30_000));
    const message = new RegExp(`^cannot ${action} ${HUGE} pairs: the limit is \\d+$`);
    t.throws(() => String(run(HUGE)), { instanceOf: LimitError, message });
  });

test("a question that needs too long a walk is refused, and never answered wrongly", (t) => {
  t.throws(() => evaluate(`${HUGE} ~ [1 *] * 1 @ ${HUGE} ~ ?`), { instanceOf: LimitError, message: /compare/ });
});

test("row 200 of Pascal's triangle computes each entry once", async (t) => {
  const run = await compiled("{n=[1] n [{row=[0] row + row [0] + | [+] * 1 @}] * . 100 at}");
  t.is(String(run.limit(allowing(1_000_000))(200)), "90548514656103281165404177077484163874504589675413336841320");
});

/** The pairs touched and the units spent by the last of many changes, each made to the one before. */
function costAt(size, keyOf, change) {
  let touched = 0;
  const counting = { get: (keys, property) => (touched++, keys[property]) };
  let tree = leaf(
    new Proxy(
      Array.from({ length: size }, (_, i) => keyOf(i)),
      counting,
    ),
  );
  const budget = new Budget({ watch: () => (touched += UNITS_PER_WATCH) });
  within(budget, () => {
    for (let round = 0; round < 60; round++) {
      if (round === 1) touched = 0;
      tree = change(tree, (round * 7919) % size);
    }
  });
  return touched;
}

const number = (i) => 2 * i;
const symbol = (i) => new Sym(`s${i}`);
const logarithmic = {
  "a lookup": [number, (tree, i) => (print(match(tree, single(2 * i))), tree)],
  "adding a pair": [number, (tree, i) => combine(tree, single(2 * i + 1))],
  "removing a pair": [number, (tree, i) => combine(tree, negate(single(2 * i)))],
  "sorting after an append": [number, (tree, i) => combine(add(tree, single(i)), 0)],
  "replacing one of many symbols by a number": [symbol, (tree, i) => replace(tree, single(symbol(i), i))],
  "replacing one of many symbols by another": [symbol, (tree, i) => replace(tree, single(symbol(i), symbol(-i - 1)))],
  "comparing with a changed copy": [number, (tree, i) => (equals(add(tree, single(i)), add(tree, single(0))), tree)],
};
for (const [name, [keyOf, change]] of Object.entries(logarithmic))
  test(`${name} costs at most 3 times as much on 100 times the data`, (t) => {
    const [small, large] = [2000, 200_000].map((size) => costAt(size, keyOf, change));
    t.true(large <= 3 * small, `${small} against ${large}`);
  });

test("a million appends, or many at either end, leave a shallow tree", (t) => {
  let [appended, mixed] = [0, 0];
  for (let i = 0; i < 1_000_000; i++) appended = add(appended, single(i));
  for (let i = 0; i < 30_000; i++) mixed = i % 3 ? add(single(i), mixed) : add(add(mixed, 1), single(i));
  t.deepEqual([appended.size, mixed.size], [1_000_000, 40_000]);
  t.true(heightOf(appended) <= 22 && heightOf(mixed) <= 22);
});

test("mapping a short sequence again and again, and reading it, keeps no earlier layer", (t) => {
  const countNodes = (tree) =>
    (tree instanceof Concat ? [tree.left, tree.right] : tree instanceof Lazy ? tree.parts : []).reduce(
      (sum, part) => sum + countNodes(part),
      1,
    );
  const result = evaluate('import "std"; 100 ~ 200 [1 skip [1 +] map [0] + dup sum drop] times');
  t.is(result.get(0), 99);
  t.true(countNodes(unwrap(result)) < 10);
});

const linear = {
  "reversing and appending in turn": ["{n=n ~ 0 [{xs x=xs ` [x] +}] fold sum}", (n) => (n * (n - 1)) / 2],
  "a chain of combine": ["{n=0 [] n [[1 +] combine] times apply}", (n) => n],
  "replacing elements": ["{n=n ~ [0] n * [{xs i=xs i take [i] + xs i 1 + skip +}] fold last}", (n) => n - 1],
  "growing a set": ["{n=n ~ 0 [{set x=set [x] contains [set] [set [x] <] if}] fold size}", (n) => n],
};

for (const [name, [source, expected]] of Object.entries(linear)) {
  test(`${name} takes work in step with its length`, async (t) => {
    const n = 30_000;
    for (const optimize of [true, false]) {
      const { default: run } = await load(`import "std"; ${source}`, { optimize });
      t.is(
        run
          .limit(allowing(1000 * n))(n)
          .toJS(),
        expected(n),
      );
    }
  });
}
