import test from "ava";
import { unwrap } from "../../dist/runtime/expression.js";
import { evaluate, FaultError } from "../../dist/src/tools/api/index.js";
import { Folded } from "../../dist/src/tools/steps/folded.js";
import { Mover } from "../../dist/src/tools/steps/moves.js";
import { Trace } from "../../dist/src/tools/steps/trace.js";
import { Expression, LimitError } from "../../dist/runtime/index.js";
import { join } from "../../dist/runtime/values.js";
import { blockProgram } from "../blocks/programs.js";
import { expressionOf } from "../optimizer/differential.js";
import { Random } from "../optimizer/programs.js";
import { interpret } from "../../dist/src/compiler/terms/interpret.js";
import { link } from "../../dist/src/compiler/modules/link.js";

/** The row after each move: `o` passes over what is next, and `i` enters it. */
function rows(source, moves) {
  const [trace, entered] = [
    new Trace(new Folded(source, {}), ""),
    [...moves].flatMap((move, i) => (move === "i" ? i : [])),
  ];
  return [...moves].map((_, i) =>
    trace
      .upTo(i + 1, entered)
      .at(-1)
      .pieces.map(({ text }) => text)
      .join(" "),
  );
}

test("a definition or a word of the library is one step, unless it is entered", (t) => {
  const source = 'import "std"; square = {x=x x *}; [1;2] [square] map sum square';
  t.deepEqual(rows(source, "ooo"), ["[1;4] sum square", "5 square", "25"]);
  t.deepEqual(rows(source, "ooioo").slice(2), ["5 {x=x x *}", "5 5 *", "25"]);
});

test("a strict word that is entered shows the code that it chooses, or each run of it", (t) => {
  t.deepEqual(rows('import "std/strict"; 1 [2 3 +] [4] if', "io"), ["2 3 +", "5"]);
  t.deepEqual(rows('import "std/strict"; [5;6] 1 [*] fold', "ioo"), ["1 5 *", "5 6 *", "30"]);
});

test("a block is shown as it is written, a statement at a time", (t) => {
  const source = `import "std/strict"; twice = {n=\${ def m := n; m * 2 }};
    \${ var total := 0; for x in [3, 4] { total += twice(x) }; total } 1 +`;
  t.deepEqual(rows(source, "oo"), ["14 1 +", "15"]);
  t.deepEqual(rows(source, "ioooioooo"), [
    "var total := 0",
    "for x in [3, 4] { total += twice(x) } total = 0",
    "total += twice(x) total = 0 x = 3",
    "total += twice(x) total = 6 x = 4",
    "def m := n n = 4",
    "m * 2 m = 4",
    "total total = 14",
    "14 1 +",
    "15",
  ]);
});

test("code that is looked at is seen with its definitions written out", (t) => {
  const source = "double = 2 *; [double] \\ [double] [2 *] ?";
  t.is(rows(source, "oo").at(-1), String(evaluate(source)));
});

test("a fault ends the steps, and says why", (t) => {
  const [last] = new Trace(new Folded('import "std/strict"; ${ def xs := [1]; xs[0 + 1] }', {}), "")
    .upTo(Infinity)
    .slice(-1);
  t.true(last.isLast);
  t.regex(last.outlook, /found no index 1/);
});

test("random blocks come to the rewriter's result, whatever is entered", (t) => {
  const args = expressionOf("3 [4;1;2] 2", true);
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const source = blockProgram(random);
    const program = new Folded(source, {});
    let [moment, expected] = [{ expr: join(unwrap(args), program.main) }];
    for (let next; (next = new Mover(program).next(moment, random.chance(50)));) moment = next;
    try {
      expected = String(interpret(link(source, { check: false }).program)(args));
    } catch (error) {
      if (!(error instanceof FaultError || error instanceof LimitError)) throw error;
    }
    if (!expected?.includes("{"))
      t.is(moment.failure ? undefined : String(new Expression(moment.expr)), expected, source);
  }
});
