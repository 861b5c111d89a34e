// Each depth is more than the JavaScript stack could hold. RUNS multiplies it.
import test from "ava";
import { load } from "../support/load.js";

const N = 10_000 * Number(process.env.RUNS ?? 1);
const recursing = (call) => `f = {n=n [${call}] [0] if}; f`;

const programs = {
  "layers of maps": ["{n=[1;2] n [[1 +] map] times}", `[${N + 1};${N + 2}]`],
  "layers that rearrange": ["{n=[1;2;3=4] n [` [0] + _1 + :] times}", "[1;2;3=4]"],
  "layers of minimums and replacements": ["{n=[a;1] n [[0;2] & [a=b] ^ [b=a] ^] times}", "[a;2]"],
  "layers of lookups": ["{n=[1;2] n [{keys=[1=2;2=1] keys > unwrap_each}] times}", "[1;2]"],
  "nesting, printed": ["{n=[x] n [wrap] times [x=1] ^}", `${"[".repeat(N + 1)}1${"]".repeat(N + 1)}`],
  "nesting, compared and sorted": ["{n=[x] n [wrap] times [y] n [wrap] times {a b=[b;a] sort [a;b] ?}}", "1"],
  "nesting in lambdas": ["{n=[x] n [{a=[{y=a}]}] times}", `${"[{y=".repeat(N)}[x]${"}]".repeat(N)}`],
  "recursion through @": [recursing("[n] [1 sub f 1 +] map sum"), `${N}`],
  "recursion through &": [recursing("[n 1 sub f;1] eval [0;0] & sum"), `${N}`],
  "recursion through >": [recursing("[1=n 1 sub f] eval [1] > . . 1 +"), `${N}`],
  "recursion through ^": [recursing("[x] [x=n 1 sub f 1 +] eval ^ ."), `${N}`],
  "recursion through ?": [recursing("[n 1 sub f;1] eval [0;1] ? not"), "0"],
  "recursion through <": [recursing("[n 1 sub f;1] eval ` sort sum"), `${N}`],
};

for (const [name, [code, printed]] of Object.entries(programs))
  test(`no stack overflows in ${name}`, async (t) => {
    const source = `import "std"; ${code}`;
    const { default: run } = await load(source);
    t.true(String(run(N)) === printed);
  });

test("a read that is stopped can be made again", async (t) => {
  let watches = 0;
  const watch = () => {
    if (++watches === 20) throw new Error("stopped");
  };
  const { default: run } = await load('import "std"; {n=[1] n [[1 +] map] times}', { optimize: false });
  const layers = run.limit({ watch })(5000);
  watches = 18;
  t.throws(() => layers.get(0), { message: "stopped" });
  t.is(layers.get(0), 5001);
});
