// One suite for every back end.
import test from "ava";
import { CompileError, evaluate, Expression } from "../../dist/src/tools/api/index.js";
import { saveModule, saveValue } from "../../dist/src/tools/store/index.js";
import { Random } from "../runtime/random.js";
import { print } from "../support/model.js";
import { evaluateWith, opened, startNodes, temporaryFolder } from "../support/stores.js";

const locations = {
  memory: () => "memory",
  folder: temporaryFolder,
  "one node": async (t) => (await startNodes(t, 1))[0].address,
  "four nodes": async (t) => (await startNodes(t, 4))[3].address,
};

for (const [name, locate] of Object.entries(locations)) {
  const check = (title, body) =>
    test.serial(`${name}: ${title}`, async (t) => body(t, await opened(t, await locate(t))));

  check("random expressions come back as they were", async (t, store) => {
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const source = `[${print(random.oneIn(4) ? [random.sequence(256)] : random.program(3))}]`;
      const back = await evaluateWith(store, await saveValue(evaluate(source), store));
      t.is(String(back), String(evaluate(source)), `seed ${seed}`);
      t.true(back.equals(evaluate(source)), `seed ${seed}`);
    }
  });

  check("the reference is the same as everywhere else", async (t, store) => {
    t.is(await saveValue(evaluate("3 ~"), store), "(snYLZod77O2EuNCerZtP/cofdH4LjBBYZSW30NpRkPY=)");
  });

  check("a value of many chunks comes back, and so does the empty one", async (t, store) => {
    for (const value of [Expression.from(Array.from({ length: 9000 }, (_, i) => `é${i}`)), evaluate("")])
      t.true(value.equals(await evaluateWith(store, await saveValue(value, store))));
  });

  check("a module can be imported", async (t, store) => {
    const reference = await saveModule("square = {x=x x *}; 3 square", store);
    t.is(String(await evaluateWith(store, `import ${reference} as m; ${reference} m.square`)), "81");
  });

  check("a reference that was never saved is an error at its place", async (t, store) => {
    const failure = evaluateWith(store, `1\n  (${"A".repeat(43)}=)`);
    const { diagnostics } = await t.throwsAsync(failure, {
      instanceOf: CompileError,
      message: /it is not in the store/,
    });
    t.like(diagnostics, [{ line: 2, column: 3 }]);
  });
}
