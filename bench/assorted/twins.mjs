// Programs that lean on what compiles least well: deep recursion, small lists, sets, text and bits.
import { integers } from "../integers.js";

function ackermann(m, n) {
  if (m === 0) return n + 1;
  return ackermann(m - 1, n === 0 ? 1 : ackermann(m, n - 1));
}

function gcd(a, b) {
  while (b !== 0) [a, b] = [b, a % b];
  return a;
}

function modpow(base, exponent, modulus) {
  let result = 1;
  for (base %= modulus; exponent > 0; exponent >>= 1) {
    if (exponent & 1) result = (result * base) % modulus;
    base = (base * base) % modulus;
  }
  return result;
}

function quicksort(list) {
  if (list.length < 2) return list;
  const [pivot] = list;
  return quicksort(list.filter((x) => x < pivot)).concat(
    list.filter((x) => x === pivot),
    quicksort(list.filter((x) => x > pivot)),
  );
}

function orderings(list) {
  if (list.length === 0) return [[]];
  return list.flatMap((x, i) => orderings(list.toSpliced(i, 1)).map((rest) => [x, ...rest]));
}

const grow = (depth) => (depth ? [grow(depth - 1), grow(depth - 1)] : null);
const nodes = (tree) => (tree ? nodes(tree[0]) + nodes(tree[1]) + 1 : 1);

export const twins = {
  ackermann: { size: 9, args: (n) => [3, n], run: ackermann },
  bits: {
    size: 300_000,
    run(n) {
      let count = 0;
      for (let i = 0; i < n; i++) for (let x = i; x !== 0; x &= x - 1) count++;
      return count;
    },
  },
  divisors: {
    size: 1000,
    run(n) {
      let total = 0;
      for (let a = 1; a < n; a++) for (let b = 1; b < n; b++) total += gcd(b, a);
      return total;
    },
  },
  fermat: {
    size: 200_000,
    run(n) {
      let count = 0;
      for (let p = 2; p < n; p++) if (modpow(2, p - 1, p) === 1) count++;
      return count;
    },
  },
  knapsack: {
    size: 200,
    args: (n) => [integers(n, 100, 1).map((x) => x + 1), 25 * n],
    run(weights, capacity) {
      let best = new Array(capacity + 1).fill(0);
      for (const weight of weights)
        best = best.map((worth, room) =>
          room >= weight ? Math.max(worth, best[room - weight] + ((weight * 7) % 13)) : worth,
        );
      return best[capacity];
    },
  },
  numerals: { size: 200_000, run: (n) => [Array.from({ length: n }, (_, i) => i).join(",")] },
  permutations: {
    size: 8,
    run: (n) => orderings([...Array(n).keys()]).reduce((total, [first]) => total + first, 0),
  },
  quicksort: { size: 100_000, args: (n) => [integers(n, 1_000_000, 1)], run: quicksort },
  seen: { size: 50_000, args: (n) => [integers(n, 30_000, 1)], run: (numbers) => new Set(numbers).size },
  tree: { size: 19, run: (depth) => nodes(grow(depth)) },
  words: {
    size: 200_000,
    args: (n) => [integers(n, 500, 1).join(" ")],
    run(text) {
      const counts = new Map();
      for (const word of text.split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
      return Object.fromEntries([...counts].sort(([a], [b]) => (a < b ? -1 : 1)));
    },
  },
};
