// None of these could finish if a word walked its operand, or multiplied where it should square.
import test from "ava";
import { load } from "../support/load.js";

const HUGE = 10n ** 30n;

const cases = [
  ["{n=0 n range size}", HUGE],
  ["{n=5 n range first}", 5],
  ["{n=5 n range last}", HUGE - 1n],
  ["{n=0 n range n 2 div at}", HUGE / 2n],
  ["{n=0 n range 3 take}", "[0;1;2]"],
  ["{n=0 n range n 1 sub take last}", HUGE - 2n],
  ["{n=0 n range n 2 sub skip}", `[${HUGE - 2n};${HUGE - 1n}]`],
  ["{n=0 n range [dup *] map last}", (HUGE - 1n) ** 2n],
  ["{n=0 n range [1 +] map [2 *] map 2 skip 2 take}", "[6;8]"],
  ["{n=0 n range 7 n range zip last}", `${HUGE - 8n} ${HUGE - 1n}`],
  ["{n=n ~ wrap_each last}", `[${HUGE - 1n}]`],
  ["{n=0 n range wrap_each last}", `[${HUGE - 1n}]`],
  ["{n=0 n range wrap_each unwrap_each last}", HUGE - 1n],
  ["{n=_1 n pow}", 1],
  // Fermat's little theorem, as this is a prime.
  ["{n=3 n 56 + n 57 + modpow}", 1],
];

const gives = test.macro({
  title: (_, code) => `${code} is instant at 10^30`,
  async exec(t, code, expected) {
    for (const optimize of [true, false]) {
      const { default: run } = await load(`import "std"; ${code}`, { optimize });
      t.is(String(run(HUGE)), String(expected));
    }
  },
});

for (const [code, expected] of cases) test(gives, code, expected);

test("map runs nothing for the elements that are not read", async (t) => {
  const { default: run } = await load('import "std"; forever = forever; [[7] [forever] if] map 1 at');
  t.is(String(run([0, 1, 0])), "7");
});
