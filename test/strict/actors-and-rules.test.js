import test from "ava";
import { FaultError, LimitError } from "../../dist/runtime/index.js";
import { load } from "../support/load.js";

const both = (source) =>
  Promise.all(
    [true, false].map(async (optimize) => (await load(`import "std/strict"; ${source}`, { optimize })).default),
  );

const ECHO = 'echo = {s m=${ [s + 1, [["out", [s, m]]]] }};';

for (const [source, expected] of [
  [`${ECHO} \${ {}.send("a", 7).spawn("a", 0, echo).settle().receive("out") }`, "[[0;7]]"],
  [`${ECHO} \${ {}.spawn("a", 0, echo).send("a", 7).send("a", 8).settle().receive("out") }`, "[[0;7];[1;8]]"],
  [
    `${ECHO} \${ def s := {}.spawn([1], 0, echo).send([1], 7); [s.settle().state_of([1]), s.state_of([1]), s.receive([1])] }`,
    "[1;0;[7]]",
  ],
  [`${ECHO} \${ def s := {}.send("x", 1); [s.receive("x"), s.settle().receive("x"), {}.settle()] }`, "[[1];[1];0]"],
  ["[$a $b $b] [$b $b=$c;$a $c=$d] rewrite", "[d]"],
  ["[$a 1 drop $b] [$a $b=$met] rewrite", "[met]"],
  ["[1 2 $go] [$go={x y=y x $done}] rewrite", "[2 1 done]"],
  ["[[$a] $a] [$a=$b] rewrite", "[[a] b]"],
  ["[$x 5 1 [1 +] when] 0 rewrite", "[x 6]"],
  ["[$a] [$a=] rewrite", "0"],
  ["down = dup [1 sub down] when; [3 $go] [$go=down] rewrite", "[0]"],
]) {
  test(`${source} gives ${expected}`, async (t) => {
    for (const run of await both(source)) t.is(String(run()), expected);
  });
}

for (const [source, message] of [
  ['{s=s "a" 1 send}', /`send` needs a system of actors/],
  [
    '{x=${ {}.spawn("a", 0, fn s, m { x }).send("a", 1).settle() }}',
    /`settle` needs `\[state, outbox\]` from a behaviour, which gave 5/,
  ],
  [
    '{x=${ {}.spawn("a", 0, fn s, m { [s, [[x]]] }).send("a", 1).settle() }}',
    /`settle` needs `\[name, message\]` or .* which \[5\] is not/,
  ],
  [
    "{x=${ {}.spawn(x, 0, fn s, m { [s, [[x, 0, fn a, b { a }]]] }).send(x, 1).settle() }}",
    /`settle` found that there is already an actor 5/,
  ],
  ["{x=0 x state_of}", /`state_of` found no actor 5/],
  ["{x=[$a] [x=$b] rewrite}", /`rewrite` needs each pattern to be a run of symbols, which 5 is not/],
  ["{x=[$a] [$a=x;$a=1] rewrite}", /`rewrite` has two rules with the pattern a/],
  ['{x=[x] ["no" fail] par_map drop 1}', /`fail` stopped the run: no/],
  ['{x=[x] [wrap ["no" fail] par_map] filter drop 1}', /`fail` stopped the run: no/],
]) {
  test(`${source} is a fault`, async (t) => {
    for (const run of await both(source)) t.throws(() => run(5), { instanceOf: FaultError, message });
  });
}

for (const source of [
  "[$a] [$a=$a] rewrite",
  "[$a] [$a=$a $a] rewrite",
  '${ {}.spawn("a", 0, fn s, m { [s, [["a", m]]] }).send("a", 1).settle() }',
]) {
  test(`budgets stop ${source}`, async (t) => {
    for (const run of await both(source))
      for (const limits of [{ steps: 1000 }, { milliseconds: 50 }])
        t.throws(() => run.limit(limits)(), { instanceOf: LimitError });
  });
}
