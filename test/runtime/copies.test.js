import assert from "node:assert/strict";
import test from "ava";
import { runtimeText } from "../../dist/generated/runtime.js";
import { evaluate, Expression, LimitError } from "../../dist/src/tools/api/index.js";
import * as model from "../support/model.js";
import { load } from "../support/load.js";
import { toRuntime } from "./bridge.js";
import { forSeeds } from "./random.js";

const HUGE = 10n ** 30n;
const moduleText = `export const { link, Expression, LimitError } = ${runtimeText};`;
const runtime = `data:text/javascript;base64,${Buffer.from(moduleText).toString("base64")}`;
const other = await import(runtime);
const loadElsewhere = (source) => load(source, { runtime });

test("any value passes to another copy of the runtime and back", (t) => {
  const share = forSeeds(500, (random) => {
    const program = random.program(3);
    const printed = model.print(model.normalForm(program));
    let value = new Expression(toRuntime(program));
    for (let next; (next = value.step());) value = next;
    const there = other.Expression.from(value);
    assert.equal(String(there).length, printed.length);
    assert.equal(String(there), String(value));
    assert(there.equals(value) && value.equals(there));
  });
  t.true(share > 0.8);
});

test("10^30 pairs pass lazily, and are still known to be sorted", async (t) => {
  const { default: run } = await loadElsewhere("0 < [99999999999999999999] >");
  const source = `_5 ${HUGE} ~ + ${HUGE} ~ \` : [=1 +] * 1 @ _5 + |`;
  t.is(String(run(evaluate(source))), `[[${HUGE - 99999999999999999999n + 5n}]]`);
  t.true(other.Expression.from(evaluate(source)).equals(evaluate(source)));
});

test("a recursive name still unfolds, and equals only itself", async (t) => {
  const definition = "count = {n=[n _1 + count 1 +] n 1 & * .};";
  const { default: run, own } = await loadElsewhere(`${definition} own = [count]; {f=0 5 f .}`);
  t.is(run(evaluate(`${definition} [count]`)).toJS(), 5);
  t.true(own().equals(evaluate(`${definition} [count]`)));
  t.false(own().equals(evaluate("[count]")));
});

test("instanceof holds across copies", async (t) => {
  const { default: run } = await loadElsewhere("~ !");
  t.not(other.Expression, Expression);
  t.true(run(3) instanceof Expression && evaluate("1") instanceof other.Expression);
  t.throws(() => run(HUGE), { instanceOf: LimitError });
  t.false(new RangeError() instanceof LimitError || null instanceof LimitError || {} instanceof Expression);
});
