// Each program's job as a JavaScript programmer would write it. The everyday programs keep their twins.
import { twins as everyday } from "../everyday/twins.mjs";

const random = (seed) => (below) => (seed = (seed * 48271) % 2147483647) % below;
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const byKey = ([a], [b]) => (a < b ? -1 : 1);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups].sort(byKey);
}

export const twins = {
  ...everyday,
  "n-body": {
    size: 100_000,
    args(steps) {
      const next = random(3);
      const near = (reach) => (next(2001) / 1000 - 1.0003) * reach;
      const body = (i) => ({
        x: near(9),
        y: near(9),
        z: near(1),
        vx: near(2),
        vy: near(2),
        vz: near(0.1),
        mass: i ? 0.03 : 39.5,
      });
      return [list(5, body), steps];
    },
    run(start, steps) {
      const bodies = start.map(({ x, y, z, vx, vy, vz, mass }) => ({ x, y, z, vx, vy, vz, mass }));
      function advance(dt) {
        for (let i = 0; i < bodies.length; i++) {
          const a = bodies[i];
          for (let j = i + 1; j < bodies.length; j++) {
            const b = bodies[j];
            const dx = a.x - b.x,
              dy = a.y - b.y,
              dz = a.z - b.z;
            const squared = dx * dx + dy * dy + dz * dz;
            const pull = dt / (squared * Math.sqrt(squared));
            a.vx -= dx * b.mass * pull;
            a.vy -= dy * b.mass * pull;
            a.vz -= dz * b.mass * pull;
            b.vx += dx * a.mass * pull;
            b.vy += dy * a.mass * pull;
            b.vz += dz * a.mass * pull;
          }
        }
        for (const body of bodies) {
          body.x += dt * body.vx;
          body.y += dt * body.vy;
          body.z += dt * body.vz;
        }
      }
      for (let step = 0; step < steps; step++) advance(0.01);
      let e = 0;
      bodies.forEach((a, i) => {
        e += 0.5 * a.mass * (a.vx * a.vx + a.vy * a.vy + a.vz * a.vz);
        for (const b of bodies.slice(i + 1))
          e -= (a.mass * b.mass) / Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);
      });
      return e;
    },
  },
  mandelbrot: {
    size: 400,
    run(side) {
      function escape(cr, ci) {
        let x = 0,
          y = 0;
        for (let turn = 0; turn < 100; turn++) {
          if (x * x + y * y > 4) return turn;
          const next = x * x - y * y + cr;
          y = 2 * x * y + ci;
          x = next;
        }
        return 100;
      }
      let total = 0;
      for (let row = 0; row < side; row++)
        for (let column = 0; column < side; column++) total += escape((3 * column) / side - 2, (2 * row) / side - 1);
      return total;
    },
  },
  report: {
    size: 50_000,
    args(n) {
      const next = random(5);
      const customers = list(500, (i) => ({
        name: `customer ${i}`,
        address: { street: `${i} Main`, region: `region ${next(12)}` },
      }));
      const line = () => ({
        sku: next(999),
        price: next(9000) / 100,
        count: 1 + next(5),
        discount: next(4) ? null : 0.15,
      });
      return [
        list(n, (id) => ({
          id,
          customer: customers[next(500)],
          lines: list(1 + next(5), line),
          cancelled: next(10) === 0,
        })),
      ];
    },
    run(orders) {
      const worth = (order) =>
        order.lines.reduce((sum, line) => sum + line.price * line.count * (1 - (line.discount ?? 0)), 0);
      const total = (own) => own.reduce((sum, order) => sum + worth(order), 0);
      const ranks = (own) =>
        groupBy(own, (order) => order.customer.name)
          .map(([name, theirs]) => ({ name, spent: total(theirs) }))
          .sort((a, b) => b.spent - a.spent);
      return groupBy(
        orders.filter((order) => !order.cancelled),
        (order) => order.customer.address.region,
      ).map(([region, own]) => ({ region, orders: own.length, takings: total(own), best: ranks(own).slice(0, 3) }));
    },
  },
  tokeniser: {
    size: 20_000,
    args: (n) => [list(n, (i) => `let total_${i % 97} = price * ${i} + lookup('item ${i % 13}', rate);\n`).join("")],
    run(source) {
      const isDigit = (c) => c >= "0" && c <= "9";
      const isLetter = (c) => (c >= "a" && c <= "z") || (c >= "A" && c <= "Z") || c === "_";
      const tokens = [];
      for (let i = 0, line = 1; i < source.length;) {
        const start = i,
          c = source[i++];
        if (c === "\n") line++;
        if (c === " " || c === "\n") continue;
        let kind = "sign";
        if (isDigit(c)) {
          kind = "number";
          while (i < source.length && isDigit(source[i])) i++;
        } else if (isLetter(c)) {
          kind = "name";
          while (i < source.length && (isLetter(source[i]) || isDigit(source[i]))) i++;
        } else if (c === "'") {
          kind = "string";
          while (source[i] !== "'") i++;
          i++;
        }
        tokens.push({ kind, spelling: source.slice(start, i), line });
      }
      return tokens;
    },
  },
  "edit-distance": {
    size: 1000,
    args(n) {
      const next = random(7);
      return list(2, () => list(n, () => "acgt"[next(4)]).join(""));
    },
    run(a, b) {
      const d = list(a.length + 1, () => new Array(b.length + 1).fill(0));
      for (let i = 0; i <= a.length; i++) d[i][0] = i;
      for (let j = 0; j <= b.length; j++) d[0][j] = j;
      for (let i = 1; i <= a.length; i++)
        for (let j = 1; j <= b.length; j++)
          d[i][j] = Math.min(Math.min(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      return d[a.length][b.length];
    },
  },
  dijkstra: {
    size: 30_000,
    args(n) {
      const next = random(9);
      return [n, list(5 * n, () => ({ from: next(n), to: next(n), length: 1 + next(100) }))];
    },
    run(n, edges) {
      const out = list(n, () => []),
        best = new Array(n).fill(null),
        heap = [[0, 0]];
      function add(entry) {
        let i = heap.length;
        for (; i > 0 && heap[(i - 1) >> 1][0] > entry[0]; i = (i - 1) >> 1) heap[i] = heap[(i - 1) >> 1];
        heap[i] = entry;
      }
      function dropLeast() {
        const entry = heap.pop();
        if (heap.length === 0) return;
        let i = 0;
        for (let child; (child = 2 * i + 1) < heap.length; i = child) {
          if (child + 1 < heap.length && heap[child + 1][0] < heap[child][0]) child++;
          if (heap[child][0] >= entry[0]) break;
          heap[i] = heap[child];
        }
        heap[i] = entry;
      }
      for (const edge of edges) out[edge.from].push(edge);
      best[0] = 0;
      while (heap.length > 0) {
        const [far, node] = heap[0];
        dropLeast();
        if (far > best[node]) continue;
        for (const { to, length } of out[node]) {
          if (best[to] !== null && far + length >= best[to]) continue;
          best[to] = far + length;
          add([far + length, to]);
        }
      }
      return best;
    },
  },
  "word-ranks": {
    size: 200_000,
    args(n) {
      const next = random(11);
      return [list(n, () => (next(1 + next(5000)) * 7919).toString(36).toUpperCase()).join(" ")];
    },
    run(prose) {
      const counts = new Map();
      for (const word of prose.toLowerCase().trim().split(/\s+/))
        if (word.length > 2) counts.set(word, (counts.get(word) ?? 0) + 1);
      return [...counts]
        .sort((a, b) => b[1] - a[1] || byKey(a, b))
        .slice(0, 10)
        .map(([word, times]) => ({ word, times }));
    },
  },
};
