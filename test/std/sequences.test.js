import test from "ava";
import fc from "fast-check";
import { agreesWith, ascending, integer, printed } from "../support/words.js";

const small = fc.bigInt(-4n, 4n);
const list = fc.oneof(fc.array(small), fc.array(integer), fc.array(small, { minLength: 60, maxLength: 150 }));
const index = fc.oneof({ arbitrary: fc.bigInt(-2n, 12n), weight: 4 }, { arbitrary: integer, weight: 1 });
const clamp = (count) => Math.max(0, Number(count));

// These give the same for a sequence of either sign.
const signless = [
  ["size", [], (xs) => xs.length],
  ["take", [index], (xs, count) => xs.slice(0, clamp(count))],
  ["skip", [index], (xs, count) => xs.slice(clamp(count))],
  ["at", [index], (xs, i) => xs[i]],
  ["first", [], (xs) => xs[0]],
  ["last", [], (xs) => xs.at(-1)],
  ["sort", [], (xs) => xs.toSorted(ascending)],
];

for (const [word, more, expected] of signless) {
  test(agreesWith, word, [list, ...more], expected);
  test(agreesWith, more.length > 0 ? `[-] dip ${word}` : `- ${word}`, [list, ...more], expected);
}

test(agreesWith, "over + range", [integer, fc.bigInt(-5n, 80n)], (from, count) =>
  Array.from({ length: Number(count) }, (_, i) => from + BigInt(i)),
);
test(agreesWith, "{k=[dup * k +] map}", [list, integer], (xs, k) => xs.map((x) => x * x + k));
test(agreesWith, "{k=[k gt] filter}", [list, small], (xs, k) => xs.filter((x) => x > k));
test(agreesWith, "[] filter", [list], (xs) => xs.filter((x) => x !== 0n));
test(agreesWith, "[swap 3 * sub] fold", [list, integer], (xs, start) => xs.reduce((a, x) => x - a * 3n, start));
test(agreesWith, "sum", [list], (xs) => xs.reduce((a, x) => a + x, 0n));
test(agreesWith, "product", [list], (xs) => xs.reduce((a, x) => a * x, 1n));
test(agreesWith, "distinct", [list], (xs) => [...new Set(xs)].sort(ascending));
test(agreesWith, "wrap contains", [list, small], (xs, x) => xs.includes(x));
test(agreesWith, "wrap_each", [list], (xs) => xs.map((x) => [x]));
test(agreesWith, "unwrap_each", [fc.array(fc.tuple(integer))], (xs) => xs.flat());
test(agreesWith, "zip", [list, list], (xs, ys) => ({
  pairs: xs.slice(0, ys.length).map((x, i) => [`${printed(x)} ${printed(ys[i])}`, ""]),
}));
test(agreesWith, "[2 mod] filter [dup *] map 1 skip sum", [list], (xs) =>
  xs
    .filter((x) => x % 2n !== 0n)
    .slice(1)
    .reduce((total, x) => total + x * x, 0n),
);
