import test from "ava";
import { FaultError, limit, LimitError, setThreads } from "../../dist/runtime/index.js";
import { load } from "../support/load.js";
import { done, project } from "../support/project.js";
import { check, watchWorkers } from "./differential.js";

const PRELUDE = `import "std/strict";
busy = {n=\${ var x := n; for i in 0..!300000 { x := (x * 31 + i) %% 1009 }; x }};
forever = {n=\${ var i := n; while (i != -1) { i := (i + 1) %% 10 }; i }};
`;
const tally = watchWorkers();
const program = async (source) => (await load(PRELUDE + source)).default;

/** The pool takes a while to start, and till then the caller does all the work. */
function onWorkers(t, work) {
  setThreads(2);
  for (let [tries, { parts }] = [0, tally]; tries < 500; tries++) {
    const result = work();
    if (tally.parts > parts) return result;
  }
  return t.fail("no worker took any part");
}

const CROSSING = {
  "texts, fractions and records":
    '${ (0..!n).par_map(fn i { {i, x: busy(i) / 8, name: "😀" + show(i), none: null} }) }',
  "lazy lists": "${ (0..!n).par_map(fn i { (0..i).take(3).map(fn j { busy(j) }) }) }",
  "closures, both ways":
    "${ def fs := [fn x { x + n }, fn x { x * 2 }]; (0..!n).par_map(fn i { def y := fs[i % 2](busy(i)); fn z { y + z } }).map(fn f { f(1) }) }",
  "a list inside a list": "${ (0..!n).par_map(fn i { [i, i + 1].par_map(busy) }) }",
  "maps with lists as keys":
    "${ def m := [[1, n] => 2]; (0..!n).par_map(fn i { m.put([busy(i), i], m[[1, n]]) }).map(fn own { own[[1, n]] + own.size() }) }",
  "large integers and quotations that are built":
    "${ def f := combine($[1 +], $[2 *]); (0..!n).par_map(fn i { f(busy(i)) * 10 ** 30 }) }",
  actors:
    '${ var s := {}; for i in 0..!n { s := s.spawn(i, i, fn own, m { [own + 1, if (m < 2) { [[(own + 1) % n, m + 1]] } else { [["out", busy(own)]] }] }).send(i, busy(i) % 2) }; s.settle().receive("out") }',
};

for (const [name, body] of Object.entries(CROSSING)) {
  test.serial(`${name} cross to the workers, typed or not`, async (t) => {
    const [typed, untyped] = [await program(`(n: int -- any) ${body}`), await program(`{n=${body}}`)];
    setThreads(1);
    const expected = typed(24);
    t.deepEqual(
      onWorkers(t, () => typed(24)),
      expected,
    );
    t.deepEqual(
      onWorkers(t, () => untyped(24).toJS()),
      expected,
    );
  });
}

test.serial("the first fault is the one given, though a later element faults sooner or never ends", async (t) => {
  const run = await program(
    "(n: int -- any) ${ (0..!n).par_map(fn i { if (i > 21) { forever(i) } else if (busy(i) >= 0 && i >= 20) { fail(show(i)) } }) }",
  );
  const error = onWorkers(t, () => t.throws(() => run(40), { instanceOf: FaultError }));
  t.regex(error.message, /^<input>:4:\d+: `fail` stopped the run: 20$/);
});

test.serial("an element that is never read is not waited for", async (t) => {
  const run = await program(
    "{n=${ (0..!n).par_map(fn i { [busy(i), [0].map(fn j { 1 / j })] }).map(fn [x, _] { x }).sum() }}",
  );
  setThreads(1);
  const expected = run(40).toJS();
  setThreads(2);
  for (let round = 0; round < 10; round++) t.is(run(40).toJS(), expected);
});

test.serial("lazy rows are computed by the workers, but endless and huge ones are left", async (t) => {
  const rowsOf = (row, read) => program(`{n=\${ (0..!n).par_map(fn i { {i, row: ${row}} }).map(fn r { ${read} }) }}`);
  const rows = await rowsOf("(0..!100).map(fn j { busy(j) })", "r.row[r.i]");
  setThreads(1);
  const expected = rows(4).toJS();
  t.deepEqual(
    onWorkers(t, () => rows(4).toJS()),
    expected,
  );
  for (const row of ["(0..!3).map(forever)", "(0..!10 ** 12).map(busy)"]) {
    const [run, { parts }] = [await rowsOf(row, "r.i"), tally];
    t.deepEqual(run(3).toJS(), [0, 1, 2]);
    t.is(tally.parts, parts);
  }
});

test.serial("a time limit stops the workers, and the pool goes on", async (t) => {
  const run = await program(
    "(n: int -- any) ${ (0..!24).par_map(fn i { if (i >= n) { forever(i) } else { busy(i) } }) }",
  );
  const expected = onWorkers(t, () => run(24));
  t.throws(() => limit({ milliseconds: 400 }, () => run(8)), { instanceOf: LimitError });
  t.deepEqual(
    onWorkers(t, () => run(24)),
    expected,
  );
});

test.serial("small work stays on one thread", async (t) => {
  const [run, { parts }] = [await program("{n=0 n range [dup *] par_map sum}"), tally];
  t.is(run(20).toJS(), 2470);
  t.is(tally.parts, parts);
  t.throws(() => setThreads(0), { instanceOf: TypeError });
});

test.serial("random programs agree on one thread and on two", (t) => {
  const { parts } = tally;
  t.deepEqual(check(Array.from({ length: 30 }, (_, i) => i + 1)), []);
  t.true(tally.parts > parts);
});

const HEAVY = `${PRELUDE}(n: int -- int) \${ (0..!n).par_map(busy).sum() }`;

test.serial("the command takes --threads, and ends with its pool idle", async (t) => {
  const { enchilada } = project(t, { "p.ench": HEAVY });
  const one = await enchilada(["run", "p.ench", "200", "--threads", "1"]);
  t.regex(one.stdout, /^\d+\n$/);
  t.deepEqual(await enchilada(["run", "p.ench", "200", "--threads", "2"]), done(one.stdout));
  t.like(await enchilada(["run", "p.ench", "200", "--threads", "0"]), { status: 2 });
});

test.serial("a standalone module keeps to one thread", async (t) => {
  const { code } = (await import("../../dist/src/compiler/compile.js")).compile(HEAVY, { standalone: true });
  const run = (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).default;
  t.is(run(40), (await load(HEAVY)).default(40));
});

test.serial("a worker that dies is an error", async (t) => {
  // Every thread runs what NODE_OPTIONS requires. This ends each worker as it sends its first results.
  const dying = `const { isMainThread, MessagePort } = require("node:worker_threads");
    const { postMessage } = MessagePort.prototype;
    if (!isMainThread) MessagePort.prototype.postMessage = function (message, ...rest) {
      return message?.packed ? process.exit(1) : postMessage.call(this, message, ...rest);
    };`;
  const { enchilada } = project(t, { "p.ench": HEAVY, "dying.cjs": dying });
  const ended = await enchilada(["run", "p.ench", "100000", "--threads", "2"], {
    env: { NODE_OPTIONS: "--require ./dying.cjs" },
  });
  const stderr = [
    "p.ench:4:28: error: a worker thread died, perhaps for lack of memory",
    "  4 | (n: int -- int) ${ (0..!n).par_map(busy).sum() }",
    "    |                            ^",
    "",
  ].join("\n");
  t.deepEqual(ended, { status: 1, stdout: "", stderr });
});
