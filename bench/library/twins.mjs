// For each program written with the standard library: its arguments at a size, and the same job as a
// JavaScript programmer would write it. A twin returns what the program's result gives from toJS().
import { integers } from "../integers.js";

function digitSquares(n) {
  let total = 0;
  for (; n !== 0; n = Math.floor(n / 10)) total += (n % 10) * (n % 10);
  return total;
}

const happy = {
  size: 100_000,
  run(n) {
    let count = 0;
    for (let i = 1; i < n; i++) {
      let x = i;
      while (x !== 1 && x !== 4) x = digitSquares(x);
      if (x === 1) count++;
    }
    return count;
  },
};

const coins = [1, 2, 5, 10, 20, 50];

function ways(amount, kinds) {
  if (amount === 0) return 1;
  if (amount < 0 || kinds === 0) return 0;
  return ways(amount, kinds - 1) + ways(amount - coins[kinds - 1], kinds);
}

function position(sorted, x) {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

function isSafe(board, column) {
  let attackers = 0;
  for (let row = 0; row < board.length; row++) {
    const gap = Math.abs(board[row] - column);
    if (gap === 0 || gap === board.length - row) attackers++;
  }
  return attackers === 0;
}

function solutions(board, n) {
  if (board.length === n) return 1;
  let count = 0;
  for (let column = 0; column < n; column++) if (isSafe(board, column)) count += solutions([...board, column], n);
  return count;
}

export const twins = {
  happy,
  "happy-infix": happy,
  multiples: {
    size: 2_000_000,
    run(n) {
      let checksum = 0;
      for (let x = 0; x < n; x++) if (x % 3 === 0 || x % 5 === 0) checksum = (x * x + checksum * 31) % 1000003;
      return checksum;
    },
  },
  change: {
    size: 180,
    run: (amount) => ways(amount, coins.length),
  },
  search: {
    size: 100_000,
    args: (n) => [integers(n, 1_000_000, 1).sort((a, b) => a - b), integers(n, 1_000_000, 2)],
    run: (sorted, wanted) => wanted.reduce((total, x) => total + position(sorted, x), 0),
  },
  correlate: {
    size: 300_000,
    args: (n) => [integers(n, 100, 3)],
    run(signal) {
      let best = 0;
      for (let lag = 1; lag <= 40; lag++) {
        let dot = 0;
        for (let i = 0; i + lag < signal.length; i++) dot += signal[i] * signal[i + lag];
        best = Math.max(best, dot);
      }
      return best;
    },
  },
  "edit-distance": {
    size: 1200,
    args: (n) => [integers(n, 4, 4), integers(n, 4, 5)],
    run(a, b) {
      let above = Array.from({ length: b.length + 1 }, (_, j) => j);
      for (const x of a) {
        const row = [above[0] + 1];
        for (let j = 0; j < b.length; j++)
          row.push(Math.min(above[j] + (x === b[j] ? 0 : 1), above[j + 1] + 1, row[j] + 1));
        above = row;
      }
      return above.at(-1);
    },
  },
  queens: {
    size: 10,
    run: (n) => solutions([], n),
  },
  sales: {
    size: 500_000,
    args: (n) => [
      integers(n, 1_000_000, 6).map((x) => ({ region: `area ${x % 37}`, price: x % 499, count: 1 + (x % 11) })),
    ],
    run(orders) {
      const totals = new Map();
      for (const { region, price, count } of orders)
        if (count >= 5) totals.set(region, (totals.get(region) ?? 0) + price * count);
      return Object.fromEntries([...totals].sort(([a], [b]) => (a < b ? -1 : 1)));
    },
  },
};
