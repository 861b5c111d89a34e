import assert from "node:assert/strict";
import test from "ava";
import { Expression, LimitError } from "../../dist/runtime/index.js";
import { callable } from "../../dist/runtime/callable.js";
import { operators } from "../../dist/runtime/operators.js";
import { normalForm, step } from "../../dist/runtime/rewriter.js";
import { Scope } from "../../dist/runtime/scope.js";
import { single } from "../../dist/runtime/tree/node.js";
import { evaluate } from "../../dist/src/tools/api/index.js";
import * as model from "../support/model.js";
import { assertSame, toRuntime } from "./bridge.js";
import { forSeeds } from "./random.js";

function programOf(random) {
  if (!random.oneIn(4)) return random.program(3);
  const name = model.recursiveName("again");
  name.body = random.program(2, [name], random.below(5));
  return random.program(3, [name]);
}

/** A program and what each step makes of it, up to a count. */
function traceOf(program, most) {
  const trace = [program];
  for (let next; trace.length <= most && (next = model.step(trace.at(-1)));) trace.push(next);
  return trace;
}

test("the normal form is the model's", (t) => {
  const share = forSeeds(1500, (random) => {
    const program = programOf(random);
    const expected = model.normalForm(program);
    assertSame(normalForm(toRuntime(program)), expected, model.print(program));
  });
  t.true(share > 0.8);
});

test("one step, and `@` with any count, make exactly the model's parallel steps", (t) => {
  const share = forSeeds(800, (random) => {
    const trace = traceOf(programOf(random), 12);
    const [program, source] = [toRuntime(trace[0]), model.print(trace[0])];
    let stepped = program;
    trace.forEach((expected, steps) => {
      assertSame(stepped, expected, `${source} stepped ${steps} times`);
      const quoted = [model.sequence([[expected, []]])];
      assertSame(operators.get("@").apply(single(program), steps), quoted, `[${source}] ${steps} @`);
      stepped = step(stepped);
    });
    if (trace.length <= 12) assert.equal(stepped, undefined);
  });
  t.true(share > 0.8);
});

test("a limit on steps allows just as many as the model takes", (t) => {
  const run = callable(new Scope({}), "");
  const share = forSeeds(1000, (random) => {
    const trace = traceOf(programOf(random), 30);
    const steps = trace.length - 1;
    // The steps that `@` makes count too, but only for the pairs that are read.
    if (steps === 30 || trace.some((expression) => model.print(expression).includes("@"))) throw new model.TooLarge();
    const program = new Expression(toRuntime(trace[0]));
    assert(
      run
        .limit({ steps })(program)
        .equals(new Expression(toRuntime(trace.at(-1)))),
    );
    if (steps > 0) assert.throws(() => run.limit({ steps: steps - 1 })(program), LimitError);
  });
  t.true(share > 0.4);
});

test("printing captures nothing, and what is printed parses back to an equal expression", (t) => {
  const share = forSeeds(600, (random) => {
    const program = [random.operand(2), random.operand(2), random.lambda(4, [])];
    for (const expression of traceOf(program, 2)) {
      const quoted = [model.sequence([[expression, []]])];
      const value = new Expression(toRuntime(quoted));
      assert.equal(String(value), model.print(quoted));
      assert(evaluate(String(value)).equals(value), String(value));
    }
  });
  t.true(share > 0.9);
});
