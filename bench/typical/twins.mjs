// Each program's job as a JavaScript programmer would write it. `small` is a size for a quick check.
const random = (seed) => (below) => (seed = (seed * 48271) % 2147483647) % below;
const list = (length, make) => Array.from({ length }, (_, i) => make(i));

function integers(count, below, seed) {
  const next = random(seed);
  return list(count, () => next(below));
}

const letters = (length, alphabet, next) => list(length, () => alphabet[next(alphabet.length)]).join("");

function prose(count, seed) {
  const next = random(seed);
  const vocabulary = list(3000, () => letters(2 + next(7), "etaoinshrdlucmfwyp", next));
  return list(count, () => {
    const word = vocabulary[next(1 + next(1 + next(vocabulary.length)))];
    return (next(8) ? word : word[0].toUpperCase() + word.slice(1)) + ["", "", "", "", "", ",", ".", "!"][next(8)];
  }).join(" ");
}

class Heap {
  items = [];
  constructor(compare) {
    this.compare = compare;
  }
  get size() {
    return this.items.length;
  }
  push(item) {
    const { items, compare } = this;
    let i = items.length;
    while (i > 0 && compare(item, items[(i - 1) >> 1]) < 0) {
      items[i] = items[(i - 1) >> 1];
      i = (i - 1) >> 1;
    }
    items[i] = item;
  }
  pop() {
    const { items, compare } = this;
    const top = items[0],
      item = items.pop();
    if (items.length === 0) return top;
    let i = 0;
    for (let child = 1; child < items.length; child = 2 * i + 1) {
      if (child + 1 < items.length && compare(items[child + 1], items[child]) < 0) child++;
      if (compare(item, items[child]) <= 0) break;
      items[i] = items[child];
      i = child;
    }
    items[i] = item;
    return top;
  }
}

