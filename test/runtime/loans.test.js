// A long array is read where it lies, and copied only if the result might still need it.
import test from "ava";
import { load } from "../support/load.js";

const PROGRAMS = ["", "`", "5 skip", "[1 +] map", "wrap", "{xs=[xs size;xs] eval}", "{xs=[{i=xs i at}]}", "dup +", ":"];

for (const code of PROGRAMS) {
  test(`changing an array after a call changes no result of \`${code}\``, async (t) => {
    const { default: run } = await load(`import "std"; ${code}`);
    const numbers = Array.from({ length: 3000 }, (_, i) => i);
    const expected = String(run([...numbers]));
    const result = run(numbers);
    numbers.fill(7);
    t.is(String(result), expected);
  });
}

test("a call never changes its argument", async (t) => {
  const { default: run } = await load('import "std"; 9 [{xs=[0] xs 1 skip + [1] + 1 sub [2] +}] times sum');
  const numbers = Array.from({ length: 3000 }, () => 5);
  t.is(run(numbers).toJS(), 5 * 2999 + 18);
  t.deepEqual(numbers, Array(3000).fill(5));
});

test("a trace takes its arguments when it is called", async (t) => {
  const numbers = [1, 2];
  const steps = (await load("`")).default.trace(numbers);
  numbers[0] = 9;
  t.is(String([...steps].at(-1)), "[2;1]");
});
