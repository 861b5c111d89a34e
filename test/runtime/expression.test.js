import test from "ava";
import { evaluate, Expression } from "../../dist/src/tools/api/index.js";

const HUGE = 10n ** 30n;

test("a huge sequence is read without being forced", (t) => {
  const squares = evaluate(`${HUGE} ~ [{x=x x *}=v] * 2 @`);
  t.is(squares.size, HUGE);
  t.is(String(squares.at(-1).value), "v");
  t.is(squares.get(HUGE - 1n), (HUGE - 1n) ** 2n);
  t.is(squares.at(HUGE), undefined);
  t.is(String(squares.slice(3).slice(0, 2)), "[9=v;16=v]");
  const [, , third] = squares;
  t.is(third.key.toJS(), 4);
});

test("a pair that is not read is not computed", (t) => {
  const sequence = evaluate("forever = forever; [1 2 +=forever;forever] 1000000000000000000 @");
  t.is(sequence.get(0), 3);
  t.is(
    String(evaluate("forever = forever; [1 2 +;forever] 1000000000000000000 @")[Symbol.iterator]().next().value.key),
    "3",
  );
});

test("slices follow an array's", (t) => {
  const array = [1, 2, 3, 4, 5];
  const ends = [undefined, -9, -2, -0, 1, 4, 9, Infinity, -Infinity];
  for (const from of ends)
    for (const to of ends)
      t.true(Expression.from(array).slice(from, to).equals(array.slice(from, to)), `${from} ${to}`);
  t.is(String(evaluate("_[a;b;c]").slice(1)), "_[b;c]");
  t.throws(() => Expression.from(array).at(1.5), { instanceOf: TypeError });
});

test("append, concat and sort leave the original as it was", (t) => {
  const base = Expression.from([]).append(3).append("a").append([1]);
  const [left, right] = [base.append(1), base.append(2)];
  t.deepEqual([base, left, right.sort(), base.concat([9])].map(String), [
    '[3;"a";[1]]',
    '[3;"a";[1];1]',
    '[[1];2;3;"a"]',
    '[3;"a";[1];9]',
  ]);
  t.throws(() => evaluate("1 2").append(1), { instanceOf: TypeError, message: /not a single sequence/ });
});

test("forEach gives each key as JavaScript", (t) => {
  const seen = [];
  evaluate('[a;"b"=1] 2 + [1;2] [1 +] * 1 @ +').forEach((key) => seen.push(key));
  t.deepEqual(seen, ["a", "b", [], [], 2, 3]);
});

test("lookups give the same before and after a table has earned its index", (t) => {
  const keys = Array.from({ length: 300 }, (_, i) => (i % 2 ? (i + 1) / 2 : `k${i}`));
  const table = evaluate(`[${keys.map((key, i) => `${JSON.stringify(key)}=${i}`).join(";")}]`);
  for (const key of [...keys, -1, "none", 2n ** 80n]) {
    const places = keys.flatMap((other, i) => (other === key ? [i] : []));
    t.true(table.lookup(key).equals(places));
  }
  t.is(String(table.lookup(evaluate("[=;=;a] ` ` _1 +"))), "[3]");
});