export const twins = {
  dijkstra: {
    size: 30_000,
    small: 300,
    args(n) {
      const next = random(1);
      return [list(n, () => list(4, () => [next(n), 1 + next(100)]))];
    },
    run(graph) {
      const best = new Map([[0, 0]]),
        queue = new Heap((a, b) => a[0] - b[0]);
      queue.push([0, 0]);
      while (queue.size) {
        const [distance, node] = queue.pop();
        if (distance > best.get(node)) continue;
        for (const [to, weight] of graph[node]) {
          if (distance + weight >= (best.get(to) ?? Infinity)) continue;
          best.set(to, distance + weight);
          queue.push([distance + weight, to]);
        }
      }
      return [best.size, [...best.values()].reduce((a, b) => a + b, 0)];
    },
  },
  "union-find": {
    size: 200_000,
    small: 500,
    args(n) {
      const next = random(2);
      return [n, list(n, () => [next(n), next(n)])];
    },
    run(n, links) {
      const parents = list(n, (i) => i),
        sizes = new Array(n).fill(1);
      function root(x) {
        while (parents[x] !== x) x = parents[x];
        return x;
      }
      for (const [a, b] of links) {
        const x = root(a),
          y = root(b);
        if (x === y) continue;
        const [child, parent] = sizes[x] < sizes[y] ? [x, y] : [y, x];
        parents[child] = parent;
        sizes[parent] += sizes[child];
      }
      return [parents.filter((parent, i) => parent === i).length, sizes.reduce((a, b) => Math.max(a, b), 0)];
    },
  },
  "topo-sort": {
    size: 50_000,
    small: 300,
    args(n) {
      const next = random(3);
      const tasks = list(n, (i) => i);
      for (let i = n - 1; i > 0; i--) {
        const j = next(i + 1);
        [tasks[i], tasks[j]] = [tasks[j], tasks[i]];
      }
      const edge = () => {
        const later = 1 + next(n - 1);
        return [tasks[next(later)], tasks[later]];
      };
      return [n, list(3 * n, edge)];
    },
    run(n, edges) {
      const successors = list(n, () => []),
        waiting = new Array(n).fill(0);
      for (const [before, after] of edges) {
        successors[before].push(after);
        waiting[after]++;
      }
      const ready = new Heap((a, b) => a - b),
        order = [];
      for (let task = 0; task < n; task++) if (waiting[task] === 0) ready.push(task);
      while (ready.size) {
        const task = ready.pop();
        order.push(task);
        for (const after of successors[task]) if (--waiting[after] === 0) ready.push(after);
      }
      return order;
    },
  },
  life: {
    size: 200,
    small: 12,
    args(side) {
      const next = random(4);
      return [list(side, () => list(side, () => (next(3) ? 0 : 1))), 20];
    },
    run(grid, generations) {
      const n = grid.length;
      function neighbours(y, x) {
        let count = 0;
        for (let dy = -1; dy <= 1; dy++) {
          for (let dx = -1; dx <= 1; dx++) if (dy || dx) count += grid[(y + dy + n) % n][(x + dx + n) % n];
        }
        return count;
      }
      for (let i = 0; i < generations; i++) {
        grid = grid.map((row, y) =>
          row.map((alive, x) => {
            const count = neighbours(y, x);
            return count === 3 || (count === 2 && alive) ? 1 : 0;
          }),
        );
      }
      return grid;
    },
  },
  lcs: {
    size: 1_300,
    small: 80,
    args(n) {
      const next = random(5);
      return [letters(n, "ACGT", next), letters(n, "ACGT", next)];
    },
    run(a, b) {
      const table = list(a.length + 1, () => new Array(b.length + 1).fill(0));
      for (let i = 1; i <= a.length; i++) {
        for (let j = 1; j <= b.length; j++) {
          table[i][j] = a[i - 1] === b[j - 1] ? table[i - 1][j - 1] + 1 : Math.max(table[i - 1][j], table[i][j - 1]);
        }
      }
      let found = "",
        i = a.length,
        j = b.length;
      while (i > 0 && j > 0) {
        if (a[i - 1] === b[j - 1]) {
          found = a[i - 1] + found;
          i--;
          j--;
        } else if (table[i - 1][j] >= table[i][j - 1]) i--;
        else j--;
      }
      return found;
    },
  },
  "coin-change": {
    size: 200_000,
    small: 1_000,
    args: (amount) => [[1, 2, 5, 10, 20, 50, 100, 200], amount],
    run(coins, amount) {
      const best = [0];
      for (let n = 1; n <= amount; n++) {
        let least = amount + 1;
        for (const coin of coins) if (coin <= n) least = Math.min(least, best[n - coin] + 1);
        best.push(least);
      }
      const ways = new Array(amount + 1).fill(0);
      ways[0] = 1;
      for (const coin of coins) for (let n = coin; n <= amount; n++) ways[n] = (ways[n] + ways[n - coin]) % 1000000007;
      return [best[amount], ways[amount]];
    },
  },
  "collatz-memo": {
    size: 50_000,
    small: 1_000,
    run(n) {
      const memo = new Map([[1, 1]]);
      function chain(n) {
        if (memo.has(n)) return memo.get(n);
        const length = chain(n % 2 ? 3 * n + 1 : n / 2) + 1;
        memo.set(n, length);
        return length;
      }
      let best = 1,
        longest = 1;
      for (let start = 1; start <= n; start++) {
        const length = chain(start);
        if (length > longest) [best, longest] = [start, length];
      }
      return [best, longest];
    },
  },
  "search-tree": {
    size: 40_000,
    small: 500,
    args: (n) => [integers(n, 4 * n, 6), integers(n, 4 * n, 7)],
    run(numbers, probes) {
      function insert(tree, key) {
        if (!tree) return { left: null, key, right: null };
        if (key < tree.key) tree.left = insert(tree.left, key);
        else if (key > tree.key) tree.right = insert(tree.right, key);
        return tree;
      }
      const has = (tree, key) =>
        tree !== null && (key === tree.key || has(key < tree.key ? tree.left : tree.right, key));
      const height = (tree) => (tree ? 1 + Math.max(height(tree.left), height(tree.right)) : 0);
      function inOrder(tree, keys) {
        if (!tree) return keys;
        inOrder(tree.left, keys).push(tree.key);
        return inOrder(tree.right, keys);
      }
      const tree = numbers.reduce(insert, null);
      return [height(tree), probes.filter((key) => has(tree, key)).length, inOrder(tree, [])];
    },
  },
  "merge-sort": {
    size: 70_000,
    small: 1_000,
    args: (n) => [integers(n, 1_000_000, 8)],
    run(numbers) {
      function merge(xs, ys) {
        const out = [];
        let i = 0,
          j = 0;
        while (i < xs.length && j < ys.length) out.push(xs[i] <= ys[j] ? xs[i++] : ys[j++]);
        while (i < xs.length) out.push(xs[i++]);
        while (j < ys.length) out.push(ys[j++]);
        return out;
      }
      function mergeSort(xs) {
        if (xs.length < 2) return xs;
        const half = xs.length >> 1;
        return merge(mergeSort(xs.slice(0, half)), mergeSort(xs.slice(half)));
      }
      return mergeSort(numbers);
    },
  },
  queens: {
    size: 10,
    small: 7,
    run(n) {
      const columns = new Set(),
        rising = new Set(),
        falling = new Set();
      function place(row) {
        if (row === n) return 1;
        let total = 0;
        for (let column = 0; column < n; column++) {
          if (columns.has(column) || rising.has(row + column) || falling.has(row - column)) continue;
          columns.add(column);
          rising.add(row + column);
          falling.add(row - column);
          total += place(row + 1);
          columns.delete(column);
          rising.delete(row + column);
          falling.delete(row - column);
        }
        return total;
      }
      return place(0);
    },
  },
  brainfuck: {
    size: 3_000,
    small: 5,
    // The program writes the square of each byte that it reads, modulo 256.
    args: (n) => [",[[->+>+<<]>[->[->+>+<<]>[-<+>]<<]>[-]>>.[-]<<<<,]", integers(n, 20, 9).map((x) => x + 1)],
    run(code, input) {
      const jumps = new Map(),
        open = [];
      for (let i = 0; i < code.length; i++) {
        if (code[i] === "[") open.push(i);
        else if (code[i] === "]") {
          const j = open.pop();
          jumps.set(i, j).set(j, i);
        }
      }
      const tape = new Uint8Array(30000),
        output = [];
      for (let pc = 0, p = 0, read = 0; pc < code.length; pc++) {
        switch (code[pc]) {
          case ">":
            p++;
            break;
          case "<":
            p--;
            break;
          case "+":
            tape[p]++;
            break;
          case "-":
            tape[p]--;
            break;
          case ".":
            output.push(tape[p]);
            break;
          case ",":
            tape[p] = input[read++] ?? 0;
            break;
          case "[":
            if (!tape[p]) pc = jumps.get(pc);
            break;
          case "]":
            if (tape[p]) pc = jumps.get(pc);
            break;
        }
      }
      return output;
    },
  },
  calculator: {
    size: 8_000,
    small: 60,
    args(n) {
      const next = random(10);
      function formula(depth) {
        if (depth === 0) return `${next(10) ? "" : "-"}${1 + next(50)}`;
        const text = `${formula(depth - 1)} ${"+-*"[next(3)]} ${formula(depth - 1)}`;
        return next(2) ? `(${text})` : text;
      }
      return [list(n, () => formula(3)).join("\n")];
    },
    run(text) {
      const tokenise = (line) => line.match(/\d+|\S/g).map((token) => (/\d/.test(token) ? Number(token) : token));
      function parse(tokens) {
        let at = 0;
        function factor() {
          const token = tokens[at++];
          if (token === "-") return { kind: "neg", operand: factor() };
          if (token !== "(") return { kind: "num", value: token };
          const tree = expression();
          at++;
          return tree;
        }
        function term() {
          let left = factor();
          while (tokens[at] === "*") left = { kind: tokens[at++], left, right: factor() };
          return left;
        }
        function expression() {
          let left = term();
          while (tokens[at] === "+" || tokens[at] === "-") left = { kind: tokens[at++], left, right: term() };
          return left;
        }
        return expression();
      }
      function evaluate(tree) {
        switch (tree.kind) {
          case "num":
            return tree.value;
          case "neg":
            return -evaluate(tree.operand);
          case "+":
            return evaluate(tree.left) + evaluate(tree.right);
          case "-":
            return evaluate(tree.left) - evaluate(tree.right);
          case "*":
            return evaluate(tree.left) * evaluate(tree.right);
        }
      }
      // Adding 0 turns -0 into 0.
      return text.split("\n").map((line) => evaluate(parse(tokenise(line))) + 0);
    },
  },
  "top-words": {
    size: 150_000,
    small: 1_000,
    args: (n) => [prose(n, 11)],
    run(text) {
      const counts = new Map();
      for (const word of text.toLowerCase().match(/[a-z]+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
      return [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)).slice(0, 10);
    },
  },
  anagrams: {
    size: 25_000,
    small: 1_000,
    args(n) {
      const next = random(12);
      return [list(n, () => letters(3 + next(5), "aeinrstlod", next))];
    },
    run(words) {
      const classes = new Map();
      for (const word of new Set(words)) {
        const signature = [...word].sort().join("");
        if (!classes.has(signature)) classes.set(signature, []);
        classes.get(signature).push(word);
      }
      const groups = [...classes.keys()].sort().map((signature) => classes.get(signature));
      const largest = groups.reduce((a, b) => (b.length > a.length ? b : a), []);
      return [groups.filter((group) => group.length > 1).length, largest.sort()];
    },
  },
  "hash-base64": {
    size: 500_000,
    small: 2_000,
    args: (n) => [prose(Math.ceil(n / 3), 13).slice(0, n)],
    run(text) {
      const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
      const bytes = new TextEncoder().encode(text);
      let hash = 2166136261;
      for (const byte of bytes) hash = Math.imul(hash ^ byte, 16777619);
      let encoded = "";
      for (let i = 0; i < bytes.length; i += 3) {
        const bits = (bytes[i] << 16) | ((bytes[i + 1] ?? 0) << 8) | (bytes[i + 2] ?? 0);
        for (let k = 0; k < 4; k++) encoded += i + k <= bytes.length ? alphabet[(bits >> (18 - 6 * k)) & 63] : "=";
      }
      return [hash >>> 0, encoded];
    },
  },
  ledger: {
    size: 400_000,
    small: 500,
    args(n) {
      const next = random(14);
      const accounts = list(Math.ceil(n / 50), (i) => ({
        number: 1000 + 3 * i,
        owner: `customer ${i}`,
        balance: next(1000),
        entries: 0,
        refused: 0,
      }));
      const someone = () => accounts[next(accounts.length)].number;
      const journal = list(n, () => {
        const entry = {
          kind: ["deposit", "withdrawal", "transfer"][next(3)],
          account: someone(),
          amount: 1 + next(500),
        };
        if (entry.kind === "transfer") entry.to = someone();
        return entry;
      });
      return [accounts, journal];
    },
    run(accounts, journal) {
      const book = new Map(accounts.map((account) => [account.number, { ...account }]));
      function post(account, amount) {
        account.balance += amount;
        account.entries++;
      }
      for (const entry of journal) {
        const account = book.get(entry.account);
        if (entry.kind === "deposit") post(account, entry.amount);
        else if (account.balance < entry.amount) account.refused++;
        else {
          post(account, -entry.amount);
          if (entry.kind === "transfer") post(book.get(entry.to), entry.amount);
        }
      }
      return [...book.values()];
    },
  },
};
